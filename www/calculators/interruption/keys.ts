// The keys of Business interruption, and the shared types that take only those. A key is part of links and saved files, so it is never renamed.

import type { DurationEstimator, TimeUnit } from "../../core/types.ts";
import type * as shared from "../../shared/calculator.ts";
import type { Inputs as AnyInputs } from "../../shared/form/inputs.ts";
import type { Repeated } from "../../shared/form/repeat.ts";
import * as form from "../../shared/form/spec.ts";

export type Table = "durations" | "damages";

export type PerilTerm =
  | "name"
  | "covered"
  | "frequency"
  | "baseFrequency"
  | "damageRatio"
  | "damageCv"
  | "class"
  | "family"
  | "meanDuration"
  | "durationCv";

/** The fields that hold any text. */
type Free =
  | "example"
  | "sumInsured"
  | "eml"
  | "emlLevel"
  | "waitingPeriod"
  | "indemnityPeriod"
  | "lossLimit"
  | "stockPeriod"
  | "recoveryPeriod"
  | "locationFactor"
  | "catastropheLoading"
  | "tabulated"
  | "waitingPeriods"
  | "indemnityPeriods"
  | "perils"
  | Repeated<"peril", PerilTerm>;

type Choices = {
  basis?: "data" | "typed";
  unit?: TimeUnit | "";
  emlFrom?: "typed" | "data";
  waitingAs?: "deductible" | "franchise";
  cover?: "us" | "uk";
  frequencyAs?: "site" | "base";
  estimator?: DurationEstimator;
  singleFactor?: "" | "on";
};

export type Texts = form.Texts<Free> & Choices;
export type Key = form.KeyOf<Texts>;

export const field = form.fieldsOf<Texts, Table>();

export type Field = form.Field<Key, Table>;
export type Section = form.Section<Texts, Table>;
export type Inputs = AnyInputs<Texts>;
export type Calculator = shared.Calculator<Texts, Table>;
export type Example = shared.Example<Texts, Table>;
export type FormContext = shared.FormContext<Texts, Table>;
export type Route = shared.Route<Texts, Table>;
export type Job = shared.Job<Texts, Table>;
export type Answer = shared.Answer<Texts, Table>;
export type Remark = shared.Remark<Texts, Table>;
