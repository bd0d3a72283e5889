// The package's type declarations: those of the core's that its exported functions reach.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../setup/shell.mjs";
import { generated } from "./wasm.mjs";

const OWN = `/** Prepares the WebAssembly core. Call it once, before any other function. */
export function init(): Promise<void>;
export default init;

/** What every function throws for bad input. The message is \`field: reason\`. */
export interface InputError extends Error, Refusal {}

/** An input in which a column of \`readTable\` may stand for any list of figures or labels. A cell that is none is refused when the call is made. */
export type WithColumns<T> = T extends string | Uint8Array | ArrayBuffer | readonly unknown[]
    ? T
    : T extends ArrayLike<unknown>
      ? T | Column["values"]
      : { [Name in keyof T]: WithColumns<T[Name]> };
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
  reached.add("Refusal");
  for (const name of reached) {
    const code = declarations.get(name)?.replace(/\/\*\*.*?\*\//gs, "") ?? "";
    for (const word of code.match(/\b[A-Z]\w+/g) ?? [])
      if (declarations.has(word)) reached.add(word);
  }
  const declared = [...reached].map(
    (name) =>
      `${declarations.get(name)?.replace(/\(input: (\w+)\)/, "(input: WithColumns<$1>)")}\n`,
  );
  return [OWN, ...declared].join("\n");
}
