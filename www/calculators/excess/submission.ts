// Writes the core's proposal for a new file into the form. What is proposed is decided in the core alone.

import type { NewWork, TreatyProposal } from "../../core/types.ts";
import type { Data } from "../../shared/calculator.ts";
import { listInFile } from "../../shared/data/history.ts";
import { keysOf } from "../../shared/form/spec.ts";
import { type Formatter, percent, say } from "../../shared/format.ts";
import { indexingOfNewFile, TO_TREATY_YEAR } from "../../shared/legacy/index-to.ts";
import { CURVES } from "./exposure-form.ts";
import type { Arrival, Findings, Key, NewFile, Route, Texts } from "./keys.ts";
import { layerTexts } from "./layers-form.ts";
import { TERMS, textOf } from "./terms.ts";

export function assumptions({ excess }: NewWork): Texts {
  return {
    family: excess.family,
    develop: excess.develop ? "on" : "",
    ...(excess.estimate.threshold && { threshold: "" }),
    estimate: excess.estimate.reportingThreshold && excess.estimate.limitProfile ? "on" : "",
    "frequency.family": excess.estimate.countSpread ? "estimated" : "poisson",
    principle: excess.loading.principle,
    loading: percent(excess.loading.factor ?? 0),
    curve: keysOf(CURVES).find((choice) => CURVES[choice]?.[0] === excess.curve.name),
    clauseGrowth: percent(excess.clauseGrowth),
    clauseMargin: percent(excess.clauseMargin),
    marketClaims: String(excess.marketClaims),
  };
}

const COUNTS: Route = { table: "counts", texts: { basis: "counts" } };

export function route({ table, chosen }: NewFile): Route {
  if (table === "byYear" || table === "profile") return { table };
  if (chosen.basis === "counts") return COUNTS;
  return {
    table: "claims",
    texts: { basis: "claims", example: "", leftOutRows: "", ...indexingOfNewFile(chosen) },
  };
}

/** The file's layers. What the file cannot know of one, such as its weight, stays as it was typed. */
function statedLayers({ stated: { layers } }: TreatyProposal, format: Formatter) {
  const texts = Object.entries(layers.length > 0 ? layerTexts(layers, format) : {});
  return texts.filter(([key, text]) => text || /(limit|attachment)$/.test(key));
}

/** The period, the volumes and the threshold that stand around the claims, and where they were found. */
function statedFacts(
  { stated: found, layersFound }: TreatyProposal,
  data: Data,
): [string, string | number][] {
  const { layers, reportingThreshold, subjectPremium } = found;
  const stated = {
    from: found.period[0],
    to: found.period[1],
    "running.source":
      (found.byYear || found.warnings.length > 0) &&
      Number.parseInt(found.valuation ?? "", 10) >= (found.to ?? Number.NaN) &&
      found.valuation,
    "valuation.source":
      !data.outline.columns.some(({ role, name }) => role === "amount" && /\d{4}/.test(name)) &&
      found.valuation,

    treatyYear: found.treatyYear?.toString(),
    reportingThreshold,
    subjectPremium,
    nextExposure: found.exposure,
    "layers.source":
      layers.length > 0 &&
      (layersFound > layers.length
        ? say("excess.card.tooManyLayers", {
            source: found.layersSheet ?? say("excess.card.thisFile"),
            count: layersFound,
          })
        : (found.layersSheet ?? say("excess.card.thisFile"))),
  } satisfies { [Own in Key]?: unknown };

  return Object.entries(stated).filter((entry): entry is [string, string | number] =>
    Boolean(entry[1]),
  );
}

export function findings(arrival: Arrival): Findings {
  const { core, format, table, data, before, earlier, chosen } = arrival;
  // A profile that joins claims leaves the treaty as it is.
  if (table === "byYear" || (table === "profile" && before.claims)) return {};
  const isOpen = earlier?.choice("basis") === "claims";
  const proposal = core.proposeTreaty({
    list: listInFile(arrival),
    table,
    isNoCount: chosen.basis === "claims",
    before: isOpen ? { plan: before.claims, ...earlier.given("treatyYear", "to") } : undefined,
  });
  if (proposal.table === "counts" && table !== "counts") return { route: COUNTS };
  if (proposal.table === "profile" && table !== "profile")
    return {
      route: {
        table: "profile",
        texts: { basis: before.claims ? "claims" : "profile", example: "" },
      },
    };

  const layer = proposal.suggested;
  const { byYear, profile } = proposal.stated;
  const isList = table === "claims";
  return {
    stated: Object.fromEntries([
      ...(isList ? statedFacts(proposal, data) : []),
      ...statedLayers(proposal, format),
    ]),
    suggested: {
      ...(layer && {
        attachment: textOf(layer, TERMS.attachment, format),
        limit: textOf(layer, TERMS.limit, format),
      }),
      ...(isList && byYear && TO_TREATY_YEAR),
    },
    tables: isList ? { byYear, profile } : undefined,
    isRenewal: proposal.isRenewal,
  };
}
