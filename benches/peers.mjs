// The package in Chromium beside native peers: the same work, in the same run, with the same answer.

import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../scripts/serve.mjs";
import {
  attempt,
  cacheFolder,
  fail,
  installDebian,
  output,
  root,
  run,
  say,
} from "../scripts/setup/shell.mjs";
import { inBrowser, MOTOR, median, rounded, uniform } from "./browser.mjs";

/** @typedef {{work: string, by: string, times: number[], answer: number[]}} Timing */

/** How closely the answers of each work must agree. A quantile on a grid is good to a step. */
const AGREEMENT = { treaty: 1e-4, total: 1e-4, fit: 1e-3, classes: 1e-9 };

function python() {
  const home = join(cacheFolder, "peers");
  const program = join(home, "bin", "python");
  if (output(program, ["-c", "import aggregate, prospicio, scipy; print('ok')"])) return program;
  say("Installing the Python peers");
  const env = { ...process.env, PYENV_VERSION: "3.12" };
  if (!attempt("python3.12", ["-m", "venv", home], { env })) fail("The peers need python3.12.");
  run(program, ["-m", "pip", "install", "--quiet", "aggregate", "prospicio", "scipy"]);
  return program;
}

function rscript() {
  if (!output("Rscript", ["-e", "library(actuar); library(evd); cat('ok')"]))
    installDebian("R's actuar and evd", ["r-cran-actuar", "r-cran-evd"], "Install them in R.");
  return "Rscript";
}

/** Every contestant reads the same doubles.
 * @param {string} folder */
function writeInputs(folder) {
  const file = join(process.env.TARIFWERK_DATA ?? "", "soa_large_claims.csv");
  if (!existsSync(file)) fail("Set TARIFWERK_DATA to a folder that holds soa_large_claims.csv.");
  const claims = readFileSync(file, "utf8").trim().split("\n").slice(1).map(Number);
  const random = uniform(1);
  const levels = Array.from({ length: 10_000 }, () => 1 + random());
  const column = (/** @type {(level: number) => number} */ entry) =>
    Float64Array.from({ length: 1e6 }, (_, row) => entry(levels[Math.floor(row / 100)] ?? 0));
  writeFileSync(join(folder, "claims"), Float64Array.from(claims));
  writeFileSync(
    join(folder, "values"),
    column((level) => -level * Math.log(random())),
  );
  writeFileSync(
    join(folder, "weights"),
    column(() => 1 + 9 * random()),
  );
}

/** The peers get the claims as we have indexed them, and the years as we have weighed them.
 * @param {string} folder */
async function writeTreaty(folder) {
  const tarifwerk = await import(pathToFileURL(join(root, "dist", "tarifwerk.mjs")).href);
  await tarifwerk.init();
  const found = tarifwerk.readSubmission({ data: readFileSync(MOTOR) });
  const experience = { ...found.experience, threshold: 950_000, family: "pareto", develop: false };
  const treaty = { ...found, experience, inflation: 0.04 };
  const { claims, years } = tarifwerk.priceTreaty({
    ...treaty,
    details: { claims: true, everyClaim: true },
  });
  writeFileSync(join(folder, "treaty"), JSON.stringify({ treaty, claims, years }));
}

/** Runs in the browser.
 * @param {string} script @returns {Promise<Timing[]>} */
async function timeOurs(script) {
  const tarifwerk = await import(script);
  await tarifwerk.init();
  const load = async (/** @type {string} */ name) =>
    new Float64Array(await (await fetch(name)).arrayBuffer());
  const [claims, values, weights] = await Promise.all(["claims", "values", "weights"].map(load));
  const classes = Int32Array.from({ length: 1e6 }, (_, row) => row / 100);
  const { treaty } = await (await fetch("treaty")).json();
  let runs = 0;
  const works = {
    treaty() {
      // A premium that differs in its last digits keeps the stages from answering out of their caches.
      const subjectPremium = treaty.subjectPremium * (1 + 1e-14 * runs++);
      /** @type {Record<string, number>[]} */
      const layers = tarifwerk.priceTreaty({ ...treaty, subjectPremium }).layers;
      return layers.flatMap((own) => [own.expectedLoss, own.standardDeviation, own.basePremium]);
    },
    total() {
      const { quantiles, tailMeans } = tarifwerk.aggregateLoss({
        severity: { family: "lognormal", mu: 0, sigma: 1 },
        frequency: { family: "poisson", mean: 100 },
        step: 1 / 64,
        levels: [0.995],
      });
      return [...quantiles, ...tailMeans];
    },
    fit() {
      const { severity } = tarifwerk.fitSeverity({
        claims,
        threshold: 25_000,
        family: "generalizedPareto",
      });
      return [severity.xi, severity.sigma];
    },
    classes() {
      const rates = tarifwerk.buhlmannStraub({ classes, values, weights });
      return [rates.withinVariance, rates.betweenVariance, rates.classes[0].estimate];
    },
  };
  return Object.entries(works).map(([work, calculate]) => {
    const answer = calculate();
    const times = Array.from({ length: 41 }, () => {
      const start = performance.now();
      calculate();
      return performance.now() - start;
    });
    return { work, by: "Tarifwerk", times, answer };
  });
}

/** @param {string} folder */
export async function measure(folder) {
  const programs = /** @type {const} */ ([
    [python(), "peers.py"],
    [rscript(), "peers.R"],
  ]);
  writeInputs(folder);
  await writeTreaty(folder);
  copyFileSync(join(root, "dist", "tarifwerk.mjs"), join(folder, "tarifwerk.mjs"));
  writeFileSync(join(folder, "index.html"), "<!doctype html>");
  const server = await serve(folder, 0);
  const ours = await inBrowser(async (page) => {
    await page.goto(server.url);
    return page.evaluate(timeOurs, `${server.url}tarifwerk.mjs`);
  }).finally(server.close);

  say("Timing the peers");
  /** @type {Timing[]} */
  const peers = programs.flatMap(([program, script]) => {
    const lines = output(program, [join(root, "benches", script), folder], {
      stdio: ["ignore", "pipe", 2],
    });
    return (lines ?? fail(`${script} failed.`)).split("\n").map((line) => JSON.parse(line));
  });
  const rows = ours.flatMap((own) =>
    [own, ...peers.filter(({ work }) => work === own.work)].map(({ work, by, times, answer }) => {
      const gap = Math.max(
        ...answer.map((figure, place) => Math.abs(figure / (own.answer[place] ?? 0) - 1)),
      );
      const agrees = gap <= AGREEMENT[/** @type {keyof typeof AGREEMENT} */ (work)];
      const ratio = rounded(median(times) / median(own.times));
      return { work, by, ms: rounded(median(times)), ratio, gap: gap.toExponential(0), agrees };
    }),
  );
  console.table(rows);
  if (!rows.every(({ agrees }) => agrees)) process.exitCode = 1;
}
