// New worksheets, and changes to all the texts of one.

import type { Core } from "../../core/instance.ts";
import type { Attachment, NumberFormat, Outline, Worksheet, Workspace } from "../../core/types.ts";
import type { Calculator, Example, Findings } from "../calculator.ts";
import type { Texts } from "../form/spec.ts";
import { convertNumbers, type Formatter } from "../format.ts";
import { absentMeans } from "../legacy/absent.ts";
import { keepsOldReading } from "../legacy/format-1.ts";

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
    /(^|[./])(name|class|from|to|source|reason)$/.test(key) ? text : convertNumbers(text, from, to),
  ];
  return Object.fromEntries(Object.entries(texts).map(convert));
}

/** The workspace with its fields written in another number format. */
export function inFormat(workspace: Workspace, numberFormat: NumberFormat): Workspace {
  const { settings, calculators, setAside = {} } = workspace;
  const converted = (sheets: Record<string, Worksheet>) =>
    Object.fromEntries(
      Object.entries(sheets).map(([id, sheet]) => [
        id,
        { ...sheet, texts: convertTexts(sheet.texts, settings.numberFormat, numberFormat) },
      ]),
    );
  return {
    ...workspace,
    settings: { ...settings, numberFormat },
    calculators: converted(calculators),
    setAside: converted(setAside),
  };
}

/** Every sheet with its calculator, those that are set aside too, in an order that saving keeps. */
export function sheetsOf({ calculators, setAside = {} }: Workspace): [string, Worksheet][] {
  return [calculators, setAside].flatMap((sheets) =>
    Object.entries(sheets).sort(([a], [b]) => (a < b ? -1 : 1)),
  );
}

/** The example that a link or a host's `inputs` build on. */
export function baseExample(calculator: Calculator, name: unknown): Example {
  const named = calculator.examples.find(({ texts }) => texts.example && texts.example === name);
  return named ?? calculator.base ?? calculator.examples[0];
}

const assumed = new WeakMap<Calculator, Texts>();

/** The assumptions that new work starts with. They are the core's. */
export function assumptionsOf(core: Core, calculator: Calculator, format: NumberFormat): Texts {
  const texts = assumed.get(calculator) ?? calculator.assumptions(core.newWork({}));
  assumed.set(calculator, texts);
  return convertTexts(texts, "en", format);
}

/** What each field of new work holds until an example, a file or the user says otherwise. */
export function usualTexts(core: Core, calculator: Calculator, format: NumberFormat): Texts {
  return {
    ...convertTexts(calculator.standIns, "en", format),
    ...assumptionsOf(core, calculator, format),
  };
}

/** An example as new work. */
export function exampleSheet(
  core: Core,
  calculator: Calculator,
  format: NumberFormat,
  example: Example = calculator.examples[0],
): Worksheet {
  const texts = {
    ...usualTexts(core, calculator, format),
    ...convertTexts(example.texts, "en", format),
  };
  return { ...sheetWith(core, calculator, example), texts };
}

/** An example as the ground of a link or of a host's `inputs`, where a field that is left out means what it always has. */
export function baseSheet(
  core: Core,
  calculator: Calculator,
  format: NumberFormat,
  example: Example,
): Worksheet {
  const texts = convertTexts(
    { ...absentMeans(calculator.id, example.id), ...example.texts },
    "en",
    format,
  );
  return { ...sheetWith(core, calculator, example), texts };
}

function sheetWith(core: Core, calculator: Calculator, example: Example): Omit<Worksheet, "texts"> {
  const tables = Object.entries({ ...calculator.tables, ...example.tables }).map(
    ([key, { name, csv }]) => [key, attachment(name, csv(core), true)],
  );
  return {
    typed: [],
    stated: example.stated ?? [],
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

/** The sheet with what a new file has brought. What the file before it stated goes, unless the user has typed over it. */
export function withFindings(
  sheet: Worksheet,
  { stated, suggested = {} }: Findings,
  usual: Texts,
  format: Formatter,
): Worksheet {
  const write = (value: number | string) =>
    typeof value === "string" ? value : format.exact(value, 15);
  const isFree = ([key]: [string, unknown]) => !sheet.typed.includes(key);
  const lapsed = stated
    ? (sheet.stated ?? []).map((key): [string, string] => [key, usual[key] ?? ""])
    : [];
  const kept = stated ? [] : (sheet.stated ?? []);
  const followed = Object.entries(suggested).filter(([key]) => !kept.includes(key));
  const changes = [
    ...lapsed.filter(isFree),
    ...followed.filter(isFree),
    ...Object.entries(stated ?? {}),
  ];
  return {
    ...sheet,
    texts: {
      ...sheet.texts,
      ...Object.fromEntries(changes.map(([key, value]) => [key, write(value)])),
    },
    typed: sheet.typed.filter((key) => !(key in (stated ?? {}))),
    stated: stated ? Object.keys(stated) : kept,
  };
}

/** Whether a table holds anything of the user's. */
export function isOwn({ example, options }: Attachment): boolean {
  return !example || Boolean(options.corrections?.length);
}

/** The table with the reading that it got, so that a better guess never changes it. */
export function settled(table: Attachment, { plan, question }: Outline): Attachment {
  return question || keepsOldReading(table) ? table : { ...table, ...plan };
}
