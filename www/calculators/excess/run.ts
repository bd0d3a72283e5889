// From the form's values to the core's results.

import { unlessRefused } from "../../core/message.ts";
import type { CurveFit, ResampledInterval, TreatyInput, TreatyView } from "../../core/types.ts";
import { when } from "../../shared/form/spec.ts";
import { wantedViews } from "../../shared/report/views.ts";
import type { Answer, Job } from "./keys.ts";
import { bridgeOf } from "./last-year.ts";
import type { Pricing, ViewId } from "./pricing.ts";
import { readTreaty } from "./read.ts";
import { fitCurve, readProfile } from "./read-profile.ts";
import { answer } from "./report.ts";

/** A batch of resamples takes about this long, so that progress shows and a newer request can take over. */
const BATCH_MS = 150;

async function bootstrap(
  { core, inputs, progress }: Job,
  treaty: TreatyInput,
): Promise<ResampledInterval> {
  const [total, seed] = [
    inputs.whole("resamples", 100, 100_000),
    inputs.whole("seed", 0, 2 ** 32 - 1),
  ];
  const losses: (number | null)[] = [];
  let batch = 10;
  while (losses.length < total) {
    await progress("Resampling", losses.length / total);
    const started = performance.now();
    const count = Math.min(batch, total - losses.length);
    losses.push(...core.resampleTreaty({ treaty, seed, first: losses.length, count }).losses);
    if (performance.now() - started < BATCH_MS) batch *= 2;
  }
  return core.resampleInterval({ losses, confidence: inputs.number("confidence") });
}

const CURVES: Partial<Record<ViewId, TreatyView>> = {
  tail: "tail",
  exposure: "exposure",
  annualLoss: "annualLoss",
  working: "working",
};

function treatyOf(job: Job, fit = fitCurve(job)): TreatyInput {
  return { ...readTreaty(job), profile: readProfile(job, fit) };
}

function lossOnFit(job: Job, treaty: TreatyInput, fit: CurveFit | undefined): number | undefined {
  if (!fit || !treaty.profile?.curve || job.inputs.choice("curve") === "fitted") return undefined;
  const profile = readProfile(job, fit, { c: fit.c });
  return unlessRefused(() => job.core.priceTreaty({ ...treaty, profile }))?.total.expectedLoss;
}

export async function run(job: Job): Promise<Answer> {
  const { core, inputs, extent } = job;
  const fit = fitCurve(job);
  const treaty = treatyOf(job, fit);
  const shown = Number(inputs.choice("shown") || 1) - 1;
  const views: ViewId[] = [
    ...when<ViewId>(treaty.experience && job.lastYear, "lastYear"),
    ...when<ViewId>(treaty.experience?.times?.length, "experience"),
    ...when<ViewId>(inputs.choice("basis") !== "profile", "tail"),
    ...when<ViewId>(treaty.profile?.curve, "exposure"),
    "annualLoss",
    "working",
  ];
  // A bootstrap is not run a second time for another view.
  const wanted = inputs.on("bootstrap") ? views : wantedViews(extent, views);
  const wants = (id: ViewId) => wanted.includes(id);
  const details = {
    claims: wants("experience") || extent === "audit",
    everyClaim: extent === "audit",
    families: wants("tail"),
    gearing: wants("working"),
    annualLoss: wants("annualLoss") ? shown : undefined,
  };
  const drawn = wanted.flatMap((id) => CURVES[id] ?? []);
  const pricing: Pricing = {
    treaty,
    price: core.priceTreaty({ ...treaty, details }),
    curves:
      drawn.length > 0
        ? core.treatyCurves({ treaty, layer: shown, only: drawn.length > 1 ? undefined : drawn[0] })
        : undefined,
    bridge: wants("lastYear") ? bridgeOf(job, treaty, treatyOf) : undefined,
    shown,
    fit,
    lossOnFit: lossOnFit(job, treaty, fit),
    views,
    wanted,
  };
  if (!inputs.on("bootstrap")) return answer(pricing, job);
  job.publish(answer(pricing, job));
  return answer({ ...pricing, interval: await bootstrap(job, treaty) }, job);
}
