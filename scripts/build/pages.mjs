// The two stand-alone forms of the page, both made from index.html.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../setup/shell.mjs";

const SCRIPT_TAG = '<script src="dist/tarifwerk.js"></script>';

/** @param {string} text */
const digest = (text) => createHash("sha256").update(text).digest("base64");

/** index.html with other scripts, under a policy that allows nothing but the listed sources.
 * @param {string} scripts @param {{script: string, worker: string}} sources */
function page(scripts, sources) {
  const template = readFileSync(join(root, "index.html"), "utf8").replaceAll("\r", "");
  const style = /<style>(.*)<\/style>/s.exec(template)?.[1] ?? "";
  const policy = [
    "default-src 'none'",
    `script-src ${sources.script} 'wasm-unsafe-eval'`,
    `worker-src ${sources.worker}`,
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
    .replace(SCRIPT_TAG, () => scripts);
}

/** @param {string} script */
export function singleFile(script) {
  // Either of these would make the HTML parser misjudge where the script ends.
  const inline = script.replace(/<\/script/gi, "<\\/script").replaceAll("<!--", "<\\x21--");
  return page(`<script>${inline}</script>`, {
    script: `'sha256-${digest(inline)}'`,
    worker: "blob:",
  });
}
