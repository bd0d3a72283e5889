// The worker's script.

import { calculators } from "./calculators/index.ts";
import { startEngine } from "./shared/engine/engine.ts";

const receive = startEngine(
  calculators,
  (response) => self.postMessage(response),
  () => self.reportError(new Error("The engine failed")),
);
self.addEventListener("message", (event) => receive(event.data));
