// From a new file to the fields that it fills.

import { say } from "../../shared/format.ts";
import type { Arrival, Findings, Key, NewFile, Route, Texts } from "./keys.ts";
import { LAYERS, layerTexts } from "./layers-form.ts";

/** Fields that tie work to indexing up to the last year observed. */
const TO_LAST_YEAR: Key[] = ["indexRate", "wageInflation", "superimposedInflation", "lastYear"];

/** A file is a list of claims, unless the user has said or its figures show that it counts them. */
export function route({ table, chosen, peek }: NewFile): Route {
  if (table === "byYear" || table === "profile") return { table };
  const isCounts =
    chosen.basis === "counts" ||
    (chosen.basis !== "claims" && peek((core, data) => core.tableKind({ data }).countsClaims));
  const family = chosen.family ?? "averaged";
  if (isCounts) return { table: "counts", texts: { basis: "counts", family } };
  const isNewWork = !TO_LAST_YEAR.some((key) => chosen[key]);
  return {
    table: "claims",
    texts: {
      basis: "claims",
      family,
      example: "",
      leftOutRows: "",
      develop: chosen.develop ?? "on",
      ...(isNewWork && { indexTo: "treatyYear" }),
    },
  };
}

export function isRenewal(before: Texts, after: Texts): boolean {
  const year = ({ treatyYear, to }: Texts) =>
    Number(treatyYear) || Number(/\d{4}/.exec(to ?? "")?.[0]) + 1;
  return before.basis === "claims" && year(after) > year(before);
}

/** Without claims, the layers are those of the profile's own file, or of the size of its risks. */
function profileFindings({ core, format, data, before }: Arrival): Findings {
  if (before.claims) return {};
  const role = (["to", "size", "sumInsured", "limit"] as const).find((each) => data.has(each));
  const amounts = Array.from(role ? data.sparse(role) : []).filter((size) => size !== null);
  const { layers } = core.submissionSurroundings({
    data: data.file,
    plan: data.outline.plan,
    amounts,
    times: [],
  });
  const { attachment, limit } = core.suggestLayer({ amounts, counted: role === "to" });
  return {
    stated: layers.length > 0 ? layerTexts(layers, format) : {},
    suggested: shortly({ attachment, limit }, format),
  };
}

/** Short enough for the row of a layer. */
function shortly(
  { attachment, limit }: { attachment: number; limit: number },
  format: Arrival["format"],
) {
  return { attachment: format.short(attachment), limit: format.short(limit) };
}

export function findings(arrival: Arrival): Findings {
  const { core, format, table, data, before } = arrival;
  if (table === "byYear") return {};
  if (table === "profile") return profileFindings(arrival);
  const amounts = data.column("amount");
  if (table === "counts") {
    const { attachment, limit } = core.suggestLayer({ amounts, counted: true });
    return { stated: {}, suggested: shortly({ attachment, limit }, format) };
  }
  const found = core.submissionSurroundings({
    data: data.file,
    plan: data.outline.plan,
    amounts,
    times: data.sparse("year"),
    like: before.byYear,
  });
  if (found.isProfileAlone)
    return {
      route: {
        table: "profile",
        texts: { basis: before.claims ? "claims" : "profile", example: "" },
      },
    };
  const { layers, reportingThreshold, subjectPremium } = found;
  const suggested = core.suggestLayer({
    amounts,
    reportingThreshold,
    attachment: layers[0]?.attachment,
  });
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
    reportingThreshold: reportingThreshold && format.exact(reportingThreshold),
    subjectPremium: subjectPremium && format.exact(subjectPremium),
    nextExposure: found.exposure,
    "layers.source":
      layers.length > 0 &&
      (layers.length > LAYERS.most
        ? say("excess.card.tooManyLayers", {
            source: found.layersSheet ?? say("excess.card.thisFile"),
            count: layers.length,
          })
        : (found.layersSheet ?? say("excess.card.thisFile"))),
  } satisfies { [Own in Key]?: unknown };
  const given = Object.entries(stated).filter((entry): entry is [string, string | number] =>
    Boolean(entry[1]),
  );
  // What the file cannot know of a layer, such as its weight, stays as it was typed.
  const terms = Object.entries(layers.length > 0 ? layerTexts(layers, format) : {}).filter(
    ([key, text]) => text || /(limit|attachment)$/.test(key),
  );
  return {
    stated: Object.fromEntries([...given, ...terms]),
    suggested: {
      ...suggested,
      ...shortly(suggested, format),
      ...(found.byYear && { indexTo: "treatyYear" }),
    },
    tables: { byYear: found.byYear, profile: found.profile },
  };
}
