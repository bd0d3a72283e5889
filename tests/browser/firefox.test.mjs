// One journey through all six calculators, from the one file on disk.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { firefoxPath } from "../../scripts/setup/browsers.mjs";
import { fixture, root } from "../support.mjs";

/** Firefox's own services stay at home. */
const QUIET = {
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "intl.locale.requested": "en-US",
};

test("Firefox prices in all six calculators", async (t) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: firefoxPath(),
    extraPrefsFirefox: QUIET,
  });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.setViewport({ width: 1366, height: 768 });
  await page.goto(pathToFileURL(join(root, "dist", "tarifwerk.html")).href);

  const inApp = (action, ...args) => page.$eval("tarifwerk-app", action, ...args);
  const find = async (selector) =>
    (
      await page.evaluateHandle(
        (wanted) => document.querySelector("tarifwerk-app").shadowRoot.querySelector(wanted),
        selector,
      )
    ).asElement();
  const shows = async (expected) => {
    let text = "";
    for (let tries = 0; tries < 300 && !text.includes(expected); tries++) {
      await new Promise((resolve) => setTimeout(resolve, 100));
      text = await inApp(
        (app) =>
          app.shadowRoot?.querySelector('.answer[data-state="current"] .summary')?.textContent ??
          "",
      );
    }
    assert.ok(text.includes(expected), `${expected} is not in: ${text}`);
  };
  const type = async (key, text) => {
    const field = await find(`[id="${key}"]`);
    await field.evaluate((input) => input.select());
    await field.type(text);
  };
  const tab = async (place) => (await find(`nav button:nth-of-type(${place})`)).click();
  const example = async (name) =>
    (await page.waitForSelector(`tarifwerk-app >>> ::-p-text("${name}")`)).click();

  await shows("The tower of 3 layers");
  await (await find(".data input[type=file]")).uploadFile(fixture("files", "workbook.xlsx"));
  await shows("6 rows used");
  const colours = await inApp((app) => {
    const canvas = app.shadowRoot.querySelector("canvas");
    return new Set(
      new Uint32Array(
        canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer,
      ),
    ).size;
  });
  assert.ok(colours > 20);
  await tab(2);
  await example("Once in 25 years");
  await type("period", "40");
  await shows("250,000");
  await tab(3);
  await example("Small group");
  await type("loading", "30%");
  await shows("30,000");
  await tab(4);
  await example("Derron's insurer");
  await shows("205.15");
  await tab(5);
  await shows("18 classes in 3 groups");
  await tab(6);
  await (await find(".examples button:last-child")).click();
  await (await find('[id="peril2.covered"]')).click();
  await shows("35,257");
  assert.deepEqual(errors, []);
});
