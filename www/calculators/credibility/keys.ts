// The keys of Credibility, and the shared types that take only those. A key is part of links and saved files, so it is never renamed.

import type * as shared from "../../shared/calculator.ts";
import type { HistoryTexts } from "../../shared/data/history.ts";
import * as form from "../../shared/form/spec.ts";

export type Table = "amounts" | "byYear" | "periods";

/** The fields that hold any text. */
type Free =
  | "example"
  | "claims"
  | "observedPremium"
  | "priorPremium"
  | "lossRatio"
  | "exposure"
  | "years"
  | "severityCv"
  | "cap"
  | "largeShare"
  | "probability"
  | "tolerance"
  | "standard"
  | "dispersion"
  | "frequency"
  | "probabilities"
  | "tolerances"
  | "tariffFrequency"
  | "alternative"
  | "wrongChange"
  | "wrongKeep"
  | "countDispersion";

type Choices = {
  basis?: "figures" | "list" | "sequential";
};

export type Texts = form.Texts<Free> & Choices & HistoryTexts;
export type Key = form.KeyOf<Texts>;

export const field = form.fieldsOf<Texts, Table>();

export type Section = form.Section<Texts, Table>;
export type Arrival = shared.Arrival<Texts, Table>;
export type Calculator = shared.Calculator<Texts, Table>;
export type Example = shared.Example<Texts, Table>;
export type FormContext = shared.FormContext<Texts, Table>;
export type Route = shared.Route<Texts, Table>;
export type Findings = shared.Findings<Texts, Table>;
export type Job = shared.Job<Texts, Table>;
export type Answer = shared.Answer<Texts, Table>;

export type Remark = shared.Remark<Texts, Table>;
