// Known tails above a threshold of 1, to draw samples from and to price exactly. None uses the product.

import { readFileSync } from "node:fs";
import { join } from "node:path";

/** @typedef {{ name: string, exceededWith(chance: number): number, layer(from: number, to: number): number }} Tail */

/** Simpson's rule over the logarithm of the amount.
 * @param {(x: number) => number} density @param {number} from @param {number} to */
function integral(density, from, to, steps = 200) {
  const step = Math.log(to / from) / steps;
  let sum = 0;
  for (let at = 0; at <= steps; at++) {
    const x = from * Math.exp(at * step);
    sum += (at === 0 || at === steps ? 1 : at % 2 ? 4 : 2) * x * density(x);
  }
  return (sum * step) / 3;
}

/** @param {string} name @param {(x: number) => number} survival @returns {Tail} */
function fromSurvival(name, survival) {
  /** @param {number} chance */
  const exceededWith = (chance) => {
    let [low, high] = [0, 30];
    while (high - low > 1e-10) {
      const middle = (low + high) / 2;
      if (survival(Math.exp(middle)) > chance) low = middle;
      else high = middle;
    }
    return Math.exp(high);
  };
  return { name, exceededWith, layer: (from, to) => integral(survival, from, to) };
}

/** P(Z > z), to seven digits: Chebyshev's fit of the error function. @param {number} z */
function normalTail(z) {
  const t = 1 / (1 + Math.abs(z) / Math.SQRT2 / 2);
  const terms = [
    -1.26551223, 1.00002368, 0.37409196, 0.09678418, -0.18628806, 0.27886807, -1.13520398,
    1.48851587, -0.82215223, 0.17087277,
  ];
  const half =
    0.5 * t * Math.exp(-(z * z) / 2 + terms.reduceRight((sum, term) => term + t * sum, 0));
  return z >= 0 ? half : 1 - half;
}

/** @param {number} mu @param {number} sigma */
const lognormal = (mu, sigma) =>
  fromSurvival(
    `Lognormal ${mu}, ${sigma}`,
    (x) => normalTail((Math.log(x) - mu) / sigma) / normalTail(-mu / sigma),
  );

/** @param {number} xi @param {number} sigma */
const generalizedPareto = (xi, sigma) =>
  fromSurvival(
    `Generalized Pareto ${xi}, ${sigma}`,
    (x) => (1 + (xi * (x - 1)) / sigma) ** (-1 / xi),
  );

export const FORMULAS = [
  ...[1.2, 1.5, 2, 2.5, 3.5].map((alpha) => fromSurvival(`Pareto ${alpha}`, (x) => x ** -alpha)),
  generalizedPareto(0.5, 0.8),
  generalizedPareto(0.25, 0.6),
  fromSurvival(
    "Benktander I",
    (x) =>
      (1 + ((2 * Math.LOG10E) / 0.9) * Math.log(x)) *
      x ** -1.9 *
      Math.exp(-Math.LOG10E * Math.log(x) ** 2),
  ),
  fromSurvival("Benktander II", (x) => x ** -0.4 * Math.exp((-0.94 / 0.6) * (x ** 0.6 - 1))),
  lognormal(0, 1),
  lognormal(-1, 1.5),
  fromSurvival("Weibull 0.5", (x) => Math.exp(-2 * (Math.sqrt(x) - 1))),
  fromSurvival("Exponential", (x) => Math.exp(1 - x)),
];

/** The claims above a threshold in three public lists, each as likely as any other.
 * @param {string} folder @returns {Tail[]} */
export function lists(folder) {
  const files = { "danish_fire.csv": 1, "secura.csv": 1.2e6, "soa_large_claims.csv": 1e5 };
  return Object.entries(files).map(([name, threshold]) => {
    const rows = readFileSync(join(folder, name), "utf8").trim().split("\n").slice(1);
    const sizes = rows
      .map((row) => Number(row.split(",").at(-1)) / threshold)
      .filter((x) => x > 1)
      .sort((a, b) => b - a);
    return {
      name,
      exceededWith: (chance) => sizes[Math.floor(chance * sizes.length)] ?? 1,
      layer: (from, to) =>
        sizes.reduce((sum, x) => sum + Math.min(Math.max(x - from, 0), to - from), 0) /
        sizes.length,
    };
  });
}

/** Uniform numbers between 0 and 1, by Lehmer's generator. @param {number} seed */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** @param {() => number} uniform @param {number} mean */
export function poisson(uniform, mean) {
  let count = 0;
  for (let time = -Math.log(uniform()); time < mean; time += Math.log(1 / uniform())) count++;
  return count;
}
