// The law of steadiness, on made-up books and on the sample submissions, with everything left to be estimated.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { book } from "../../benches/books.mjs";
import { KINDS, TAILS } from "../../benches/submissions.mjs";
import { seeded } from "../../benches/tails.mjs";
import { init, priceSubmission, priceTreaty } from "../../dist/tarifwerk.mjs";
import { assertClose, dataFile, fixture, needs } from "../support.mjs";

await init();

const proposed = (file) => priceSubmission({ data: readFileSync(file) }).input;
const MOTOR = ["motor-2027.xlsx", "motor-2028.xlsx"];
const SAMPLES = [
  ...MOTOR,
  "motor-paid-os.xlsx",
  "property.xlsx",
  "row-limits.csv",
  "valuations.csv",
];

const uniform = seeded(20_270_101);
const BOOKS = [
  ...SAMPLES.map((name) => [name, { inflation: 0.03, ...proposed(fixture("submissions", name)) }]),
  ...Object.entries(KINDS).flatMap(([kind, { layers, ...traits }]) =>
    [1, 2, 3].map((place) => {
      const tail = TAILS[Math.floor(uniform() * TAILS.length)];
      return [
        `${kind} ${place}, ${tail.name}`,
        { ...book(tail, traits, uniform), ...(layers && { layers }) },
      ];
    }),
  ),
];

const quote = (treaty) => priceTreaty({ ...treaty, details: { doubt: false } });
const losses = (treaty) => quote(treaty).layers.map((layer) => layer.expectedLoss);
const steps = (count, value) => Array.from({ length: count + 1 }, (_, step) => value(step));
const withList = (treaty, change) => ({
  ...treaty,
  experience: { ...treaty.experience, ...change },
});

/** The treaty with the rows of its list changed. `change` gets each column, and whether it holds money. */
function withColumns(treaty, change) {
  const { claims, times, policyLimits, valuations } = treaty.experience;
  const changed = (column, kind) => (column?.length ? change(Array.from(column), kind) : column);
  return withList(treaty, {
    claims: changed(claims, "amount"),
    times: changed(times, "time"),
    policyLimits: changed(policyLimits, "limit"),
    valuations: valuations?.map((each) => ({ ...each, amounts: changed(each.amounts, "amount") })),
  });
}

/** Runs a check on every book, and reports all that fail it. */
const forEveryBook = (law, faultsOf) =>
  test(law, () =>
    assert.deepEqual(
      BOOKS.flatMap(([name, treaty]) => faultsOf(treaty).map((fault) => `${name}: ${fault}`)),
      [],
    ),
  );

/** The steps of a series that are over three times both of their neighbours, and 0.5% of the price beyond that. */
function outstanding(prices) {
  const moves = prices.slice(1).map((price, step) => Math.abs(price - prices[step]));
  const standsOut = (move, step) =>
    move > 3 * Math.max(moves[step - 1] ?? move, moves[step + 1] ?? move) + 0.005 * prices[step];
  return moves.flatMap((move, step) =>
    standsOut(move, step) ? [`step ${step}, ${prices[step]} to ${prices[step + 1]}`] : [],
  );
}

for (const name of MOTOR) {
  test(`inflation moves ${name} by little, and upwards`, () => {
    const treaty = proposed(fixture("submissions", name));
    const prices = steps(
      100,
      (step) => quote({ ...treaty, inflation: step / 1_000 }).total.premium,
    );
    const largest = Math.max(
      ...prices.slice(1).map((price, step) => Math.abs(price / prices[step] - 1)),
    );
    assert.ok(largest < 0.015, `a tenth of a point moves the premium by ${largest}`);
    assert.deepEqual(
      prices.slice(10).filter((price, step) => price < prices[step]),
      [],
    );
  });
}

const LEVERS = {
  inflation: (treaty, step) => ({ ...treaty, inflation: step / 1_000 }),
  "superimposed inflation": (treaty, step) => ({ ...treaty, superimposedInflation: step / 1_000 }),
  "the attachments": (treaty, step) => ({
    ...treaty,
    layers: treaty.layers.map((layer) => ({
      ...layer,
      attachment: layer.attachment * 0.5 * 1.02 ** step,
    })),
  }),
  // It stays between the reporting threshold and its policy limit, which are steps of the list itself.
  "one claim": (treaty, step) => {
    const { claims, policyLimits } = treaty.experience;
    const row = claims.indexOf(claims.toSorted((a, b) => b - a)[Math.min(40, claims.length >> 1)]);
    const factor = Math.min(
      1.01 ** step,
      (0.999 * (policyLimits?.[row] ?? Infinity)) / claims[row],
    );
    const grown = (column, kind) =>
      column.map((own, place) => (own && place === row && kind === "amount" ? own * factor : own));
    return withColumns(treaty, grown);
  },
};

