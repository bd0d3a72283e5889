// `npm start`: sets up, builds, and serves the site on PORT, or on 8080 or any free port.

import { join } from "node:path";
import { serve } from "./serve.mjs";
import { root } from "./setup/shell.mjs";

await import("./build.mjs");

const site = join(root, "dist", "site");
const { url } = process.env.PORT
  ? await serve(site, Number(process.env.PORT))
  : await serve(site, 8080).catch(() => serve(site, 0));
console.log(
  `\nTarifwerk is running at ${url}\nOr open dist/tarifwerk.html, which needs no server. Press Ctrl+C to stop.`,
);
