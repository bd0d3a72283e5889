// Unpacks and compiles the wasm that the script carries. Nothing is fetched.

import { packed } from "../generated/packed.js";
import { unpack } from "./base64.ts";

let compiled: Promise<WebAssembly.Module> | undefined;

export function compile(): Promise<WebAssembly.Module> {
  const headers = { "Content-Type": "application/wasm" };
  compiled ??= (async () =>
    WebAssembly.compileStreaming(new Response(unpack(packed), { headers })))();
  return compiled;
}
