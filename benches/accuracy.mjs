// How near the price comes to the truth on thin data, and how often its range holds the truth.

import { init, priceTreaty } from "../dist/tarifwerk.mjs";
import { say } from "../scripts/setup/shell.mjs";
import { scoreBlend, timeSingleRisks } from "./blend.mjs";
import { printBooks } from "./submissions.mjs";
import { FORMULAS, lists, poisson, seeded } from "./tails.mjs";

/** Each layer is as wide as its attachment, above which these shares of the claims lie. */
const SHARES = [0.3, 0.03, 0.003];
const YEARS = 10;

/** @param {number[]} values */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Prices so many samples of each tail and size. The number of claims is Poisson around the size.
 * @param {import("./tails.mjs").Tail[]} tails @param {number} samples @param {"averaged" | "best"} family */
export async function score(tails, samples, family) {
  await init();
  const uniform = seeded(19_700_101);
  const byLayer = SHARES.map(() => ({
    ratios: /** @type {number[]} */ ([]),
    covered: /** @type {number[]} */ ([]),
  }));
  for (const tail of tails) {
    const layers = SHARES.map(tail.exceededWith).map((attachment) => ({
      attachment,
      limit: attachment,
    }));
    const exact = layers.map(({ attachment }) => tail.layer(attachment, 2 * attachment));
    for (const size of [15, 40, 150]) {
      for (let sample = 0; sample < samples; sample++) {
        const claims = Array.from({ length: poisson(uniform, size) }, () =>
          tail.exceededWith(uniform()),
        );
        const price = priceTreaty({
          layers,
          experience: { claims, years: YEARS, threshold: 1, family },
        });
        price.layers.forEach(({ expectedLoss, interval: { low = 0, high = 0 } = {} }, place) => {
          const truth = ((exact[place] ?? 0) * size) / YEARS;
          byLayer[place]?.ratios.push(expectedLoss / truth);
          byLayer[place]?.covered.push(Number(low <= truth && truth <= high));
        });
      }
    }
  }
  const all = byLayer.flatMap(({ ratios }) => ratios);
  return {
    error: mean(all.map((ratio) => Math.min(Math.abs(Math.log(ratio)), Math.log(100)))),
    underATenth: mean(all.map((ratio) => Number(ratio < 0.1))),
    medians: byLayer.map(({ ratios }) => ratios.sort((a, b) => a - b)[ratios.length >> 1] ?? 0),
    coverage: byLayer.map(({ covered }) => mean(covered)),
  };
}

export async function measure() {
  const folder = process.env.TARIFWERK_DATA;
  if (!folder) say("TARIFWERK_DATA is not set, so the three real lists are left out");
  const tails = [...FORMULAS, ...(folder ? lists(folder) : [])];
  /** @param {number} share */
  const percent = (share) => `${(100 * share).toFixed(1)}%`;
  /** @param {string} name @param {Awaited<ReturnType<typeof score>>} result */
  const row = (name, { error, underATenth, medians, coverage }) =>
    console.log(
      `| ${name} | ${error.toFixed(2)} | ${percent(underATenth)} | ${medians.map((ratio) => ratio.toFixed(2)).join(", ")} | ${coverage.map(percent).join(", ")} |`,
    );
  say(`Accuracy on ${tails.length} tails`);
  console.log("| Tail | Error | Under a tenth | Median price / truth | Coverage |");
  row("Averaged", await score(tails, 100, "averaged"));
  row("Best by AIC", await score(tails, 100, "best"));
  for (const tail of FORMULAS.filter(({ name }) => ["Pareto 1.2", "Exponential"].includes(name)))
    row(`Averaged, on ${tail.name} alone`, await score([tail], 100, "averaged"));
  say("Whole submissions, with everything estimated");
  await printBooks();
  say("The blend, where the exposure rate errs by 35%");
  console.table([await scoreBlend(tails, 100)]);
  console.log(`100,000 single risks: ${Math.round(await timeSingleRisks())} ms`);
}
