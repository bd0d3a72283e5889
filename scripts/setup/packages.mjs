// The npm packages. Scripts import them only after this has run.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, run, say } from "./shell.mjs";

/** @param {string} folder */
export function manifest(folder = root) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

export function ensurePackages() {
  const present = Object.entries(manifest().devDependencies).every(([name, version]) => {
    const folder = join(root, "node_modules", name);
    return existsSync(join(folder, "package.json")) && manifest(folder).version === version;
  });
  if (present) return;
  say("Installing the npm packages");
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], {
    stdio: ["ignore", 2, 2],
  });
}

/** Runs the command of an installed package.
 * @param {string} name @param {string} command @param {string[]} args */
export function runPackage(name, command, args) {
  const folder = join(root, "node_modules", name);
  run(process.execPath, [join(folder, manifest(folder).bin[command]), ...args]);
}
