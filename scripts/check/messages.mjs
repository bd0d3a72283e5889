// Collects every error and warning from the source. `node scripts/check/messages.mjs` lists them in the docs.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { root } from "../setup/shell.mjs";
import { readSources } from "./imports.mjs";

/** @typedef {{kind: string, code: string, sentence: string, path: string}} Message */

const CALL = /\b(ensure|error|warning|message|refusal)!?\(/g;
const CODE_AND_SENTENCE = /"([a-z][a-z\d/-]*)",\s*"((?:[^"\\]|\\.)* (?:[^"\\]|\\.)*)"/g;
/** The page's own stand in its catalogue, a file for each kind. @type {Record<string, string>} */
const CATALOGUE = {
  "www/shared/messages/refusals.ts": "Errors",
  "www/shared/messages/warnings.ts": "Warnings",
};
const ENTRY = /^ +"?([a-z][a-z\d/-]*)"?:\s*"((?:[^"\\]|\\.)*)"/gm;
/** The codes that a bare `message!` gives to errors. It gives all others to warnings. */
const BARE_ERRORS = /^(needs-column|two-alternatives|too-many-columns|periods-differ|wrong-column)/;

/** @param {import("./imports.mjs").Sources} sources @returns {Message[]} */
export function collectMessages(sources) {
  return Object.entries(sources).flatMap(([path, source]) => {
    const listed = CATALOGUE[path];
    if (listed)
      return [...source.matchAll(ENTRY)].map(([, code = "", sentence = ""]) => ({
        kind: listed,
        code,
        sentence,
        path,
      }));
    const [text = ""] = source.split("#[cfg(test)]");
    const calls = [...text.matchAll(CALL)];
    return calls.flatMap(({ 1: name, index }, place) => {
      const [found] = text.slice(index, calls[place + 1]?.index).matchAll(CODE_AND_SENTENCE);
      const [, code = "", sentence = ""] = found ?? [];
      if (!found || text.slice(index, index + found.index).includes(";\n")) return [];
      const isWarning = name === "warning" || (name === "message" && !BARE_ERRORS.test(code));
      const kind = code.startsWith("left-out")
        ? "Rows left out"
        : isWarning
          ? "Warnings"
          : "Errors";
      return [{ kind, code, sentence, path }];
    });
  });
}

/** @param {Message[]} messages */
export function messagesPage(messages) {
  const table = (/** @type {string} */ kind) => {
    const rows = messages
      .filter((message) => message.kind === kind)
      .map(({ code, sentence }) => {
        const [name, variant = ""] = code.split("/");
        const plain = sentence
          .replace(/\{\w+:(?:[^}/]*\/)([^}]*)\}/g, "$1")
          .replace(/:[\w%]+\}/g, "}");
        return `| \`${name}\` | ${variant} | ${plain} |`;
      });
    return `## ${kind}\n\n| Code | Case | Sentence |\n| --- | --- | --- |\n${[...new Set(rows)].sort().join("\n")}\n`;
  };
  return `# Errors and warnings

Each has a \`code\` that stays the same between releases, the \`field\` that it is about, and named \`values\`.
Where one code has several sentences, the value \`case\` tells them apart. The wording may change.
\`node scripts/check/messages.mjs\` writes this page from the source.

${["Warnings", "Errors", "Rows left out"].map(table).join("\n")}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(
    join(root, "docs", "messages.md"),
    messagesPage(collectMessages(readSources(root))),
  );
