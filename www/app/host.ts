// What a host page says through attributes, and hears through the result event.

import { calculators, findCalculator } from "../calculators/index.ts";
import type { Core } from "../core/instance.ts";
import type { NumberFormat, Worksheet, Workspace } from "../core/types.ts";
import { type Answer, type Calculator, NO_CONTEXT } from "../shared/calculator.ts";
import type { FormModel } from "../shared/form/model.ts";
import { allFields, tableFields } from "../shared/form/spec.ts";
import { Formatter, MARKS, say } from "../shared/format.ts";
import { attachment, baseExample, baseSheet, withTyped } from "../shared/workspace/worksheet.ts";
import type { CalculatorName, ResultDetail } from "./element-types.ts";

/** A mistake of the host page. The element shows it instead of a result. */
export class HostError extends Error {}

export interface HostOptions {
  calculator?: string;
  numberFormat?: string;
  currency?: string;
  inputs?: string | object;
}

/** The first use of `Intl` takes as long as drawing the form. */
const USUAL_FORMATS = new Map<string, NumberFormat>([
  ["en-GB", "en"],
  ["en-US", "en"],
  ["de-CH", "ch"],
  ["de-DE", "de"],
  ["fr-FR", "fr"],
]);

/** One of our four names, or any language tag. By default the browser's. */
export function numberFormatOf(name: string | undefined): NumberFormat {
  if (name && Object.hasOwn(MARKS, name)) return name as NumberFormat;
  const usual = USUAL_FORMATS.get(name || navigator.language);
  if (usual) return usual;
  try {
    const sample = new Intl.NumberFormat(name || navigator.language).format(1_234_567.5);
    if (sample.endsWith(",5")) return sample.includes(".") ? "de" : "fr";
    return /['’]/.test(sample) ? "ch" : "en";
  } catch {
    if (!name) return "en";
    throw new HostError(say("app.host.numberFormat", { name }));
  }
}

export function chosenCalculator(id: string | undefined): Calculator | undefined {
  const calculator = findCalculator(id);
  if (id && !calculator)
    throw new HostError(
      say("app.host.calculator", { id, known: calculators.map((each) => each.id) }),
    );
  return calculator;
}

function entriesOf(inputs: unknown): [string, unknown][] {
  if (typeof inputs !== "object" || inputs === null || Array.isArray(inputs))
    throw new HostError(say("app.host.notObject"));
  return Object.entries(inputs);
}

function withInputs(
  sheet: Worksheet,
  calculator: Calculator,
  inputs: [string, unknown][],
  format: Formatter,
): Worksheet {
  const asText = (value: unknown) =>
    value === true ? "on" : value === false || value === null ? "" : String(value);
  const sections = calculator.form(
    { ...sheet.texts, ...Object.fromEntries(inputs.map(([key, value]) => [key, asText(value)])) },
    NO_CONTEXT,
  );
  let result = sheet;
  for (const [key, value] of inputs) {
    const field = allFields(sections).find((each) => each.key === key);
    if (!field && !Object.hasOwn(sheet.texts, key)) {
      const known = allFields(sections).map((each) => each.key);
      throw new HostError(say("app.host.unknownKey", { key, calculator: calculator.title, known }));
    }
    // A number is in the units of the JavaScript interface: shares are fractions, and times years.
    const typed = (each: unknown): string => {
      if (typeof each !== "number") return asText(each);
      if (field?.kind === "start" || field?.kind === "end") return String(each);
      if (field?.kind === "share" || field?.kind === "rate") return `${format.exact(100 * each)}%`;
      return (
        format.exact(each).replaceAll(format.group, field?.kind === "amount" ? format.group : "") +
        (field?.kind === "days" || field?.kind === "months" ? " years" : "")
      );
    };
    result = tableFields(sections).some((table) => table.key === key)
      ? {
          ...result,
          example: "",
          tables: { ...result.tables, [key]: attachment("Data from this page", asText(value)) },
        }
      : withTyped(result, {
          [key]: Array.isArray(value) ? value.map(typed).join("; ") : typed(value),
        });
  }
  return result;
}

function parse(inputs: string): unknown {
  try {
    return JSON.parse(inputs);
  } catch {
    throw new HostError(say("app.host.notJson"));
  }
}

export function startingWorkspace(core: Core, options: HostOptions): Workspace {
  const settings = {
    numberFormat: numberFormatOf(options.numberFormat),
    currency: options.currency ?? "",
  };
  const first = chosenCalculator(options.calculator) ?? calculators[0];
  const given = entriesOf(
    typeof options.inputs === "string" ? parse(options.inputs || "{}") : (options.inputs ?? {}),
  );
  // Inputs for the first calculator may stand bare; those for any calculator, under its name.
  const isNested = ([key, value]: [string, unknown]) =>
    findCalculator(key) && typeof value === "object";
  const sheets = calculators.flatMap((calculator) => {
    const nested = given
      .filter((entry) => isNested(entry) && entry[0] === calculator.id)
      .flatMap(([, value]) => entriesOf(value));
    const inputs = [
      ...(calculator === first ? given.filter((entry) => !isNested(entry)) : []),
      ...nested,
    ];
    if (inputs.length === 0) return [];
    return [
      [
        calculator.id,
        withInputs(
          baseSheet(
            core,
            calculator,
            settings.numberFormat,
            baseExample(calculator, Object.fromEntries(inputs).example),
          ),
          calculator,
          inputs,
          new Formatter(settings),
        ),
      ],
    ];
  });
  return {
    format: 2,
    version: VERSION,
    settings,
    active: first.id,
    calculators: Object.fromEntries(sheets),
  };
}

/** A calculator that the host has fixed opens on the example that `inputs` build on, as the host's program may rely on its result. */
export function withBase(core: Core, workspace: Workspace, id: string | undefined): Workspace {
  const only = chosenCalculator(id);
  if (!only) return workspace;
  const { settings, calculators: sheets } = workspace;
  const sheet =
    sheets[only.id] ?? baseSheet(core, only, settings.numberFormat, baseExample(only, undefined));
  return { ...workspace, active: only.id, calculators: { ...sheets, [only.id]: sheet } };
}

export function resultEvent(
  { id, carried = [] }: Calculator,
  form: FormModel,
  { report, result }: Answer,
): CustomEvent {
  const fields = allFields(form.sections).filter((field) => field.kind !== "table");
  const keys = [...fields.map(({ key }) => key), ...carried.filter((key) => form.sheet.texts[key])];
  const inputs = keys.map((key) => [key, form.sheet.texts[key] ?? ""]);
  const detail: ResultDetail = {
    calculator: id as CalculatorName,
    inputs: Object.fromEntries(inputs),
    result: Object.fromEntries(
      Object.entries(result).flatMap(([name, value]) =>
        value === undefined ? [] : [[name, value]],
      ),
    ),
    summary: report.summary,
    warnings: report.warnings.map((warning) => ({
      ...warning,
      message: form.format.message(warning.message),
    })),
  };
  return new CustomEvent("tarifwerk-result", { detail, bubbles: true, composed: true });
}
