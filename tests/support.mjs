// What the package tests and the browser tests share.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../scripts/setup/shell.mjs";

export { root };

const isSynthetic = (name) => name.startsWith("synthetic/");

/** The test option that skips, with a reason, where the file is a public data set and those are absent. */
export const needs = (name) => ({
  skip: !isSynthetic(name) && !process.env.TARIFWERK_DATA && "TARIFWERK_DATA is not set",
});

export const dataFile = (name) =>
  isSynthetic(name) ? fixture(name) : join(process.env.TARIFWERK_DATA, name);

export const fixture = (...path) => join(root, "tests", ...path);

/** A data set as an object for each row, read without the product's own reader. */
export function dataRows(name) {
  const cells = (line) =>
    [...line.matchAll(/(?:^|,)(?:"([^"]*)"|([^,]*))/g)].map((match) => match[1] ?? match[2]);
  const [header, ...rows] = readFileSync(dataFile(name), "utf8").trim().split(/\r?\n/).map(cells);
  return rows.map((row) => Object.fromEntries(header.map((column, place) => [column, row[place]])));
}

export function assertClose(got, want, relative) {
  assert.ok(Math.abs(got - want) <= relative * Math.abs(want), `got ${got}, want ${want}`);
}

/** An empty folder outside the checkout, which goes when the test ends. Its name has a space, as users' folders do. */
export function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "tarifwerk test "));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The fenced blocks of one language in a page of the docs. */
export function examples(page, language) {
  const text = readFileSync(join(root, page), "utf8");
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(
    (match) => match[1],
  );
}
