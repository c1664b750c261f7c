"""Turns one run's measurements into the ratios that the targets are set on."""
import csv
import math
from pathlib import Path
from typing import Callable, Iterator, NamedTuple

FORMULA = "x + F*(best - x) + F*(1 - t)*(r1 - r2) + 0.1*U*(mean - worst)"
SCENARIOS = 16_384
PRICE_FILES = [(8, 521), (20, 8_312)]
WAYS = ["", " gzipped", " with cash", " gzipped with cash"]
FOLDED: dict[str, list[str]] = {"": [], " with leverage": "--model coupled --p 1 --borrow 0.0001 --leverage 3".split()}
ENUMERATED_BETS = 16
SCIPY_POPULATIONS = [50, 150]
CONIC_SIZES = ["30x500", "80x1200", "200x2500"]
CONIC_CASES = {"kelly": "plain Kelly", "drawdown": "leverage and a drawdown limit", "cvar": "leverage and CVaR"}


class Measurement(NamedTuple):
    setup: str
    platform: str
    name: str
    value: float
    unit: str
    remark: str


# From a platform and a name to the best value under one setup.
Lookup = Callable[[str, str], float]
# What was compared, its target, and the figure.
Figure = tuple[str, str, float]


def commands(at: Lookup) -> Iterator[Figure]:
    for assets, days in PRICE_FILES:
        for way in WAYS:
            name = f"optimize {assets}x{days}{way}"
            yield (f"`kelly optimize` on {assets} assets by {days:,} days{way}, against a pandas and SciPy script",
                   "1.2", at("script", name) / at("ours", name))
    one, two = (at("ours", f"trial through kelly run, threads {threads}") for threads in (1, 2))
    yield ("`kelly run` of rand/1/bin, against pagmo with direct quadrature", "20 at 512 bits, 14 at 256",
           at("pagmo", "long-trials paper-0.1 direct") / one)
    yield "the same, against pagmo given our table", "", at("pagmo", "long-trials paper-0.1 table") / one
    yield "the same on two threads, against one", "1.85", one / two


def speed(at: Lookup) -> Iterator[Figure]:
    def ours(name: str) -> float:
        return at("ours", name)

    for peer, form, what, goal in [("pagmo", "direct", "pagmo with direct quadrature", "20"),
                                   ("pagmo", "table", "pagmo given our table", "8"),
                                   ("pagmo", "table+projection", "pagmo given our table and projection", ""),
                                   ("scipy", "table", "SciPy given our table", "120"),
                                   ("deoptim", "table", "DEoptim given our table", "")]:
        yield f"rand/1/bin trials, against {what}", goal, (
            at(peer, f"trials paper-0.1 {form}") / ours("Generation.trial"))
    for form, what, goal in (("direct", "with direct quadrature", "10"), ("table", "given our table", "10")):
        yield f"jDE trials, against pagmo {what}", goal, at("pagmo", f"jde paper-0.1 {form}") / ours("Generation.jde")
    for p in ("0.1", "0.9"):
        de = ours(f"Solver.deToTarget paper-{p}")
        best = min(at(peer, f"target paper-{p} table+projection") for peer in ("pagmo", "scipy", "deoptim"))
        yield f"`de` to a gap of 1e-8 at P = {p}, against the best peer given our table and projection", "40", best / de
        yield "the same, against pagmo given only our table", "", at("pagmo", f"target paper-{p} table") / de
    for size, goal in ((10, "3"), (100, "2"), (225, "1.3")):
        best = min(at("numpy", f"coupled {size}-0.5 {form}") for form in ("logarithms", "products"))
        yield (f"the coupled objective of {size} assets, against the strongest NumPy", goal,
               best / ours(f"Objective.objective {size} coupled"))
    least_time = 100 * SCENARIOS / at("machine", "lanes") * ours("Peak.multiplyAdd")
    yield "the coupled objective of 100 assets, in percent of the multiply-add peak", "70", (
        100 * least_time / ours("Objective.objective 100 coupled"))
    yield "Monte Carlo validation, against NumPy", "2", (
        at("numpy", "monte-carlo paper-0.1 numpy") / ours("MonteCarlo.validate"))
    for problem, size in (("paper-0.1", 10), ("225-0.5", 225)):
        yield f"`exact` on {size} assets, against SciPy's SLSQP", "20", (
            at("scipy", f"slsqp {problem} slsqp") / ours(f"Solver.exact {problem}"))


def formulas(at: Lookup) -> Iterator[Figure]:
    spelled = at("ours", "formulas rand1")
    yield "the formula of rand/1, against the built-in", "0.85", at("ours", "formulas built-in") / spelled
    for form, what in (("rand1-by-trial", "trial"), ("rand1", "generation")):
        yield f"the same, against SciPy given a function that makes a {what}", "200", (
            at("scipy", f"formulas paper-0.1 {form}") / spelled)
    yield "a formula of three differences, against SciPy given a function that makes a generation", "200", (
        at("scipy", "formulas paper-0.1 own") / at("ours", "formulas own"))
    for budget in (10_000, 100_000):
        on, off = (at("ours", f"formulas {state} {budget}") for state in ("diagnosed", "plain"))
        yield f"percent that diagnostics add to a run of {budget:,} evaluations", "under 10", 100 * (on / off - 1)


