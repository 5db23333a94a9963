"""The report in report/, completed with the tables, ranges and figures that the records give."""

import cmath
import math
import shutil
import subprocess
from collections.abc import Iterable, Iterator
from itertools import combinations, groupby, zip_longest
from pathlib import Path

from show import Row, is_proved, published, row_of
from store import ROOT, SHAPES, discs_of, records

SOURCE = ROOT / "report"
MAIN = "least-radius.tex"
COMPARED_WITH = "Birgin, Gardenghi and Laurain"
SQUARE = (0j, 1 + 0j, 1 + 1j, 1j)


def ranges(counts: list[int]) -> str:
    """Rising counts as words, such as "$n = 1$ to $30$ and $36$"."""
    words: list[str] = []
    for _, group in groupby(enumerate(counts), key=lambda pair: pair[1] - pair[0]):
        run = [f"${count}$" for _, count in group]
        words += run if len(run) < 3 else [f"{run[0]} to {run[-1]}"]
    if not words:
        return "no $n$"
    return "$n = " + " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))[1:]


def table(shape: str, rows: list[Row], exact: list[int]) -> str:
    """Two columns of rows, side by side."""
    heads = ["$n$", "", "Upper", "Lower"] + ([] if shape == "disc" else ["Compared"])

    def cells(row: Row | None) -> list[str]:
        if row is None:
            return [""] * len(heads)
        known = published(shape, row.count)
        mark = r"$\bullet$" if row.count in exact else r"$\circ$" if is_proved(row) else ""
        compared = known["to"] if known and known["source"] == COMPARED_WITH else ""
        return [str(row.count), mark, row.radius, row.lower, compared][:len(heads)]

    half = (len(rows) + 1) // 2
    body = "".join(" & ".join(cells(a) + cells(b)) + "\\\\\n" for a, b in zip_longest(rows[:half], rows[half:]))
    columns = "r@{\\,}" + "l" * (len(heads) - 1)
    return (f"\\begin{{longtable}}{{@{{}}{columns}@{{\\qquad}}{columns}@{{}}}}\n\\toprule\n{' & '.join(heads * 2)}"
            f"\\\\\n\\midrule\\endhead\n\\bottomrule\\endfoot\n{body}\\end{{longtable}}\n")


def path(style: str, points: Iterable[complex], end: str = "") -> str:
    return f"\\path[{style}] " + " -- ".join(f"({p.real:.4f},{p.imag:.4f})" for p in points) + end + ";\n"


def cross(a: complex, b: complex) -> float:
    return (a.conjugate() * b).imag


def foot(point: complex, start: complex, along: complex) -> complex:
    return start + along * ((point - start) / along).real


def free_places(centres: list[complex]) -> Iterator[tuple[complex, tuple[complex, ...]]]:
    for a, b, c in combinations(centres, 3):
        if turn := cross(b - a, c - a):
            yield a + 0.5j * (abs(c - a)**2 * (b - a) - abs(b - a)**2 * (c - a)) / turn, (a, b, c)


# A joint that the Voronoi diagram may have: the style of its piece, its place, its centres, and that piece.
Joint = tuple[str, complex, tuple[complex, ...], tuple[complex, ...]]


def square_joints(centres: list[complex]) -> Iterator[Joint]:
    for place, own in free_places(centres):
        if 0 < place.real < 1 and 0 < place.imag < 1:
            yield "free", place, own, own
    for k, corner in enumerate(SQUARE):
        along = 1j**k
        for c in centres:
            yield "corner", corner, (c,), (foot(c, corner, 1j * along), corner, foot(c, corner, along), c)
        for a, b in combinations(centres, 2):
            slope = 2 * ((b - a) / along).real
            if slope and 0 < (t := (abs(b - corner)**2 - abs(a - corner)**2) / slope) < 1:
                yield "edge", corner + t * along, (a, b), (foot(a, corner, along), foot(b, corner, along), b, a)


def disc_joints(centres: list[complex]) -> Iterator[Joint]:
    for place, own in free_places(centres):
        if abs(place) < 1:
            yield "free", place, own, own
    for a, b in combinations(centres, 2):
        along = cmath.rect(1, cmath.phase(b - a) + math.pi / 2)
        nearest = foot(0j, (a + b) / 2, along)
        for sign in (-1, 1):
            place = nearest + sign * math.sqrt(1 - abs(nearest)**2) * along
            yield "edge", place, (a, b), (a, place, b)


def layers(shape: str, count: int) -> str:
    """Macros that draw one cover's discs, pieces, bars and nodes, in styles that the report defines."""
    discs = [tuple(map(float, disc)) for disc in discs_of(shape, ROOT / "records" / shape / f"{count}.json")]
    centres = [complex(x, y) for x, y, _ in discs]
    joints = [(style, place, own, piece)
              for style, place, own, piece in (disc_joints if shape == "disc" else square_joints)(centres)
              if all(abs(c - place) > abs(own[0] - place) for c in centres if c not in own)]
    drawn = {
        "Discs": [path("disc", [c], f" circle ({discs[0][2]:.4f})") for c in centres],
        "Pieces": [path(style, piece, " -- cycle") for style, _, _, piece in joints],
        "Bars": [path("bar", [place, c]) for _, place, own, _ in joints for c in own],
        "Joints": [path("", [place], " node[joint] {}") for _, place, _, _ in joints],
        "Centres": [path("", [c], " node[centre] {}") for c in centres]}
    return "".join(f"\\newcommand\\{shape}{name}{{%\n{''.join(lines)}}}\n" for name, lines in drawn.items())


def generated(folder: Path) -> dict[str, str]:
    files = {"layers.tex": layers("square", 6) + layers("disc", 11), "ranges.tex": ""}
    for shape in SHAPES:
        own = records(folder, shape)
        rows = list(map(row_of, own))
        exact = [record.count for record in own if record.is_least]
        files[f"table-{shape}.tex"] = table(shape, rows, exact)
        for name, counts in (("Proved", [row.count for row in rows if is_proved(row)]), ("Exact", exact)):
            files["ranges.tex"] += f"\\newcommand\\{shape}{name}{{{ranges(counts)}}}\n"
    return files


def build(folder: Path, directory: Path) -> Path:
    """Returns the PDF, or the main .tex file if there is no pdflatex."""
    if directory.resolve() == SOURCE:
        raise SystemExit(f"{directory} holds the report's sources: name another directory")
    directory.mkdir(parents=True, exist_ok=True)
    for source in SOURCE.glob("*.tex"):
        shutil.copyfile(source, directory / source.name)
    for name, text in generated(folder).items():
        (directory / name).write_text(text, encoding="utf-8")
    if not shutil.which("pdflatex"):
        return directory / MAIN
    for _ in range(2):  # The second pass fills in the references.
        result = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", MAIN],
                                cwd=directory, capture_output=True, text=True, errors="replace")
        if result.returncode != 0:
            raise SystemExit(f"pdflatex failed in {directory}:\n{result.stdout[-2000:]}")
    return (directory / MAIN).with_suffix(".pdf")
