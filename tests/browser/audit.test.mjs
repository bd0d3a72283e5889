// The exported workbook's formulas, recalculated by LibreOffice and held against the core.

import assert from "node:assert/strict";
import { test } from "node:test";
import { listen } from "../release/stage.mjs";
import { assertClose, fixture, scratch } from "../support.mjs";
import { visit } from "./app.mjs";
import { convert, numbersOf, sheets, withInput, withoutResults } from "./office.mjs";

const exported = async (app) => (await app.download("Export to Excel")).bytes;
const heard = (app) => app.page.evaluate(() => window.heard.result);

/** `steps` are files, buttons and fields. `change` is a field with its text, and the cell with its value.
 * `follows` names a sheet, a row, and the field of the result that the row's last number must be. */
const CASES = {
  motor: {
    title: "Excess of loss",
    steps: ["motor-2027.xlsx", { Inflation: "2%", "Develop from the valuations": false }],
    change: ["Inflation", "4%", "Assumptions", "Inflation", 0.04],
  },
  restated: {
    title: "Excess of loss",
    steps: [
      "motor-2027.xlsx",
      {
        Inflation: "3%",
        "Superimposed inflation": "1%",
        "Rate changes": "4%; -2%; 6%",
        "Policy limit": "6m",
        "Aggregate deductible": "400k",
      },
    ],
  },
  loaded: {
    title: "Excess of loss",
    steps: [{ Brokerage: "10%", Expenses: "2%" }],
    change: ["Loading", "25%", "Assumptions", "Loading factor", 0.25],
    follows: ["Quote", "Premium", "premium"],
  },
  blended: {
    title: "Excess of loss",
    steps: [
      "property.xlsx",
      { "Loss ratio": "60%", Limit: "8m xs 2m", "Loading principle": "Expected value" },
    ],
    change: ["Weight of layer 1", "80%", "Quote", "Weight of the experience", 0.8],
    follows: ["Quote", "Premium", "premium"],
  },
  payback: {
    title: "Pay-back",
    steps: ["Once in 25 years"],
    change: ["Pay-back period", "40", "Formulas", "Pay-back period", 40],
    follows: ["Formulas", "Loaded premium", "premium"],
  },
  scheme: {
    title: "Premium refund",
    steps: [],
    change: ["Profit share", "30%", "Formulas", "Profit share", 0.3],
    follows: ["Formulas", "Expected refund", "expectedRefund"],
  },
  clause: { title: "Premium refund", steps: ["Small group", { "Actual year's loss": "50k" }] },
  fleet: {
    title: "Credibility",
    steps: ["fleet.xlsx", { "Of which for claims": "70%" }],
    change: ["Of which for claims", "60%", "Formulas", "Of which for claims", 0.6],
    follows: ["Formulas", "New premium", "premium"],
  },
  wald: { title: "Credibility", steps: ["Sequential test"] },
  classes: {
    title: "Class rates",
    steps: [{ name: "names.csv", text: "Class,Ratio\n=1+1,1\n=1+1,3\n@A1,5\n@A1,7" }],
  },
  groups: { title: "Class rates", steps: [] },
  site: {
    title: "Business interruption",
    steps: [],
    change: ["Sum insured", "30m", "Formulas", "Sum insured", 3e7],
    follows: ["Formulas", "Risk premium", "premium"],
  },
};

async function play(t, { title, steps, change }) {
  const app = await visit(t, undefined, { script: listen });
  await app.tab(title);
  for (const step of steps) {
    if (step.text) await app.open(step);
    else if (typeof step === "object") await app.set(step);
    else await (step.endsWith(".xlsx") ? app.open(fixture("submissions", step)) : app.press(step));
  }
  const [bytes, before] = [await exported(app), await heard(app)];
  if (change) await app.set({ [change[0]]: change[1] });
  const after = await heard(app);
  await app.page.close();
  return { bytes, before, after };
}

test("the workbooks' formulas give the core's figures, before and after a change", async (t) => {
  const played = {};
  for (const [name, each] of Object.entries(CASES)) played[name] = await play(t, each);
  const folder = scratch(t);
  const books = Object.fromEntries(
    Object.entries(played).map(([name, { bytes }]) => [`${name}.xlsx`, bytes]),
  );
  const cached = await convert(folder, books);
  const recalculated = (edit) =>
    convert(
      folder,
      Object.fromEntries(
        Object.entries(cached).map(([name, xml]) => [
          `${name}.fods`,
          edit(withoutResults(xml), CASES[name]),
        ]),
      ),
    );
  const fresh = await recalculated((xml) => xml);
  const changed = await recalculated((xml, { change }) =>
    change ? withInput(xml, ...change.slice(2)) : xml,
  );

  for (const [name, { follows }] of Object.entries(CASES)) {
    await t.test(name, () => {
      const [stored, own] = [cached, fresh].map((all) => Object.values(sheets(all[name])).flat(2));
      const formulas = [...own.entries()].filter(([, cell]) => cell.formula);
      assert.ok(formulas.length > 1);
      for (const [place, { value }] of formulas) assertClose(value, stored[place].value, 1e-9);
      if (!follows) return;
      const [sheet, label, field] = follows;
      const { before, after } = played[name];
      assert.notEqual(after[field], before[field]);
      assertClose(numbersOf(sheets(fresh[name])[sheet], label).at(-1), before[field], 1e-9);
      assertClose(numbersOf(sheets(changed[name])[sheet], label).at(-1), after[field], 1e-9);
    });
  }

  const burningCost = (sheet) => numbersOf(sheet, "Burning cost").reduce((sum, cost) => sum + cost);
  await t.test(
    "the formulas reach the core's burning cost from the claims, with nothing filled in to fit",
    () => {
      for (const name of ["motor", "restated", "loaded", "blended"]) {
        assertClose(burningCost(sheets(fresh[name]).Quote), played[name].before.burningCost, 1e-9);
      }
    },
  );

  await t.test("a change of inflation reaches the burning cost", () => {
    const { Quote, Claims } = sheets(changed.motor);
    // The rates on 112,128,000 that come with the workbook.
    const rates = numbersOf(Quote, "Burning cost before annual terms").map((cost) =>
      (cost / 1_121_280).toFixed(4),
    );
    assert.deepEqual(rates, ["2.2738", "1.5218", "0.8563"]);
    assertClose(burningCost(Quote), played.motor.after.burningCost, 1e-2);
    assert.equal(Claims.filter(([row]) => typeof row?.value === "number").length, 69);
  });

  await t.test("the user's text is no formula, and no sheet's name is cut within a word", () => {
    const names = Object.values(sheets(fresh.classes))
      .flat(2)
      .filter(({ value }) => ["=1+1", "@A1"].includes(value));
    assert.ok(names.length >= 4 && names.every(({ formula }) => !formula));
    for (const [name, rows] of Object.values(fresh).flatMap((xml) =>
      Object.entries(sheets(xml)).slice(2),
    )) {
      const words = (text) =>
        String(text)
          .replace(/'|&apos;/g, "")
          .match(/[\p{L}\d]+/gu) ?? [];
      const all = words(rows[0][0].value);
      assert.ok(
        words(name).every((word) => all.includes(word) || /^\d+$/.test(word)),
        name,
      );
    }
  });
});
