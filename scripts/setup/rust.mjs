// A Rust toolchain that builds for wasm, and the wasm-bindgen tools that match Cargo.lock.

import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { attempt, fail, installDebian, output, root, run, say, which, windows } from "./shell.mjs";

const TARGET = "wasm32-unknown-unknown";
const DEBIAN = [
  "rustc-web",
  "cargo-web",
  "rust-web-src",
  "rust-web-llvm",
  "rust-web-clippy",
  "lld-22",
];
const targetFolder = join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), "wasm");

/** @typedef {{cargo: string, flags: string[], env: NodeJS.ProcessEnv}} Toolchain */

/** @returns {Toolchain | undefined} */
function usual() {
  const library = output("rustc", ["--print", "target-libdir", "--target", TARGET]);
  return library && existsSync(library) ? { cargo: "cargo", flags: [], env: {} } : undefined;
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
  return { cargo: "/usr/bin/cargo", flags: ["-Zbuild-std=std,panic_abort"], env };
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

function wasmToolchain() {
  toolchain ??= usual() ?? debian() ?? throughRustup() ?? throughDebian();
  return toolchain;
}

/** Runs a cargo command for the wasm target.
 * @param {string} command @param {string[]} args @param {NodeJS.ProcessEnv} [extra] */
export function wasmCargo(command, args, extra = {}) {
  const { cargo, flags, env } = wasmToolchain();
  // Paths in panic messages would otherwise carry the builder's home folder into the product.
  const remap = JSON.stringify([`--remap-path-prefix=${homedir()}=~`]);
  const common = ["--locked", "--target", TARGET, "--target-dir", targetFolder, ...flags];
  const config = ["--config", `target.${TARGET}.rustflags=${remap}`];
  run(cargo, [command, ...common, ...config, ...args], {
    env: { ...process.env, ...env, ...extra },
  });
}

/** @param {string} profile */
export function wasmFile(profile) {
  return join(targetFolder, TARGET, profile, "tarifwerk.wasm");
}

/** The path of a wasm-bindgen tool, which must have the crate's exact version.
 * @param {"wasm-bindgen" | "wasm-bindgen-test-runner"} name */
export function bindgenTool(name) {
  const version = /name = "wasm-bindgen"\r?\nversion = "(.+)"/.exec(
    readFileSync(join(root, "Cargo.lock"), "utf8"),
  )?.[1];
  const onPath = which(name);
  if (onPath && output(onPath, ["--version"])?.endsWith(` ${version}`)) return onPath;
  const cache = join(
    process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"),
    "tarifwerk",
    `wasm-bindgen-${version}`,
  );
  const tool = join(cache, "bin", windows ? `${name}.exe` : name);
  if (!existsSync(tool)) {
    say(`Building wasm-bindgen ${version}. This takes a few minutes, once`);
    run("cargo", ["install", "wasm-bindgen-cli", "--version", `=${version}`, "--root", cache]);
  }
  return tool;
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