for (const [name, moved] of Object.entries(LEVERS)) {
  forEveryBook(`no step of ${name} stands out`, (treaty) => {
    const all = steps(70, (step) => losses(moved(treaty, step)));
    return treaty.layers.flatMap((_, place) =>
      outstanding(all.map((own) => own[place])).map((fault) => `layer ${place + 1}, ${fault}`),
    );
  });
}

for (const [term, at] of [
  ["attachment", ({ attachment }, step) => attachment * 0.3 * 1.08 ** step],
  ["aggregateDeductible", ({ limit }, step) => (limit * step) / 10],
]) {
  forEveryBook(`a higher ${term} never raises the expected loss`, (treaty) => {
    const [layer] = treaty.layers;
    const all = steps(
      30,
      (step) => losses({ ...treaty, layers: [{ ...layer, [term]: at(layer, step) }] })[0],
    );
    return all
      .slice(1)
      .flatMap((loss, step) => (loss > all[step] * (1 + 1e-9) ? [`${all[step]} to ${loss}`] : []));
  });
}

forEveryBook("an added claim far below the threshold moves no layer by over 2%", (treaty) => {
  const [before, small] = [losses(treaty), quote(treaty).threshold / 20];
  const added = (column, kind) => [
    ...column,
    { amount: small, time: column[0], limit: null }[kind],
  ];
  return losses(withColumns(treaty, added)).flatMap((loss, place) =>
    Math.abs(loss - before[place]) > 0.02 * before[place] ? [`${before[place]} to ${loss}`] : [],
  );
});

const differing = (got, want) =>
  got.flatMap((loss, place) =>
    Math.abs(loss - want[place]) > 1e-6 * want[place] ? [`${loss} for ${want[place]}`] : [],
  );

forEveryBook("the order of the rows changes nothing", (treaty) => {
  const keys = treaty.experience.claims.map(uniform);
  const order = keys.map((_, place) => place).sort((a, b) => keys[a] - keys[b]);
  return differing(
    losses(withColumns(treaty, (column) => order.map((place) => column[place]))),
    losses(treaty),
  );
});

forEveryBook("the unit of money changes nothing", ({ profile, subjectPremium, ...treaty }) => {
  const scaled = (amount) => amount && amount / 1_937;
  const inUnit = withColumns(treaty, (column, kind) =>
    kind === "time" ? column : column.map(scaled),
  );
  const layers = treaty.layers.map((layer) => ({
    ...layer,
    ...Object.fromEntries(
      ["attachment", "limit", "aggregateDeductible", "aggregateLimit"].map((term) => [
        term,
        scaled(layer[term]),
      ]),
    ),
  }));
  const other = withList(
    { ...inUnit, layers },
    { reportingThreshold: scaled(treaty.experience.reportingThreshold) },
  );
  return differing(losses(other), losses(treaty).map(scaled));
});

test(
  "a layer below the threshold of secura.csv costs about its burning cost",
  needs("secura.csv"),
  () => {
    const price = quote({
      ...proposed(dataFile("secura.csv")),
      layers: [{ attachment: 1.5e6, limit: 1e6 }],
    });
    assert.ok(price.threshold > 2.5e6);
    assertClose(price.total.expectedLoss, price.total.burningCost, 0.01);
  },
);

test(
  "a stray row in secura.csv is named, and leaves a high layer as it is",
  needs("secura.csv"),
  () => {
    const text = readFileSync(dataFile("secura.csv"), "utf8").trim();
    const set = { inflation: 0.03, layers: [{ attachment: 1e7, limit: 1e7 }] };
    const [clean, stray] = [text, `${text}\n1990,1200`].map(
      (data) => priceSubmission({ data, set }).price,
    );
    assertClose(stray.total.expectedLoss, clean.total.expectedLoss, 0.001);
    assert.deepEqual(stray.belowReporting, [371]);
  },
);
