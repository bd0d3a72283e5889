// Links, `inputs` and saved files of every release give what they gave then.

import assert from "node:assert/strict";
import { test } from "node:test";
import { stillHolds } from "../release/corrected.mjs";
import {
  differences,
  kept,
  listen,
  RELEASES,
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
  for (const [place, each] of record.entries()) {
    const { name, link, calculator, saved, ...shown } = each;
    faults.push(
      ...differences(
        await replay(page, each, place),
        stillHolds(each, shown),
        TOLERANCE,
        name ?? link,
      ),
    );
  }
  assert.deepEqual(faults, []);
}

const reopen = (page, { saved }, place) => withFile(page, `saved-${place}.json`, savedFile(saved));

for (const release of RELEASES) {
  const { INPUTS } = await import(`../release/cases-${release}.mjs`);

  test(`the inputs of release ${release} give its figures, and come back under its keys`, (t) =>
    assertAsRecorded(t, recorded(release, "inputs"), (page, { calculator, name }) =>
      withInputs(page, calculator, INPUTS[calculator][name]),
    ));

  test(`the links of release ${release} give its figures`, (t) =>
    assertAsRecorded(t, recorded(release, "links"), (page, { link }) => withLink(page, link)));

  test(`the saved files of release ${release} give its figures`, (t) =>
    assertAsRecorded(t, recorded(release, "saved"), reopen));
}

test("the saved files of release 2 keep their pins and their last year", (t) =>
  assertAsRecorded(t, recorded("2", "work"), async (page, ...work) => ({
    ...(await reopen(page, ...work)),
    ...(await kept(page)),
  })));
