"""What every measurement needs: a JDK held to a vector width with its peers, and a place to record."""
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple, Sequence

import numpy as np

from targets import Measurement

ROOT = Path(__file__).resolve().parent.parent
PEERS = ROOT / "benchmarks" / "peers"
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
Command = Sequence[object]


def call(command: Command, **variables: str) -> str:
    done = subprocess.run([str(word) for word in command], env=os.environ | variables, capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(f"{command[0]} failed:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    return done.stdout


class Python(NamedTuple):
    """An interpreter with NumPy and SciPy."""

    path: str
    versions: str
    wide_features: str

    @staticmethod
    def all() -> list["Python"]:
        """This one, and the first on the PATH if its NumPy is another."""
        probe = ("import sys, numpy, scipy\n"
                 "features = (numpy._core if numpy.__version__ >= '2' else numpy.core)._multiarray_umath\n"
                 "print(sys.executable, f'NumPy {numpy.__version__} with SciPy {scipy.__version__}', ' '.join("
                 "name for name in features.__cpu_dispatch__ if '512' in name or 'V4' in name), sep='\\n')")
        answers = [subprocess.run([path, "-c", probe], capture_output=True, text=True)
                   for path in ("python3", sys.executable)]
        found = [Python(*answer.stdout.split("\n")[:3]) for answer in answers if answer.returncode == 0]
        return list({python.versions: python for python in found}.values())


class Build(NamedTuple):
    """A checkout that has been packaged, with its benchmarks."""

    root: Path

    @staticmethod
    def of(root: Path) -> "Build":
        call(["mvn", "-B", "-q", "-f", root / "pom.xml", "-Dquick", "-DskipTests", "package",
              "dependency:build-classpath", "-Dmdep.outputFile=target/test-classpath"])
        return Build(root)

    def kelly(self) -> Path:
        return self.root / "target" / "kelly" / "bin" / "kelly"

    def java_options(self) -> list[str]:
        """Those that its launcher takes from a file."""
        return [f"@{file}" for file in (self.root / "target" / "kelly" / "lib").glob("java.options")]

    def classpath(self) -> str:
        target = self.root / "target"
        return f"{target}/classes:{target}/test-classes:" + (target / "test-classpath").read_text().strip()


class Bench:
    """One column of the tables. A quick run only shows that everything starts; its figures mean nothing."""

    def __init__(self, work: Path, quick: bool, ours: Build, java_home: str, narrowed: bool) -> None:
        """Narrowed, a processor with AVX-512 is used as one with AVX2, by Java and by every peer."""
        self.work, self.quick, self.ours, self.narrowed = work, quick, ours, narrowed
        self.java_home = java_home
        self.java_options = ["-XX:UseAVX=2"] if narrowed else []
        self.java = [f"{java_home}/bin/java" if java_home else "java", *self.java_options,
                     "--add-modules=jdk.incubator.vector"]
        self.version = call([self.java[0], "--version"]).split()[1]
        self.rows: list[Measurement] = []
        self.run_class("portfolio.model.PeerData", work)
        line = next(line for line in (work / "paper-0.1.txt").read_text().splitlines() if "lanes" in line)
        self.label = f"JDK {self.version.split('.')[0]}, {64 * round(float(line.split()[1]))} bits"
        self.record("machine", "lanes", float(line.split()[1]), "doubles")

    def record(self, platform: str, name: str, value: float, unit: str, remark: str = "") -> None:
        self.rows.append(Measurement(self.label, platform, name, value, unit, remark))
        print(f"{self.label} {platform:9} {name:56} {value:12.4g} {unit} {remark}", file=sys.stderr)

    def run_class(self, name: str, *arguments: object) -> str:
        return call([*self.java, *self.ours.java_options(), "-cp", self.ours.classpath(),
                     "org.kellylab.internal." + name, *arguments], KELLY_SIMD="on")

    def for_kelly(self, *java_options: str) -> dict[str, str]:
        return {"JAVA_HOME": self.java_home, "KELLY_JAVA_OPTS": " ".join([*self.java_options, *java_options])}

    def for_peer(self, python: Python | None = None) -> dict[str, str]:
        narrow = {"OPENBLAS_CORETYPE": "Haswell", "NPY_DISABLE_CPU_FEATURES": python.wide_features if python else ""}
        return ONE_THREAD | (narrow if self.narrowed else {})

    def jmh(self, pattern: str, *options: str, simd: str = "on") -> None:
        """Records the median over every iteration of every fork, which a noisy neighbour moves least."""
        result = self.work / "jmh.json"
        usual = {"-f": "2", "-wi": "6", "-w": "400ms", "-i": "5", "-r": "200ms", "-bm": "avgt"}
        chosen = usual | dict(zip(options[::2], options[1::2]))
        if self.quick:
            chosen |= {"-f": "0", "-wi": "0", "-i": "1", "-bm": "ss"}
        # A parameter is given as "-p name".
        flags = [word for flag, value in chosen.items()
                 for word in (("-p", f"{flag[3:]}={value}") if flag.startswith("-p ") else (flag, value))]
        call([*self.java, *self.ours.java_options(), "-cp", self.ours.classpath(), "org.openjdk.jmh.Main", pattern,
              "-tu", "ns", "-foe", "true", "-rf", "json", "-rff", result, *flags], KELLY_SIMD=simd)
        platform = "ours" if simd == "on" else "scalar"
        for entry in json.loads(result.read_text()):
            method = ".".join(entry["benchmark"].split(".")[-2:]).replace("Benchmark", "")
            name = " ".join([method, *entry.get("params", {}).values()])
            times = np.concatenate(entry["primaryMetric"]["rawData"])
            self.record(platform, name, float(np.median(times)), "ns", f"{times.min():.4g} to {times.max():.4g}")
            allocation = entry["secondaryMetrics"].get("gc.alloc.rate.norm")
            if allocation:
                self.record(platform, name + " allocation", allocation["score"], "bytes", "with the profiler's own")
