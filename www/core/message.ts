// Errors and warnings that arise in TypeScript. Like the core's, each is a sentence with a code and named values.

import type { Refusal, Warning } from "./types.ts";

type Values = Refusal["values"];

/** Bad input. The message is `field: reason`. */
export interface InputError extends Error, Refusal {
  /** Whether the core itself failed on the input, and was replaced. */
  trapped?: boolean;
}

/** A number, a name or the user's own text, or a plain list of names. */
export type Value = number | string | readonly (number | string)[];

type NumberWriter = (value: number, style: string) => string;

const inEnglish: NumberWriter = (value) => value.toLocaleString("en");

/** Fills a sentence's slots. `shared/messages/index.ts` lists the styles, and `write` has those that depend on the number format. */
export function fill(
  sentence: string,
  values: Record<string, Value | undefined>,
  write = inEnglish,
): string {
  return sentence.replace(/\{(\w+):?([^}]*)\}/g, (_, name: string, style: string) => {
    const value = values[name] ?? "";
    if (typeof value !== "number") {
      const names = [value].flat().map((each) => (style.startsWith("quoted") ? `“${each}”` : each));
      return names.join(style === "and" || style === "quotedAnd" ? " and " : ", ");
    }
    const [one = "", other] = style.split("/");
    // A count is shown to three digits, and its noun agrees with what is shown.
    if (other !== undefined) return Number(value.toPrecision(3)) === 1 ? one : other;
    return style === "plain" ? String(value) : write(value, style);
  });
}

/** A code such as `rows-left-out/incomplete` is `rows-left-out`, with the rest as the value `case`. */
function coded(field: string, name: string, values: Values): Omit<Refusal, "reason"> {
  const [code = "", variant] = name.split("/");
  return { field, code, values: variant ? { ...values, case: variant } : values };
}

export function refusal(
  field: string,
  code: string,
  sentence: string,
  values: Values = {},
): Refusal {
  return { ...coded(field, code, values), reason: fill(sentence, values) };
}

export function warning(
  field: string,
  code: string,
  sentence: string,
  values: Values = {},
): Warning {
  return { ...coded(field, code, values), message: fill(sentence, values) };
}

export function inputError(cause: Refusal): InputError {
  const { field, code, values, reason } = cause;
  return Object.assign(new Error(`${field}: ${reason}`), { field, code, values, reason });
}

export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && "field" in error;
}

/** What a call gives, or nothing if it refuses its input. */
export function unlessRefused<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}
