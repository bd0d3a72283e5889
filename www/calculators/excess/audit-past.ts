// The workbook's formulas for the past: every claim and every year, up to the burning cost.

import type { ByYear, Format, PastYear } from "../../core/types.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import {
  layerOf,
  least,
  minus,
  over,
  plus,
  power,
  Sheet,
  type Steps,
  sum,
  sumIf,
  type Term,
  times,
} from "../../shared/report/audit.ts";
import type { Job } from "./keys.ts";
import type { Pricing } from "./pricing.ts";

/** A layer's terms, as cells. What is unlimited is absent. */
export interface LayerCells {
  name: string;
  attachment: Term;
  limit?: Term;
  deductible: Term;
  cap?: Term;
}

export interface PastCells {
  sheets: Sheet[];
  /** For each layer, its loss before and after its annual terms, and the sum of the years' weights. */
  layers: { loss: Term; paid: Term; weight: Term }[];
}

const entry = (
  table: ByYear | undefined,
  column: "premium" | "exposure" | "index",
  year: number,
): number | undefined =>
  table?.[column]?.[Array.from(table.years).findIndex((own) => Math.floor(own) === year)] ??
  undefined;

/** Each year's label, index and weight. */
function yearCells(
  { treaty, price }: Pricing,
  sheet: Sheet,
  given: Steps,
  subject: Term | undefined,
) {
  const [past, table] = [price.years, treaty.experience?.byYear];
  const year = price.treatyYear ?? 0;
  const target = given.input("Year that claims are indexed to", year, "year");
  const [inflation, beyond] = [
    given.input("Inflation", treaty.inflation ?? 0, "rate"),
    given.input("Superimposed inflation", treaty.superimposedInflation ?? 0, "rate"),
  ];
  const indexed = Array.from(table?.years ?? [], Math.floor).filter(
    (own) => own <= year && entry(table, "index", own),
  );
  const labels = past.map((own, row) => sheet.put(row, "Year", own.year, "year"));
  const general = labels.map((label, row) => {
    if (indexed.length === 0)
      return sheet.put(
        row,
        "Inflation factor",
        power(plus(1, inflation), minus(target, label)),
        "number",
      );
    const [reached, level] = [
      Math.max(...indexed),
      (of: number) => entry(table, "index", of) ?? Number.NaN,
    ];
    const own = sheet.put(row, "Index level", level(label.value), "number", "input");
    return sheet.put(
      row,
      "Inflation factor",
      times(
        over(given.input("Latest index level", level(reached), "number"), own),
        power(plus(1, inflation), minus(target, reached)),
      ),
      "number",
    );
  });
  const growths = labels.map((label, row) =>
    times(general[row], power(plus(1, beyond), minus(target, label))),
  );
  const further =
    price.growth === 1 ? undefined : given.input("Further inflation", price.growth, "number");
  const indices = growths.map((growth, row) =>
    sheet.put(row, "Index", times(growth, further), "number"),
  );
  const counted = past.filter(({ weight }) => weight > 0);
  const has = (column: "premium" | "exposure") =>
    counted.every((own) => entry(table, column, own.year));
  const byPremium =
    has("premium") && (!has("exposure") || (treaty.exposure === undefined && subject));
  const ownRate =
    treaty.premiumInflation === undefined
      ? undefined
      : given.input("Premium inflation", treaty.premiumInflation, "rate");
  const changes = Array.from(treaty.rateChanges ?? [], (change, place) => {
    const since = year - (treaty.rateChanges?.length ?? 0) + place + 1;
    return {
      since,
      factor: plus(1, given.input(say("excess.audit.rateChange", { year: since }), change, "rate")),
    };
  });
  const onLevel = (label: Term) =>
    changes.filter(({ since }) => since > label.value).map(({ factor }) => factor);
  const volumes = labels.map((label, row) => {
    if (!byPremium)
      return sheet.put(
        row,
        "Exposure",
        has("exposure") ? (entry(table, "exposure", label.value) ?? 0) : 1,
        "number",
        "input",
      );
    const premium = sheet.put(
      row,
      "Premium",
      entry(table, "premium", label.value) ?? 0,
      "amount",
      "input",
    );
    return sheet.put(
      row,
      "Indexed premium",
      times(
        premium,
        ownRate ? power(plus(1, ownRate), minus(target, label)) : general[row],
        ...onLevel(label),
      ),
    );
  });
  const typed = byPremium
    ? subject
    : treaty.exposure === undefined
      ? undefined
      : given.input("Treaty-year exposure", treaty.exposure, "number");
  const coming = typed ?? volumes[past.indexOf(counted.at(-1) as PastYear)] ?? 1;
  const shares = past.map((own, row) =>
    sheet.put(row, "Share of it that counts", own.weight > 0 ? own.share : 0, "number", "input"),
  );
  const reported = past.map((own, row) =>
    sheet.put(row, "Reported share", own.reported, "number", "fitted"),
  );
  const weight = (volume: Term, row: number) =>
    times(shares[row], reported[row], over(volume, coming));
  return {
    labels,
    indices,
    weights: volumes.map((volume, row) => sheet.put(row, "Weight", weight(volume, row), "number")),
  };
}

