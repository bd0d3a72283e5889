// Whether the blend beats both of its parts, where the exposure rate is off by as much as it assumes.

import { init, priceTreaty } from "../dist/tarifwerk.mjs";
import { poisson, seeded } from "./tails.mjs";

const SHARES = [0.3, 0.03, 0.003];
const [YEARS, ERROR] = [10, 0.35];

/** Risks that are always lost in full, so that the profile gives each of three separate layers just this loss.
 * @param {{attachment: number, limit: number}[]} layers @param {number[]} losses */
function profileWith(layers, losses) {
  const sizes = layers.map(({ attachment, limit }) => attachment + limit);
  const counts = layers.map(() => 0);
  for (let place = layers.length - 1; place >= 0; place--) {
    const above = counts.reduce((sum, count) => sum + count, 0);
    counts[place] = (losses[place] ?? 0) / (layers[place]?.limit ?? 1) - above;
  }
  return {
    sizes,
    premiums: counts.map((count, place) => count * (sizes[place] ?? 0)),
    lossRatio: 1,
    curve: { c: 0 },
  };
}

/** The mean of |ln(price / truth)| by each method, and how often the blend's range holds the truth.
 * @param {import("./tails.mjs").Tail[]} tails @param {number} samples */
export async function scoreBlend(tails, samples) {
  await init();
  const uniform = seeded(19_970_101);
  const sums = { experience: 0, exposure: 0, blend: 0, coverage: 0 };
  const count = tails.length * 3 * samples * SHARES.length;
  for (const tail of tails) {
    const ends = SHARES.map(tail.exceededWith);
    const layers = ends.map((attachment, place) => ({
      attachment,
      limit: Math.min(attachment, 0.999 * ((ends[place + 1] ?? Infinity) - attachment)),
    }));
    const exact = layers.map(({ attachment, limit }) => tail.layer(attachment, attachment + limit));
    for (const size of [15, 40, 150]) {
      const truths = exact.map((loss) => (loss * size) / YEARS);
      for (let sample = 0; sample < samples; sample++) {
        const claims = Array.from({ length: poisson(uniform, size) }, () =>
          tail.exceededWith(uniform()),
        );
        const off = Math.exp(
          ERROR * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
        );
        const profile = profileWith(
          layers,
          truths.map((truth) => off * truth),
        );
        priceTreaty({
          layers,
          profile,
          experience: { claims, years: YEARS, threshold: 1 },
        }).layers.forEach((quote, place) => {
          const truth = truths[place] ?? 0;
          const error = (price = 0) =>
            Math.min(Math.abs(Math.log(price / truth)), Math.log(100)) / count;
          sums.experience += error(quote.experienceLoss);
          sums.exposure += error(quote.exposureLoss);
          sums.blend += error(quote.expectedLoss);
          sums.coverage +=
            Number((quote.interval?.low ?? 0) <= truth && truth <= (quote.interval?.high ?? 0)) /
            count;
        });
      }
    }
  }
  return sums;
}

/** The median time to price three layers with reinstatements on 100,000 single risks, in ms. */
export async function timeSingleRisks() {
  await init();
  const uniform = seeded(7);
  const sizes = Float64Array.from({ length: 100_000 }, () => 3e5 * 200 ** uniform());
  const profile = {
    sizes,
    premiums: sizes.map((size) => size / 1e5),
    lossRatio: 0.6,
    curve: { c: 3 },
  };
  const layers = [2e6, 6e6, 18e6].map((attachment) => ({
    attachment,
    limit: 2 * attachment,
    reinstatements: [1, 1],
  }));
  const times = Array.from({ length: 5 }, (_, run) => {
    const start = performance.now();
    // Each run has its own loss ratio, so that none is answered from a cache.
    priceTreaty({ layers, profile: { ...profile, lossRatio: 0.6 + run / 100 } });
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[2] ?? 0;
}
