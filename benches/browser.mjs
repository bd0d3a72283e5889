// What the parts of the benchmark share.

import { join } from "node:path";
import { chromium } from "playwright-core";
import { CHROMIUM_FLAGS, chromiumPath } from "../scripts/setup/browsers.mjs";
import { root } from "../scripts/setup/shell.mjs";

export const MOTOR = join(root, "tests", "submissions", "motor-2027.xlsx");

/** Runs `use` in a browser of its own, so that nothing is warm and its memory is its own.
 * @template T @param {(page: import("playwright-core").Page) => Promise<T>} use */
export async function inBrowser(use) {
  const args = [...CHROMIUM_FLAGS, "--js-flags=--expose-gc"];
  const browser = await chromium.launch({ executablePath: chromiumPath(), args });
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en-GB" });
    // The browser's own start-up goes on for a while, and is not what is timed.
    await page.waitForTimeout(2_000);
    return await use(page);
  } finally {
    await browser.close();
  }
}

/** @param {number[]} values */
export const median = (values) =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/** @param {number} value */
export const rounded = (value) => Number(value.toPrecision(3));

/** A seeded stream of numbers between 0 and 1, by Park and Miller's generator.
 * @param {number} seed */
export function uniform(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
