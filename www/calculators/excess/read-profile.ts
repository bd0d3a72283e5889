// From the form's values to the risk profile of `priceTreaty`.

import { inputError, isInputError, unlessRefused } from "../../core/message.ts";
import type { CurveFit, ExposureCurve, RiskProfile } from "../../core/types.ts";
import { missing, refusalOf } from "../../shared/messages/index.ts";
import { bandKeys, CURVES } from "./exposure-form.ts";
import type { Job } from "./keys.ts";

/** The curve that the claims follow, if enough of them come with their sums insured. */
export function fitCurve({ core, inputs, optionalTable }: Job): CurveFit | undefined {
  const claims = optionalTable("claims");
  if (!claims?.has("sumInsured") || !optionalTable("profile")) return undefined;
  return unlessRefused(() =>
    core.fitListedCurve({
      losses: claims.column("amount"),
      sumsInsured: claims.sparse("sumInsured"),
      threshold: inputs.optional("reportingThreshold"),
    }),
  );
}

function readCurve({ inputs }: Job, fit: CurveFit | undefined): ExposureCurve {
  const choice = inputs.choice("curve");
  switch (choice) {
    case "c":
      return { c: inputs.number("curve.c") };
    case "bg":
      return { b: inputs.number("curve.b"), g: inputs.number("curve.g") };
    case "riebesell":
      return { z: inputs.number("curve.z") };
    case "table":
      return { points: inputs.list("curve.points"), shares: inputs.list("curve.shares") };
    case "fitted":
      if (fit) return { c: fit.c };
      throw inputError(refusalOf("curve", "few-sums-insured"));
    default:
      return { name: CURVES[choice]?.[0] };
  }
}

/** The curve of the form, which holds for every band that has none of its own. */
function commonCurve(job: Job, fit: CurveFit | undefined): ExposureCurve {
  const curve = readCurve(job, fit);
  try {
    job.core.exposureCurve({ curve, points: [] });
    return curve;
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw inputError({ ...error, field: error.field.replace(/\.\d+$/, "") });
  }
}

/** With `instead`, that curve takes the place of the form's. */
export function readProfile(
  job: Job,
  fit: CurveFit | undefined,
  instead?: ExposureCurve,
): RiskProfile | undefined {
  const { inputs } = job;
  if (!inputs.has("lossRatio") || !job.optionalTable("profile")) return undefined;
  const table = job.table("profile");
  const premiums = table.column("premium");
  const bands = bandKeys((role) => table.sparse(role));
  const ofBand = (row: number, term: "c" | "lossRatio" | "deductible" | "limit") =>
    bands[row] && inputs.optional(`${bands[row]}.${term}`);
  /** What is typed for a band goes before its column. Nothing, if no row has an entry. */
  const merged = (role: "lossRatio" | "deductible" | "limit") => {
    const column = table.sparse(role);
    const all = Array.from(premiums, (_, row) => ofBand(row, role) ?? column[row] ?? null);
    return all.some((value) => value !== null) ? all : [];
  };
  const [ratios, lossRatio] = [merged("lossRatio"), inputs.optional("lossRatio")];
  if (ratios.length === 0 && lossRatio === undefined) return { premiums };
  const usualRatio = () => {
    if (lossRatio === undefined) throw inputError(missing("lossRatio"));
    return lossRatio;
  };
  const [curve, names, places] = [
    instead ?? commonCurve(job, fit),
    table.names("curve"),
    table.sparse("curve"),
  ];
  const curves = Array.from(premiums, (_, row): ExposureCurve => {
    const [c, name] = [ofBand(row, "c"), names[places[row] ?? -1]];
    return c === undefined ? (name ? { name } : curve) : { c };
  });
  return {
    premiums,
    sizes: table.sparse("size"),
    from: table.sparse("from"),
    to: table.sparse("to"),
    risks: table.sparse("risks"),
    sumsInsured: table.sparse("sumInsured"),
    deductibles: merged("deductible"),
    limits: merged("limit"),
    lossRatio: ratios.length > 0 ? ratios.map((own) => own ?? usualRatio()) : lossRatio,
    curve: curves.every((own) => own === curve) ? curve : curves,
    surplusLine: inputs.optional("surplusLine"),
    scale: inputs.optional("exposureScale"),
    uncertainty: inputs.optional("exposureError"),
  };
}
