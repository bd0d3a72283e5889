// An instance of the Rust core that outlives a trap.

import { createGlue } from "../generated/glue.js";
import { inputError, isInputError, refusal } from "./message.ts";

type Glue = ReturnType<typeof createGlue>;

/** The core's functions. */
export type Core = Omit<Glue, "default" | "initSync">;

async function start(module: WebAssembly.Module): Promise<Glue> {
  const glue = createGlue();
  await glue.default({ module_or_path: module });
  return glue;
}

export async function instantiate(module: WebAssembly.Module): Promise<Core> {
  let glue: Glue | undefined = await start(module);

  const call = (name: keyof Core, args: unknown[]): unknown => {
    if (!glue) {
      glue = createGlue();
      glue.initSync({ module });
    }
    try {
      return Reflect.apply(glue[name], undefined, args);
    } catch (error) {
      if (isInputError(error)) throw error;
      // After a trap the instance's memory cannot be trusted, so the next call gets a new one.
      glue = undefined;
      const isFile = typeof args[0] === "object" && args[0] !== null && "data" in args[0];
      const failure = isFile
        ? refusal(
            "data",
            "file-unreadable",
            "The file is damaged, or too large for this browser's memory.",
          )
        : refusal(
            "input",
            "core-failed",
            "The input made the calculation fail. The core was restarted.",
          );
      throw Object.assign(inputError(failure), { trapped: true, cause: error });
    }
  };

  const names = Object.keys(glue).filter((name) => name !== "default" && name !== "initSync");
  const entries = names.map((name) => [
    name,
    (...args: unknown[]) => call(name as keyof Core, args),
  ]);
  return Object.fromEntries(entries) as Core;
}
