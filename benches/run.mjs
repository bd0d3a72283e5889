// `npm run bench`: times the built product. Name a part to run it alone: `npm run bench -- page`.

import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { say } from "../scripts/setup/shell.mjs";

if (!process.argv.includes("--built")) await import("../scripts/build.mjs");

const parts = ["accuracy", "peers", "page"];
const asked = parts.filter((part) => process.argv.includes(part));
const folder = mkdtempSync(join(tmpdir(), "tarifwerk-"));
say(`On ${cpus().length} cores of ${cpus()[0]?.model}. Times are medians`);
try {
  for (const part of asked.length > 0 ? asked : parts) {
    await (await import(`./${part}.mjs`)).measure(folder);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
