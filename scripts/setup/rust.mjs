// A Rust toolchain that builds for wasm, and the wasm-bindgen tools that match Cargo.lock.

import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { constants, homedir, setPriority } from "node:os";
import { delimiter, join, resolve } from "node:path";
import {
  attempt,
  cacheFolder,
  fail,
  installDebian,
  output,
  root,
  run,
  say,
  which,
  windows,
} from "./shell.mjs";

const TARGET = "wasm32-unknown-unknown";
const DEBIAN = [
  "rustc-web",
  "cargo-web",
  "rust-web-src",
  "rust-web-llvm",
  "rust-web-clippy",
  "lld-22",
];
export const targetFolder = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

/** @typedef {{cargo: string, folder: string, flags: string[], env: NodeJS.ProcessEnv}} Toolchain */

/** @returns {Toolchain | undefined} */
function usual() {
  const library = output("rustc", ["--print", "target-libdir", "--target", TARGET]);
  return library && existsSync(library)
    ? { cargo: "cargo", folder: targetFolder, flags: [], env: {} }
    : undefined;
}

/** Debian ships no standard library for wasm, but does ship its source.
 * @returns {Toolchain | undefined} */
function debian() {
  const status = output("dpkg-query", [
    "--show",
    "--showformat=$" + "{db:Status-Status} ",
    ...DEBIAN,
  ]);
  if (!status?.split(" ").every((state) => state === "installed")) return undefined;
  const env = { PATH: `/usr/bin${delimiter}${process.env.PATH}`, RUSTC_BOOTSTRAP: "1" };
  return {
    cargo: "/usr/bin/cargo",
    folder: join(targetFolder, "debian"),
    flags: ["-Zbuild-std=std,panic_abort"],
    env,
  };
}

function throughRustup() {
  if (!which("rustup")) return undefined;
  say("Adding Rust's wasm target");
  attempt("rustup", ["target", "add", TARGET], { timeout: 120_000 });
  return usual();
}

function throughDebian() {
  installDebian(
    "a Rust toolchain for wasm",
    DEBIAN,
    `Install rustup, and run: rustup target add ${TARGET}`,
  );
  return debian() ?? fail("Debian's Rust packages did not install.");
}

/** @type {Toolchain | undefined} */
let toolchain;

export function wasmToolchain() {
  toolchain ??= usual() ?? debian() ?? throughRustup() ?? throughDebian();
  return toolchain;
}

/** Runs a cargo command for the wasm target.
 * @param {string} command @param {string[]} args @param {NodeJS.ProcessEnv} [extra] */
export function wasmCargo(command, args, extra = {}) {
  const { cargo, folder, flags, env } = wasmToolchain();
  // Paths in panic messages would otherwise carry the builder's home folder into the product.
  const remap = JSON.stringify([`--remap-path-prefix=${homedir()}=~`]);
  const common = ["--locked", "--target", TARGET, "--target-dir", folder, ...flags];
  const config = ["--config", `target.${TARGET}.rustflags=${remap}`];
  run(cargo, [command, ...common, ...config, ...args], {
    env: { ...process.env, ...env, ...extra },
  });
}

/** @param {string} profile */
export function wasmFile(profile) {
  return join(wasmToolchain().folder, TARGET, profile, "tarifwerk.wasm");
}

/** @param {string} folder */
function bindgenVersion(folder) {
  const lock = readFileSync(join(folder, "Cargo.lock"), "utf8");
  return /name = "wasm-bindgen-shared"\r?\nversion = "(.+)"/.exec(lock)?.[1];
}

/** Builds a tool of scripts/bindgen, and gives its path. It takes only what time the machine has left,
 * so that it can be built beside the core.
 * @param {"glue" | "runner"} name @returns {Promise<string>} */
export function bindgenTool(name) {
  const source = join(root, "scripts", "bindgen");
  const version = bindgenVersion(root);
  if (bindgenVersion(source) !== version)
    fail(`Set the versions in scripts/bindgen/Cargo.toml to ${version}, as in Cargo.lock.`);
  const folder = join(cacheFolder, `bindgen-${version}`);
  const features = name === "runner" ? ["--all-features"] : [];
  const child = spawn(
    wasmToolchain().cargo,
    ["build", "--quiet", "--locked", "--bin", name, ...features, "--target-dir", folder],
    { cwd: source, stdio: ["ignore", 2, 2], env: { ...process.env, ...wasmToolchain().env } },
  );
  if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  return new Promise((done) => {
    const ended = (/** @type {unknown} */ fault) =>
      fault
        ? fail(`Failed: building wasm-bindgen's ${name}`)
        : done(join(folder, "debug", windows ? `${name}.exe` : name));
    child.once("error", ended).once("exit", (code) => ended(code !== 0));
  });
}

export function ensureLinters() {
  if (output("cargo", ["fmt", "--version"]) && output("cargo", ["clippy", "--version"])) return;
  say("Adding rustfmt and clippy");
  if (
    which("rustup") &&
    attempt("rustup", ["component", "add", "rustfmt", "clippy"], { timeout: 120_000 })
  )
    return;
  installDebian(
    "rustfmt and clippy",
    ["rustfmt-web", "rust-web-clippy"],
    "Add them to your Rust toolchain.",
  );
}
