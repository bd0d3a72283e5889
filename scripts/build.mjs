// `npm run build`: writes everything in dist/. `--quick` skips the slow optimisations,
// `--names` keeps the functions' names for a profiler, and `--page` reuses the last wasm.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ensurePackages } from "./setup/packages.mjs";
import { root, say } from "./setup/shell.mjs";

ensurePackages();
const { buildWasm } = await import("./build/wasm.mjs");
const { bundleElement, bundlePackage, bundleSite } = await import("./build/bundle.mjs");
const { collectLicences } = await import("./build/licences.mjs");
const { digest, onePage, sitePage } = await import("./build/pages.mjs");
const { packageTypes } = await import("./build/types.mjs");

if (!process.argv.includes("--page"))
  await buildWasm(
    process.argv.includes("--quick") ? "quick" : "release",
    process.argv.includes("--names"),
  );

say("Bundling the page and the package");
const licences = collectLicences();
const script = await bundleElement(licences);
const build = digest(script).replace(/\W/g, "").slice(0, 16);
const files = {
  "tarifwerk.js": script,
  "tarifwerk.html": onePage(script),
  "tarifwerk.mjs": await bundlePackage(),
  "tarifwerk.d.mts": packageTypes(),
  "tarifwerk.d.ts": readFileSync(join(root, "www", "app", "element-types.ts"), "utf8"),
  "site/index.html": sitePage(`tarifwerk-${build}.js`),
  [`site/tarifwerk-${build}.js`]: script + (await bundleSite("register", build)),
  "site/offline.js": await bundleSite("offline", build),
  "LICENSES.txt": licences,
};

const dist = join(root, "dist");
rmSync(dist, { recursive: true, force: true });
for (const [name, content] of Object.entries(files)) {
  mkdirSync(dirname(join(dist, name)), { recursive: true });
  writeFileSync(join(dist, name), content);
  console.error(`  dist/${name}  ${Math.ceil(Buffer.byteLength(content) / 1000)} kB`);
}
