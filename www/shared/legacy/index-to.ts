// Release 1 indexed a treaty's claims to the last year observed, and inflated them from there. Work from
// then has no key `indexTo`, and keeps that meaning and the fields that go with it.

import type { Experience, Warning } from "../../core/types.ts";
import type { Inputs } from "../form/inputs.ts";
import { type Field, fieldsOf, type KeyOf, type Section, type Texts, when } from "../form/spec.ts";
import { warningOf } from "../messages/index.ts";

type Inflations = "indexRate" | "wageInflation" | "superimposedInflation";
export type IndexingTexts = Texts<Inflations | "inflationYears" | "lastYear" | "nextExposure"> & {
  indexTo?: "lastYear" | "treatyYear";
};

const field = fieldsOf<IndexingTexts>();

/** What marks work as indexed to the treaty year. It is on no form, so the result event must carry it. */
export const TO_TREATY_YEAR = { indexTo: "treatyYear" } satisfies IndexingTexts;

export const isIndexedToTreatyYear = ({ indexTo }: IndexingTexts): boolean =>
  indexTo === "treatyYear";

/** A new file is indexed to the treaty year, unless the user has set a field that rests on the old way. */
export function indexingOfNewFile(chosen: IndexingTexts): IndexingTexts {
  const isTied =
    chosen.indexRate || chosen.wageInflation || chosen.superimposedInflation || chosen.lastYear;
  return isTied ? {} : TO_TREATY_YEAR;
}

/** The fold that such work has. `exposure` is the field of the treaty year's exposure. */
export function indexingSection<Own extends Field>(
  exposure: Own,
): Omit<Section<IndexingTexts, never>, "fields"> & {
  fields: (Own | Field<KeyOf<IndexingTexts>, never>)[];
} {
  return {
    title: "Index and exposure of past years",
    folded: true,
    fields: [
      field.choice(
        "indexTo",
        "Index claims to",
        "The treaty year takes one inflation, premium by year, and development",
        { lastYear: "The last year observed", treatyYear: "The treaty year" },
      ),
      field.share("indexRate", "Index rate", "A year, up to the last year", {
        blank: "none",
        path: "inflation",
      }),
      exposure,
      field.number("lastYear", "Last year observed", "If it had no claim", {
        blank: "ofLastClaim",
        unit: "year",
        path: "experience.to",
      }),
    ],
  };
}

/** What that fold adds to the core's input. `to` is the end of the period, where the form gives one. */
export function readIndexing(
  inputs: Inputs<IndexingTexts>,
  to: number | undefined,
): Pick<Experience, "indexTo" | "to"> {
  const lastYear = inputs.optional("lastYear");
  return {
    to: to ?? (lastYear === undefined ? undefined : lastYear + 1),
    indexTo: inputs.choice("indexTo") === "lastYear" ? "lastYear" : "treatyYear",
  };
}

/** The warning that claims are indexed to the last year observed, and that nothing carries them further. */
export function indexingWarnings(inputs: Inputs<IndexingTexts>, hasIndex: boolean): Warning[] {
  const isIndexed = hasIndex || Boolean(inputs.optional("indexRate"));
  const isInflated =
    inputs.optional("wageInflation") !== undefined ||
    Boolean(inputs.optional("superimposedInflation"));
  const stopsShort =
    inputs.choice("indexTo") === "lastYear" &&
    isIndexed &&
    !isInflated &&
    inputs.number("inflationYears") > 0;
  return when(stopsShort, warningOf("furtherInflation.wages", "index-stops"));
}
