// `npm test`: every check, from a fresh clone. Name stages to run only those: `npm test -- lint native`.

import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  CHROMIUM_FLAGS,
  chromedriverPath,
  chromiumPath,
  firefoxPath,
  officePath,
  pdfReaderPath,
} from "./setup/browsers.mjs";
import { ensurePackages, runPackage } from "./setup/packages.mjs";
import { bindgenTool, ensureLinters, wasmCargo } from "./setup/rust.mjs";
import { fail, root, run, say } from "./setup/shell.mjs";

/** One file at a time, as each starts a browser or a build of its own.
 * @param {string} folder */
function nodeTests(folder) {
  const files = readdirSync(join(root, "tests", folder)).filter((name) =>
    name.endsWith(".test.mjs"),
  );
  run(process.execPath, [
    "--test",
    "--test-concurrency=1",
    "--test-reporter=spec",
    ...files.map((name) => join("tests", folder, name)),
  ]);
}

/** @type {Record<string, () => void>} */
const STAGES = {
  build: () => run(process.execPath, ["scripts/build.mjs"]),
  lint() {
    ensureLinters();
    // The dev profile would optimise the macro crates, which takes minutes and checks nothing more.
    const strict = ["--release", "--all-targets", "--", "--deny", "warnings"];
    run("cargo", ["fmt", "--check"]);
    run("cargo", ["clippy", "--locked", ...strict]);
    wasmCargo("clippy", strict);
    runPackage("@biomejs/biome", "biome", ["ci", "--error-on-warnings", "--colors=off"]);
    runPackage("typescript", "tsc", []);
    nodeTests("source");
  },
  native: () => run("cargo", ["test", "--locked"]),
  wasm() {
    const settings = join(root, "target", "webdriver.json");
    mkdirSync(join(root, "target"), { recursive: true });
    writeFileSync(
      settings,
      JSON.stringify({ "goog:chromeOptions": { binary: chromiumPath(), args: CHROMIUM_FLAGS } }),
    );
    wasmCargo("test", ["--test", "wasm", "--profile", "quick"], {
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: bindgenTool("wasm-bindgen-test-runner"),
      CHROMEDRIVER: chromedriverPath(),
      WASM_BINDGEN_TEST_WEBDRIVER_JSON: settings,
      WASM_BINDGEN_TEST_TIMEOUT: "120",
    });
  },
  package: () => nodeTests("package"),
  browser() {
    chromiumPath();
    firefoxPath();
    officePath();
    pdfReaderPath();
    nodeTests("browser");
  },
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in STAGES));
if (unknown)
  fail(`There is no stage "${unknown}". The stages are ${Object.keys(STAGES).join(", ")}.`);
ensurePackages();
if (!process.env.TARIFWERK_DATA)
  say("TARIFWERK_DATA is not set, so the tests on public data sets will be skipped");
for (const [name, stage] of Object.entries(STAGES)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  say(`Stage: ${name}`);
  stage();
}
say("All checks passed");
