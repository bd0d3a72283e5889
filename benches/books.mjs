// Made-up submissions whose true price is known: ten years, and about 80 claims above 500. None uses the product.

import { poisson } from "./tails.mjs";

export const LAYERS = [
  { attachment: 1_000, limit: 1_000 },
  { attachment: 2_000, limit: 3_000 },
  { attachment: 5_000, limit: 5_000 },
];
export const AUTO = {
  threshold: true,
  reportingThreshold: true,
  countSpread: true,
  limitProfile: true,
};

const [FIRST, TREATY_YEAR, LARGE] = [2016, 2026, 500];
const YEARS = Array.from({ length: TREATY_YEAR - FIRST }, (_, place) => FIRST + place);
/** The chance that a claim is reported by the end of its first year, of its second, and so on. */
const REPORTED_BY = [0.45, 0.7, 0.85, 0.95, 1];
/** A reserve moves for so many years, each time by this spread and this drift of its logarithm. */
const RESERVES = { years: 5, spread: 0.15, drift: 0.04 };

/**
 * @typedef {object} Traits
 * @property {number} [inflation]
 * @property {number} [growth] of the exposure, a year
 * @property {boolean} [develops] late reports and moving reserves, seen at the last two year ends
 * @property {boolean} [groundUp] every claim is listed, and not only those from 500
 * @property {boolean} [stray] one small row has slipped into the list
 * @property {number[]} [limits] policy limits, each as likely as another
 * @property {number} [shape] of the gamma level that makes the yearly count negative binomial
 */

/** @param {() => number} uniform */
const normal = (uniform) => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

/** A year's level, with a mean of 1. @param {() => number} uniform @param {number} [shape] a whole number */
function level(uniform, shape) {
  if (!shape) return 1;
  return Array.from({ length: shape }, () => -Math.log(uniform())).reduce((a, b) => a + b) / shape;
}

/** The claims above 500 in the treaty year. @param {Traits} traits */
function yearlyCount({ growth = 0 }) {
  return 80 / YEARS.reduce((sum, year) => sum + (1 + growth) ** (year - TREATY_YEAR), 0);
}

/** What a claim stood at, at the end of each of its years, as a share of its final amount. None before it is reported.
 * @param {() => number} uniform @returns {(age: number) => number | null} */
function development(uniform) {
  const chance = uniform();
  const moves = Array.from({ length: RESERVES.years }, () =>
    Math.exp(RESERVES.drift + RESERVES.spread * normal(uniform)),
  );
  return (age) =>
    chance < (age < 0 ? 0 : (REPORTED_BY[age] ?? 1))
      ? moves.slice(age).reduce((share, move) => share / move, 1)
      : null;
}

/** The input of `priceTreaty` for one book, with everything left to be estimated.
 * @param {import("./tails.mjs").Tail} tail @param {Traits} traits @param {() => number} uniform */
export function book(tail, traits, uniform) {
  const { inflation = 0, growth = 0, develops, groundUp, stray, limits, shape } = traits;
  const exposure = YEARS.map((year) => (1 + growth) ** (year - TREATY_YEAR));
  const rows = YEARS.flatMap((year, place) => {
    const mean = yearlyCount(traits) * (exposure[place] ?? 0) * level(uniform, shape);
    const large = Array.from({ length: poisson(uniform, mean) }, () =>
      tail.exceededWith(uniform()),
    );
    // Twelve small claims come with each large one, and thin out towards it.
    const small = Array.from({ length: poisson(uniform, 12 * mean) }, () =>
      Math.exp(-4 * Math.sqrt(uniform() * uniform() ** 0.4)),
    );
    return [...large, ...small].map((size) => {
      const final = (LARGE * size) / (1 + inflation) ** (TREATY_YEAR - year);
      const limit = limits?.[Math.floor(uniform() * limits.length)] ?? null;
      const share = develops ? development(uniform) : () => 1;
      const [before, now] = [2, 1].map((back) => {
        const own = share(TREATY_YEAR - back - year);
        return own === null ? null : Math.min(final * own, limit ?? Infinity);
      });
      return { time: year + uniform(), before: before ?? null, now: now ?? 0, limit };
    });
  });
  const listed = rows.filter(
    ({ before, now }) => Math.max(before ?? 0, now) > (groundUp ? 0 : LARGE),
  );
  if (stray) listed.push({ time: 2020.5, before: 3, now: 3, limit: null });
  const valuations = [
    { at: TREATY_YEAR - 1, amounts: listed.map(({ before }) => before) },
    { at: TREATY_YEAR, amounts: listed.map(({ now }) => now) },
  ];
  return {
    layers: LAYERS,
    treatyYear: TREATY_YEAR,
    inflation,
    exposure: 1,
    estimate: AUTO,
    experience: {
      claims: listed.map(({ now }) => now),
      times: listed.map(({ time }) => time),
      from: FIRST,
      to: TREATY_YEAR,
      byYear: { years: YEARS, exposure },
      ...(limits && { policyLimits: listed.map(({ limit }) => limit) }),
      ...(develops && { valuations, develop: true }),
    },
  };
}

/** The true expected loss of a layer above 500. One with an aggregate deductible is simulated.
 * @param {import("./tails.mjs").Tail} tail @param {Traits} traits
 * @param {{ attachment: number, limit: number, aggregateDeductible?: number }} layer @param {() => number} uniform */
export function truth(tail, traits, { attachment, limit, aggregateDeductible }, uniform) {
  const [count, caps] = [yearlyCount(traits), traits.limits ?? [Infinity]];
  if (aggregateDeductible) {
    const parts = Array.from({ length: 4_000 }, (_, place) =>
      Math.min(Math.max(LARGE * tail.exceededWith((place + 0.5) / 4_000) - attachment, 0), limit),
    );
    let paid = 0;
    for (let year = 0; year < 100_000; year++) {
      let loss = -aggregateDeductible;
      for (let left = poisson(uniform, count * level(uniform, traits.shape)); left > 0; left--)
        loss += parts[Math.floor(uniform() * parts.length)] ?? 0;
      paid += Math.max(loss, 0);
    }
    return paid / 100_000;
  }
  const under = caps.map((cap) =>
    cap > attachment
      ? tail.layer(attachment / LARGE, Math.min(cap, attachment + limit) / LARGE)
      : 0,
  );
  return (count * LARGE * under.reduce((a, b) => a + b)) / caps.length;
}
