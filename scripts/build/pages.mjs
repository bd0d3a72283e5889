// The two stand-alone forms of the page, both made from index.html.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../setup/shell.mjs";

const SCRIPT_TAG = '<script src="dist/tarifwerk.js"></script>';

/** @param {string} text */
export const digest = (text) => createHash("sha256").update(text).digest("base64");

/** The script inside the page. @param {string} script */
export function onePage(script) {
  // Either of these would make the HTML parser misjudge where a script ends.
  const inline = script.replace(/<\/script/gi, "<\\/script").replaceAll("<!--", "<\\x21--");
  return page(`<script>${inline}</script>`, `'sha256-${digest(inline)}'`, "blob:");
}

/** The script beside the page, as a server's policy may forbid one within. @param {string} name */
export function sitePage(name) {
  return page(`<script src="${name}"></script>`, "'self'", "'self' blob:");
}

/** index.html under a policy that forbids all use of the network.
 * @param {string} tag @param {string} scripts where scripts may come from @param {string} workers and workers */
function page(tag, scripts, workers) {
  const template = readFileSync(join(root, "index.html"), "utf8").replaceAll("\r", "");
  const style = /<style>(.*)<\/style>/s.exec(template)?.[1] ?? "";
  const policy = [
    "default-src 'none'",
    `script-src ${scripts} 'wasm-unsafe-eval'`,
    `worker-src ${workers}`,
    `style-src 'sha256-${digest(style)}'`,
    "img-src data:",
    "connect-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return template
    .replace(
      "<title>",
      `<meta http-equiv="Content-Security-Policy" content="${policy}">\n    <title>`,
    )
    .replace(SCRIPT_TAG, () => tag);
}
