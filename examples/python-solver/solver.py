#!/usr/bin/env python3
"""SciPy's differential_evolution as a kellylab solver. docs/plugins.md describes the protocol."""
import binascii
import os
import sys

# kellylab runs one program for each of its own threads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

try:
    import numpy as np
    import scipy
    from numpy.typing import NDArray
    from scipy.optimize import differential_evolution
except ImportError:
    # A Linux distribution installs SciPy for its own Python, which may not be the first on the PATH.
    SYSTEM_PYTHON = "/usr/bin/python3"
    if sys.executable != SYSTEM_PYTHON and os.path.exists(SYSTEM_PYTHON):
        os.execv(SYSTEM_PYTHON, [SYSTEM_PYTHON, *sys.argv])
    sys.exit("this solver needs SciPy 1.9 or later")

Floats = NDArray[np.float64]
PARAMETERS = {"population": 50, "recombination": 0.7, "mutation_low": 0.5, "mutation_high": 1.0}


class Stopped(Exception):
    """The run has reached its target or spent its budget."""


def send(lines: bytes) -> None:
    sys.stdout.buffer.write(lines)
    sys.stdout.buffer.flush()


def say(text: str) -> None:
    send(f"{text}\n".encode())


def hear() -> list[str]:
    line = sys.stdin.buffer.readline().decode()
    if not line:
        sys.exit(0)
    return line.split()


def sample(count: int) -> Floats:
    say(f"sample {count}")
    return np.array([hear() for _ in range(count)], dtype=float)


def evaluate(columns: Floats) -> Floats:
    """SciPy gives a whole generation, a point a column. Hexadecimal is exact, and far quicker than decimals."""
    digits = binascii.hexlify(columns.T.astype(">f8").tobytes(), b"\n", 8 * len(columns))
    send(b"evaluate %d hexadecimal\nx%b\n" % (columns.shape[1], digits.replace(b"\n", b"\nx")))
    reply = sys.stdin.buffer.readline()
    if not reply.startswith(b"costs x"):
        raise Stopped
    return np.frombuffer(binascii.unhexlify(reply[len("costs x"):-1]), ">f8").astype(float)


def solve(problem: dict[str, list[str]], parameters: dict[str, float]) -> None:
    differential_evolution(
        evaluate, list(zip(map(float, problem["lower"]), map(float, problem["upper"]))),
        init=sample(int(parameters["population"])), seed=np.random.default_rng(int(problem["seed"][0])),
        mutation=(parameters["mutation_low"], parameters["mutation_high"]), recombination=parameters["recombination"],
        # kellylab ends the run, and counts a whole generation at a time.
        maxiter=int(problem["budget"][0]), tol=0, polish=False, vectorized=True, updating="deferred")


def main() -> None:
    hear()
    say("kellylab 1\nsolver scipy\ndescription SciPy's differential_evolution: best/1/bin with dither")
    say(f"version SciPy {scipy.__version__}")
    for name, default in PARAMETERS.items():
        say(f"parameter {name} {default}")
    say("ready")
    while hear() == ["run"]:
        problem: dict[str, list[str]] = {}
        parameters: dict[str, float] = {}
        while (words := hear()) != ["start"]:
            if words[0] == "parameter":
                parameters[words[1]] = float(words[2])
            else:
                problem[words[0]] = words[1:]
        try:
            solve(problem, parameters)
        except Stopped:
            pass
        say("done")


if __name__ == "__main__":
    main()
