// New worksheets, and changes to all the texts of one.

import type { Core } from "../../core/instance.ts";
import type { Attachment, NumberFormat, Worksheet } from "../../core/types.ts";
import type { Calculator, Example } from "../calculator.ts";
import type { Texts } from "../form/spec.ts";
import { convertNumbers } from "../format.ts";

export function attachment(name: string, data: Uint8Array | string, example = false): Attachment {
  return {
    name,
    example,
    data: typeof data === "string" ? new TextEncoder().encode(data) : data,
    options: {},
  };
}

/** The texts in another number format. Names are not numbers, whatever they look like. */
export function convertTexts(texts: Texts, from: NumberFormat, to: NumberFormat): Texts {
  const convert = ([key, text]: [string, string]) => [
    key,
    /(^|\.)(name|class)$/.test(key) ? text : convertNumbers(text, from, to),
  ];
  return Object.fromEntries(Object.entries(texts).map(convert));
}

export function convertSheets(
  sheets: Record<string, Worksheet>,
  from: NumberFormat,
  to: NumberFormat,
): Record<string, Worksheet> {
  const convert = ([id, sheet]: [string, Worksheet]) => [
    id,
    { ...sheet, texts: convertTexts(sheet.texts, from, to) },
  ];
  return Object.fromEntries(Object.entries(sheets).map(convert));
}

export function exampleSheet(
  core: Core,
  calculator: Calculator,
  format: NumberFormat,
  example: Example = calculator.examples[0],
): Worksheet {
  const tables = Object.entries(calculator.tables).map(([key, { name, csv }]) => [
    key,
    attachment(name, csv(core), true),
  ]);
  return {
    texts: convertTexts({ ...calculator.defaults, ...example.texts }, "en", format),
    typed: [],
    tables: Object.fromEntries(tables),
    example: example.description,
    title: "",
    remarks: "",
  };
}

/** The sheet with fields that the user has set. */
export function withTyped(sheet: Worksheet, texts: Texts): Worksheet {
  return {
    ...sheet,
    texts: { ...sheet.texts, ...texts },
    typed: [...new Set([...sheet.typed, ...Object.keys(texts)])],
  };
}

/** Whether a table holds anything of the user's. */
export function isOwn({ example, options }: Attachment): boolean {
  return !example || Boolean(options.corrections?.length);
}
