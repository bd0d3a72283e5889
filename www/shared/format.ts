// Numbers in the user's format.

import { fill } from "../core/message.ts";
import type { DecimalMark, Entry, Format, NumberFormat, Settings } from "../core/types.ts";
import { MESSAGES, type MessageId, type NumberStyle, type ValuesFor } from "./messages/index.ts";

interface Marks {
  decimal: DecimalMark;
  group: string;
}

export const MARKS: Record<NumberFormat, Marks> = {
  en: { decimal: ".", group: "," },
  ch: { decimal: ".", group: "’" },
  de: { decimal: ",", group: "." },
  fr: { decimal: ",", group: "\u202f" },
};

/** Rewrites the numbers in a text for another format, so that they keep their meaning. */
export function convertNumbers(text: string, from: NumberFormat, to: NumberFormat): string {
  if (from === to) return text;
  const { decimal } = MARKS[from];
  const group = `[’'\u202f${decimal === "." ? "," : "."}]`;
  const number = new RegExp(
    `(?<!\\d[.,’'\u202f]?)([1-9]\\d{0,2}(?:${group}\\d{3})+|\\d+)(?:[${decimal}](\\d+))?(?![.,’'\u202f]?\\d)`,
    "g",
  );
  return text.replace(number, (_, whole: string, fraction?: string) => {
    return whole.replace(/\D/g, MARKS[to].group) + (fraction ? MARKS[to].decimal + fraction : "");
  });
}

const SCALES: Partial<Record<Format, [factor: number, sign: string]>> = {
  share: [100, "%"],
  rate: [100, "%"],
  change: [100, "%"],
  perMille: [1000, "‰"],
};

/** How many decimals a value has when it stands alone. */
export function decimalsFor(value: number, format: Format): number {
  const size = Math.abs(value * (SCALES[format]?.[0] ?? 1));
  const significant = (digits: number) =>
    size === 0 ? 0 : Math.max(0, digits - 1 - Math.floor(Math.log10(size) + 1e-9));
  switch (format) {
    case "whole":
    case "year":
      return 0;
    case "score":
      return 2;
    case "amount":
      return size >= 1000 || size === 0 ? 0 : size >= 10 ? 2 : significant(4);
    case "change":
      return size > 0.005 && size < 1 ? 2 : 1;
    case "number":
    case "rate":
    case "perMille":
      return significant(4);
    default:
      return size >= 100 ? 1 : significant(3);
  }
}

/** A share as it would be typed, written as 2.5%. */
export const percent = (share: number): string => `${Number((100 * share).toPrecision(15))}%`;

export class Formatter {
  readonly decimal: DecimalMark;
  readonly group: string;
  readonly currency: string;

  constructor(readonly settings: Settings) {
    ({ decimal: this.decimal, group: this.group } = MARKS[settings.numberFormat]);
    this.currency = settings.currency.trim();
  }

  private local(plain: string): string {
    const [whole = "", fraction] = plain.replace(/^-/, "−").split(".");
    return (
      whole.replace(/\B(?=(\d{3})+$)/g, this.group) + (fraction ? this.decimal + fraction : "")
    );
  }

  as(value: number, format: Format, decimals = decimalsFor(value, format)): string {
    if (!Number.isFinite(value)) return value > 0 ? "infinite" : "–";
    if (format === "year") return String(value);
    const [factor, sign] = SCALES[format] ?? [1, ""];
    const scaled = value * factor;
    const plain =
      decimals > 9 || Math.abs(scaled) >= 1e15 ? scaled.toExponential(2) : scaled.toFixed(decimals);
    const zero = Number(plain) === 0;
    return `${format === "change" && value > 0 && !zero ? "+" : ""}${this.local(zero ? plain.replace("-", "") : plain)}${sign}`;
  }

  entry(entry: Entry, decimals?: number): string {
    if (entry === null) return "–";
    return typeof entry === "string" ? entry : this.as(entry.value, entry.format, decimals);
  }

  number(value: number): string {
    return this.as(value, "number");
  }

  share(value: number): string {
    return this.as(value, "share");
  }

  /** An amount with the currency label. */
  money(value: number): string {
    const amount = this.as(value, "amount");
    return this.currency && Number.isFinite(value) ? `${this.currency}\u00a0${amount}` : amount;
  }

  /** A number without trailing zeros, to as many digits as people type. */
  exact(value: number, digits = 14): string {
    return Number.isFinite(value)
      ? this.local(String(Number(value.toPrecision(digits))))
      : "infinite";
  }

  /** A message of the catalogue, with its numbers in this format. */
  say<Id extends MessageId>(id: Id, ...values: ValuesFor<(typeof MESSAGES)[Id]>): string {
    return fill(MESSAGES[id], values[0] ?? {}, (value, style) =>
      this.styled(value, style as NumberStyle | ""),
    );
  }

  private styled(value: number, style: NumberStyle | ""): string {
    switch (style) {
      case "":
        return this.exact(value);
      case "rough":
        return this.exact(value, 3);
      case "%":
        return `${this.exact(100 * value)}%`;
      case "rough%":
        return `${this.exact(100 * value, 3)}%`;
      case "count":
        return this.exact(value, Math.max(3, Math.ceil(Math.log10(value + 1))));
      case "money":
        return this.money(value);
      case "short":
        return this.short(value);
      default:
        return this.as(value, style);
    }
  }

  /** An amount as it would be typed into a field, with no digit lost: 4m, or 1,234,567.89. */
  typed(amount: number): string {
    const isShort = Number(amount.toPrecision(7)) === Number(amount.toPrecision(15));
    return isShort ? this.short(amount) : this.exact(amount, 15);
  }

  /** An amount as the trade says it: 4m, 250k. */
  short(value: number): string {
    const [size, suffix] =
      value >= 1e9 ? [1e9, "bn"] : value >= 1e6 ? [1e6, "m"] : value >= 1e4 ? [1e3, "k"] : [1, ""];
    return this.exact(value / size, 7) + suffix;
  }

  /** A message written with 1,250.5, in this format. What stands in “quotes” is the user's. */
  message(text: string): string {
    const pieces = text.split(/(“[^”]*”)/);
    return pieces
      .map((piece, at) =>
        at % 2 ? piece : convertNumbers(piece, "en", this.settings.numberFormat),
      )
      .join("");
  }
}

const ENGLISH = new Formatter({ numberFormat: "en", currency: "" });

/** `format.say` where no formatter is at hand. It is for messages whose values are names, or `plain` numbers. */
export const say: Formatter["say"] = (id, ...values) => ENGLISH.say(id, ...values);
