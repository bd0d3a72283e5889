// The one-file page as a user meets it: opening, typing, a large file, and a long day.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../scripts/setup/shell.mjs";
import { inBrowser, MOTOR, median, rounded, uniform } from "./browser.mjs";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {{painted: () => Promise<number>, first: Promise<number>}} Probe */

/** Runs in the page before anything else. `painted` gives the time at which the next result is on screen. */
function installProbe() {
  /** @type {Probe["painted"]} */
  const painted = () =>
    new Promise((resolve) => {
      const afterFrame = () =>
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
      addEventListener("tarifwerk-result", afterFrame, { once: true });
    });
  Object.assign(globalThis, { probe: { painted, first: painted() } });
}

/** Gives the probe, once the first result shows.
 * @param {Page} page */
async function open(page) {
  await page.addInitScript(installProbe);
  await page.goto(pathToFileURL(join(root, "dist", "tarifwerk.html")).href);
  const probe = await page.evaluateHandle(
    () => /** @type {Probe} */ (Reflect.get(globalThis, "probe")),
  );
  return { probe, first: await probe.evaluate(({ first }) => first) };
}

/** Edits the form's first number, or in a treaty its first attachment, so many times, never to the same value twice in a row.
 * @param {Page} page @param {import("playwright-core").JSHandle<Probe>} probe @param {number} count */
async function edit(page, probe, count) {
  const attachment = page.locator("#attachment");
  const control =
    (await attachment.count()) > 0
      ? attachment
      : page
          .locator(".inputs .box input:not([placeholder$='k']):visible, .inputs select#unit")
          .first();
  return control.evaluate(
    async (/** @type {HTMLInputElement | HTMLSelectElement} */ field, { probe, count }) => {
      const start = field.value || "1";
      /** @type {number[]} */
      const times = [];
      for (let round = 1; round <= count; round++) {
        const [began, done] = [performance.now(), probe.painted()];
        if (field instanceof HTMLSelectElement) field.selectedIndex = round % field.length;
        else
          field.value = start.replace(/[\d,.]+/, (digits) =>
            (Number(digits.replaceAll(",", "")) + (round % 97) / 100).toFixed(2),
          );
        for (const type of ["input", "change"]) field.dispatchEvent(new Event(type));
        times.push((await done) - began);
      }
      return times;
    },
    { probe, count },
  );
}

/** A figure of Linux's about the page's process, which holds its worker too, in MB.
 * @param {Page} page @param {"VmHWM" | "VmRSS" | "RssFile"} figure */
async function memory(page, figure) {
  if (process.platform !== "linux") return Number.NaN;
  const session = await page.context().browser()?.newBrowserCDPSession();
  const { processInfo = [] } = (await session?.send("SystemInfo.getProcessInfo")) ?? {};
  const read = (/** @type {number} */ id) =>
    Number(
      new RegExp(`${figure}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1],
    ) / 1024;
  return rounded(
    Math.max(...processInfo.filter(({ type }) => type === "renderer").map(({ id }) => read(id))),
  );
}

/** @param {Page} page */
async function keystrokes(page) {
  const { probe } = await open(page);
  const rows = [];
  for (const tab of await page.locator("nav button").all()) {
    await tab.click();
    for (const example of await page.locator(".examples button").all()) {
      await example.click();
      await page.locator('.answer[data-state="current"]').waitFor();
      const times = await edit(page, probe, 21);
      const name = `${await tab.textContent()}: ${await example.textContent()}`.replace(
        /\s+/g,
        " ",
      );
      rows.push({
        example: name,
        ms: rounded(median(times)),
        slowest: rounded(Math.max(...times)),
      });
    }
  }
  return rows;
}

/** @param {Page} page */
async function submission(page) {
  const { probe } = await open(page);
  await page.getByLabel("Open…").setInputFiles(MOTOR);
  await page.getByText("69 rows used").first().waitFor();
  await page.getByLabel("Inflation", { exact: true }).fill("4%");
  const rows = [];
  for (const view of await page.locator(".views button").all()) {
    await view.click();
    await page.locator('.answer[aria-busy="false"]').waitFor();
    const times = await edit(page, probe, 21);
    rows.push({
      "motor-2027.xlsx": await view.textContent(),
      ms: rounded(median(times)),
      slowest: rounded(Math.max(...times)),
    });
  }
  return rows;
}

/** @param {Page} page @param {string} file */
async function largeFile(page, file) {
  const { probe } = await open(page);
  const before = await memory(page, "VmRSS");
  const watch = await probe.evaluateHandle(({ painted }) => {
    const seen = { start: 0, stall: 0, done: painted() };
    document
      .querySelector("tarifwerk-app")
      ?.shadowRoot?.addEventListener(
        "change",
        () => Object.assign(seen, { start: performance.now() }),
        { capture: true },
      );
    new PerformanceObserver((list) => {
      seen.stall = Math.max(seen.stall, ...list.getEntries().map(({ duration }) => duration));
    }).observe({ type: "longtask" });
    return seen;
  });
  await page.getByLabel("Open…").setInputFiles(file);
  const ms = await watch.evaluate(async (seen) => (await seen.done) - seen.start);
  await page.waitForTimeout(1_000);
  const [stall, peak] = [await watch.evaluate((seen) => seen.stall), await memory(page, "VmHWM")];
  return {
    ms: rounded(ms),
    "longest stall, ms": stall,
    "MB before": before,
    "MB at peak": peak,
    "of which shared code": await memory(page, "RssFile"),
  };
}

/** @param {Page} page */
async function longDay(page) {
  const { probe } = await open(page);
  const session = await page.context().newCDPSession(page);
  const rows = [];
  let edits = 0;
  for (const more of [200, 1_000, 1_000]) {
    edits += (await edit(page, probe, more)).length;
    const uncollected = await memory(page, "VmRSS");
    await session.send("HeapProfiler.collectGarbage");
    // The worker has a heap of its own, which a browser with memory to spare lets grow.
    for (const worker of page.workers())
      await worker.evaluate('gc({ type: "major", flavor: "last-resort" })');
    await page.waitForTimeout(1_000);
    const { usedSize } = await session.send("Runtime.getHeapUsage");
    const { nodes, jsEventListeners: listeners } = await session.send("Memory.getDOMCounters");
    rows.push({
      edits,
      "heap, MB": rounded(usedSize / 2 ** 20),
      nodes,
      listeners,
      "process, MB": uncollected,
      "without garbage": await memory(page, "VmRSS"),
    });
  }
  return rows;
}

/** @param {string} folder */
export async function measure(folder) {
  const firsts = [];
  for (let round = 0; round < 9; round++) firsts.push((await inBrowser(open)).first);
  console.log(`First result: ${rounded(median(firsts))} ms`);
  console.table(await inBrowser(submission));
  console.table(await inBrowser(keystrokes));

  const files = [];
  for (const claims of [1e5, 1e6]) {
    const [random, file] = [uniform(2), join(folder, "claims.csv")];
    const line = (/** @type {unknown} */ _, /** @type {number} */ row) =>
      `C${row},${new Date(1.42e12 + 3.15e11 * random()).toISOString().slice(0, 10)},${(1e4 * random() ** -0.6).toFixed(2)}`;
    writeFileSync(
      file,
      ["Claim,Date,Amount", ...Array.from({ length: claims }, line)].join("\r\n"),
    );
    files.push({ claims, ...(await inBrowser((page) => largeFile(page, file))) });
  }
  console.table(files);
  console.table(await inBrowser(longDay));
}
