"""SciPy and NumPy on kellylab's problems. Prints lines of name, nanoseconds and a remark.

Usage: scipy_peer.py trials|formulas|target|slsqp|coupled|monte-carlo PROBLEM_FILE SECONDS
"""
import itertools
import statistics
import sys
import time
from pathlib import Path
from typing import Any, Callable, Iterator

import numpy as np
import scipy
from numpy.typing import NDArray
from scipy import optimize, stats

Array = NDArray[np.float64]
Line = tuple[str, float, str]
POPULATION = 48


class Problem:
    """Functions of many portfolios take one in each column."""

    def __init__(self, path: Path) -> None:
        self.path = path
        lines = [line.split() for line in path.read_text().splitlines()]
        self.arrays = {words[0]: np.array(words[1:], dtype=float) for words in lines}
        self.p, self.bound, self.scale = (float(self.arrays[name][0]) for name in ("p", "bound", "scale"))
        self.lower, self.mean = self.arrays["lower"], self.arrays["mean"]
        self.size = len(self.lower)
        self.spare = 1 - self.lower.sum()
        self.covariance = self.arrays["covariance"].reshape(self.size, self.size)
        self.outcomes, self.weights, self.centre = (self.padded(name) for name in ("outcomes", "weights", "centre"))
        self.table = np.ascontiguousarray(self.padded("table").T[:, :, None])
        probe = self.arrays["probe"]
        for cost in (self.cost(probe[:, None])[0], self.cost_and_gradient(probe)[0] * self.scale):
            agree(-cost, self.arrays["probe_objective"][0], 1e-12)

    def padded(self, name: str) -> Array:
        rows = [self.arrays[f"{name}{j}"] for j in range(self.size)]
        longest = max(map(len, rows))
        return np.array([np.pad(row, (longest - len(row), 0)) for row in rows])

    def risk(self, w: Array) -> Any:
        return np.einsum("jk,jk->k", w, self.covariance @ w)

    def cost(self, w: Array) -> Any:
        t = np.sqrt(w) - self.centre
        value = self.table[0] * t
        for row in self.table[1:-1]:
            value += row
            value *= t
        value += self.table[-1]
        return (1 - self.p) * self.risk(w) - self.p * np.einsum("jk,jk->k", w, value)

    def rescaled(self, x: Array) -> Any:
        return self.cost(self.lower[:, None] + self.spare / x.sum(axis=0) * x)

    def projected(self, x: Array) -> Any:
        sums = np.cumsum(np.sort(x, axis=0)[::-1], axis=0) - self.spare
        shift = (sums / np.arange(1, self.size + 1)[:, None]).max(axis=0)
        return self.cost(self.lower[:, None] + np.maximum(x - shift, 0))

    def cost_and_gradient(self, w: Array) -> tuple[float, Array]:
        """By direct quadrature, and scaled to about 1, as SLSQP needs."""
        f = np.sqrt(np.maximum(w, 1e-30))
        gains = f[:, None] * self.outcomes
        phi = np.expm1((self.weights * np.log1p(gains)).sum(axis=1))
        slope = (1 + phi) * (self.weights * self.outcomes / (1 + gains)).sum(axis=1)
        pull = self.covariance @ w
        cost = (1 - self.p) * (w @ pull) - self.p * (f @ phi)
        return cost / self.scale, (2 * (1 - self.p) * pull - self.p * (phi / f + slope) / 2) / self.scale


def agree(found: float, expected: float, tolerance: float) -> None:
    if not abs(found - expected) <= tolerance:
        raise SystemExit(f"the peer computes {found} where kellylab has {expected}")


def median_nanos(task: Callable[[], object], seconds: float) -> float:
    times: list[int] = []
    while len(times) < 3 or sum(times) < seconds * 1e9:
        start = time.perf_counter_ns()
        task()
        times.append(time.perf_counter_ns() - start)
    return statistics.median(times)


def evolve(problem: Problem, cost: Callable[[Array], Any], size: int, seed: int, **options: Any) -> Any:
    generator = np.random.default_rng(seed)
    return optimize.differential_evolution(
        cost, [(0, 1)] * problem.size, init=generator.random((size, problem.size)), seed=generator, recombination=0.9,
        tol=0, polish=False, vectorized=True, updating="deferred", **options)


