"""Kernels and solvers in a warm JVM, and the peers on the same problems."""
import csv
import itertools
import sys

import targets
from bench import PEERS, Bench, Command, Python, call

# A whole solve runs much code a few times each, so the compiler is busy for far longer than with a kernel.
LONG_WARM_UP = ("-f", "1", "-wi", "12", "-w", "1s", "-i", "9")


def ours(bench: Bench) -> None:
    """What the peers are compared on."""
    bench.jmh(r"MonteCarlo|\.trial")
    bench.jmh(r"SolverBenchmark\.exact", "-p problem", "paper-0.1,225-0.5", "-f", "1", "-wi", "12")
    bench.jmh("deToTarget", "-p problem", "paper-0.1,paper-0.9", *LONG_WARM_UP)
    bench.jmh(r"\.objective", "-p method", "decoupled", "-p market", "paper")
    bench.jmh(r"\.objective", "-p method", "coupled", "-p market", "10,100,225", "-f", "1")
    bench.jmh(r"Peak|\.jde")


def kernels(bench: Bench) -> None:
    sizes = ("-p market", "10,100,225", "-f", "1", "-wi", "4")
    bench.jmh(r"\.objective", "-p method", "direct", "-p market", "paper", "-f", "1")
    bench.jmh(r"\.generation", "-prof", "gc", "-f", "1", "-wi", "10", "-i", "1", "-r", "3s")
    bench.jmh("Quadrature|Projection", "-f", "1", "-wi", "3")
    bench.jmh(r"\.objective", "-p method", "mean-variance,decoupled", *sizes)
    bench.jmh(r"\.returnTerm", "-p method", "decoupled,direct,coupled", *sizes)
    bench.jmh(r"\.objective", "-p method", "mean-variance,decoupled,coupled", *sizes, simd="off")


def harness(bench: Bench) -> None:
    suites = "uneven" if bench.quick else "even,uneven"
    bench.jmh("Harness", "-bm", "ss", "-f", "1", "-wi", "5", "-i", "5", "-p suite", suites)


def time_peer(bench: Bench, peer: str, command: Command, tasks: list[tuple[str, str]],
              python: Python | None = None) -> None:
    for task, problem in tasks:
        output = call([*command, task, bench.work / f"{problem}.txt", 0.01 if bench.quick else 1],
                      **bench.for_peer(python))
        for form, nanos, remark in csv.reader(output.splitlines()):
            bench.record(peer, f"{task} {problem} {form}", float(nanos), "ns",
                         "; ".join(filter(None, [remark, python.versions if python else ""])))


def pagmo(bench: Bench) -> Command:
    program = bench.work / f"pagmo_peer-{bench.narrowed}"
    if not program.exists():
        call(["g++", "-O3", "-march=native", *(["-mno-avx512f"] if bench.narrowed else []), "-fno-math-errno",
              "-std=c++17", PEERS / "pagmo_peer.cpp", "-o", program, "-lpagmo", "-lboost_serialization", "-ltbb"])
    return [program]


def loops(bench: Bench, pythons: list[Python]) -> None:
    """The peers of what `again` repeats. A task is recorded once for each Python, and the tables take the fastest."""
    time_peer(bench, "pagmo", pagmo(bench), [(task, "paper-0.1") for task in ("trials", "jde", "long-trials")])
    time_peer(bench, "deoptim", ["Rscript", PEERS / "deoptim_peer.R"], [("trials", "paper-0.1")])
    for python in pythons:
        script = [python.path, PEERS / "scipy_peer.py"]
        time_peer(bench, "scipy", script, [("trials", "paper-0.1"), ("slsqp", "paper-0.1")], python)
        time_peer(bench, "numpy", script,
                  [("monte-carlo", "paper-0.1"), *(("coupled", f"{size}-0.5") for size in (10, 100, 225))], python)


def peers(bench: Bench, pythons: list[Python]) -> None:
    loops(bench, pythons)
    searches = [("target", "paper-0.1"), ("target", "paper-0.9")][:1 if bench.quick else 2]
    time_peer(bench, "pagmo", pagmo(bench), searches)
    time_peer(bench, "deoptim", ["Rscript", PEERS / "deoptim_peer.R"], searches)
    for python in pythons:
        time_peer(bench, "scipy", [python.path, PEERS / "scipy_peer.py"], searches + [("slsqp", "225-0.5")], python)


def again(benches: list[Bench], pythons: list[Python]) -> None:
    """A shared machine slows tight loops by half for minutes on end. So each side gets more tries, and its best."""
    for bench in benches:
        loops(bench, pythons)
        bench.jmh(r"\.jde|\.trial|MonteCarlo", "-f", "1")
        bench.jmh(r"\.objective", "-p method", "coupled", "-p market", "10,100,225", "-f", "1", "-wi", "4")
    benches[0].jmh(r"SolverBenchmark\.exact", "-p problem", "paper-0.1", *LONG_WARM_UP)


def formulas(bench: Bench, pythons: list[Python]) -> None:
    """Both sides take turns, and the tables take each one's best."""
    for _ in range(1 if bench.quick else 3):
        output = bench.run_class("solve.heuristic.FormulaBenchmark", 0.01 if bench.quick else 4)
        for name, nanos in csv.reader(output.splitlines()):
            bench.record("ours", f"formulas {name}", float(nanos), "ns")
        for python in pythons:
            time_peer(bench, "scipy", [python.path, PEERS / "scipy_peer.py"], [("formulas", "paper-0.1")], python)


def conic(bench: Bench) -> None:
    """The exact solver under limits, and the conic solvers on the same histories."""
    sizes = targets.CONIC_SIZES[:1] if bench.quick else targets.CONIC_SIZES
    solvers: dict[str, Command] = {"ecos": ["Rscript", PEERS / "ecos_peer.R"],
                                   "cvxopt": [sys.executable, PEERS / "cvxopt_peer.py"]}
    for size in sizes:
        bench.run_class("solve.LimitsBenchmark", bench.work, size)
        for (peer, command), case in itertools.product(solvers.items(), targets.CONIC_CASES):
            output = call([*command, case, bench.work / f"returns-{size}", 0.01 if bench.quick else 1],
                          **bench.for_peer())
            _, nanos, remark = next(csv.reader(output.splitlines()))
            bench.record(peer, f"{case} {size}", float(nanos), "ns", remark)
    bench.jmh("LimitsBench", *LONG_WARM_UP, "-p size", ",".join(sizes))
