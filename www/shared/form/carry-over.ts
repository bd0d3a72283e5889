// The fields of Pay-back that Excess of loss fills. They stand here because no calculator imports another.

import type { WaitFamily } from "../../core/types.ts";
import type { LoadingTexts } from "./loading.ts";
import type { Texts } from "./spec.ts";

export type CarriedTexts = Texts<
  "meanLoss" | "lossSd" | "period" | "limit" | "term" | "start" | "quietYears"
> &
  LoadingTexts & { basis?: "period" | "quote" | "losses"; "waitingTime.family"?: WaitFamily };
