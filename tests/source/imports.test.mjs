import assert from "node:assert/strict";
import { test } from "node:test";
import { importFaults, readSources } from "../../scripts/check/imports.mjs";
import { root } from "../support.mjs";

test("imports run one way", () => {
  assert.deepEqual(importFaults(readSources(root)), []);
});

test("a circle of files is found, in a nested list and in a path within the code", () => {
  const faults = importFaults({
    "src/lib.rs": "mod models;",
    "src/models/mod.rs": "mod a; mod b;",
    "src/models/a.rs": "use crate::{models::{b::B, a::A}};",
    "src/models/b.rs": "fn f() { super::a::g() }",
  });
  assert.deepEqual(faults, ["A circle: src/models/a.rs → src/models/b.rs → src/models/a.rs"]);
});

test("a circle of folders is found, though no file is in one", () => {
  const faults = importFaults({
    "www/shared/form/a.ts": 'import type { B } from "../data/b.ts";',
    "www/shared/data/c.ts": 'import "../form/d.ts";',
  });
  assert.deepEqual(faults, ["A circle: www/shared/form → www/shared/data → www/shared/form"]);
});

test("an import against the arrows is found, and one between two calculators", () => {
  const faults = importFaults({
    "www/shared/a.ts": 'import { b } from "../app/b.ts";',
    "www/calculators/excess/a.ts": 'import { b } from "../payback/b.ts";',
    "src/lib.rs": "",
    "src/numerics/a.rs": "use crate::Severity;",
  });
  assert.equal(faults.filter((fault) => fault.startsWith("Against the arrows")).length, 3);
});
