"""Times the Python peers on the inputs in a folder, and prints a line of JSON for each."""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from aggregate import build
from prospicio.aggregate import fft
from prospicio.credibility import buhlmann_straub
from prospicio.distributions import Grid, Lognormal, Pareto, Poisson
from prospicio.reinsurance import Layer, Tower
from prospicio.risk import Gpd
from scipy.stats import genpareto

# The shortest grid on which prospicio's tail mean agrees with ours. aggregate's needs twice the cells.
LOG2_CELLS = 15
STEP = 1 / 64

claims, values, weights = (np.fromfile(Path(sys.argv[1], name)) for name in ("claims", "values", "weights"))
excesses = claims[claims > 25_000] - 25_000
# Each peer gets its input in the form that suits it, before the clock starts.
excess_list = excesses.tolist()
value_rows, weight_rows = (column.reshape(10_000, 100).tolist() for column in (values, weights))


motor = json.loads(Path(sys.argv[1], "treaty").read_text())
threshold, layers = motor["treaty"]["experience"]["threshold"], motor["treaty"]["layers"]
large = [claim["indexed"] for claim in motor["claims"] if claim["indexed"] > threshold]
yearly = len(large) / sum(year["weight"] for year in motor["years"])
# The widest step on which the layers agree with ours.
TREATY_STEP = 31_250


def rates(layer: dict) -> list[float]:
    return layer["reinstatementRates"] * layer["reinstatementCount"]


def treaty_by_prospicio() -> list[float]:
    severity, _ = Grid.local_moment(Pareto.fit(large, threshold), TREATY_STEP, 10_000_000 // TREATY_STEP + 2)
    tower = Tower([Layer(str(own), own["limit"], own["attachment"], premium=1.0, reinstatement_rates=rates(own)) for own in layers])
    grids = tower.on_grid(Poisson(yearly), severity, 384)
    pairs = zip(grids.ceded, grids.expected_reinstatement_premium)
    return [figure for paid, income in pairs for figure in (paid.mean(), paid.variance() ** 0.5, paid.mean() / (1 + income))]


def treaty_by_aggregate() -> list[float]:
    alpha, figures = len(large) / np.log(np.array(large) / threshold).sum(), []
    for own in layers:
        limit, attachment, count = own["limit"], own["attachment"], own["reinstatementCount"]
        claims = yearly * (threshold / attachment) ** alpha
        program = f"agg Layer {claims} claims {limit} xs {attachment} sev {threshold} * pareto {alpha} poisson"
        chances = build(program, bs=limit / 128, log2=11).density_df.p_total
        paid = np.minimum(chances.index, (count + 1) * limit)
        mean, reinstated = chances @ paid, chances @ np.minimum(paid, count * limit) / limit
        figures += [mean, (chances @ paid**2 - mean**2) ** 0.5, mean / (1 + rates(own)[0] * reinstated)]
    return figures


def total_by_prospicio() -> list[float]:
    severity, _ = Grid.local_moment(Lognormal(0.0, 1.0), STEP, 2**LOG2_CELLS)
    total, _ = fft(Poisson(100.0), severity, 2**LOG2_CELLS)
    return [total.quantile(0.995), total.tvar(0.995)]


def total_by_aggregate() -> list[float]:
    total = build("agg Total 100 claims sev lognorm 1 poisson", bs=STEP, log2=LOG2_CELLS + 1)
    return [total.q(0.995), total.tvar(0.995)]


def fit_by_prospicio() -> list[float]:
    fit = Gpd.fit(excess_list)
    return [fit.xi, fit.beta]


def fit_by_scipy() -> list[float]:
    xi, _, sigma = genpareto.fit(excesses, floc=0)
    return [xi, sigma]


def classes_by_prospicio() -> list[float]:
    fit = buhlmann_straub(value_rows, weight_rows)
    return [fit.within_variance, fit.between_variance, fit.premiums[0]]


def report(calculate: Callable[[], list[float]]) -> None:
    answer, times = [float(figure) for figure in calculate()], []
    for _ in range(7):
        start = time.perf_counter()
        calculate()
        times.append(1e3 * (time.perf_counter() - start))
    work, by = calculate.__name__.split("_by_")
    print(json.dumps({"work": work, "by": by, "times": times, "answer": answer}))


for contestant in (
    treaty_by_prospicio,
    treaty_by_aggregate,
    total_by_prospicio,
    total_by_aggregate,
    fit_by_prospicio,
    fit_by_scipy,
    classes_by_prospicio,
):
    report(contestant)
