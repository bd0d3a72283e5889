// The keys of Class rates, and the shared types that take only those. A key is part of links and saved files, so it is never renamed.

import type { Estimator } from "../../core/types.ts";
import type * as shared from "../../shared/calculator.ts";
import * as form from "../../shared/form/spec.ts";

export type Table = "experience";

/** The fields that hold any text. */
type Free = "projectTo";

type Choices = {
  trend?: "" | "on";
  levels?: "";
  estimator?: Estimator;
  unit?: "auto" | "number" | "rate" | "perMille";
};

export type Texts = form.Texts<Free> & Choices;
export type Key = form.KeyOf<Texts>;

export const field = form.fieldsOf<Texts, Table>();

export type Calculator = shared.Calculator<Texts, Table>;
export type Job = shared.Job<Texts, Table>;
export type Answer = shared.Answer<Texts, Table>;
