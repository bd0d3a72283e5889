// The worker's script.

import { startEngine } from "./engine.ts";

const receive = startEngine(
  (response) => self.postMessage(response),
  () => self.reportError(new Error("The engine failed")),
);
self.addEventListener("message", (event) => receive(event.data));
