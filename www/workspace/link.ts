// A calculator's parameters in a URL fragment. No table ever goes into one.

import { numberFormatOf } from "../app/host.ts";
import type { Session } from "../app/session.ts";
import { findCalculator } from "../calculators.ts";
import { tableFields } from "../form/spec.ts";
import { convertTexts, exampleSheet } from "./worksheet.ts";

const OWN = ["calculator", "numbers", "currency", "without"];

/** The tables that the answer rests on and that the user has loaded, or changed in any way. */
export function ownTables({ sections, sheet }: Session): string[] {
  return tableFields(sections)
    .map(({ key }) => key)
    .filter((key) => {
      const table = sheet.tables[key];
      return table && (!table.example || table.roles || Object.keys(table.options).length > 0);
    });
}

export function toFragment(session: Session): string {
  const { calculator, sheet, workspace } = session;
  // Defaults are written out too, so that the link means the same in a later release.
  const texts = Object.entries(sheet.texts).filter(
    ([key, text]) => text !== "" || calculator.defaults[key],
  );
  const head = [
    calculator.id,
    workspace.settings.numberFormat,
    workspace.settings.currency,
    ownTables(session).join(" "),
  ];
  const own = OWN.map((name, place) => [name, head[place] ?? ""]).filter(([, value]) => value);
  return `#${new URLSearchParams([...own, ...texts])}`;
}

export function followLink(session: Session, fragment: string): void {
  const parameters = new URLSearchParams(fragment.slice(1));
  if (!parameters.has("calculator")) return;
  const calculator = findCalculator(parameters.get("calculator"));
  const numbers = parameters.get("numbers") ?? "en";
  if (!calculator || !["en", "ch", "de", "fr"].includes(numbers)) {
    session.tell({
      text: "The link is damaged, or from a newer Tarifwerk. Nothing was changed.",
      fault: true,
    });
    return;
  }
  const before = session.workspace;
  const { numberFormat, currency } = before.settings;
  const texts = convertTexts(
    Object.fromEntries([...parameters].filter(([key]) => !OWN.includes(key))),
    numberFormatOf(numbers),
    numberFormat,
  );
  const blank = exampleSheet(session.core, calculator, numberFormat, {
    label: "",
    description: "",
    texts: {},
  });
  // The sender's data is not in the link, and the example's must not stand in for it.
  const without = (parameters.get("without") ?? "").split(" ").filter(Boolean);
  const tables = Object.fromEntries(
    Object.entries(blank.tables).filter(([key]) => !without.includes(key)),
  );
  const typed = Object.keys(texts).filter((key) => texts[key] !== blank.texts[key]);
  const sheet = { ...blank, tables, texts: { ...blank.texts, ...texts }, typed };
  session.replace({
    ...before,
    active: calculator.id,
    settings: { numberFormat, currency: parameters.get("currency") ?? currency },
    calculators: { ...before.calculators, [calculator.id]: sheet },
  });
  const missing = tableFields(session.sections)
    .filter(({ key }) => without.includes(key))
    .map(({ label }) => `“${label}”`);
  const advice = missing.length
    ? ` A link carries no data, so open the sender's file for ${missing.join(" and ")}, and take the same columns and rows.`
    : "";
  session.offerUndo(`Opened a link.${advice}`, () => session.replace(before));
}
