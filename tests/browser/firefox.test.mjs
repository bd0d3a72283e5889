// Firefox, from the one file on disk.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { programPath } from "../../scripts/setup/browsers.mjs";
import { root } from "../support.mjs";
import { journey } from "./journey.mjs";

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
    executablePath: programPath("FIREFOX"),
    extraPrefsFirefox: QUIET,
  });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.setViewport({ width: 1366, height: 768 });
  await page.goto(pathToFileURL(join(root, "dist", "tarifwerk.html")).href);

  const find = (selector) => page.waitForSelector(`tarifwerk-app >>> ${selector}`);
  await journey({
    inApp: (action, ...values) =>
      page.evaluate(
        `(${action})(document.querySelector("tarifwerk-app").shadowRoot, ...${JSON.stringify(values)})`,
      ),
    upload: async (selector, file) => (await find(selector)).uploadFile(file),
    async type(selector, text) {
      const field = await find(selector);
      await field.evaluate((input) => input.select());
      await field.type(text);
    },
  });
  assert.deepEqual(errors, []);
});
