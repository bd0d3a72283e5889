// Unpacks and compiles the wasm that the script carries. Nothing is fetched.

import { packed } from "../generated/packed.js";
import { fromBase64 } from "./base64.ts";

let compiled: Promise<WebAssembly.Module> | undefined;

export function compile(): Promise<WebAssembly.Module> {
  compiled ??= (async () => {
    const unpacked = new Blob([fromBase64(packed)])
      .stream()
      .pipeThrough(new DecompressionStream("gzip"));
    return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  })();
  return compiled;
}
