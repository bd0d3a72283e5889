// Never run. Each mistake below must be refused by tsc, and each line without one accepted.

import type { Formatter } from "../../../www/shared/format.ts";
import {
  type MESSAGES,
  type MessageId,
  refusalOf,
  type ValuesFor,
} from "../../../www/shared/messages/index.ts";

declare const format: Formatter;
declare const pace: "often" | "rare";

export const said = [
  format.say("app.saved"),
  // @ts-expect-error: no such id.
  format.say("app.savd"),
  format.say("excess.remark.discount", { amount: 1 }),
  // @ts-expect-error: no values.
  format.say("excess.remark.discount"),
  // @ts-expect-error: a mistyped name.
  format.say("excess.remark.discount", { amont: 1 }),
  // @ts-expect-error: money is a number.
  format.say("excess.remark.discount", { amount: "1" }),
  format.say(`payback.implied.${pace}`, { meanLoss: 1, perYear: 1, period: 1 }),
  // @ts-expect-error: one of the two variants needs `period`.
  format.say(`payback.implied.${pace}`, { meanLoss: 1, perYear: 1 }),
  // @ts-expect-error: no such code.
  refusalOf("data", "file-lost"),
];

type HasUnknownStyle<Values> = {
  [Name in keyof Values]: [Values[Name]] extends [never] ? true : never;
}[keyof Values];
type Faulty = {
  [Id in MessageId]: ValuesFor<(typeof MESSAGES)[Id]> extends [infer Values]
    ? true extends HasUnknownStyle<Values>
      ? Id
      : never
    : never;
}[MessageId];

/** tsc names here any message that has a style which does not exist. */
export const faulty: Record<Faulty, never> = {};
