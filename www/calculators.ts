import type { Calculator } from "./calculator.ts";
import { excess } from "./excess/index.ts";

/** In the order of the tabs. The page opens on the first. */
export const calculators: [Calculator, ...Calculator[]] = [excess];

export function findCalculator(id: string | null | undefined): Calculator | undefined {
  return calculators.find((calculator) => calculator.id === id);
}
