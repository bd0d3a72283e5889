"""Writes made-up stand-ins for the public data sets, and their cases in ../reference/synthetic.json.

The values come from scipy and from R's actuar, and none from Tarifwerk. No test runs this.
"""

import csv
import json
import subprocess
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
from scipy import optimize, stats

HERE = Path(__file__).parent
random = np.random.default_rng(1970)
cases: list[dict] = []


def write(name: str, header: str, rows: Iterable[Iterable]) -> None:
    with open(HERE / name, "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])


def days(count: int, first: int, years: int) -> np.ndarray:
    return np.datetime64(f"{first}-01-01") + np.sort(random.integers(0, 365 * years, count))


def columns(file: str, needs: tuple[str, ...] = (), **names: str) -> dict:
    return {field: {"$column": [f"synthetic/{file}", name], "$needs": needs} for field, name in names.items()}


def case(name: str, source: str, call: str, given: dict, expect: dict, **tolerance: float) -> None:
    cases.append({"name": f"synthetic {name}", "source": source, "call": call, "input": given, "expect": expect, **tolerance})


# Claim sizes. Each family is its ln P(X > x) for x above 10, from parameters that may be any number.
fires = np.round(4 + stats.genpareto.rvs(0.4, scale=5, size=400, random_state=random), 3)
write("fires.csv", "Date,Loss", zip(days(400, 2010, 11), fires))


def cut(distribution: Callable) -> Callable:
    return lambda x, p: distribution(p).logsf(x) - distribution(p).logsf(10)


def first_type(x: np.ndarray, p: np.ndarray) -> np.ndarray:
    (a, b), log = np.exp(p), np.log(x / 10)
    return np.log1p(2 * b * log / a) - (a + 1 + b * log) * log


def second_type(x: np.ndarray, p: np.ndarray) -> np.ndarray:
    a, b = np.exp(p)
    return (b - 1) * np.log(x / 10) - a * ((x / 10) ** b - 1) / b


FAMILIES = {
    "pareto": (["alpha"], lambda x, p: -np.exp(p[0]) * np.log(x / 10)),
    "exponential": (["scale"], lambda x, p: -(x - 10) / np.exp(p[0])),
    "generalizedPareto": (["xi", "sigma"], cut(lambda p: stats.genpareto(np.exp(p[0]), 10, np.exp(p[1])))),
    "lognormal": ([], cut(lambda p: stats.lognorm(np.exp(p[0]), scale=np.exp(p[1])))),
    "weibull": ([], cut(lambda p: stats.weibull_min(np.exp(p[0]), scale=np.exp(p[1])))),
    "benktander1": (["a", "b"], first_type),
    "benktander2": (["a", "b"], second_type),
}

for family, limit in [*((family, np.inf) for family in FAMILIES), ("pareto", 40)]:
    names, survival = FAMILIES[family]
    sizes = fires[(fires > 10) & (fires < limit)]

    def misfit(p: np.ndarray) -> float:
        hazard = (survival(sizes + 1e-5, p) - survival(sizes + 3e-5, p)) / 2e-5
        capped = np.sum(survival(np.full(np.sum(fires >= limit), limit), p))
        return -np.sum(np.log(hazard) + survival(sizes, p)) - capped

    with np.errstate(all="ignore"):
        starts = [[-0.5, 1.0], [0.2, -1.5], [-1.0, 2.0]]
        fits = [optimize.minimize(misfit, start, method="Nelder-Mead", options={"xatol": 1e-7, "fatol": 1e-7}) for start in starts]
    best = min((fit for fit in fits if np.isfinite(fit.fun)), key=lambda fit: fit.fun)
    given = {**columns("fires.csv", claims="Loss"), "threshold": 10, "family": family}
    given |= {"policyLimit": limit} if np.isfinite(limit) else {}
    name, source = f"fires, {family}, up to {limit}", "maximum likelihood, scipy Nelder-Mead from three starts"
    case(f"{name}: likelihood", source, "fitSeverity", given, {"count": int(np.sum(fires > 10)), "logLikelihood": -best.fun}, abs=0.002)
    if names:
        case(f"{name}: parameters", source, "fitSeverity", given, {f"severity.{own}": np.exp(p) for own, p in zip(names, best.x)}, rel=0.002)

# Class rates: six states over eight quarters, down and across, and the same as payrolls with two of 0.
weights = random.integers(200, 5_000, (6, 8))
levels = np.array([900, 1_000, 1_150, 1_700, 1_850, 2_100])[:, None] + np.outer(random.normal(20, 25, 6), range(8))
ratios = np.round(levels + random.normal(0, 5_000, (6, 8)) / np.sqrt(weights)).astype(int)
cells = [(state, quarter) for state in range(6) for quarter in range(8)]
write("states-long.csv", "state,quarter,ratio,weight", ((s + 1, q + 1, ratios[s, q], weights[s, q]) for s, q in cells))
across = ",".join(f"{name}.{quarter + 1}" for name in ("ratio", "weight") for quarter in range(8))
write("states-wide.csv", f"state,{across}", ((s + 1, *ratios[s], *weights[s]) for s in range(6)))
payrolls = [(s + 1, q + 1, 100_000 * weights[s, q], ratios[s, q] * weights[s, q]) for s, q in cells]
write("payrolls.csv", "CL,YR,PR,LOSS", [*payrolls, (2, 9, 0, 0), (5, 9, 0, 0)])


def actuar(model: str, figures: str) -> list[float]:
    program = f"""suppressMessages(library(actuar)); d <- cbind(read.csv("states-wide.csv"), cohort = rep(1:2, each = 3))
        fit <- cm({model}, data = d, ratios = ratio.1:ratio.8, weights = weight.1:weight.8); cat(format(c({figures}), digits = 13))"""
    return [float(word) for word in subprocess.check_output(["Rscript", "-e", program], cwd=HERE).split()]


states = columns("states-long.csv", classes="state", values="ratio", weights="weight")
estimates = [f"classes.{state}.estimate" for state in range(6)]
for estimator, method, variance in [("standard", "Buhlmann-Gisler", "unbiased"), ("iterative", "iterative", "iterative")]:
    figures = actuar(f'~state, method = "{method}"', f"fit$means[[1]], fit${variance}, predict(fit)")
    expect = dict(zip(["collectiveMean", "betweenVariance", "withinVariance", *estimates], figures))
    case(f"states, {estimator}", "R actuar, cm()", "buhlmannStraub", {**states, "estimator": estimator}, expect, rel=1e-6)
given = columns("payrolls.csv", classes="CL", totals="LOSS", weights="PR")
case("payrolls with two of 0", "R actuar, cm()", "buhlmannStraub", given, dict(zip(estimates, actuar("~state", "predict(fit) / 1e5"))), rel=1e-6)
figures = actuar("~cohort + cohort:state", "fit$unbiased, predict(fit)$state")
expect = dict(zip(["groupVariance", "classVariance", "withinVariance", *estimates], figures))
case("states in cohorts", "R actuar, cm()", "hierarchicalCredibility", {**states, "groups": [1] * 24 + [2] * 24}, expect, rel=1e-6)
figures = actuar("~state, regformula = ~time, regdata = data.frame(time = 1:8), adj.intercept = TRUE", "predict(fit, newdata = data.frame(time = 9))")
given = {**states, **columns("states-long.csv", periods="quarter"), "at": 9}
case("states with a trend", "R actuar, cm()", "regressionCredibility", given, dict(zip(estimates, figures)), rel=1e-6)

# Interruptions, of which every twentieth has no duration.
causes = np.resize(["severe weather", "equipment", "vandalism", "fuel"], 240)
minutes = np.ceil(np.resize([3_000, 300, 100, 6_000], 240) * random.lognormal(0, 1.3, 240)).astype(int)
known = np.arange(240) % 20 != 19
write("outages.csv", "year,cause,minutes", zip(random.integers(2005, 2017, 240), causes, np.where(known, minutes.astype(str), "")))
longer = [minutes[known & (causes == cause)] > 1_440 for cause in causes[:4]]
counts, shares = np.array([len(own) for own in longer]), np.array([own.mean() for own in longer])
mean, within = counts @ shares / counts.sum(), np.mean(shares * (1 - shares) * counts / (counts - 1))
ordinary = (counts @ (shares - mean) ** 2 - 3 * within) / (counts.sum() - counts @ counts / counts.sum())
for estimator, between in [("menn", ordinary), ("special", mean * (1 - mean) - within)]:
    z = counts[0] / (counts[0] + within / between)
    expect = {"thresholds.0.withinVariance": within, "thresholds.0.betweenVariance": between, "thresholds.0.classes.0.estimate": mean + z * (shares[0] - mean)}
    given = {**columns("outages.csv", ("minutes",), classes="cause", durations="minutes"), "thresholds": [1_440], "estimator": estimator}
    case(f"outages, {estimator}", "Menn 1989, sections 4.3 to 4.5", "durationCredibility", given, expect, rel=1e-9)

# Catastrophes, the latest first.
costs = np.round(200 * random.pareto(1.1, 90) + 5, 1)
write("catastrophes.csv", "FirstDay,OriginalCost,NormCost2014", zip(days(90, 1967, 48)[::-1], np.round(0.4 * costs, 1), costs))

(HERE.parent / "reference" / "synthetic.json").write_text("[\n" + ",\n".join(map(json.dumps, cases)) + "\n]\n")
