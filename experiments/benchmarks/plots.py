#!/usr/bin/python3
"""Draws the plots of docs/benchmarks.md from that page's tables, so that each figure stands once."""

from itertools import dropwhile, takewhile
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from harness import ROOT

PAGE = ROOT / "docs" / "benchmarks.md"


def table(first_cells: str) -> list[dict[str, str]]:
    """The rows of the table whose header starts so."""
    lines = dropwhile(lambda line: not line.startswith(first_cells), PAGE.read_text(encoding="utf-8").splitlines())
    header, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in takewhile(bool, lines))
    return [dict(zip(header, row)) for row in rows]


def proof_times(axes: Any) -> None:
    rows = table("| n | Square")
    for colour, shape in enumerate(("Square", "Triangle", "Disc")):
        cells = {int(row["n"]): row[shape] for row in rows if row[shape]}
        counts = range(min(cells), max(cells) + 1)
        engine, checker = zip(*(map(float, cells.get(n, "nan/nan").split("/")) for n in counts))
        axes.plot(counts, engine, "o-", color=f"C{colour}", label=f"{shape}: engine")
        axes.plot(counts, checker, ".:", color=f"C{colour}", label=f"{shape}: second checker")
    axes.set(yscale="log", xlabel="Discs", ylabel="CPU seconds")
    axes.xaxis.get_major_locator().set_params(integer=True)


def point_counts(axes: Any) -> None:
    rows = table("| Input | LL-2014")
    for k, method in enumerate(("LL-2014", "`fast`", "Root or NuSC", "`best`")):
        excess = [100 * (int(row[method]) / int(row["Proved lower bound"]) - 1) for row in rows]
        axes.bar([i + 0.2 * (k - 1.5) for i in range(len(rows))], excess, 0.2, label=method.strip("`"))
    axes.set_xticks(range(len(rows)), [row["Input"] for row in rows])
    axes.set(ylabel="Discs above the proved lower bound, in %")


def main() -> None:
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "disccover"})
    for name, draw in (("proof-times", proof_times), ("point-counts", point_counts)):
        figure = Figure(figsize=(7.5, 3.6), layout="constrained")
        axes = figure.add_subplot()
        draw(axes)
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
        figure.savefig(ROOT / "docs" / "pictures" / f"{name}.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
