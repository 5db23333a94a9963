"""The benchmarks of proofs on points, restrictions, and crowded points."""

import argparse
import random
import tempfile
from fractions import Fraction
from pathlib import Path
from typing import IO

from harness import Run, engine, row

RADII = {"bier127": 700.3, "att532": 300.3, "uy734": 200.3, "u1060": 600.3, "rl1323": 700.3}
OPTIMA = {"att532": 68, "uy734": 95, "u1060": 73, "rl1323": 92}
AT_SITES = {"att532": 101, "uy734": 146, "u1060": 92}
MOST_POINTS = [("bier127", 10, 74), ("att532", 20, 330), ("uy734", 30, 408)]
# The discs, the least radius, and the seconds that a relaxation on HiGHS took.
P_CENTRES = [("berlin52", 5, 320.2050, 0.1), ("bier127", 10, 2479.797, 0.9), ("att532", 10, 1112.882, 8.5),
             ("att532", 20, 705.3221, 65), ("uy734", 10, 849.5914, 17)]
DEMANDS = [("att532", 300.3, ("--discs", 20), 8078), ("uy734", 200.3, ("--discs", 40), 11508),
           ("u1060", 600.3, ("--discs", 30), 15823), ("pcb3038", 150.3, ("--discs", 40), 30321),
           ("att532", 700.3, ("--times", 2), 51), ("rat783", 20.3, ("--times", 2), 282),
           ("berlin52", 200.3, ("--capacity", 5), 18), ("bier127", 1500.3, ("--capacity", 8), 29),
           ("rat783", 15.3, ("--capacity", 6), 240)]


def lower_radius(found: Run) -> float:
    return float(found["radius"] if found["optimal"] else Fraction(found["radius_lower"]))


def weighted(lines: list[str]) -> IO[str]:
    file = tempfile.NamedTemporaryFile("w", suffix=".txt")
    file.write("x y w\n" + "".join(f"{line} {1 + 37 * i % 50}\n" for i, line in enumerate(lines)))
    file.flush()
    return file


def uniform(count: int, side: int) -> IO[str]:
    seeded = random.Random(1)
    file = tempfile.NamedTemporaryFile("w", suffix=".txt")
    file.writelines(f"{seeded.random() * side:.6f} {seeded.random() * side:.6f}\n" for _ in range(count))
    file.flush()
    return file


def demands(arguments: argparse.Namespace) -> None:
    """Row i of an input weighs 1 + (37 i mod 50). The optima are HiGHS's, with sites at the points."""
    for name, radius, flags, optimum in DEMANDS if arguments.points else ():
        sites = arguments.points / f"{name}.txt"
        by_weight = flags[0] == "--discs"
        with weighted(sites.read_text().splitlines()) as file:
            found = engine("points", file.name, "--radius", radius, "--sites", sites, "--prove", "--time-limit", 60,
                           *flags, *["--weight-column", "w"] * by_weight)
        value = int(found["covered_weight" if by_weight else "count"])
        row(f"{name}, `{flags[0]} {flags[1]}`", f"{optimum}, proved, in 10 s",
            f"{value}{', proved,' if found['optimal'] else ''} in {found.seconds:.1f} s",
            value == optimum and found["optimal"] and found.seconds < 10)
    with uniform(100_000, 100) as plain, weighted(Path(plain.name).read_text().splitlines()) as file:
        for option in (("--discs", "1000"), ("--share", "0.9"), ("--times", "2"), ("--capacity", "500")):
            found = engine("points", file.name, "--radius", 1, "--weight-column", "w", "--time-limit", 10, *option)
            keys = ("covered_weight", "covered_weight_upper") if "--discs" in option else ("lower_bound", "count")
            row(f"100,000 weighted points, `{' '.join(option)}`", "An answer and a bound in 10 s",
                f"{found[keys[0]]} to {found[keys[1]]} in {found.seconds:.1f} s", found.seconds <= 10)


def p_centres(arguments: argparse.Namespace) -> None:
    lines = arguments.p_centres.read_text().splitlines()[1:] if arguments.p_centres and arguments.points else []
    for name, discs, known in map(str.split, lines):
        file = arguments.points / f"{name}.txt"
        found = engine("radius", "--points", file, "--sites", file, "--discs", discs, "--time-limit", 60)
        # The known radii have two decimals.
        above, below = round(found["radius"], 2) / float(known) - 1, 1 - lower_radius(found) / float(known)
        row(f"{name}, {discs} sites", "0.3% above the best known, and a bound 4% below",
            f"{above:.2%} and {below:.2%}{', proved,' if found['optimal'] else ''} in {found.seconds:.0f} s",
            above <= 0.003 and below <= 0.04)
    for name in ("rat783", "pr1002", "rl1323") if arguments.points else ():
        found = engine("radius", "--points", arguments.points / f"{name}.txt", "--discs", 50, "--time-limit", 60)
        gap = found["radius"] / lower_radius(found) - 1
        row(f"{name}, 50 free centres", "A gap of 4%", f"{gap:.1%} in {found.seconds:.0f} s", gap <= 0.04)


def planning(arguments: argparse.Namespace) -> None:
    def proved(case: str, name: str, key: str, value: int, *flags: object) -> None:
        found = engine("points", arguments.points / f"{name}.txt", "--radius", RADII[name], "--prove", *flags)
        row(case, f"{value}, proved, in a minute",
            f"{found[key]}{', proved,' if found['optimal'] else ''} in {found.seconds:.1f} s",
            found[key] == value and found["optimal"] and found.seconds < 60)

    for name, count in OPTIMA.items() if arguments.points else ():
        proved(name, name, "count", count)
    for name, count in AT_SITES.items() if arguments.points else ():
        proved(f"{name}, sites at the points", name, "count", count, "--sites", arguments.points / f"{name}.txt")
    for name, discs, held in MOST_POINTS if arguments.points else ():
        proved(f"{name}, the most for {discs}", name, "covered_points", held, "--discs", discs)
    for name, discs, radius, seconds in P_CENTRES if arguments.points else ():
        found = engine("radius", "--points", arguments.points / f"{name}.txt", "--discs", discs, "--prove")
        limit = max(1, seconds / 3)
        row(f"{name}, the least radius for {discs}", f"{radius}, proved, in {limit:.1f} s",
            f"{found['radius']:.7g}{', proved,' if found['optimal'] else ''} in {found.seconds:.2f} s",
            abs(found["radius"] / radius - 1) < 1e-6 and found["optimal"] and found.seconds < limit)
    for count, side, square in [(20_000, 20, 166), (100_000, 50, 990)]:
        with uniform(count, side) as file:
            found = engine("points", file.name, "--radius", 1, "--time-limit", 10)
        row(f"{count:,} uniform, side {side}", f"< {square}, with a bound of ¾",
            f"{found['lower_bound']} to {found['count']} in {found.seconds:.1f} s",
            found["count"] < square and 4 * found["lower_bound"] >= 3 * found["count"])
