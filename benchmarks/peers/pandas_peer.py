"""What `kelly optimize FILE` does, as a script: the best portfolio of each model at P = 0.5, by SLSQP with gradients.

Usage: pandas_peer.py PRICES.csv[.gz] [--cash RATE]. Prints each model with its objective and its weights.
"""
import gzip
import importlib.util
import sys
from typing import Any, Callable

import numpy as np
from scipy import optimize

P = 0.5


def read_prices(path: str) -> Any:
    """A Python without pandas reads with NumPy, which is quicker to import."""
    if importlib.util.find_spec("pandas"):
        return importlib.import_module("pandas").read_csv(path, index_col=0).to_numpy()
    with gzip.open(path, "rt") if path.endswith(".gz") else open(path) as file:
        return np.loadtxt(file, delimiter=",", usecols=range(1, len(file.readline().split(","))))


prices = read_prices(sys.argv[1])
returns = prices[1:] / prices[:-1] - 1
CASH = "--cash" in sys.argv
if CASH:
    returns = np.column_stack([returns, np.full(len(returns), float(sys.argv[-1]))])
mean, covariance = returns.mean(axis=0), np.cov(returns.T)


def linear(w: Any) -> tuple[float, Any]:
    return mean @ w, mean


def decoupled(w: Any) -> tuple[float, Any]:
    f = np.sqrt(np.maximum(w, 1e-16))
    phi = np.expm1(np.log1p(f * returns).mean(axis=0))
    gains, slopes = f * phi, (phi / f + (1 + phi) * (returns / (1 + f * returns)).mean(axis=0)) / 2
    if CASH:
        gains[-1], slopes[-1] = w[-1] * mean[-1], mean[-1]
    return gains.sum(), slopes


def coupled(w: Any) -> tuple[float, Any]:
    gains = returns @ w
    growth = np.expm1(np.log1p(gains).mean())
    return growth, (1 + growth) * (1 / (1 + gains)) @ returns / len(gains)


def solve(model: Callable[[Any], tuple[float, Any]]) -> None:
    scale, ones = np.abs(mean).max(), np.ones(len(mean))

    def cost(w: Any) -> tuple[float, Any]:
        (gain, slope), pull = model(w), covariance @ w
        return ((1 - P) * w @ pull - P * gain) / scale, (2 * (1 - P) * pull - P * slope) / scale

    best = optimize.minimize(cost, ones / len(ones), jac=True, method="SLSQP", bounds=[(0, 1)] * len(ones),
                             constraints={"type": "eq", "fun": lambda w: w.sum() - 1, "jac": lambda w: ones},
                             options={"ftol": 1e-10})
    print(model.__name__, -best.fun * scale, *best.x.round(4))


for each in (linear, decoupled, coupled):
    solve(each)
