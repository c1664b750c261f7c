"""The ways to the true growth: two moments beside the decoupled objective, folds, and tables of bets."""
import csv
import statistics

import targets
import whole
from bench import PEERS, Bench, call


def objectives(bench: Bench) -> None:
    bench.jmh(r"\.objective", "-p method", "decoupled,two-moment", "-p market", "10,100,225")


def bets(bench: Bench) -> None:
    few, many = bench.work / "few.csv", bench.work / "many.csv"
    bench.run_class("solve.BetsBenchmark", few, 6 if bench.quick else targets.ENUMERATED_BETS)
    bench.run_class("solve.BetsBenchmark", many, 20 if bench.quick else 1_000)
    output = call(["Rscript", PEERS / "ecos_bets_peer.R", few], **bench.for_peer())
    nanos, remark = next(csv.reader(output.splitlines()))
    bench.record("ecos", "bets", float(nanos), "ns", remark)
    bench.jmh("BetsBench", "-p count", f"{targets.ENUMERATED_BETS},100", "-wi", "10", "-w", "500ms")
    times = [whole.seconds([bench.ours.kelly(), "optimize", many], bench.for_kelly("-Xmx512m"))
             for _ in range(1 if bench.quick else 5)]
    bench.record("ours", "optimize 1000 bets", statistics.median(times), "s", "heap 512m")


def measure(bench: Bench) -> None:
    objectives(bench)
    whole.folds(bench)
    bets(bench)
