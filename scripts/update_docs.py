"""Fills each block between <!-- figures: NAME --> and <!-- end --> in the docs from results/published.

With --check it changes nothing, and fails if a page is out of date.
"""
import csv
import json
import re
import sys
from itertools import groupby
from pathlib import Path
from typing import Callable, Iterable, Sequence

ROOT = Path(__file__).resolve().parent.parent
Row = dict[str, str]
SIZES = ["10 assets", "100 assets", "225 assets"]


def read(name: str) -> list[Row]:
    with (ROOT / "results/published" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join("| " + " | ".join(row) + " |" for row in [header, ["---"] * len(header), *rows])


def number(value: str | float, digits: int = 3) -> str:
    rounded = float(f"{float(value):.{digits}g}")
    if rounded == float("inf"):
        return "never"
    return f"{rounded:,.0f}" if 100 <= rounded < 1e12 else f"{rounded:g}".replace("e-0", "e-")


def percent(value: str) -> str:
    return f"{float(value):.0%}"


def figures(heading: str, rows: list[Row]) -> str:
    """A benchmark's table without its targets."""
    return table([heading, *list(rows[0])[2:]], [[row["what"], *list(row.values())[2:]] for row in rows])


def benchmark(name: str) -> Callable[[], str]:
    return lambda: figures("what", read(f"benchmarks/{name}"))


def measured() -> dict[tuple[str, str], Row]:
    rows = read("benchmarks/measurements")
    return {(row["platform"], row["name"]): row for row in sorted(rows, key=lambda row: -float(row["value"]))
            if row["setup"] == rows[0]["setup"]}


def by_problem(suite: str) -> Iterable[tuple[str, list[Row]]]:
    def title(row: Row) -> str:
        return f"{row['problem'].replace('max_holdings', 'K')}, {row['model']}, P={row['p']}"
    return ((name, list(rows)) for name, rows in groupby(read(f"{suite}/summary"), title))


def or_library() -> str:
    """Ours against each problem's best published strategy, chosen after the fact."""
    lines = []
    for name, rows in by_problem("or-library"):
        own = next(row for row in rows if row["solver"] == "de")
        best = min((row for row in rows if row["solver"] not in ("de", "exact")), key=lambda row: float(row["ert"]))
        lines.append([name + ("" if own["optimum"] == "proven" else " (best known)"), percent(own["success_rate"]),
                      number(own["ert"]), against(best, own) if float(best["success_rate"]) else "none succeeds"])
    return table(["problem", "success rate of `de`", "ERT of `de`", "best rival"], lines)


def market(row: Row) -> str:
    return row["problem"].split()[0]


def chang_optima() -> str:
    return table(["market", "proven optima", "mean error (%)", "median error (%)"],
                 [[market(row), f"{row['proven']} of {row['points']}",
                   *(f"{float(row[f'{average}_percentage_error']):.4f}" for average in ("mean", "median"))]
                  for row in read("chang/frontier") if row["solver"] == "exact"])


def chang() -> str:
    return table(["market", "solver", "mean error (%)", "mean gap", "success rate"],
                 [[market(row), f"`{row['solver']}`", f"{float(row['mean_percentage_error']):.4f}",
                   number(row["mean_gap"], 2), f"{float(row['success_rate']):.1%}"]
                  for row in read("chang/frontier") if row["solver"] != "exact"])


def against(rival: Row, own: Row) -> str:
    return f"{number(float(rival['ert']) / float(own['ert']), 2)}x: {rival['solver'].removesuffix(' tuned')}"


def by_class(name: str) -> dict[str, list[Row]]:
    return {title: list(rows) for title, rows in groupby(read(f"strategies/{name}"), lambda row: row["class"])}


def is_rival(row: Row) -> bool:
    return row["solver"].endswith(" tuned") and row["solver"] not in ("de tuned", "kelly-de tuned")


def leaders() -> str:
    lines = []
    for title, rows in by_class("classes").items():
        own = next(row for row in rows if row["solver"] == "de tuned")
        rivals = [row for row in rows if is_rival(row)]
        lines.append([title, percent(own["success_rate"]), number(own["ert"]),
                      *(against(row, own) for row in rivals[:3])])
    return table(["class", "success rate of `de`", "ERT of `de`", "best rival", "second", "third"], lines)


def grid(name: str, column: str, digits: int, wanted: Callable[[Row], bool] = lambda row: True) -> str:
    """A row for each solver, and a column for each class."""
    classes = {title: {row["solver"]: row for row in rows if wanted(row)} for title, rows in by_class(name).items()}
    solvers = sorted(next(iter(classes.values())))
    return table(["solver", *classes],
                 [[solver, *(number(rows[solver][column], digits) for rows in classes.values())] for solver in solvers])


def kelly_de() -> str:
    lines = []
    for title, rows in by_class("classes").items():
        own = next(row for row in rows if row["solver"] == "kelly-de tuned")
        rivals = [row for row in rows if is_rival(row)]
        best_de = next(row for row in rivals if row["solver"] not in ("cma-es tuned", "nelder-mead tuned"))
        lines.append([title, number(own["ert"]), against(best_de, own), against(rivals[0], own)])
    return table(["class", "ERT of `kelly-de`", "best published DE", "best published solver"], lines)


def pivot(corner: str, cells: Iterable[tuple[str, str, str]]) -> str:
    """From triples of a row's name, a column's name and their cell, in the order of first appearance."""
    rows: dict[str, dict[str, str]] = {}
    for row, column, cell in cells:
        rows.setdefault(row, {})[column] = cell
    columns = list(next(iter(rows.values())))
    return table([corner, *columns], [[name, *(row[column] for column in columns)] for name, row in rows.items()])


def ablation() -> str:
    rows = read("ablation/classes")
    whole = {row["class"]: row for row in rows if row["solver"] == "kelly-de"}
    return pivot("solver", ((row["solver"], row["class"],
                             number(float(row["ert"]) / float(whole[row["class"]]["ert"]), 2))
                            for row in rows if row["solver"] != "kelly-de"))


def shares() -> str:
    return pivot("key", ((f"`{row['key']}`", row["class"], percent(row["share"]))
                         for row in read("parts/effects") if not row["second_key"]))


def defeats() -> str:
    """The problems on which some tuned rival has a lower ERT than ours."""
    lines = []
    for name, rows in by_problem("strategies"):
        own = next(row for row in rows if row["solver"] == "de tuned")
        best = min(filter(is_rival, rows), key=lambda row: float(row["ert"]))
        if float(best["ert"]) < float(own["ert"]):
            lines.append([name, number(own["ert"]), against(best, own)])
    return table(["problem", "ERT of `de`", "best rival"], lines) if lines else "No tuned rival leads on any problem."


def costs() -> str:
    rows = [row for row in read("cost/cost") if row["basis"] == "measured"]
    lines = []
    for model, method in [("risk", "quadratic-form"), ("decoupled", "table"), ("decoupled", "direct"),
                          ("coupled", "sobol"), ("coupled", "monte-carlo"), ("coupled", "frullani-independent"),
                          ("coupled", "frullani"), ("coupled", "tensor")]:
        own = {row["assets"]: row for row in rows if (row["model"], row["method"]) == (model, method)}
        rate = next(row for row in read("cost/growth") if (row["model"], row["method"]) == (model, method))
        times = [number(own[n]["median_ns"]) if n in own else "" for n in ("10", "100", "500")]
        lines.append([f"{model}, {method}", *times,
                      rate["form"].replace("rate", rate["rate"]), number(own["10"]["error"], 1)])
    return table(["term and method", "nanoseconds, 10 assets", "100 assets", "500 assets", "growth with N assets",
                  "error, 10 assets"], lines)


def rival(row: Row) -> str:
    name = row["model"] + (f", {row['method']}" if row["model"].endswith("coupled") else "")
    return name + (f" {int(row['points']):,}" if row["points"] != "0" else "")


def cheapest() -> str:
    return pivot("market", ((f"{row['assets']} assets, volatility {number(row['mean_sd'], 2)}",
                             f"within {number(row['tolerance'])}",
                             f"{rival(row)}: {number(1e3 * float(row['seconds']), 2)} ms" if row["model"] else "none")
                            for row in read("cost/cheapest") if row["solver"] == "exact"))


def given_up() -> str:
    shown = ("mean-variance", "decoupled, direct", "two-moment", "coupled, sobol 128", "coupled, matched 128",
             "coupled, sobol 16,384")
    return pivot("volatility per period", ((rival(row), number(row["mean_sd"], 2), number(row["growth_given_up"], 2))
                                           for row in read("cost/tradeoff")
                                           if (row["assets"], row["solver"]) == ("10", "exact")
                                           and rival(row) in shown))


def estimation() -> str:
    growths = {"ideal": "ideal", "in_sample": "claimed in sample", "held_out": "held out",
               "full_kelly": "truly got by full Kelly", "half_kelly": "by half Kelly", "auto": "by `auto`"}
    return table(["assets", "Sharpe ratio", "means", *growths.values()],
                 [[row["assets"], row["sharpe"], row["means"], *(f"{float(row[name]):.4f}" for name in growths)]
                  for row in read("estimation/growth")])


def drawdown() -> str:
    rows = {(row["model"], row["setting"]): row for row in read("drawdown/drawdowns") if row["method"] == "limit"}
    return table(["limit on the chance", "simulated chance", "Kelly growth", "decoupled gives up",
                  "mean-variance gives up"],
                 [[chance, number(row["chance"], 2), number(row["growth"]),
                   *(number(rows[other, chance]["growth_lost"], 2) for other in ("decoupled", "mean-variance"))]
                  for (model, chance), row in rows.items() if model == "coupled"])


def objectives() -> str:
    jmh = measured()
    return table(["nanoseconds for one portfolio", *SIZES],
                 [[f"{model}, {path}", *(number(jmh[platform, f"Objective.objective {n} {model}"]["value"])
                                         for n in (10, 100, 225))]
                  for model in ("mean-variance", "decoupled", "coupled")
                  for path, platform in (("vector", "ours"), ("scalar", "scalar"))])


def machine() -> str:
    facts = json.loads((ROOT / "results/published/benchmarks/machine.json").read_text())
    packages = ", ".join(f"{name.split(':')[0]} {version}" for name, version in facts["packages"].items())
    return (f"{facts['processor']}, {facts['cores']} virtual cores. JDK {' and '.join(facts['jdks'])}.\n"
            f"{'; '.join(facts['pythons'])}; {packages}.")


def headline() -> str:
    wanted = ("days, against a pandas", "`kelly run` of", "P = 0.1, against the best", "100 assets, against",
              "10 assets, against SciPy")
    rows = [row for row in read("benchmarks/commands") + read("benchmarks/speed")
            if any(part in row["what"] for part in wanted)]
    return figures("times as fast", rows)


BLOCKS: dict[str, Callable[[], str]] = {
    "findings": lambda: "\n".join(f"- **{row['topic']}.** {row['finding']}" for row in read("paper/findings")),
    "leaders": leaders, "classes": lambda: grid("classes", "ert", 2), "defeats": defeats, "or-library": or_library,
    "fixed-budget": lambda: grid("fixed-budget", "typical_gap", 1, lambda row: row["evaluations"] == "4000"),
    **{name: benchmark(name)
       for name in ("commands", "speed", "formulas", "scale", "conic", "two-moment", "bets", "folds")},
    "chang": chang, "chang-optima": chang_optima,
    "costs": costs, "kelly-de": kelly_de, "ablation": ablation, "shares": shares,
    "estimation": estimation, "cheapest": cheapest, "given-up": given_up,
    "objectives": objectives, "machine": machine, "headline": headline,
    "drawdown": drawdown}


def main() -> None:
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
        old = page.read_text(encoding="utf-8")
        new = re.sub(r"(?s)(<!-- figures: (\S+) -->\n).*?(<!-- end -->)",
                     lambda found: f"{found[1]}\n{BLOCKS[found[2]]()}\n\n{found[3]}", old)
        if new != old and "--check" in sys.argv:
            sys.exit(f"{page.name} disagrees with results/published; run scripts/update_docs.py")
        if new != old:
            page.write_text(new, encoding="utf-8")


if __name__ == "__main__":
    main()
