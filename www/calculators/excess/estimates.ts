// What the core took the blank fields to be, as the form shows it.

import { type Formatter, say } from "../../shared/format.ts";
import type { Texts } from "./keys.ts";
import type { Pricing } from "./pricing.ts";

/** Rounded down to two digits. */
function floor(amount: number): number {
  const step = 10 ** (Math.floor(Math.log10(amount)) - 1);
  return Math.floor(amount / step) * step;
}

export function estimates({ price, treaty }: Pricing, format: Formatter): Texts | undefined {
  const { sample, threshold, reportingThreshold, limitProfile, maturity } = price;
  if (!sample) return undefined;
  const auto = (...values: string[]) => say("form.auto", { value: values.join("; ") });
  const rounded = (amount: number) => format.short(Number(amount.toPrecision(3)));
  const lastYear = price.years.at(-1)?.year;
  const limits = Array.from(limitProfile?.limits ?? []).filter(Number.isFinite);
  const ages = (maturity?.pattern ?? []).map(({ found }, place) => [
    `age${place + 1}.reported`,
    auto(format.as(found, "share")),
  ]);
  return {
    years: format.exact(sample.years),
    countsThreshold: format.short(threshold),
    ...(treaty.experience?.threshold === undefined && { threshold: auto(rounded(threshold)) }),
    ...(lastYear !== undefined && { treatyYear: String(lastYear + 1) }),
    ...(reportingThreshold !== undefined && {
      reportingThreshold: auto(rounded(reportingThreshold)),
    }),
    ...(!treaty.limitProfile && limits.length > 0 && { nextLimits: auto(...limits.map(rounded)) }),
    ...Object.fromEntries(ages),
    // A Pareto has the same shape from any threshold, and a low one leaves room for the fit's to move.
    ...(sample.alpha !== undefined &&
      !treaty.parameters && {
        "severity.threshold": format.short(floor(threshold / 2)),
        "severity.alpha": format.exact(sample.alpha, 3),
      }),
  };
}
