// The functions and the types of every release are still there, and give what they gave then.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as everything from "../../dist/tarifwerk.mjs";
import { stillHolds } from "../release/corrected.mjs";
import { differences, RELEASES, recorded, withBytes } from "../release/stage.mjs";
import { fixture, root, scratch } from "../support.mjs";

const { init, ...tarifwerk } = everything;
await init();

function outcome(call, input) {
  try {
    return { result: tarifwerk[call](withBytes(input)) };
  } catch (error) {
    assert.equal(error.message, `${error.field}: ${error.reason}`);
    return { error: error.field };
  }
}

for (const release of RELEASES) {
  test(`the functions of release ${release} give its figures, warnings and errors`, () => {
    const faults = recorded(release, "functions").flatMap(({ call, input, ...then }, place) =>
      differences(
        outcome(call, input),
        stillHolds({ input }, then),
        1e-9,
        `${call} (case ${place})`,
      ),
    );
    assert.deepEqual(faults, []);
  });

  test(`a program typed against release ${release} still compiles`, (t) => {
    const folder = scratch(t);
    const released = fixture("release", release, "types.d.mts");
    copyFileSync(released, join(folder, "then.d.mts"));
    copyFileSync(join(root, "dist", "tarifwerk.d.mts"), join(folder, "now.d.mts"));
    const names = [
      ...readFileSync(released, "utf8").matchAll(/^export (?:interface|type) (\w+) /gm),
    ];
    const program = [
      'import * as now from "./now.mjs";',
      'import type * as then from "./then.mjs";',
      "export const functions: typeof then = now;",
      ...names.map(
        ([, name]) =>
          `export const read${name} = (value: now.${name}): ${name.endsWith("Input") ? "unknown" : `then.${name}`} => value;`,
      ),
    ];
    writeFileSync(join(folder, "program.mts"), program.join("\n"));
    const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
    const options = ["--strict", "--noEmit", "--module", "nodenext", "program.mts"];
    const { stdout, status } = spawnSync(process.execPath, [tsc, ...options], { cwd: folder });
    assert.deepEqual([String(stdout), status], ["", 0]);
  });
}
