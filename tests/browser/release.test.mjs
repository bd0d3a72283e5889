// Links, `inputs` and saved files of release 1 give what they gave then.

import assert from "node:assert/strict";
import { test } from "node:test";
import { INPUTS } from "../release/cases.mjs";
import {
  differences,
  listen,
  recorded,
  savedFile,
  withFile,
  withInputs,
  withLink,
} from "../release/stage.mjs";
import { visit } from "./app.mjs";

/** A search for the best fit stops within about this much of it. */
const TOLERANCE = 1e-6;

async function assertAsRecorded(t, record, replay) {
  const { page } = await visit(t, undefined, { script: listen });
  const faults = [];
  for (const [place, each] of recorded(record).entries()) {
    const heard = await replay(page, each, place);
    const { inputs = {}, result } = each;
    faults.push(...differences(heard, { inputs, result }, TOLERANCE, each.name ?? each.link));
  }
  assert.deepEqual(faults, []);
}

test("the inputs of release 1 give its figures, and come back under its keys", (t) =>
  assertAsRecorded(t, "inputs", (page, { calculator, name }) =>
    withInputs(page, calculator, INPUTS[calculator][name]),
  ));

test("the links of release 1 give its figures", (t) =>
  assertAsRecorded(t, "links", (page, { link }) => withLink(page, link)));

test("the saved files of release 1 give its figures", (t) =>
  assertAsRecorded(t, "saved", (page, { saved }, place) =>
    withFile(page, `saved-${place}.json`, savedFile(saved)),
  ));
