// From a new file to the fields that it fills.

import type { Layer } from "../../core/types.ts";
import type { Arrival, Findings, NewFile, Route } from "../../shared/calculator.ts";
import type { Formatter } from "../../shared/format.ts";
import { LAYERS } from "./layers-form.ts";

/** Fields that tie work to indexing up to the last year observed. */
const TO_LAST_YEAR = [
  "indexRate",
  "wageInflation",
  "superimposedInflation",
  "nextExposure",
  "lastYear",
];

/** A file is a list of claims, unless the user has said or its figures show that it counts them. */
export function route({ table, chosen, peek }: NewFile): Route {
  if (table === "byYear") return { table };
  const isCounts =
    chosen.basis === "counts" ||
    (chosen.basis !== "claims" && peek((core, data) => core.tableKind({ data }).countsClaims));
  if (isCounts) return { table: "counts", texts: { basis: "counts" } };
  const isNewWork = !TO_LAST_YEAR.some((key) => chosen[key]);
  return {
    table: "claims",
    texts: { basis: "claims", ...(isNewWork && { indexTo: "treatyYear" }) },
  };
}

function layerTexts(layers: Partial<Layer>[], format: Formatter): Record<string, string> {
  const amount = (value: number | undefined) => (value === undefined ? "" : format.short(value));
  const share = (value: number) => `${format.exact(100 * value)}%`;
  const entries = layers.slice(0, LAYERS.most).flatMap((layer, place) =>
    Object.entries(
      LAYERS.group(place, {
        attachment: amount(layer.attachment),
        limit: amount(layer.limit),
        aggregateDeductible: amount(layer.aggregateDeductible),
        aggregateLimit: amount(layer.aggregateLimit),
        reinstatements: String(layer.reinstatementCount ?? ""),
        reinstatementRates: Array.from(layer.reinstatementRates ?? [], share).join("; "),
        expiringRate: layer.expiringRate === undefined ? "" : share(layer.expiringRate),
      }),
    ),
  );
  return {
    ...Object.fromEntries(entries),
    layers: String(Math.min(layers.length, LAYERS.most)),
    shown: "1",
  };
}

export function findings({ core, format, table, data, file, before }: Arrival): Findings {
  if (table === "byYear") return {};
  const amounts = data.column("amount");
  if (table === "counts") {
    const { attachment, limit } = core.suggestLayer({ amounts, counted: true });
    return { suggested: { attachment, limit } };
  }
  const found = core.submissionSurroundings({
    data: file,
    plan: data.outline.plan,
    amounts,
    times: data.sparse("year"),
    like: before.byYear,
  });
  const { layers, reportingThreshold, subjectPremium } = found;
  const suggested = core.suggestLayer({
    amounts,
    reportingThreshold,
    attachment: layers[0]?.attachment,
  });
  const stated = {
    from: found.period[0],
    to: found.period[1],
    "valuation.source":
      !data.outline.columns.some(({ role, name }) => role === "amount" && /\d{4}/.test(name)) &&
      found.valuation,
    "profile.source": found.profile && (found.profileSheet ?? "this file"),
    treatyYear: found.treatyYear?.toString(),
    reportingThreshold: reportingThreshold && format.exact(reportingThreshold),
    subjectPremium: subjectPremium && format.exact(subjectPremium),
    nextExposure: found.exposure,
    indexTo: found.byYear && "treatyYear",
    "layers.source": layers.length > 0 && (found.layersSheet ?? "this file"),
  };
  const given = Object.entries(stated).filter((entry): entry is [string, string | number] =>
    Boolean(entry[1]),
  );
  return {
    stated: { ...Object.fromEntries(given), ...(layers.length > 0 && layerTexts(layers, format)) },
    suggested: { ...suggested },
    tables: { byYear: found.byYear },
  };
}
