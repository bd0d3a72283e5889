// Drives the page as a user does: by labels and buttons.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { CHROMIUM_FLAGS, chromiumPath } from "../../scripts/setup/browsers.mjs";
import { root } from "../support.mjs";

export const ONE_FILE = pathToFileURL(join(root, "dist", "tarifwerk.html")).href;
export const TITLES = [
  "Excess of loss",
  "Pay-back",
  "Premium refund",
  "Credibility",
  "Class rates",
  "Business interruption",
];

const browser = await chromium.launch({ executablePath: chromiumPath(), args: CHROMIUM_FLAGS });
after(() => browser.close());

export const toNumber = (text) => Number(text.replace("−", "-").replace(/[^-\d.]/g, ""));

/** A script for `visit`, which keeps the latest result event as `window.last`. */
export const keepResult = () =>
  addEventListener("tarifwerk-result", ({ detail }) => Object.assign(window, { last: detail }));

export class App {
  constructor(page, element = page.locator("tarifwerk-app")) {
    this.page = page;
    this.element = element;
  }

  /** Waits until the answer, or what stands in its way, belongs to the inputs. */
  async settled() {
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 30)));
    await this.element.locator('.answer[aria-busy="false"]').waitFor();
  }

  button(name) {
    return this.element.getByRole("button", { name, exact: true });
  }

  async press(name) {
    await this.button(name).first().click();
    await this.settled();
  }

  async tab(title) {
    await this.element.getByRole("navigation").getByRole("button", { name: title }).click();
    await this.settled();
  }

  async view(name) {
    await this.element
      .getByRole("group", { name: "Views" })
      .getByRole("button", { name, exact: true })
      .click();
    await this.settled();
  }

  field(label) {
    return this.element.getByLabel(label, { exact: true });
  }

  /** Types, chooses or ticks, unfolding the section if need be. */
  async set(fields, nth = 0) {
    for (const [label, value] of Object.entries(fields)) {
      const field = this.field(label).nth(nth);
      const tag = await field.evaluate((control) => {
        for (
          let fold = control.closest("details");
          fold;
          fold = fold.parentElement.closest("details")
        )
          fold.open = true;
        return control.tagName;
      });
      if (typeof value === "boolean") await field.setChecked(value);
      else await (tag === "SELECT" ? field.selectOption({ label: value }) : field.fill(value));
      await this.settled();
    }
  }

  /** A path, or `{ name, text }`. */
  async open(file) {
    const given =
      typeof file === "string"
        ? file
        : { name: file.name, mimeType: "text/plain", buffer: Buffer.from(file.text) };
    await this.field("Open…").setInputFiles(given);
    await this.notice(typeof file === "string" ? file.split(/[\\/]/).at(-1) : file.name);
    await this.settled();
  }

  async notice(text) {
    await this.element.locator(".notice", { hasText: text }).waitFor();
  }

  async figure(label) {
    const entry = this.element
      .locator(".answer .summary dl > div")
      .filter({ has: this.page.getByText(label, { exact: true }) });
    return toNumber(await entry.locator("dd").first().innerText());
  }

  async betweenVariance() {
    await this.view("Variances");
    return toNumber((await this.row("Variances", "Between the classes' true rates"))[0]);
  }

  text() {
    return this.element.locator(".answer").innerText();
  }

  headline() {
    return this.element.locator(".answer .headline").innerText();
  }

  /** The cells of the row that starts with `name`. */
  async row(table, name) {
    const rows = this.element
      .locator(".answer")
      .getByRole("table", { name: table })
      .getByRole("row");
    return rows
      .filter({ has: this.page.getByRole("rowheader", { name, exact: true }) })
      .first()
      .getByRole("cell")
      .allInnerTexts();
  }

  async quote(layer, column) {
    const row = this.element
      .getByRole("table", { name: "Quote" })
      .locator("tr", { has: this.page.getByText(layer, { exact: true }) });
    return toNumber(await row.locator(`[data-column="${column}"]`).innerText());
  }

  async download(name) {
    const [file] = await Promise.all([
      this.page.waitForEvent("download"),
      this.element.getByRole("button", { name }).first().click(),
    ]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  async clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}

/** Opens a page in a new browser profile. The test fails on any uncaught error or foreign request. */
export async function visit(t, url = ONE_FILE, { script, wait = true, ...options } = {}) {
  const defaults = {
    viewport: { width: 1366, height: 768 },
    locale: "en-GB",
    permissions: ["clipboard-read", "clipboard-write"],
  };
  const context = await browser.newContext({ ...defaults, ...options });
  context.setDefaultTimeout(30_000);
  const faults = [];
  const own = url.startsWith("file:") ? "file:" : new URL(url).origin;
  context.on(
    "request",
    (request) =>
      /^(blob|data):/.test(request.url()) ||
      request.url().startsWith(own) ||
      faults.push(request.url()),
  );
  context.on(
    "weberror",
    (error) => error.error().message.includes("on purpose") || faults.push(error.error().message),
  );
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  // Nobody can answer a file picker here, so Save downloads unless a test brings a picker of its own.
  await context.addInitScript(() => {
    globalThis.showSaveFilePicker = undefined;
  });
  if (script) await context.addInitScript(script);
  const page = await context.newPage();
  page.on("dialog", (dialog) => dialog.accept());
  await page.goto(url);
  const app = new App(page, page.locator("tarifwerk-app").first());
  if (wait) await app.settled();
  return app;
}

const PAPERS = {
  "Pay-back": "Once in 25 years",
  "Premium refund": "Small group",
  Credibility: "Derron's insurer",
};

/** The page on a calculator, with the example of its paper where that is not the first. */
export async function visitCalculator(t, title, ...more) {
  const app = await visit(t, ...more);
  await app.tab(title);
  if (PAPERS[title]) await app.press(PAPERS[title]);
  return app;
}

/** The page on Benktander's own table, which has one layer. */
export async function visitPaper(t, ...more) {
  const app = await visit(t, ...more);
  await app.press("French motor 1966");
  return app;
}
