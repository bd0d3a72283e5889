// A list of claims with a table of volume by year, as a scheme or a fleet sends them: its card, what
// its workbook fills in, and the core's input.

import type { ClaimsHistory, ListInFile, SheetContext } from "../../core/types.ts";
import type { Arrival, Data, Findings, Job, Remark } from "../calculator.ts";
import {
  DROP_HINT,
  type Field,
  fieldsOf,
  type KeyOf,
  type RoleSpec,
  type Texts,
  when,
} from "../form/spec.ts";
import { say } from "../format.ts";
import type { Blank } from "../messages/blanks.ts";

export type HistoryTexts = Texts<"from" | "to" | "inflation" | "ratedYear">;

const field = fieldsOf<HistoryTexts>();

const CLAIM_ROLES: RoleSpec[] = [
  { role: "amount", need: "required", label: "Amount", path: "history.amounts" },
  {
    role: "year",
    need: "extra",
    label: "Date or year",
    path: "history.times",
  },
];

const YEAR_ROLES: RoleSpec[] = [
  { role: "year", need: "required", label: "Year", path: "history.years" },
  { role: "premium", need: "extra", label: "Premium", path: "history.premiums" },
  { role: "exposure", need: "extra", label: "Exposure", path: "history.exposures" },
];
const YEARS = {
  premium: { label: "Premium by year", roles: YEAR_ROLES.slice(0, 2) },
  exposure: { label: "Exposure by year", roles: YEAR_ROLES },
};

/** The card of the claims in the table `key`. `volume` is what their number is taken to follow. */
export function historyCard<Claims extends string>(
  key: Claims,
  volume: keyof typeof YEARS,
  { from, to }: HistoryTexts,
): Field<KeyOf<HistoryTexts>, Claims | "byYear">[] {
  const field = fieldsOf<HistoryTexts, Claims | "byYear">();
  const at = (name: string, blank: Blank) => ({ path: `history.${name}`, blank, within: key });
  return [
    field.table(key, "Claims", DROP_HINT, CLAIM_ROLES, {
      facts: from && to ? [say("data.period", { from, to })] : [],
      ownYears: true,
    }),
    field.start(
      "from",
      "Observed from",
      "A year, or a day for July years",
      at("from", "firstYear"),
    ),
    field.end("to", "Observed to", "The last year or day that counts", at("to", "lastYear")),
    field.table(
      "byYear",
      YEARS[volume].label,
      "A row for each year observed",
      YEARS[volume].roles,
      {
        optional: true,
        within: key,
        ownYears: true,
      },
    ),
  ];
}

export const INDEXING_FIELDS = [
  field.share("inflation", "Inflation", "A year, on claims and premium", {
    blank: "none",
    path: "history.inflation",
  }),
  field.number("ratedYear", "Year to rate", "Claims are indexed to it", {
    blank: "theNext",
    unit: "year",
    path: "history.ratedYear",
  }),
];

/** The remark on a history of several years that has no inflation. */
export function unindexedRemark(
  history: ClaimsHistory | undefined,
  years: number,
): Remark<HistoryTexts, never>[] {
  return when<Remark<HistoryTexts, never>>(
    history && years > 1 && history.inflation === undefined,
    {
      text: say("data.unindexed"),
      action: { label: "Enter an inflation", texts: {}, focus: "inflation" },
    },
  );
}

/** A list that has been read, for the core's proposal. */
export function listInFile({
  data,
  before,
}: Pick<Arrival<Texts, "byYear">, "data" | "before">): ListInFile {
  return {
    data: data.file,
    plan: data.outline.plan,
    amounts: data.column("amount"),
    times: data.sparse("year"),
    like: before.byYear,
  };
}

/** The period, the year to rate and the table by year, as the workbook states them. */
export function historyFindings(found: SheetContext, data: Data): Findings<HistoryTexts, "byYear"> {
  const period = data.has("year")
    ? { from: found.period[0], to: found.period[1], ratedYear: found.treatyYear?.toString() }
    : {};
  const stated = Object.fromEntries(
    Object.entries(period).filter(([, text]) => text),
  ) as HistoryTexts;
  return { stated, tables: { byYear: found.byYear } };
}

export function readHistory<Claims extends string>(
  {
    inputs,
    table,
    optionalTable,
  }: Pick<Job<HistoryTexts, NoInfer<Claims> | "byYear">, "inputs" | "table" | "optionalTable">,
  key: Claims,
): ClaimsHistory {
  const [claims, byYear] = [table(key), optionalTable("byYear")];
  const amounts = claims.column("amount");
  return {
    ...inputs.given("from", "to", "inflation", "ratedYear"),
    amounts,
    times: claims.has("year") ? claims.sparse("year") : Array.from(amounts, () => null),
    years: byYear?.column("year"),
    premiums: byYear?.sparse("premium"),
    exposures: byYear?.sparse("exposure"),
  };
}
