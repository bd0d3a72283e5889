// From the form's values to the core's results.

import type { ResampledInterval, TreatyInput } from "../../core/types.ts";
import type { Answer, Job } from "../../shared/calculator.ts";
import type { Pricing } from "./pricing.ts";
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

export async function run(job: Job): Promise<Answer> {
  const { core, inputs } = job;
  const fit = fitCurve(job);
  const treaty = { ...readTreaty(job), profile: readProfile(job, fit) };
  const shown = Number(inputs.choice("shown") || 1) - 1;
  const price = core.priceTreaty({
    ...treaty,
    details: { claims: true, families: true, gearing: true, annualLoss: shown },
  });
  const pricing: Pricing = {
    treaty,
    price,
    shown,
    fit,
    curves: core.treatyCurves({ treaty, layer: shown }),
  };
  if (!inputs.on("bootstrap")) return answer(pricing, job);
  job.publish(answer(pricing, job));
  return answer({ ...pricing, interval: await bootstrap(job, treaty) }, job);
}
