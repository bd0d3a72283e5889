// All that the report of Excess of loss is written from.

import type {
  Bridge,
  CurveFit,
  Layer,
  ResampledInterval,
  TreatyCurves,
  TreatyInput,
  TreatyPrice,
} from "../../core/types.ts";
import type { Formatter } from "../../shared/format.ts";

export const VIEW_NAMES = {
  lastYear: "Last year",
  experience: "Experience",
  tail: "Tail",
  exposure: "Exposure",
  annualLoss: "Annual loss",
  working: "Working",
};

export type ViewId = keyof typeof VIEW_NAMES;

export interface Pricing {
  treaty: TreatyInput;
  price: TreatyPrice;
  /** All the views, and those that are worked out. */
  views: ViewId[];
  wanted: ViewId[];
  curves?: TreatyCurves;
  /** From last year's price, or why there is none. */
  bridge?: Bridge | string;
  /** The layer that the charts describe. */
  shown: number;
  interval?: ResampledInterval;
  /** The exposure curve that the claims follow. */
  fit?: CurveFit;
  /** The expected loss on that curve, if another is in use. */
  lossOnFit?: number;
}

/** "4m xs 1m" */
export function layerName({ attachment, limit }: Layer, format: Formatter): string {
  return limit === undefined
    ? format.say("excess.layer.unlimited", { attachment })
    : format.say("excess.layer.name", { limit, attachment });
}

/** The threshold as a sentence gives it. An estimate has three digits. */
export function thresholdShown({ treaty: { experience }, price: { threshold } }: Pricing): number {
  return experience && experience.threshold === undefined
    ? Number(threshold.toPrecision(3))
    : threshold;
}
