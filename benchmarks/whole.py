"""Whole processes, from start to exit, as users run them."""
import csv
import datetime
import gzip
import shutil
import statistics
import time
from pathlib import Path

import numpy as np

import targets
from bench import PEERS, ROOT, Bench, Command, Python, call

PAPER_PROBLEM = '[[problem]]\nmarket = "peterson"\nmodel = "decoupled"\np = 0.1\nmin_weight = 0.05\nmax_weight = 0.95\n'
CLASSIC = '[[solver]]\nstrategy = "rand/1/bin"\npopulation = 48\nf = 0.8\ncr = 0.9\n'


def seconds(command: Command, variables: dict[str, str]) -> float:
    start = time.perf_counter()
    call(command, **variables)
    return time.perf_counter() - start


def suite(bench: Bench, runs: int, budget: int, rest: str) -> Path:
    path = bench.work / "suite.toml"
    path.write_text(f'kind = "suite"\nruns = {runs}\nbudget = {budget}\n{rest}')
    return path


def fresh(bench: Bench) -> Path:
    shutil.rmtree(bench.work / "out", ignore_errors=True)
    return bench.work / "out"


def evaluations(folder: Path) -> int:
    with (folder / "runs.csv").open() as file:
        return sum(int(row["evaluations"]) for row in csv.DictReader(file))


def await_archive(bench: Bench) -> None:
    """The launcher makes a JDK's class-data archive in the background, within a second or so of a command's end."""
    call([bench.ours.kelly(), "--version"], **bench.for_kelly())
    time.sleep(2)
    while any((bench.ours.kelly().parent.parent / "cache").glob("*.work")):
        time.sleep(0.5)


def first_answer(bench: Bench, pythons: list[Python]) -> None:
    """The rivals take turns, so that a slow minute of the machine slows them all."""
    await_archive(bench)
    plain, packed = bench.work / "prices.csv", bench.work / "prices.csv.gz"
    for assets, days in targets.PRICE_FILES:
        write_prices(plain, days, assets)
        packed.write_bytes(gzip.compress(plain.read_bytes()))
        for way in targets.WAYS[-1:] if bench.quick else targets.WAYS:
            given: Command = [packed if "gzipped" in way else plain, *(["--cash", 1e-4] if "cash" in way else [])]
            rivals: list[tuple[str, str, Command, dict[str, str]]] = [
                ("ours", "", [bench.ours.kelly(), "optimize", *given], bench.for_kelly())]
            rivals += [("script", python.versions, [python.path, PEERS / "pandas_peer.py", *given],
                        bench.for_peer(python)) for python in pythons]
            # The first round fills the caches.
            rounds = [[seconds(*rival[2:]) for rival in rivals] for _ in range(2 if bench.quick else 10)][1:]
            for (platform, remark, _, _), times in zip(rivals, zip(*rounds)):
                bench.record(platform, f"optimize {assets}x{days}{way}", statistics.median(times), "s", remark)


def folds(bench: Bench) -> None:
    """With and without folds in turn, so that a slow minute of the machine slows both."""
    await_archive(bench)
    prices = bench.work / "prices.csv"
    assets, days = targets.PRICE_FILES[-1]
    write_prices(prices, days, assets)
    for way, options in targets.FOLDED.items():
        plain: Command = [bench.ours.kelly(), "optimize", prices, *options]
        rounds = [[seconds(command, bench.for_kelly()) for command in (plain, [*plain, "--folds", 10])]
                  for _ in range(1 if bench.quick else 9)]
        for name, times in zip(("no folds", "ten folds"), zip(*rounds)):
            bench.record("ours", f"{name}{way}", statistics.median(times), "s")


def trials(bench: Bench) -> None:
    file = suite(bench, 5 if bench.quick else 6_000, 100_000, PAPER_PROBLEM + CLASSIC)
    for threads in (1, 2):
        out = fresh(bench)
        spent = seconds([bench.ours.kelly(), "run", file, "--threads", threads, "--out", out], bench.for_kelly())
        bench.record("ours", f"trial through kelly run, threads {threads}", 1e9 * spent / evaluations(out), "ns",
                     f"{spent:.1f} s")