def trials(problem: Problem, seconds: float) -> Iterator[Line]:
    def run() -> None:
        evolve(problem, problem.rescaled, POPULATION, 1, strategy="rand1bin", mutation=0.8, maxiter=99)
    yield "table", median_nanos(run, seconds) / (100 * POPULATION), "vectorised"


def formulas(problem: Problem, seconds: float) -> Iterator[Line]:
    """SciPy calls a user's strategy for each trial. The quickest makes a whole generation in its first call."""
    if tuple(map(int, scipy.__version__.split(".")[:2])) < (1, 12):
        return

    def run(mutation: Callable[[Array, Any, float, Any], Any]) -> None:
        made: list[Any] = []

        def strategy(candidate: int, members: Array, rng: Any) -> Any:
            if candidate == 0:
                chance = rng.random((POPULATION, POPULATION))
                np.fill_diagonal(chance, 1)
                donors = members[np.argpartition(chance, 2)[:, :3].T]
                crossed = rng.random(members.shape) < 0.9
                crossed[np.arange(POPULATION), rng.integers(problem.size, size=POPULATION)] = True
                made.append(np.where(crossed, mutation(members, donors, len(made) / 100, rng), members))
            return made[-1][candidate]

        evolve(problem, problem.rescaled, POPULATION, 1, strategy=strategy, maxiter=99)

    # SciPy keeps its best member first, and shows a strategy no costs, so the last member stands in for the worst.
    for form, mutation in (
            ("rand1", lambda x, r, t, rng: r[0] + 0.8 * (r[1] - r[2])),
            ("own", lambda x, r, t, rng: x + 0.8 * (x[0] - x) + 0.8 * (1 - t) * (r[0] - r[1])
             + 0.1 * rng.random((POPULATION, 1)) * (x.mean(axis=0) - x[-1]))):
        yield form, median_nanos(lambda: run(mutation), seconds) / (100 * POPULATION), "a generation in one call"

    def one_trial(candidate: int, members: Array, rng: Any) -> Any:
        a, b, c = rng.permutation(POPULATION - 1)[:3]
        a, b, c = a + (a >= candidate), b + (b >= candidate), c + (c >= candidate)
        crossed = rng.random(problem.size) < 0.9
        crossed[int(problem.size * rng.random())] = True
        return np.where(crossed, members[a] + 0.8 * (members[b] - members[c]), members[candidate])

    nanos = median_nanos(lambda: evolve(problem, problem.rescaled, POPULATION, 1, strategy=one_trial, maxiter=99),
                         seconds)
    yield "rand1-by-trial", nanos / (100 * POPULATION), "a trial in each call"


def target(problem: Problem, seconds: float) -> Iterator[Line]:
    """Picks the best setup on some seeds, and times it on others."""
    goal = 1e-8 * problem.scale - problem.bound
    reached: list[int] = []

    def cost(x: Array) -> Any:
        costs = problem.projected(x)
        if costs.min() <= goal:
            reached.append(time.perf_counter_ns())
        return costs

    def expected_nanos(strategy: str, size: int, seeds: range) -> float:
        total = successes = 0
        for seed in seeds:
            reached.clear()
            start = time.perf_counter_ns()
            evolve(problem, cost, size, seed, strategy=strategy, maxiter=4000 // size,
                   callback=lambda *_, **__: bool(reached))
            total += (reached[0] if reached else time.perf_counter_ns()) - start
            successes += bool(reached)
        return total / successes if successes else float("inf")

    runs = max(1, round(4 * seconds))
    setups = itertools.product(["best1bin", "best1exp", "rand1bin", "currenttobest1bin"], [8, 16, 32])
    strategy, size = min(setups, key=lambda setup: expected_nanos(setup[0], setup[1], range(runs)))
    yield "table+projection", expected_nanos(strategy, size, range(1000, 1000 + 10 * runs)), f"{strategy} {size}"


