// Unpacks and compiles the wasm that the script carries. Nothing is fetched.

import { packed } from "../generated/packed.js";
import { fromBase64 } from "./base64.ts";

let compiled: Promise<WebAssembly.Module> | undefined;

export function compile(): Promise<WebAssembly.Module> {
  compiled ??= (async () => {
    const unpacked = new Response(fromBase64(packed)).body?.pipeThrough(
      new DecompressionStream("gzip"),
    );
    const headers = { "Content-Type": "application/wasm" };
    return WebAssembly.compileStreaming(new Response(unpacked, { headers }));
  })();
  return compiled;
}
