// The page's own errors and warnings. Like the core's, each is a sentence with a code and named values.

import type { Refusal, Warning } from "./types.ts";

type Values = Refusal["values"];

/** Bad input. The message is `field: reason`. */
export interface InputError extends Error, Refusal {
  /** Whether the core itself failed on the input, and was replaced. */
  trapped?: boolean;
}

/** Fills in `{name}`, `{name:quoted}` and `{name:one/other}`, with numbers written as 1,250.5. */
function fill(sentence: string, values: Values): string {
  return sentence.replace(/\{(\w+):?([^}]*)\}/g, (_, name: string, style: string) => {
    const value = values[name] ?? "";
    if (style === "quoted") return `“${value}”`;
    return style ? (style.split("/")[value === 1 ? 0 : 1] ?? "") : value.toLocaleString("en");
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

export const missing = (field: string): Refusal =>
  refusal(field, "needs-value", "This needs a value.");