def slsqp(problem: Problem, seconds: float) -> Iterator[Line]:
    """At the loosest tolerance that reaches a gap of 1e-8, which is far looser than kellylab's answer."""
    ones = np.ones(problem.size)

    def solve(tolerance: float) -> Any:
        return optimize.minimize(
            problem.cost_and_gradient, problem.arrays["probe"], jac=True, method="SLSQP",
            bounds=optimize.Bounds(problem.lower, problem.arrays["upper"]),
            constraints={"type": "eq", "fun": lambda w: w.sum() - 1, "jac": lambda w: ones},
            options={"ftol": tolerance, "maxiter": 1000})

    for tolerance in 10.0 ** -np.arange(6, 15):
        gap = problem.bound / problem.scale + solve(tolerance).fun
        if gap <= 1e-8:
            break
    agree(gap, 0, 1e-8)
    yield "slsqp", median_nanos(lambda: solve(tolerance), seconds), f"gap {gap:.0e}"


def coupled(problem: Problem, seconds: float) -> Iterator[Line]:
    """As NumPy is usually written, and with kellylab's own device of multiplying before the logarithm."""
    path = problem.path.with_name(f"scenarios-{problem.size}.bin")
    returns = np.ascontiguousarray(np.fromfile(path, ">f8").reshape(problem.size, -1).T, dtype=float)
    factors = 1 + returns
    w = np.random.default_rng(1).dirichlet(np.ones(problem.size), POPULATION).T.copy()
    w[:, 0] = problem.arrays["probe"]

    def plain(block: int) -> Any:
        return sum(np.log1p(returns[at:at + block] @ w).sum(axis=0) for at in range(0, len(returns), block))

    def product(block: int) -> Any:
        return sum(np.log((factors[at:at + block] @ w).reshape(64, -1).prod(axis=0)).reshape(-1, POPULATION).sum(axis=0)
                   for at in range(0, len(returns), block))

    for name, logs in (("logarithms", plain), ("products", product)):
        agree(np.expm1(logs(1024)[0] / len(returns)), problem.arrays["probe_growth"][0], 1e-12)

        def nanos(block: int) -> float:
            return median_nanos(lambda: np.expm1(logs(block) / len(returns)) - problem.risk(w), seconds / 4)

        best, block = min((nanos(block), block) for block in (256, 1024, 4096, 16384))
        yield name, best / POPULATION, f"blocks of {block}"


def monte_carlo(problem: Problem, seconds: float) -> Iterator[Line]:
    """Ten portfolios, 10,000 draws, and the jackknife over 40 blocks."""
    blocks, length = 40, 250
    w = problem.arrays["published"].reshape(-1, problem.size)
    roots = np.sqrt(w[5:])
    normal = np.log1p(problem.covariance / np.outer(1 + problem.mean, 1 + problem.mean))
    axes, drift = np.linalg.cholesky(normal), (np.log1p(problem.mean) - np.diag(normal) / 2)[:, None]
    quantile = stats.t.ppf(0.975, blocks - 1)
    generator = np.random.Generator(np.random.SFC64(1))

    def ratio(sums: Array, squares: Array, logs: Array, count: int) -> Any:
        gain = np.concatenate([sums[:5] / count, (roots[:, :, None] * np.expm1(logs / count)).sum(axis=1)])
        return gain * (count - 1) / (squares - sums * sums / count)

    def validate() -> Any:
        x = np.expm1(axes @ generator.standard_normal((problem.size, blocks * length)) + drift)
        gains = (w @ x).reshape(-1, length, blocks)
        logs = np.array([np.log((1 + f[:, None] * x).reshape(-1, 10, length // 10, blocks).prod(axis=1)).sum(axis=1)
                         for f in roots])
        parts = gains.sum(axis=1), np.einsum("ptb,ptb->pb", gains, gains), logs
        totals = [part.sum(axis=-1, keepdims=True) for part in parts]
        rest = [total - part for total, part in zip(totals, parts)]
        spread = ratio(rest[0], rest[1], rest[2], (blocks - 1) * length).std(axis=1)
        return ratio(totals[0], totals[1], totals[2], blocks * length)[:, 0], quantile * spread * np.sqrt(blocks - 1)

    estimate, margin = validate()
    agree(estimate[0], w[0] @ problem.mean / (w[0] @ problem.covariance @ w[0]), 3 * margin[0])
    yield "numpy", median_nanos(validate, seconds), ""


if __name__ == "__main__":
    TASKS = {"trials": trials, "formulas": formulas, "target": target, "slsqp": slsqp, "coupled": coupled,
             "monte-carlo": monte_carlo}
    for line in TASKS[sys.argv[1]](Problem(Path(sys.argv[2])), float(sys.argv[3])):
        print(*line, sep=",")
