// The catalogue of what the page says. A message is one or more whole sentences, or a whole label, with named values.
// A variant is a message of its own. `format.say(id, values)` fills one in, and tsc checks its id and its values.
//
// | In the sentence                  | Gives                                                    |
// | -------------------------------- | -------------------------------------------------------- |
// | `{value}`, `{value:rough}`       | The text, or a number in full or to three digits         |
// | `{share:%}`, `{share:rough%}`    | The number as a percentage, in full or to three digits   |
// | `{year:plain}`                   | No grouping, as for a year or a row                      |
// | `{name:quoted}`                  | The user's own text                                      |
// | `{n:count} {n:claim/claims}`     | "1 claim", "2.5 claims"                                  |
// | `{loss:money}`, `{limit:short}`  | With the currency label, or as 4m and 250k               |
// | `{rate:share}`, `{n:whole}`, …   | As a table's cell of that `Format`                       |
// | `{names}`, `{names:and}`         | A list, with commas or with "and"; also `quotedAnd`      |

import { refusal, warning } from "../../core/message.ts";
import type { Format, Refusal, Warning } from "../../core/types.ts";
import { APP } from "./app.ts";
import { CLASSES } from "./classes.ts";
import { CREDIBILITY } from "./credibility.ts";
import { DATA } from "./data.ts";
import { EXCESS } from "./excess.ts";
import { FORM } from "./form.ts";
import { INTERRUPTION } from "./interruption.ts";
import { PAYBACK } from "./payback.ts";
import { REFUND } from "./refund.ts";
import { REFUSALS } from "./refusals.ts";
import { REPORT } from "./report.ts";
import { WARNINGS } from "./warnings.ts";

export const MESSAGES = {
  ...APP,
  ...FORM,
  ...DATA,
  ...REPORT,
  ...EXCESS,
  ...PAYBACK,
  ...REFUND,
  ...CREDIBILITY,
  ...CLASSES,
  ...INTERRUPTION,
};

export type MessageId = keyof typeof MESSAGES;

/** The styles that follow the user's number format. */
export type NumberStyle = Format | "rough" | "%" | "rough%" | "count" | "money" | "short";

/** Each pair of braces in a sentence, as its name and its style. */
type Slots<Sentence> = Sentence extends `${string}{${infer Slot}}${infer Rest}`
  ? (Slot extends `${infer Name}:${infer Style}` ? [Name, Style] : [Slot, ""]) | Slots<Rest>
  : never;

/** What a style can write. An unknown style can write nothing. */
type ValueOf<Style> = Style extends NumberStyle | "plain" | `${string}/${string}`
  ? number
  : Style extends ""
    ? number | string | readonly string[]
    : Style extends "quoted"
      ? string | readonly string[]
      : Style extends "and" | "quotedAnd"
        ? readonly (number | string)[]
        : never;

/** The argument that holds a sentence's values, or none. Where the id is one of several, it holds the values of them all. */
export type ValuesFor<Sentence> = [Slots<Sentence>] extends [never]
  ? []
  : [values: { [Slot in Slots<Sentence> as Slot[0]]: ValueOf<Slot[1]> }];

/** Whole sentences, one after the other. What is not a text is left out, so each may stand behind a condition. */
export function paragraph(...sentences: (string | false | 0 | undefined)[]): string {
  return sentences.filter(Boolean).join(" ");
}

/** `field` is the key or the core's path of the input at fault. */
export function refusalOf<Code extends keyof typeof REFUSALS>(
  field: string,
  code: Code,
  ...values: ValuesFor<(typeof REFUSALS)[Code]>
): Refusal {
  return refusal(field, code, REFUSALS[code], values[0] as Refusal["values"]);
}

export function warningOf<Code extends keyof typeof WARNINGS>(
  field: string,
  code: Code,
  ...values: ValuesFor<(typeof WARNINGS)[Code]>
): Warning {
  return warning(field, code, WARNINGS[code], values[0] as Refusal["values"]);
}

export const missing = (field: string): Refusal => refusalOf(field, "needs-value");
