// Gives the page what a host or a user would, and hears its result event.

import { readFileSync } from "node:fs";
import { fixture } from "../support.mjs";

/** Runs before the page's own script. */
export function listen() {
  addEventListener("tarifwerk-result", ({ detail }) => {
    window.heard = detail;
  });
}

/** The event that follows an action, or null if something stands in the way of a result. */
async function after(page, act) {
  await page.locator('.answer[aria-busy="false"]').waitFor();
  await page.evaluate(() => {
    window.heard = null;
  });
  await act();
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 30)));
  await page.locator('.answer[aria-busy="false"]').waitFor();
  return page.evaluate(() => window.heard);
}

export const withInputs = (page, calculator, inputs) =>
  after(page, () =>
    page.locator("tarifwerk-app").evaluate((element, given) => Object.assign(element, given), {
      calculator,
      inputs,
    }),
  );

export const withLink = (page, link) =>
  after(page, () =>
    page.evaluate(async (fragment) => {
      const followed = new Promise((resolve) => addEventListener("hashchange", resolve));
      location.hash = fragment;
      await followed;
    }, link),
  );

export const withFile = (page, name, buffer) =>
  after(page, async () => {
    await page.getByLabel("Open…").setInputFiles({ name, mimeType: "text/plain", buffer });
    await page.locator(".notice", { hasText: name }).waitFor();
  });

/** A saved file from the record, which names a file of tests/submissions in place of its bytes. */
export function savedFile(saved) {
  const bytes = (_, value) =>
    value?.$file ? readFileSync(fixture("submissions", value.$file)).toString("base64") : value;
  return Buffer.from(JSON.stringify(saved, bytes));
}

/** An input from the record, which names a file of tests/files or tests/submissions in place of its bytes. */
export function withBytes(input) {
  const { $file, $submission } = input.data ?? {};
  const path = $file ? ["files", $file] : $submission && ["submissions", $submission];
  return path ? { ...input, data: readFileSync(fixture(...path)) } : input;
}

/** The numbers in a table of a view, row by row. A cell without a number is null. */
async function numbersIn(page, view, table) {
  const tab = page.getByRole("group", { name: "Views" }).getByRole("button", { name: view });
  if ((await tab.count()) === 0) return undefined;
  await tab.click();
  const rows = page.getByRole("table", { name: table }).locator("tbody tr");
  await rows.first().waitFor();
  await page.locator('.answer[aria-busy="false"]').waitFor();
  const texts = await rows.evaluateAll((all) =>
    all.map((row) => [...row.querySelectorAll("td")].map((cell) => cell.textContent)),
  );
  const number = (text) =>
    /\d/.test(text) ? Number(text.replace("−", "-").replace(/[^-\d.]/g, "")) : null;
  return texts.map((row) => row.map(number));
}

/** What the page shows of the pins and of last year's work. */
export async function kept(page) {
  const bridge = await numbersIn(page, "Last year", "Why the price moved");
  const compared = await numbersIn(page, "Compare", "Against the pinned results");
  return {
    lastYearsPremium: bridge?.[0][1],
    // Each pinned figure, and whether a figure of the present result stands beside it.
    pinned: compared.map(([now, ...pins]) => ({
      isMatched: now !== null,
      figures: pins.filter((_, column) => column % 3 === 0),
    })),
  };
}

/** JSON in which Infinity survives. */
export const stringify = (value) =>
  JSON.stringify(value, (_, each) => (each === Infinity ? "Infinity" : each));

export const RELEASES = ["1", "2"];

export const recorded = (release, name) =>
  JSON.parse(readFileSync(fixture("release", release, `${name}.json`), "utf8"));

/** Where `got` does not hold all that `want` does. It may hold more fields. */
export function differences(got, want, relative, path = "") {
  if (typeof want === "object" && want !== null) {
    if (Array.isArray(want) && got?.length !== want.length) return [`${path} has another length`];
    return Object.entries(want).flatMap(([key, value]) =>
      differences(got?.[key], value, relative, `${path}.${key}`),
    );
  }
  const agrees =
    typeof want === "number"
      ? Math.abs(got - want) <= relative * Math.abs(want)
      : got === (want === "Infinity" ? Infinity : want);
  return agrees ? [] : [`${path} is ${got}, and was ${want}`];
}
