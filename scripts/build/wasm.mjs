// Compiles the crate, and writes it to www/generated in a form that any script can carry.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { bindgenTool, wasmCargo, wasmFile } from "../setup/rust.mjs";
import { root, run, say } from "../setup/shell.mjs";

export const generated = join(root, "www", "generated");

/** @param {string} profile @param {boolean} keepsNames of functions, for a profiler */
export async function buildWasm(profile, keepsNames) {
  const bindgen = bindgenTool("glue");
  say("Compiling the core to WebAssembly. The first time takes a few minutes");
  wasmCargo("build", ["--lib", "--profile", profile]);
  rmSync(generated, { recursive: true, force: true });
  run(await bindgen, [wasmFile(profile), generated, ...(keepsNames ? ["--names"] : [])]);

  /** @param {string} name @param {string} text */
  const write = (name, text) => writeFileSync(join(generated, name), text);
  // The glue holds one instance for good. In a factory, a new one can follow a trap.
  const glue = transformSync(readFileSync(join(generated, "core.js"), "utf8"), {
    format: "iife",
    globalName: "glue",
  });
  write("glue.js", `export function createGlue() {\n${glue.code}\nreturn glue;\n}\n`);
  write("glue.d.ts", 'export function createGlue(): typeof import("./core.js");\n');
  const packed = gzipSync(readFileSync(join(generated, "core_bg.wasm")), { level: 9 });
  write("packed.js", `export const packed = "${packed.toString("base64")}";\n`);
  write("packed.d.ts", "export const packed: string;\n");
}