export function pastCells(
  pricing: Pricing,
  job: Job,
  given: Steps,
  layers: LayerCells[],
  subject: Term | undefined,
): PastCells {
  const { price } = pricing;
  const [data, listed] = [
    job.table("claims"),
    [...(price.claims ?? [])].sort((a, b) => a.place - b.place),
  ];
  const amounts = data.column("amount");
  const isCut = listed.length === 50_000;
  const years = new Sheet(
    "Years",
    "A year's weight is its volume over the treaty year's, times the share of its claims that is known.",
  );
  const claims = new Sheet(
    "Claims",
    paragraph(
      say(isCut ? "excess.audit.largest" : "excess.audit.uncounted"),
      say("excess.audit.undated"),
    ),
  );
  const {
    labels = [],
    indices = [],
    weights = [],
  } = price.years.length > 0 ? yearCells(pricing, years, given, subject) : {};
  const undated = indices.at(-1);

  const rows = listed.map(({ place, year = 0, reported, limit }, row) => {
    claims.put(row, "Row in the file", data.rows[place] ?? 0, "year");
    const [key, amount] = [
      claims.put(row, "Year", year, "year"),
      claims.put(row, "Amount", reported, "amount", "input"),
    ];
    const index = claims.put(
      row,
      "Index",
      indices[labels.findIndex(({ value }) => value === year)] ??
        undated ??
        given.input("Further inflation", price.growth, "number"),
      "number",
    );
    const counted =
      limit === undefined
        ? amount
        : least(amount, claims.put(row, "Policy limit", limit, "amount", "input"));
    const grown = claims.put(row, "Indexed", times(counted, index));
    return {
      key,
      amount,
      grown,
      losses: layers.map(({ name, attachment, limit }) =>
        claims.put(row, name, layerOf(grown, attachment, limit)),
      ),
    };
  });
  const places = new Set(listed.map(({ place }) => place));
  for (let place = 0; place < amounts.length && !isCut && claims.length < 100_000; place++) {
    const row = claims.length;
    if (places.has(place)) continue;
    claims.put(row, "Row in the file", data.rows[place] ?? 0, "year");
    claims.text(row, "Year", "does not count");
    claims.put(row, "Amount", amounts[place] ?? 0);
  }

  const keys = rows.map(({ key }) => key);
  const byYear = (title: string, cells: Term[]) =>
    labels.map((label, row) => years.put(row, title, sumIf(keys, label, cells)));
  const totalOf = (title: string, cells: Term[], format?: Format) =>
    years.put(labels.length, title, sum(cells), format);
  const weight =
    labels.length > 0
      ? totalOf("Weight", weights, "number")
      : given.input("Years observed", price.yearsObserved ?? 1, "number");
  for (const [title, figure] of [
    ["Claims", "amount"],
    ["Indexed claims", "grown"],
  ] as const)
    totalOf(
      title,
      byYear(
        title,
        rows.map((row) => row[figure]),
      ),
    );
  years.text(labels.length, "Year", "Total");
  const weightOf = (layer: string, place: number) => {
    const shown = price.years.map((year) => year.shown[place] ?? 1);
    if (shown.every((share) => share === 1)) return weight;
    const title = say("excess.audit.weight", { layer });
    const own = shown.map((share, row) => {
      const part = years.put(row, say("excess.audit.shown", { layer }), share, "number", "fitted");
      return years.put(row, title, times(weights[row], part), "number");
    });
    return totalOf(title, own, "number");
  };
  const ofLayer = ({ name, deductible, cap }: LayerCells, place: number) => {
    const cells = rows.flatMap(({ losses }) => losses[place] ?? []);
    if (labels.length === 0) return { loss: sum(cells), paid: sum(cells), weight };
    const spread = (row: number) =>
      keys.some(({ value }) => value === 0)
        ? times(sumIf(keys, 0, cells), over(weights[row] ?? 0, weight))
        : undefined;
    const losses = labels.map((label, row) =>
      years.put(row, name, plus(sumIf(keys, label, cells), spread(row))),
    );
    const title = say("excess.audit.afterTerms", { layer: name });
    return {
      weight: weightOf(name, place),
      loss: totalOf(name, losses),
      paid: totalOf(
        title,
        losses.map((loss, row) => years.put(row, title, layerOf(loss, deductible, cap))),
      ),
    };
  };
  return {
    layers: layers.map(ofLayer),
    sheets: labels.length > 0 ? [years, claims] : [claims],
  };
}
