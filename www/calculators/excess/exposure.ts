// The view of the risk profile, and what the blend takes for granted.

import type { BandLoss, Chart, Curve, ExposureCurve } from "../../core/types.ts";
import type { View } from "../../shared/calculator.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import { axis, cell, colour, series } from "../../shared/report/build.ts";
import { view } from "../../shared/report/views.ts";
import type { ReportTable } from "../../shared/report-types.ts";
import type { Action, Job, Remark } from "./keys.ts";
import { LAYERS } from "./layers-form.ts";
import { layerName, type Pricing, VIEW_NAMES } from "./pricing.ts";
import { byLayer } from "./quote-table.ts";

function curveName({ name, c, b, g, z }: ExposureCurve, format: Formatter): string {
  if (c !== undefined) return `c = ${format.exact(c, 3)}`;
  if (z !== undefined) return format.say("excess.curve.riebesell", { z });
  return (
    name ??
    (b === undefined ? "your table" : `b = ${format.exact(b, 3)}, g = ${format.exact(g ?? 1, 3)}`)
  );
}

/** The first few different curves, by name. */
function curvesOf({ treaty }: Pricing, format: Formatter): [string, ExposureCurve][] {
  const all = [treaty.profile?.curve ?? []].flat().slice(0, 1_000);
  return [...new Map(all.map((curve) => [curveName(curve, format), curve]))].slice(0, 4);
}

function bandsTable({ price, treaty }: Pricing, format: Formatter): ReportTable {
  const bands = price.exposure?.bands ?? [];
  const name = ({ from, to, size }: BandLoss) => {
    if (to !== undefined && Number.isFinite(to))
      return format.say("excess.band.between", { from: from ?? 0, to });
    return from === undefined ? format.short(size) : format.say("excess.band.over", { from });
  };
  const sum = (figure: (band: BandLoss) => number | undefined) =>
    cell.amount(bands.reduce((all, band) => all + (figure(band) ?? 0), 0));
  return {
    id: "bands",
    title: "Which bands feed which layer",
    note: "Each band's expected loss to each layer, before annual terms. Its premium is net of any surplus treaty, and scaled to the subject premium.",
    columns: [
      "Band",
      "Size",
      "Premium",
      "Loss ratio",
      ...treaty.layers.map((layer) => layerName(layer, format)),
    ],
    rows: [
      ...bands.map((band) => [
        name(band),
        cell.amount(band.size),
        cell.amount(band.premium),
        cell.share(band.lossRatio),
        ...band.losses.map((loss) => cell.amount(loss || undefined)),
      ]),
      [
        "Total",
        "",
        sum((band) => band.premium),
        "",
        ...treaty.layers.map((_, place) => sum((band) => band.losses[place])),
      ],
    ],
    marked: bands.length,
  };
}

function weightsTable(pricing: Pricing, format: Formatter): ReportTable {
  const { uncertainty } = pricing.price.exposure ?? {};
  const { columns, rows } = byLayer(pricing, format, [
    ["Error of experience", (quote) => cell.share(quote.experienceError)],
    ["Error of exposure", () => cell.share(uncertainty)],
    ["Weight by the errors", (quote) => cell.share(quote.calculatedWeight)],
    ["Weight used", (quote) => cell.share(quote.experienceWeight)],
  ]);
  return {
    id: "weights",
    title: "The weight of the experience",
    note: "An error is the standard deviation of an estimate's logarithm. The weight is the square of the exposure's over the sum of both squares.",
    columns,
    rows: rows.slice(0, pricing.price.layers.length),
  };
}

