import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { readSources } from "../../scripts/check/imports.mjs";
import { root } from "../support.mjs";

test("tsc refuses each mistake in the programs of types/", () => {
  const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
  const project = join(root, "tests", "source", "types");
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, "-p", project], {
    encoding: "utf8",
  });
  assert.equal(status, 0, stdout + stderr);
});

test("a calculator takes the types that have keys from its keys.ts, as the shared ones accept any string", () => {
  const keyed =
    /\b(Action|Answer|Arrival|Calculator|Example|Field|Findings|FormContext|Inputs|Job|NewFile|Remark|Route|Section|TableField|Texts|fieldsOf)\b/;
  const faults = Object.entries(readSources(root))
    .filter(([path]) => /^www\/calculators\/\w+\/(?!keys\.ts)/.test(path))
    .flatMap(([path, source]) =>
      [...source.matchAll(/import [^;]* from "[./]+shared\/[^;]*/g)]
        .filter(([line]) => keyed.test(line))
        .map(() => path),
    );
  assert.deepEqual(faults, []);
});
