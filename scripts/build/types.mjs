// The package's type declarations: those of the core's that its exported functions reach.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../setup/shell.mjs";
import { generated } from "./wasm.mjs";

const OWN = `/** Prepares the WebAssembly core. Call it once, before any other function. */
export function init(): Promise<void>;
export default init;

/** What every function throws for bad input. The message is \`field: reason\`. */
export interface InputError extends Error {
    /** The path of the field at fault, such as \`severity.alpha\`. */
    field: string;
    reason: string;
}
`;

export function packageTypes() {
  const source = readFileSync(join(generated, "core.d.ts"), "utf8");
  // Each top-level declaration with the comment above it. Only its last line starts with a brace.
  const pattern =
    /(?:^\/\*\*\n(?: \*.*\n)+)?^export (?:interface (\w+) \{\n(?:(?!\}).*\n)*\}|(?:type|function) (\w+)(?:.*\n)*?.*;$)/gm;
  const declarations = new Map(
    [...source.matchAll(pattern)].map((match) => [match[1] ?? match[2], match[0]]),
  );
  const entry = readFileSync(join(root, "www", "package.ts"), "utf8");
  const reached = new Set([...entry.matchAll(/exported\("(\w+)"\)/g)].map((match) => match[1]));
  for (const name of reached) {
    const code = declarations.get(name)?.replace(/\/\*\*.*?\*\//gs, "") ?? "";
    for (const word of code.match(/\b[A-Z]\w+/g) ?? [])
      if (declarations.has(word)) reached.add(word);
  }
  return [OWN, ...[...reached].map((name) => `${declarations.get(name)}\n`)].join("\n");
}
