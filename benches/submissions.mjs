// How near the price of a whole submission comes to the truth, with everything left to be estimated.

import { init, priceTreaty } from "../dist/tarifwerk.mjs";
import { book, LAYERS, truth } from "./books.mjs";
import { FORMULAS, seeded } from "./tails.mjs";

/** The tails on which the top layer is hit at least about once in a century. */
export const TAILS = FORMULAS.filter(({ exceededWith }) => exceededWith(0.001) > 10);

/** @type {Record<string, import("./books.mjs").Traits & { layers?: Parameters<typeof truth>[2][] }>} */
export const KINDS = {
  "Growth and inflation": { growth: 0.05, inflation: 0.03 },
  "A stray small row": { inflation: 0.03, stray: true },
  "Late reports and moving reserves": { growth: 0.05, inflation: 0.03, develops: true },
  "From the ground up": { inflation: 0.03, groundUp: true },
  "Policy limits": { limits: [1_500, 3_000, 10_000] },
  "Inflation of 8%, a low layer": { inflation: 0.08, layers: [{ attachment: 600, limit: 400 }] },
  "Uneven years, an aggregate deductible": {
    shape: 4,
    layers: [{ attachment: 500, limit: 500, aggregateDeductible: 3_000 }],
  },
};

/** @param {number[]} values */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Prices so many books of one kind on each tail, and scores each layer.
 * @param {string} kind @param {number} samples @param {object} [change] inputs that replace the book's */
export async function scoreBooks(kind, samples, change = {}) {
  await init();
  const { layers = LAYERS, ...traits } = KINDS[kind] ?? {};
  const uniform = seeded(19_910_601);
  const runs = TAILS.flatMap((tail) => {
    const exact = layers.map((layer) => truth(tail, traits, layer, uniform));
    return Array.from({ length: samples }, () =>
      priceTreaty({ ...book(tail, traits, uniform), layers, ...change }).layers.map(
        ({ expectedLoss, burningCost = 0, interval: { low = 0, high = 0 } = {} }, place) => {
          const own = exact[place] ?? 0;
          return {
            ratio: expectedLoss / own,
            burnt: burningCost / own,
            held: low <= own && own <= high,
          };
        },
      ),
    );
  });
  return layers.map((_, place) => {
    const own = runs.flatMap((run) => run[place] ?? []);
    return {
      error: mean(own.map(({ ratio }) => Math.min(Math.abs(Math.log(ratio)), Math.log(100)))),
      coverage: mean(own.map(({ held }) => Number(held))),
      price: mean(own.map(({ ratio }) => ratio)),
      burningCost: mean(own.map(({ burnt }) => burnt)),
    };
  });
}

export async function printBooks(samples = 100) {
  console.log("| Book | Error | Coverage | Mean price / truth | Mean burning cost / truth |");
  for (const kind of Object.keys(KINDS)) {
    const scores = await scoreBooks(kind, samples);
    /** @param {keyof (typeof scores)[number]} name */
    const each = (name) =>
      scores
        .map((own) =>
          name === "coverage" ? `${Math.round(100 * own[name])}%` : own[name].toFixed(2),
        )
        .join(", ");
    console.log(
      `| ${kind} | ${each("error")} | ${each("coverage")} | ${each("price")} | ${each("burningCost")} |`,
    );
  }
}
