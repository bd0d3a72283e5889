// The keys of Pay-back, and the shared types that take only those. A key is part of links and saved files, so it is never renamed.

import type { WaitFamily } from "../../core/types.ts";
import type * as shared from "../../shared/calculator.ts";
import type { CarriedTexts } from "../../shared/form/carry-over.ts";
import * as form from "../../shared/form/spec.ts";

export type Table = "losses";

/** The fields that hold any text. */
type Free =
  | "quotedPremium"
  | "quotedRate"
  | "attachment"
  | "layerLimit"
  | "from"
  | "until"
  | "confidence"
  | "waitingTime.cv";

type Choices = {
  quoteAs?: "rateOnLine" | "premium";
  fittedFamily?: WaitFamily | "suggested";
};

export type Texts = form.Texts<Free> & Choices & CarriedTexts;
export type Key = form.KeyOf<Texts>;

export const field = form.fieldsOf<Texts, Table>();

export type Field = form.Field<Key, Table>;
export type Section = form.Section<Texts, Table>;
export type Calculator = shared.Calculator<Texts, Table>;
export type Example = shared.Example<Texts, Table>;
export type Job = shared.Job<Texts, Table>;
export type Answer = shared.Answer<Texts, Table>;
