// Workbooks as LibreOffice reads and calculates them.

import { execFile } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { programPath } from "../../scripts/setup/browsers.mjs";

/** So that a workbook's cached values come through as they are. */
const NEVER_RECALCULATE = `<?xml version="1.0"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode"><value>1</value></prop></item>
</oor:items>`;

/** Gives each of `files`, which are contents by name, as flat XML under its name without the ending. */
export async function convert(folder, files) {
  const round = join(folder, String(readdirSync(folder).length));
  const [profile, out] = [join(folder, "profile"), join(round, "out")];
  for (const made of [out, join(profile, "user")]) mkdirSync(made, { recursive: true });
  writeFileSync(join(profile, "user", "registrymodifications.xcu"), NEVER_RECALCULATE);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(round, name), content);
  const flags = [
    "--headless",
    `-env:UserInstallation=${pathToFileURL(profile)}`,
    "--convert-to",
    "fods",
    "--outdir",
    out,
  ];
  await promisify(execFile)(programPath("LIBREOFFICE"), [...flags, ...Object.keys(files)], {
    cwd: round,
  });
  return Object.fromEntries(
    Object.keys(files)
      .map((file) => file.replace(/\.\w+$/, ""))
      .map((name) => [name, readFileSync(join(out, `${name}.fods`), "utf8")]),
  );
}

const CELL = /<table:(?:covered-)?table-cell([^>]*?)(?:\/>|>(.*?)<\/table:table-cell>)/gs;

/** Each sheet's rows of cells, by its name. */
export function sheets(xml) {
  const cell = ([, attributes, content = ""]) => {
    const attribute = (name) => new RegExp(` ${name}="([^"]*)"`).exec(attributes)?.[1];
    const text = content.replace(/<[^>]*>/g, "").trim();
    const own = {
      value: attribute("office:value") ? Number(attribute("office:value")) : text,
      formula: attribute("table:formula"),
    };
    return Array(Math.min(50, Number(attribute("table:number-columns-repeated") ?? 1))).fill(own);
  };
  const rows = (table) =>
    table.split("</table:table-row>").map((row) => [...row.matchAll(CELL)].flatMap(cell));
  return Object.fromEntries(
    [...xml.matchAll(/<table:table table:name="([^"]*)"(.*?)<\/table:table>/gs)].map(
      ([, name, table]) => [name, rows(table)],
    ),
  );
}

/** The workbook with its formulas alone, which must then be calculated. */
export const withoutResults = (xml) =>
  xml.replace(CELL, (cell, attributes) => {
    const formula = / table:formula="[^"]*"/.exec(attributes);
    return formula ? `<table:table-cell${formula[0]}/>` : cell;
  });

/** The numbers in the first row that starts with a label. */
export const numbersOf = (sheet, label) =>
  sheet
    .find(([first]) => first?.value === label)
    .slice(1)
    .map(({ value }) => value)
    .filter((value) => typeof value === "number");

/** The workbook with another number in the first cell of a row. */
export function withInput(xml, sheet, label, value) {
  const before = new RegExp(
    `(<table:table table:name="${sheet}".*?<text:p>${label}</text:p>.*?office:value=")[^"]*`,
    "s",
  );
  return xml.replace(before, `$1${value}`);
}