def paper(bench: Bench) -> None:
    times: dict[str, list[float]] = {"paper": [], "paper again": []}
    for _ in range(1 if bench.quick else 5):
        command = [bench.ours.kelly(), "run", ROOT / "experiments" / "paper.toml", "--out", fresh(bench)]
        for each in times.values():
            each.append(seconds(command, bench.for_kelly()))
    for name, each in times.items():
        bench.record("ours", name, statistics.median(each), "s", f"{min(each):.3g} to {max(each):.3g}")


def protocol(bench: Bench) -> None:
    times = bench.work / "scipy-times"
    for population, runs in zip(targets.SCIPY_POPULATIONS, (80, 60)):
        file = suite(bench, 2 if bench.quick else runs, 10_000, '[[problem]]\nmarket = { synthetic = 10 }\n'
                     f'model = "decoupled"\n[[solver]]\nstrategy = "scipy"\npopulation = {population}\n')
        call([bench.ours.kelly(), "run", file, "--plugin", PEERS / "timed_solver.py", "--threads", 1, "--out",
              fresh(bench)], KELLY_TIMES=str(times), **bench.for_kelly())
        for name, spent in zip(("runs", "protocol"), times.read_text().split()):
            bench.record("scipy", f"as a plug-in of population {population}, {name}", float(spent), "s")


def large(bench: Bench) -> None:
    """Long suites and large files, each in a limited heap."""
    def command(name: str, heap: str, *arguments: object) -> None:
        spent = seconds([bench.ours.kelly(), *arguments], bench.for_kelly(f"-Xmx{heap}"))
        bench.record("ours", name, spent, "s", f"heap {heap}")

    shrink = 100 if bench.quick else 1
    if not bench.quick:
        command("strategies-quick", "256m", "run", ROOT / "experiments/strategies-quick.toml", "--out", fresh(bench))
    for runs in (100_000, 1_000_000):
        file = suite(bench, runs // shrink, 480, PAPER_PROBLEM + CLASSIC)
        command(f"suite of {runs} runs", "512m", "run", file, "--out", fresh(bench))
    prices = bench.work / "prices.csv"
    for days in (5_000, 50_000):
        write_prices(prices, days // shrink, 500)
        command(f"optimize 500 assets {days} days", "1g", "optimize", prices, "--json")
        if days == 50_000 or not bench.quick:
            command(f"every limit {days} days", "1g", "optimize", prices, "--json", *every_limit(bench.work, 500))
    write_prices(prices, 2_500 // shrink, 60)
    command("value at risk", "1g", "optimize", prices, "--json", "--model", "mean-variance", "--risk", "var",
            "--node-limit", 2_000 // shrink)
    write_prices(prices, 2_500 // shrink, 2_000 // shrink)
    command("optimize 2000 assets 2500 days", "1g", "optimize", prices, "--json")


def every_limit(work: Path, assets: int) -> list[object]:
    (work / "groups").write_text("asset,group\n" + "".join(f"A{j},g{j % 10}\n" for j in range(assets)))
    (work / "current").write_text("asset,weight\n" + "".join(f"A{j},{1 / assets}\n" for j in range(assets)))
    limits = ("--model coupled --p 0.98 --risk cvar --cash 2%/year --borrow 3%/year --short-fee 1%/year "
              "--min-weight -1 --leverage 3 --cost 0.001 --max-turnover 2 --max-volatility 15%/year "
              "--drawdown-risk 0.3:0.1").split() + [f"--bounds=g{k}=0.05:0.15" for k in range(10)]
    return [*limits, "--groups", work / "groups", "--current", work / "current"]


def write_prices(path: Path, days: int, assets: int) -> None:
    generator = np.random.default_rng(1)
    moves = 0.01 * generator.standard_normal((days, 1)) + 0.012 * generator.standard_normal((days, assets))
    # The same means at any length. Sample means would shrink, and the optimum would then trade more assets.
    moves += 2e-4 * np.random.default_rng(2).standard_normal(assets) - moves.mean(axis=0)
    row_format = ",".join(["%.7g"] * assets)
    with path.open("w") as out:
        print("Date", *(f"A{j}" for j in range(assets)), sep=",", file=out)
        for day, prices in enumerate(100 * np.exp(np.cumsum(moves, axis=0))):
            print(datetime.date(1880, 1, 1) + datetime.timedelta(day), row_format % tuple(prices), sep=",", file=out)
