// The keys of Excess of loss, and the shared types that take only those. A key is part of links and saved files, so it is never renamed.

import type { Family, IndexClauseKind } from "../../core/types.ts";
import type * as shared from "../../shared/calculator.ts";
import type { CountTexts } from "../../shared/form/counts.ts";
import type { Inputs as AnyInputs } from "../../shared/form/inputs.ts";
import type { LoadingTexts } from "../../shared/form/loading.ts";
import type { Repeated } from "../../shared/form/repeat.ts";
import type { SeverityTexts } from "../../shared/form/severity.ts";
import * as form from "../../shared/form/spec.ts";
import type { IndexingTexts } from "../../shared/legacy/index-to.ts";
import type { LayerTerm } from "./terms.ts";

export type Table = "claims" | "byYear" | "profile" | "counts";

/** A band of the risk profile, by its lower end. */
export type Band = `band${number}`;

export type CurveChoice =
  | "swissRe1"
  | "swissRe2"
  | "swissRe3"
  | "swissRe4"
  | "lloyds"
  | "fitted"
  | "c"
  | "bg"
  | "riebesell"
  | "table";

/** The fields that hold any text. */
type Free =
  | "from"
  | "to"
  | "years"
  | "threshold"
  | "reportingThreshold"
  | "policyLimit"
  | "nextLimits"
  | "nextLimitShares"
  | "leftOutYears"
  | "leftOutRows"
  | "countsYears"
  | "countsThreshold"
  | "count"
  | "marketAlpha"
  | "marketClaims"
  | "treatyYear"
  | "subjectPremium"
  | "superimposed"
  | "premiumInflation"
  | "rateChanges"
  | "reportedPattern"
  | "paymentPattern"
  | "interest"
  | "clauseGrowth"
  | "clauseMargin"
  | "expenses"
  | "brokerage"
  | "largestPossibleClaim"
  | "extrapolateTo"
  | "resamples"
  | "confidence"
  | "seed"
  | "claimsGrowth"
  | "meanExcessGrowth"
  | "lossRatio"
  | "surplusLine"
  | "exposureScale"
  | "exposureError"
  | "layers"
  | "shown"
  | "example"
  | "layers.source"
  | "running.source"
  | "valuation.source"
  | `curve.${"c" | "b" | "g" | "z" | "points" | "shares"}`
  | `${Band}.${"c" | "lossRatio" | "deductible" | "limit"}`
  | `age${number}.reported`
  | `${"year" | "row"}${number}.reason`
  | Repeated<"layer", LayerTerm>;

type Choices = {
  basis?: "claims" | "profile" | "counts" | "parameters";
  family?: Family | "averaged" | "best" | "market";

  indexClause?: IndexClauseKind | "none";
  curve?: CurveChoice;
  develop?: "" | "on";
  estimate?: "" | "on";
  bootstrap?: "" | "on";
};

export type Texts = form.Texts<Free> &
  Choices &
  IndexingTexts &
  CountTexts &
  LoadingTexts &
  SeverityTexts;
export type Key = form.KeyOf<Texts>;

export const field = form.fieldsOf<Texts, Table>();

export type Field = form.Field<Key, Table>;
export type TableField = form.TableField<Key, Table>;
export type Section = form.Section<Texts, Table>;
export type Action = form.Action<Texts, Table>;
export type Inputs = AnyInputs<Texts>;
export type Arrival = shared.Arrival<Texts, Table>;
export type Calculator = shared.Calculator<Texts, Table>;
export type Example = shared.Example<Texts, Table>;
export type FormContext = shared.FormContext<Texts, Table>;
export type NewFile = shared.NewFile<Texts, Table>;
export type Route = shared.Route<Texts, Table>;
export type Findings = shared.Findings<Texts, Table>;
export type Job = shared.Job<Texts, Table>;
export type Answer = shared.Answer<Texts, Table>;
export type Remark = shared.Remark<Texts, Table>;
