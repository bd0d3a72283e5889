// `npm test`: every check, from a fresh clone. Name stages to run only those: `npm test -- lint native`.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CHROMIUM_FLAGS, chromiumPath, ensurePrograms, programPath } from "./setup/browsers.mjs";
import { ensurePackages, runPackage } from "./setup/packages.mjs";
import {
  bindgenTool,
  ensureLinters,
  targetFolder,
  wasmCargo,
  wasmToolchain,
} from "./setup/rust.mjs";
import { fail, root, run, say } from "./setup/shell.mjs";

const hasData = Boolean(process.env.TARIFWERK_DATA);
/** @type {string[]} */
const skipped = [];

/** Two files at a time, as each starts a browser or a build of its own.
 * @param {string[]} folders */
function nodeTests(...folders) {
  const files = folders.flatMap((folder) =>
    readdirSync(join(root, "tests", folder))
      .filter((name) => name.endsWith(".test.mjs"))
      .map((name) => join("tests", folder, name)),
  );
  const record = join(targetFolder, `${folders.join("-")}.tap`);
  const reporters = Object.entries({ spec: "stdout", tap: record }).flatMap(([reporter, to]) => [
    `--test-reporter=${reporter}`,
    `--test-reporter-destination=${to}`,
  ]);
  run(process.execPath, ["--test", "--test-concurrency=2", ...reporters, ...files]);
  for (const [, name, reason] of readFileSync(record, "utf8").matchAll(
    /^ *ok \d+ - (.*) # SKIP (.*)/gm,
  ))
    skipped.push(`${name}: ${reason}`);
}

/** The checks on wasm need no speed. */
const UNOPTIMISED = ["--config", "profile.dev.opt-level=0"];

/** @type {Record<string, () => unknown>} */
const STAGES = {
  build: () => run(process.execPath, ["scripts/build.mjs"]),
  native: () => run("cargo", ["test", "--locked", ...(hasData ? ["--", "--include-ignored"] : [])]),
  lint() {
    ensureLinters();
    const strict = ["--all-targets", "--", "--deny", "warnings"];
    for (const manifest of ["Cargo.toml", "scripts/bindgen/Cargo.toml"])
      run("cargo", ["fmt", "--check", "--manifest-path", manifest]);
    run("cargo", ["clippy", "--locked", ...strict]);
    wasmCargo("clippy", [...UNOPTIMISED, ...strict]);
    runPackage("@biomejs/biome", "biome", ["ci", "--error-on-warnings", "--colors=off"]);
    nodeTests("source");
  },
  async wasm() {
    const settings = join(targetFolder, "webdriver.json");
    writeFileSync(
      settings,
      JSON.stringify({ "goog:chromeOptions": { binary: chromiumPath(), args: CHROMIUM_FLAGS } }),
    );
    wasmCargo("test", ["--test", "wasm", ...UNOPTIMISED], {
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: await bindgenTool("runner"),
      CHROMEDRIVER: programPath("CHROMEDRIVER"),
      WASM_BINDGEN_TEST_WEBDRIVER_JSON: settings,
      WASM_BINDGEN_TEST_TIMEOUT: "120",
    });
  },
  types: () => runPackage("typescript", "tsc", []),
  package: () => nodeTests("package"),
  browser() {
    ensurePrograms();
    nodeTests("browser");
  },
};

/** @param {string[]} names */
async function runStages(names) {
  for (const name of names) {
    const started = performance.now();
    say(`Stage: ${name}`);
    await STAGES[name]?.();
    say(`Stage ${name} took ${Math.round((performance.now() - started) / 1000)} s`);
  }
}

/** Most of the build keeps only one core busy, so it runs beside the stages that do not need it. */
async function runAll() {
  ensureLinters();
  wasmToolchain();
  // A build that is not going to be repeated is quicker so.
  process.env.CARGO_INCREMENTAL ??= "0";
  const build = spawn(process.execPath, ["scripts/build.mjs"], { cwd: root, stdio: "inherit" });
  const built = once(build, "exit");
  process.once("exit", () => build.kill());
  ensurePrograms();
  await runStages(["native", "lint", "wasm"]);
  if ((await built)[0] !== 0) fail("Failed: the build");
  await runStages(["types", "package", "browser"]);
}

const asked = process.argv.slice(2);
const names = Object.keys(STAGES);
const unknown = asked.find((name) => !names.includes(name));
if (unknown) fail(`There is no stage "${unknown}". The stages are ${names.join(", ")}.`);
ensurePackages();
mkdirSync(targetFolder, { recursive: true });
await (asked.length > 0 ? runStages(names.filter((name) => asked.includes(name))) : runAll());
if (skipped.length > 0)
  say(`Skipped ${skipped.length} tests:\n${skipped.map((test) => `  ${test}`).join("\n")}`);
if (!hasData)
  say("TARIFWERK_DATA is not set. The native tests that need it are listed above as ignored");
say("All checks passed");