def scale(at: Lookup) -> Iterator[Figure]:
    def ours(name: str) -> float:
        return at("ours", name)

    yield ("the decoupled objective by our table, against our direct quadrature", "80",
           ours("Objective.objective paper direct") / ours("Objective.objective paper decoupled"))
    # The smallest object has 16 bytes, so a fraction of a byte is the profiler's own, spread over the generations.
    yield "bytes allocated in a generation, by the worst of several strategies", "0", max(
        ours(f"Generation.generation {name} allocation") // 1
        for name in ("rand/1/bin", "sade", "jade", "jso", "transfer", FORMULA))
    for suite, what in (("even", "jobs of a millisecond"), ("uneven", "very unequal jobs")):
        yield f"two threads against one, on {what}", "1.8", (
            ours(f"Harness.oneThread {suite}") / ours(f"Harness.twoThreads {suite}"))
    yield "percent that the harness adds to jobs of a millisecond", "under 5", (
        100 * (ours("Harness.oneThread even") / ours("Harness.bareLoop even") - 1))
    yield "seconds for `paper.toml`", "under 10", ours("paper")
    yield "seconds for the same with nothing to run", "", ours("paper again")
    yield "seconds for `strategies-quick.toml`, in 256 MB", "under 30", ours("strategies-quick")
    many, few = (ours(f"suite of {runs} runs") for runs in (1_000_000, 100_000))
    yield "seconds for 1,000,000 short runs, in 512 MB", "", many
    yield "the same, against 100,000 runs", "10 or less", many / few
    for name, what in (("optimize 500 assets", "to read and solve 500 assets by 5,000 days"),
                       ("every limit", "for the same under every limit at once")):
        long, short = (ours(f"{name} {days} days") for days in (50_000, 5_000))
        yield f"seconds {what}, in 1 GB", "seconds", short
        yield "ten times the days, against that", "about 10", long / short
    yield "seconds to read and solve 2,000 assets by 2,500 days, in 1 GB", "", ours("optimize 2000 assets 2500 days")
    yield "seconds for value at risk on 60 assets by 2,500 days, with 2,000 nodes", "", ours("value at risk")
    for population in SCIPY_POPULATIONS:
        protocol, runs = (at("scipy", f"as a plug-in of population {population}, {part}")
                          for part in ("protocol", "runs"))
        yield f"percent of SciPy's time as a plug-in that the protocol takes, population {population}", "under 10", (
            100 * protocol / runs)


def conic(at: Lookup) -> Iterator[Figure]:
    for case, what in CONIC_CASES.items():
        for size in CONIC_SIZES:
            for peer in ("ecos", "cvxopt"):
                yield (f"{what}, {size}, against {peer.upper()}", "30" if case == "kelly" else "10",
                       at(peer, f"{case} {size}") / at("ours", f"Limits.solve {case} {size}"))


def two_moment(at: Lookup) -> Iterator[Figure]:
    for size in (10, 100, 225):
        own, other = (at("ours", f"Objective.objective {size} {model}") for model in ("two-moment", "decoupled"))
        yield f"the two-moment objective's time over the decoupled one's, {size} assets", "1 or less", own / other


def bets(at: Lookup) -> Iterator[Figure]:
    yield "milliseconds to prove 100 bets to 1e-10, once warm", "under 50", at("ours", "Bets.solve 100") / 1e6
    yield "seconds for `kelly optimize` on 1,000 bets, in 512 MB", "under 5", at("ours", "optimize 1000 bets")
    yield (f"times as fast as ECOS on all outcomes of {ENUMERATED_BETS} bets", "100",
           at("ecos", "bets") / at("ours", f"Bets.solve {ENUMERATED_BETS}"))


def folds(at: Lookup) -> Iterator[Figure]:
    for way in FOLDED:
        yield (f"the time with `--folds 10` over that without, on 20 assets by 8,312 days{way}", "2 or less",
               at("ours", f"ten folds{way}") / at("ours", f"no folds{way}"))


# The tables of each part that can be measured alone, and the file of its measurements.
PARTS = {"--formulas": ("formula-measurements", [formulas]),
         "--growth": ("growth-measurements", [two_moment, bets, folds])}


def write(measurements: list[Measurement], out: Path, part: str | None) -> None:
    def under(setup: str) -> Lookup:
        return lambda platform, name: min(
            (each.value for each in measurements if each[:3] == (setup, platform, name)), default=math.nan)

    def save(name: str, header: list[str], rows: list[list[str]]) -> None:
        with (out / f"{name}.csv").open("w", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows([header, *rows])

    def shown(figure: float) -> str:
        return f"{float(f'{figure:.3g}'):g}"

    name, tables = PARTS[part] if part else (
        "measurements", [commands, speed, formulas, scale, conic, two_moment, bets, folds])
    save(name, list(Measurement._fields),
         [[*each[:3], f"{each.value:.5g}", each.unit, each.remark] for each in measurements])
    setups = list(dict.fromkeys(each.setup for each in measurements))
    for table in tables:
        columns = setups if table in (commands, speed) else setups[:1]
        by_setup = zip(*(table(under(setup)) for setup in columns))
        save(table.__name__.replace("_", "-"), ["what", "target", *columns],
             [[*row[0][:2], *(shown(cell[2]) for cell in row)] for row in by_setup])
