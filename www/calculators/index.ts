import type { Calculator } from "../shared/calculator.ts";
import { erased } from "../shared/calculator.ts";
import { classes } from "./classes/index.ts";
import { credibility } from "./credibility/index.ts";
import { excess } from "./excess/index.ts";
import { interruption } from "./interruption/index.ts";
import { payback } from "./payback/index.ts";
import { refund } from "./refund/index.ts";

/** In the order of the tabs. The page opens on the first. */
export const calculators: [Calculator, ...Calculator[]] = [
  erased(excess),
  erased(payback),
  erased(refund),
  erased(credibility),
  erased(classes),
  erased(interruption),
];

export function findCalculator(id: string | null | undefined): Calculator | undefined {
  return calculators.find((calculator) => calculator.id === id);
}
