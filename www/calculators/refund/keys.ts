// The keys of Premium refund, and the shared types that take only those. A key is part of links and saved files, so it is never renamed.

import type { Design, Method } from "../../core/types.ts";
import type * as shared from "../../shared/calculator.ts";
import type { HistoryTexts } from "../../shared/data/history.ts";
import type { CountTexts } from "../../shared/form/counts.ts";
import type { Inputs as AnyInputs } from "../../shared/form/inputs.ts";
import type { SeverityTexts } from "../../shared/form/severity.ts";
import * as form from "../../shared/form/spec.ts";

export type Table = "schemeClaims" | "byYear" | "history";

/** The fields that hold any text. */
type Free =
  | "example"
  | "premium"
  | "share"
  | "clauseExpenses"
  | "claimCap"
  | "accountYears"
  | "slideRatios"
  | "slideCommissions"
  | "corridorFrom"
  | "corridorTo"
  | "corridorShare"
  | "ownCosts"
  | "claims"
  | "claimSize"
  | "loading"
  | "alpha"
  | "beta"
  | "swing"
  | "probability"
  | "betaMargin"
  | "actualLoss"
  | "heterogeneity"
  | "floor"
  | "cap"
  | "window"
  | "nextSumInsured";

type Choices = {
  mode?: "scheme" | "figures" | "clause" | "average";
  settlement?: "carryForward" | "pooled";
  sizes?: "equal" | "varied";
  design?: Design["kind"];
  method?: Method;
};

export type Texts = form.Texts<Free> & Choices & CountTexts & SeverityTexts & HistoryTexts;
export type Key = form.KeyOf<Texts>;

export const field = form.fieldsOf<Texts, Table>();

export type Field = form.Field<Key, Table>;
export type Section = form.Section<Texts, Table>;
export type Inputs = AnyInputs<Texts>;
export type Arrival = shared.Arrival<Texts, Table>;
export type Calculator = shared.Calculator<Texts, Table>;
export type Example = shared.Example<Texts, Table>;
export type FormContext = shared.FormContext<Texts, Table>;
export type Route = shared.Route<Texts, Table>;
export type Findings = shared.Findings<Texts, Table>;
export type Job = shared.Job<Texts, Table>;
export type Answer = shared.Answer<Texts, Table>;
