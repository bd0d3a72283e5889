// Bytes as text, for the script that carries the wasm and for saved files.

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** What the build has gzipped. */
export function unpack(text: string): ReadableStream | undefined {
  return new Response(fromBase64(text)).body?.pipeThrough(new DecompressionStream("gzip"));
}

export function toBase64(bytes: Uint8Array): string {
  const parts: string[] = [];
  // In pieces, as a call takes only so many arguments. Each is a multiple of three bytes.
  for (let at = 0; at < bytes.length; at += 24_576) {
    parts.push(btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 24_576))));
  }
  return parts.join("");
}
