// A calculator's parameters in a URL fragment. No table ever goes into one.

import { findCalculator } from "../calculators/index.ts";
import { NO_CONTEXT } from "../shared/calculator.ts";
import type { FormModel } from "../shared/form/model.ts";
import { tableFields } from "../shared/form/spec.ts";
import { say } from "../shared/format.ts";
import { absentMeans } from "../shared/legacy/absent.ts";
import { withoutMark } from "../shared/legacy/format-1.ts";
import { paragraph } from "../shared/messages/index.ts";
import { thisYears } from "../shared/workspace/last-year.ts";
import type { Store } from "../shared/workspace/store.ts";
import { baseExample, baseSheet, convertTexts } from "../shared/workspace/worksheet.ts";
import { numberFormatOf } from "./host.ts";

const OWN = ["calculator", "numbers", "currency", "without"];

/** The tables that the answer rests on and that the user has loaded, or changed in any way. */
export function ownTables({ sections, sheet }: FormModel): string[] {
  return tableFields(sections)
    .map(({ key }) => key)
    .filter((key) => {
      const table = sheet.tables[key];
      return (
        table &&
        (!table.example || table.roles || Object.keys(withoutMark(table.options)).length > 0)
      );
    });
}

export function toFragment({ calculator, settings }: Store, form: FormModel): string {
  const { sheet } = form;
  // Defaults are written out too, so that the link means the same in a later release.
  const texts = Object.entries(thisYears(sheet.texts)).filter(
    ([key, text]) => text !== "" || absentMeans(calculator.id)[key],
  );
  const removed = Object.keys(baseExample(calculator, sheet.texts.example).tables ?? {}).filter(
    (key) => !sheet.tables[key],
  );
  const head = [
    calculator.id,
    settings.numberFormat,
    settings.currency,
    [...ownTables(form), ...removed].join(" "),
  ];
  const own = OWN.map((name, place) => [name, head[place] ?? ""]).filter(([, value]) => value);
  return `#${new URLSearchParams([...own, ...texts])}`;
}

export function followLink(store: Store, fragment: string): void {
  const parameters = new URLSearchParams(fragment.slice(1));
  if (!parameters.has("calculator")) return;
  const calculator = findCalculator(parameters.get("calculator"));
  const numbers = parameters.get("numbers") ?? "en";
  if (!calculator || !["en", "ch", "de", "fr"].includes(numbers)) {
    store.notices.tell({
      text: say("app.link.damaged"),
      fault: true,
    });
    return;
  }
  const before = store.workspace;
  const { numberFormat, currency } = before.settings;
  const texts = convertTexts(
    Object.fromEntries([...parameters].filter(([key]) => !OWN.includes(key))),
    numberFormatOf(numbers),
    numberFormat,
  );
  const blank = baseSheet(store.core, calculator, numberFormat, {
    id: "",
    label: "",
    description: "",
    texts: {},
    tables: baseExample(calculator, texts.example).tables,
  });
  // The sender's data is not in the link, and the example's must not stand in for it.
  const without = (parameters.get("without") ?? "").split(" ").filter(Boolean);
  const tables = Object.fromEntries(
    Object.entries(blank.tables).filter(([key]) => !without.includes(key)),
  );
  const typed = Object.keys(texts).filter((key) => texts[key] !== blank.texts[key]);
  const sheet = { ...blank, tables, texts: { ...blank.texts, ...texts }, typed };
  store.replace({
    ...before,
    active: calculator.id,
    settings: { numberFormat, currency: parameters.get("currency") ?? currency },
    calculators: { ...before.calculators, [calculator.id]: sheet },
  });
  const missing = tableFields(calculator.form(sheet.texts, NO_CONTEXT))
    .filter(({ key }) => without.includes(key))
    .map(({ label }) => label);
  const advice = missing.length > 0 && say("app.link.needsFile", { tables: missing });
  store.offerUndo(paragraph(say("app.link.opened"), advice), () => store.replace(before));
}
