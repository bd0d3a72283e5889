// The form's values, as a calculation sees them.

import { inputError } from "../../core/message.ts";
import { missing, refusalOf } from "../messages/index.ts";
import type { KeyOf, TextOf, Texts } from "./spec.ts";

/** Only the fields on the form count. What a hidden field still holds has no effect. */
export interface Values {
  /** The numbers in each number field, and none for a blank one. */
  numbers: Record<string, number[]>;
  /** The text of each other field. */
  choices: Texts;
  /** The number fields that hold a rate. */
  rates: string[];
}

export class Inputs<T = Texts> {
  constructor(private readonly values: Values) {}

  list(key: KeyOf<T>): number[] {
    return this.values.numbers[key] ?? [];
  }

  optional(key: KeyOf<T>): number | undefined {
    return this.list(key)[0];
  }

  /** The fields that the core knows by their keys. A blank one is undefined. */
  given<Key extends KeyOf<T>>(...keys: Key[]): Partial<Record<Key, number>> {
    return Object.fromEntries(keys.map((key) => [key, this.optional(key)])) as Partial<
      Record<Key, number>
    >;
  }

  number(key: KeyOf<T>): number {
    const value = this.optional(key);
    if (value === undefined) throw inputError(missing(key));
    return value;
  }

  whole(key: KeyOf<T>, least: number, most: number): number {
    const value = this.number(key);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw inputError(refusalOf(key, "not-whole-between", { least, most }));
  }

  /** Reading the form has checked that a choice is one of its options. */
  choice<Key extends KeyOf<T>>(key: Key): TextOf<T, Key> {
    return (this.values.choices[key] ?? "") as TextOf<T, Key>;
  }

  on(key: KeyOf<T>): boolean {
    return this.choice(key) !== "";
  }

  /** These inputs, with one field changed. */
  with(key: KeyOf<T>, value: number | string): Inputs<T> {
    const { numbers, choices, rates } = this.values;
    return new Inputs(
      typeof value === "number"
        ? { numbers: { ...numbers, [key]: [value] }, choices, rates }
        : { numbers, choices: { ...choices, [key]: value }, rates },
    );
  }

  isRate(key: KeyOf<T>): boolean {
    return this.values.rates.includes(key);
  }

  /** Whether the field is on the form. */
  has(key: KeyOf<T>): boolean {
    return key in this.values.numbers || key in this.values.choices;
  }
}
