// Running other programs, and saying what is going on.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const cacheFolder = join(
  process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"),
  "tarifwerk",
);
export const windows = process.platform === "win32";
export const isRoot = process.getuid?.() === 0;

/** @typedef {import("node:child_process").SpawnSyncOptions} Options */

/** Progress goes to standard error, as `npm pack` keeps standard output for its result.
 * @param {string} message */
export function say(message) {
  console.error(`\n▸ ${message}`);
}

/** @param {string} message @returns {never} */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/** @param {string} command @param {string[]} args @param {Options} [options] */
export function attempt(command, args, options = {}) {
  const shell = windows && command === "npm";
  return spawnSync(command, args, { cwd: root, stdio: "inherit", shell, ...options }).status === 0;
}

/** @param {string} command @param {string[]} args @param {Options} [options] */
export function run(command, args, options) {
  if (!attempt(command, args, options)) fail(`Failed: ${command} ${args.join(" ")}`);
}

/** What a program prints, or nothing if it fails.
 * @param {string} command @param {string[]} args @param {Options} [options] */
export function output(command, args, options = {}) {
  const result = spawnSync(command, args, { cwd: root, maxBuffer: 1 << 28, ...options });
  return result.status === 0 ? result.stdout.toString().trim() : undefined;
}

/** The first of the programs that is on the PATH.
 * @param {string[]} names */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const files = names.map((name) => (windows ? `${name}.exe` : name));
  return files.flatMap((file) => folders.map((folder) => join(folder, file))).find(existsSync);
}

/** Installs Debian packages as root. Anyone else is told the one command to run.
 * @param {string} purpose @param {string[]} packages @param {string} otherwise */
export function installDebian(purpose, packages, otherwise) {
  const install = ["install", "--yes", "--no-install-recommends", ...packages];
  if (!which("apt-get")) fail(`Missing: ${purpose}. ${otherwise}`);
  if (!isRoot)
    fail(`Missing: ${purpose}. Run this, then try again:\n\n  sudo apt-get ${install.join(" ")}`);
  say(`Installing ${purpose} from Debian's packages`);
  /** @type {Options} */
  const options = {
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    stdio: ["ignore", 2, 2],
  };
  attempt("apt-get", ["update", "-qq"], options);
  run("apt-get", ["-qq", ...install], options);
}
