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

export interface Pricing {
  treaty: TreatyInput;
  price: TreatyPrice;
  /** The names of all the views, and of those that are worked out. */
  views: string[];
  wanted: string[];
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
  return `${limit === undefined ? "unlimited" : format.short(limit)} xs ${format.short(attachment)}`;
}
