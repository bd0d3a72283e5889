// A static server for one folder, on this machine only.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
};

/** Resolves once the server listens. Port 0 takes any free one.
 * @param {string} folder @param {number} port @param {Record<string, string>} [headers]
 * @returns {Promise<{url: string, close: () => void}>} */
export function serve(folder, port, headers = {}) {
  const server = createServer(async (request, response) => {
    try {
      // Parsing the URL resolves every "..", and the path is not decoded afterwards.
      const { pathname } = new URL(request.url ?? "/", "http://localhost");
      const file = join(folder, pathname.endsWith("/") ? `${pathname}index.html` : pathname);
      const content = await readFile(file);
      response.writeHead(200, {
        "content-type": TYPES[extname(file)] ?? "text/plain",
        "cache-control": "no-cache",
        ...headers,
      });
      response.end(content);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({
        url: `http://127.0.0.1:${address.port}/`,
        close: () => server.close().closeAllConnections(),
      });
    });
  });
}
