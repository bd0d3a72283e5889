// `node tests/release/record.mjs <dist of a release> <its number>`: records what that release gives.
// A record is made once, from the release itself, and never from later code.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { CHROMIUM_FLAGS, chromiumPath } from "../../scripts/setup/browsers.mjs";
import { fixture } from "../support.mjs";
import {
  kept,
  listen,
  savedFile,
  stringify,
  withBytes,
  withFile,
  withInputs,
  withLink,
} from "./stage.mjs";

const [dist, release] = [resolve(process.argv[2]), process.argv[3]];
const folder = fixture("release", release);
const { DROPPED_ON, INPUTS, LINKS, CALLS, WORK = {} } = await import(`./cases-${release}.mjs`);
const SUBMISSIONS = readdirSync(fixture("submissions")).filter((name) =>
  /\.(?!md$|json$)\w+$/.test(name),
);
mkdirSync(folder, { recursive: true });
const write = (name, cases) =>
  writeFileSync(join(folder, `${name}.json`), `[\n${cases.map(stringify).join(",\n")}\n]\n`);

const { init, ...tarifwerk } = await import(pathToFileURL(join(dist, "tarifwerk.mjs")).href);
await init();

/** The wording of a message is not promised. */
const withoutWording = (value) =>
  JSON.parse(stringify(value), (key, each) =>
    key === "message" || key === "reason" ? undefined : each,
  );

function outcome(call, input) {
  try {
    return { result: withoutWording(tarifwerk[call](withBytes(input))) };
  } catch (error) {
    return { error: error.field };
  }
}

const reading = (name) => ({ call: "readSubmission", input: { data: { $submission: name } } });

write(
  "functions",
  readdirSync(fixture("reference"))
    .flatMap((name) => JSON.parse(readFileSync(fixture("reference", name), "utf8")))
    .concat(CALLS ?? [], CALLS ? SUBMISSIONS.map(reading) : [])
    .filter(({ call, input }) => call in tarifwerk && !stringify(input).includes("$column"))
    .map(({ call, input }) => ({ call, input, ...outcome(call, input) })),
);
writeFileSync(
  join(folder, "types.d.mts"),
  readFileSync(join(dist, "tarifwerk.d.mts"), "utf8").replace(/ *\/\*\*.*?\*\/\n|^\n/gms, ""),
);

const browser = await chromium.launch({ executablePath: chromiumPath(), args: CHROMIUM_FLAGS });

async function onNewPage(act) {
  const page = await browser.newPage({ locale: "en-GB" });
  await page.addInitScript(listen);
  await page.addInitScript("window.showSaveFilePicker = undefined");
  await page.goto(pathToFileURL(join(dist, "tarifwerk.html")).href);
  await page.locator('.answer[aria-busy="false"]').waitFor();
  const result = await act(page);
  await page.close();
  return result;
}

/** The saved file, cut down to the calculator on screen and to the tables that are not examples. */
async function save(page) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save" }).click(),
  ]);
  const saved = JSON.parse(readFileSync(await download.path(), "utf8"));
  const sheet = saved.calculators[saved.active];
  const tables = Object.entries(sheet.tables).filter(([, table]) => !table.example);
  return {
    ...saved,
    calculators: { [saved.active]: { ...sheet, tables: Object.fromEntries(tables) } },
  };
}

const reopened = (saved) =>
  onNewPage(async (page) => (await withFile(page, "saved.json", savedFile(saved)))?.result);

const [inputs, links, files] = [[], [], []];
for (const [calculator, cases] of Object.entries(INPUTS)) {
  for (const [name, given] of Object.entries(cases)) {
    const saved = await onNewPage(async (page) => {
      const heard = await withInputs(page, calculator, given);
      if (!heard) throw new Error(`${name}: ${await page.locator(".obstacle").innerText()}`);
      inputs.push({ calculator, name, inputs: heard.inputs, result: heard.result });
      await page.getByRole("button", { name: "Copy link" }).click();
      const link = await page.evaluate(() => location.hash);
      if (!link.includes("without=")) links.push(link);
      return save(page);
    });
    const result = await reopened(saved);
    if (result) files.push({ name: `${calculator}: ${name}`, saved, result });
  }
}
for (const name of SUBMISSIONS) {
  const saved = await onNewPage(async (page) => {
    await withLink(page, `#calculator=${DROPPED_ON[name] ?? "excess"}`);
    await withFile(page, name, readFileSync(fixture("submissions", name)));
    return save(page);
  });
  const sheet = saved.calculators[saved.active];
  for (const table of Object.values(sheet.tables)) table.data = { $file: name };
  if (sheet.texts.unit === "") sheet.texts.unit = "hours";
  const result = Object.keys(sheet.tables).length > 0 && (await reopened(saved));
  if (result) files.push({ name, saved, result });
}
async function take(page, { file, field, text, pin }) {
  if (file) return withFile(page, file, readFileSync(fixture("submissions", file)));
  if (pin) await page.getByRole("button", { name: "Compare", exact: true }).click();
  const control = page.getByLabel(field ?? "Pin this result as", { exact: true });
  await control.evaluate((own) => own.closest("details")?.setAttribute("open", ""));
  await control.fill(text ?? pin);
  await page.waitForTimeout(100);
  await page.locator('.answer[aria-busy="false"]').waitFor();
  if (pin) await page.getByRole("button", { name: "Pin", exact: true }).click();
}

const work = [];
for (const [name, { calculator, steps }] of Object.entries(WORK)) {
  const saved = await onNewPage(async (page) => {
    await page.getByRole("navigation").waitFor();
    if (calculator !== "excess") await withLink(page, `#calculator=${calculator}`);
    for (const step of steps) await take(page, step);
    return save(page);
  });
  for (const table of Object.values(saved.calculators[calculator].tables))
    table.data = { $file: table.name };
  const shown = await onNewPage(async (page) => {
    const { result } = await withFile(page, "saved.json", savedFile(saved));
    return { result, ...(await kept(page)) };
  });
  work.push({ name, saved, ...shown });
}

const followed = [];
for (const link of [...LINKS, ...links])
  followed.push({ link, result: (await onNewPage((page) => withLink(page, link))).result });
await browser.close();

write("inputs", inputs);
write("links", followed);
write("saved", files);
if (work.length > 0) write("work", work);
