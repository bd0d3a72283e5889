// The two stand-alone forms of the page, both made from index.html.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../setup/shell.mjs";

const SCRIPT_TAG = '<script src="dist/tarifwerk.js"></script>';

/** @param {string} text */
export const digest = (text) => createHash("sha256").update(text).digest("base64");

/** index.html with the scripts inside it, under a policy that forbids all use of the network.
 * @param {string[]} scripts @param {string} workers where workers may come from */
export function page(scripts, workers) {
  // Either of these would make the HTML parser misjudge where a script ends.
  const inline = scripts.map((script) =>
    script.replace(/<\/script/gi, "<\\/script").replaceAll("<!--", "<\\x21--"),
  );
  const template = readFileSync(join(root, "index.html"), "utf8").replaceAll("\r", "");
  const style = /<style>(.*)<\/style>/s.exec(template)?.[1] ?? "";
  const policy = [
    "default-src 'none'",
    `script-src ${inline.map((script) => `'sha256-${digest(script)}'`).join(" ")} 'wasm-unsafe-eval'`,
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
    .replace(SCRIPT_TAG, () => inline.map((script) => `<script>${script}</script>`).join(""));
}
