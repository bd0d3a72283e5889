// One journey through all six calculators, for the browsers that Playwright does not drive here.

import assert from "node:assert/strict";
import { setTimeout as wait } from "node:timers/promises";
import { fixture } from "../support.mjs";

/** `inApp` runs a function on the element's shadow root. `type` and `upload` take a selector within it. */
export async function journey({ inApp, type, upload }) {
  const until = async (holds, action, ...values) => {
    let value;
    for (let tries = 0; tries < 300 && !holds(value); tries++) {
      await wait(100);
      value = await inApp(action, ...values);
    }
    assert.ok(holds(value), `${holds} fails on: ${value}`);
  };
  const shows = (expected) =>
    until(
      (text) => text?.includes(expected),
      (app) => app?.querySelector('.answer[data-state="current"] .summary')?.textContent,
    );
  const press = (name) =>
    until(
      Boolean,
      (app, text) => {
        const button = [...app.querySelectorAll("button")].find(
          (own) => own.textContent.trim() === text,
        );
        button?.click();
        return Boolean(button);
      },
      name,
    );

  await shows("The tower of 3 layers");
  await upload("[data-table=claims] > .buttons input", fixture("submissions", "motor-2027.xlsx"));
  await shows("69 rows used");
  await type("#indexRate", "4%");
  // The layers burn 2.2738%, 1.5218% and 0.8563% of 112,128,000, as the workbook's description says.
  await until(
    (text) => text?.includes("2.2738% / 1.5218% / 0.8563%"),
    (app) => app.querySelector(".answer").textContent,
  );
  await until(
    (colours) => colours > 20,
    (app) => {
      const canvas = app.querySelector("canvas");
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(data.buffer)).size;
    },
  );
  await press("Pay-back");
  await press("Once in 25 years");
  await type("#period", "40");
  await shows("250,000");
  await press("Premium refund");
  await press("Small group");
  await type("#loading", "30%");
  await shows("30,000");
  await press("Credibility");
  await press("Derron's insurer");
  await shows("205.15");
  await press("Class rates");
  await shows("18 classes in 3 groups");
  await press("Business interruption");
  await press("Typed durations");
  await inApp((app) => app.getElementById("peril2.covered").click());
  await shows("35,257");
}
