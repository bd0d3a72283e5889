// A page of somebody's intranet, with the element on it.

import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../../scripts/serve.mjs";
import { root, scratch } from "../support.mjs";
import { visit } from "./app.mjs";

export const SCRIPT = '<script src="tarifwerk.js"></script>';

export async function host(t, body, { policy, files = {}, ...options } = {}) {
  const folder = scratch(t);
  copyFileSync(join(root, "dist", "tarifwerk.js"), join(folder, "tarifwerk.js"));
  const pages = { "index.html": `<!doctype html><title>Intranet</title>${body}`, ...files };
  for (const [name, text] of Object.entries(pages)) writeFileSync(join(folder, name), text);
  const server = await serve(folder, 0, policy ? { "content-security-policy": policy } : {});
  t.after(server.close);
  return visit(t, `${server.url}#host`, options);
}
