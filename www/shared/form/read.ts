// Reads what is typed in a form, and says how each field was understood.

import type { Core } from "../../core/instance.ts";
import { fill, isInputError, unlessRefused } from "../../core/message.ts";
import type { FieldReading } from "../../core/types.ts";
import type { Formatter } from "../format.ts";
import { BLANKS } from "../messages/blanks.ts";
import { missing, refusalOf } from "../messages/index.ts";
import { UNITS, type Unit } from "../messages/units.ts";
import type { Values } from "./inputs.ts";
import { allFields, isNumberField, type NumberField, type Section, type Texts } from "./spec.ts";

export interface FormReading {
  values: Values;
  echoes: Texts;
  /** What is wrong with each field that cannot be read. */
  errors: Texts;
}

export function readForm(
  core: Core,
  sections: Section[],
  texts: Texts,
  format: Formatter,
): FormReading {
  const reading: FormReading = {
    values: { numbers: {}, choices: {}, rates: [] },
    echoes: {},
    errors: {},
  };
  for (const field of allFields(sections)) {
    const text = texts[field.key] ?? "";
    if (isNumberField(field)) {
      readNumbers(core, field, text.trim(), format, reading);
    } else if (field.kind !== "table") {
      reading.values.choices[field.key] = text;
      const offered = field.kind === "choice" ? field.options.map(([value]) => value) : ["", "on"];
      if (field.kind !== "text" && !offered.includes(text)) {
        const unknown = refusalOf(field.key, "no-such-option", {
          text,
        });
        reading.errors[field.key] = (text ? unknown : refusalOf(field.key, "needs-choice")).reason;
      }
    }
  }
  return reading;
}

function readNumbers(
  core: Core,
  field: NumberField,
  text: string,
  format: Formatter,
  into: FormReading,
): void {
  into.values.numbers[field.key] = [];
  if (field.kind === "rate") into.values.rates.push(field.key);
  // The word that a blank stands for, such as "unlimited", may be typed too. A typed 0 is a number.
  const word = field.blank && field.blank !== "zero" ? BLANKS[field.blank] : "";
  if (text === "" || text.toLowerCase() === word) {
    if (field.blank === undefined) into.errors[field.key] = missing(field.key).reason;
    return;
  }
  try {
    const read = core.readField({
      text,
      quantity: field.kind,
      list: field.list ?? false,
      decimal: format.decimal,
    });
    into.values.numbers[field.key] = read.values;
    into.echoes[field.key] = echo(field, read, format);
  } catch (error) {
    if (!isInputError(error)) throw error;
    into.errors[field.key] = format.message(error.reason);
  }
}

export function readAmount(core: Core, text: string, format: Formatter): number | undefined {
  const { decimal } = format;
  return unlessRefused(() => core.readField({ text, quantity: "amount", list: false, decimal }))
    ?.values[0];
}

function echo(field: NumberField, { values, date }: FieldReading, format: Formatter): string {
  const each = (show: (value: number) => string) => values.map(show).join("; ");
  const span = (perYear: number) => {
    const counts = each((years) => format.exact(years * perYear, 6));
    return `${counts} ${unitOf(field, format, counts === "1")}`;
  };
  switch (field.kind) {
    case "share":
      return each((share) => `${format.exact(100 * share)}%`);
    case "rate":
      return each((rate) => `${format.exact(1_000 * rate)}‰`);
    case "days":
      return span(365);
    case "months":
      return span(12);
    case "years":
      return span(1);
    case "date":
      return date;
    case "start":
      return date || each(String);
    case "end":
      return date || each((end) => String(end - 1));
    default:
      return each((value) => (field.unit === "year" ? String(value) : format.exact(value)));
  }
}

const IMPLIED_UNITS: Record<NumberField["kind"], Unit> = {
  amount: "amount",
  number: "none",
  share: "percent",
  rate: "percentOrPerMille",
  days: "days",
  months: "months",
  years: "years",
  date: "date",
  start: "none",
  end: "none",
};

/** The unit that a bare number in the field is in. */
export function unitOf(field: NumberField, format: Formatter, isOne = false): string {
  const unit = field.unit ?? IMPLIED_UNITS[field.kind];
  return (unit === "amount" && format.currency) || fill(UNITS[unit], { count: isOne ? 1 : 2 });
}
