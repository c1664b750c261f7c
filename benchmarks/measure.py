"""Takes every measurement, one after another, and writes them with the targets' ratios.

Usage: measure.py OUT_FOLDER [--quick] [--formulas|--growth]. Start it through scripts/benchmark.
"""
import json
import os
import platform
import sys
import tempfile
from pathlib import Path

import growth
import targets
import warm
import whole
from bench import ROOT, Bench, Build, Python, call


def machine(processor: dict[str, str], benches: list[Bench], pythons: list[Python]) -> dict[str, object]:
    debian = call(["dpkg-query", "-W", "libpagmo-dev", "r-cran-deoptim", "r-cran-ecosolver", "python3-cvxopt",
                   "python3-pandas", "libopenblas0-pthread", "g++"])
    return {"processor": processor.get("model name", platform.machine()), "cores": os.cpu_count(),
            "jdks": sorted({bench.version for bench in benches}), "pythons": [python.versions for python in pythons],
            "packages": dict(line.split() for line in debian.splitlines())}


def the_rest(benches: list[Bench], pythons: list[Python]) -> None:
    for bench in benches:
        warm.peers(bench, pythons[-1:] if benches[0].quick else pythons)
        warm.ours(bench)
        whole.first_answer(bench, pythons)
        whole.trials(bench)
    for measure in (whole.paper, warm.kernels, warm.harness, warm.conic, whole.protocol, whole.large):
        measure(benches[0])
    for _ in range(0 if benches[0].quick else 2):
        warm.again(benches, pythons)


def main() -> None:
    out, quick = Path(sys.argv[1]), "--quick" in sys.argv
    part = next((flag for flag in targets.PARTS if flag in sys.argv), None)
    facts = (line.partition(":") for line in Path("/proc/cpuinfo").read_text().splitlines())
    processor = {name.strip(): value.strip() for name, _, value in facts}
    home, other = os.environ.get("JAVA_HOME", ""), os.environ.get("KELLY_OTHER_JDK", "")
    wide = "avx512f" in processor.get("flags", "")
    setups = [(home, quick and wide)]
    if not quick:
        setups += ([(home, True)] if wide else []) + ([(other, False)] if other else [])
    pythons = Python.all()
    ours = Build.of(ROOT)
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        benches = [Bench(work, quick, ours, java_home, narrowed) for java_home, narrowed in setups]
        if part != "--growth":
            warm.formulas(benches[0], pythons)
        if part != "--formulas":
            growth.measure(benches[0])
        if not part:
            the_rest(benches, pythons)
    out.mkdir(parents=True, exist_ok=True)
    if not part:
        (out / "machine.json").write_text(json.dumps(machine(processor, benches, pythons), indent=2) + "\n")
    targets.write([row for bench in benches for row in bench.rows], out, part)


if __name__ == "__main__":
    main()