function exposureCharts(pricing: Pricing, { core, format }: Job): Chart[] {
  const { curves, fit, treaty } = pricing;
  const points = Array.from({ length: 51 }, (_, step) => (step / 50) ** 2);
  const drawn = (curve: ExposureCurve): Curve =>
    core.exposureCurve({ curve, points }).shares.map((share, place) => [points[place] ?? 0, share]);
  const positive = (curve: Curve = []) => curve.filter(([, claims]) => claims > 0);
  return [
    {
      title: "Claims above an amount, by both methods",
      note: "A band's claims end at its average size, which makes the steps.",
      x: axis("Amount", "amount", "log"),
      y: axis("Claims a year", "number", "log"),
      series: series(
        ["Experience", "line", colour.observed, positive(curves?.byMethod?.experience)],
        ["Exposure", "line", colour.model, positive(curves?.byMethod?.exposure)],
      ),
      markers: treaty.layers
        .slice(0, 4)
        .map(({ attachment }) => ({ x: attachment, label: format.short(attachment) })),
    },
    {
      title: "Exposure curve",
      note: "The nearer it is to the diagonal, the more of the loss is in large claims.",
      x: axis("Share of the sum insured", "share"),
      y: axis("Share of the loss below it", "share"),
      series: [
        ...curvesOf(pricing, format).flatMap(([name, curve], place) =>
          series([name, "line", place, drawn(curve)]),
        ),
        ...(fit
          ? series([
              format.say("excess.curve.fitted", { c: fit.c }),
              "dashes",
              colour.muted,
              drawn({ c: fit.c }),
            ])
          : []),
      ],
    },
  ];
}

export function exposureView(pricing: Pricing, job: Job): View {
  const isBlended = pricing.price.layers[0]?.experienceWeight !== undefined;
  return view(
    "exposure",
    VIEW_NAMES.exposure,
    [bandsTable(pricing, job.format)],
    exposureCharts(pricing, job),
    when(isBlended, weightsTable(pricing, job.format)),
  );
}

export function scaleAction(scale: number, format: Formatter): Action {
  return {
    label: "Scale exposure to it",
    texts: { exposureScale: format.exact(scale, 4) },
    undoMessage: say("excess.exposure.rescaled"),
  };
}

export function exposureRemarks(
  pricing: Pricing,
  { format, inputs, optionalTable }: Job,
): Remark[] {
  const { price, treaty, fit, lossOnFit } = pricing;
  if (!price.exposure) return [];
  const { layer = 0, ratio = 1, scale = 1 } = price.exposure.comparison ?? {};
  const isWarned = price.warnings.some(({ code }) => code === "methods-disagree");
  const hasVolume = (["premium", "exposure"] as const).some((role) =>
    optionalTable("byYear")?.has(role),
  );
  const name = (place: number) => layerName(treaty.layers[place] ?? { attachment: 0 }, format);
  const typed = price.layers.flatMap(({ experienceWeight = 0, calculatedWeight }, place) => {
    const key = LAYERS.key(place, "weight.reason");
    const reason = inputs.choice(key).trim();
    return when<Remark>(
      treaty.layers[place]?.experienceWeight !== undefined && calculatedWeight !== undefined,
      {
        text: paragraph(
          format.say("excess.weight.typed", {
            layer: name(place),
            typed: experienceWeight,
            calculated: calculatedWeight ?? 0,
          }),
          reason
            ? format.say("excess.weight.reason", { reason })
            : format.say("excess.weight.noReason"),
        ),
        action: reason ? undefined : { label: "Give one", texts: {}, focus: key },
      },
    );
  });
  return [
    ...typed,
    ...when<Remark>(treaty.profile?.scale !== undefined, {
      text: format.say("excess.exposure.scaled", { scale: treaty.profile?.scale ?? 1 }),
    }),
    ...when<Remark>(treaty.subjectPremium && treaty.experience && !hasVolume, {
      text: say("excess.exposure.noVolume"),
    }),
    ...when<Remark>(Math.abs(ratio - 1) > 0.05 && !isWarned, {
      text: format.say(ratio > 1 ? "excess.exposure.above" : "excess.exposure.below", {
        layer: name(layer),
        gap: Math.abs(ratio - 1),
      }),
      action: scaleAction(scale, format),
    }),
    ...(fit && lossOnFit !== undefined
      ? ([
          {
            text: format.say("excess.curve.fit", {
              count: fit.count,
              c: fit.c,
              low: format.exact(fit.interval.low, 2),
              high: format.exact(fit.interval.high, 2),
              loss: lossOnFit,
            }),
            action: {
              label: "Use it",
              texts: { curve: "fitted" },
              undoMessage: say("excess.curve.taken"),
            },
          },
        ] satisfies Remark[])
      : []),
  ];
}

/** Such as "Swiss Re 3" and "c = 4". */
export function curveNames(pricing: Pricing, format: Formatter): string[] {
  return curvesOf(pricing, format).map(([name]) => name);
}
