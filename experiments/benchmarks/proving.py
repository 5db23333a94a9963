"""The benchmarks of proofs: least radii, least counts, lower bounds, and covers with no slack."""

import argparse
import math
import tempfile
from fractions import Fraction

from harness import ROOT, engine, row, run

L_SHAPE = "POLYGON((0 0,12 0,12 4.3,4.1 4.3,4.1 11,0 11,0 0))"
# A region, a radius, and the least count that is known for them.
NO_SLACK = [("disc:2/sqrt(3)", 1, 3), ("disc:sqrt(2)", 1, 4), ("disc:2", 1, 7), ("disc:1+sqrt(2)", 1, 9),
            ("disc:sqrt(13)", 1, 19), ("square:2*sqrt(2)", 1, 4), ("rect:12,16", 5, 4), ("disc:4", 1, 23)]


def brackets(shape: str, minutes: int) -> None:
    widest, longest, check_part = Fraction(0), 0.0, 0.0
    with tempfile.NamedTemporaryFile(suffix=".json") as file:
        for count in range(2, 21):
            found = engine("radius", shape, "--discs", count, "--prove", "-o", file.name)
            widest = max(widest, Fraction(found["radius_exact"]) - Fraction(found["radius_lower"]))
            longest = max(longest, found.seconds)
            check_part = max(check_part, engine("verify", file.name).seconds / found.seconds)
    row(f"{shape}, every n ≤ 20", f"Bracketed to 1e-12 in {minutes} min; the check no slower",
        f"{float(widest):.0e} in {longest:.1f} s at most; the check takes {check_part:.2f} × at most",
        widest <= Fraction(1, 10**12) and longest < 60 * minutes and check_part <= 1)


def proofs(arguments: argparse.Namespace) -> None:
    brackets("square:1", 10)
    brackets("triangle:1", 10)
    if arguments.typeref:
        ours = engine("radius", "square:1", "--discs", 18, "--prove")
        theirs = run(arguments.typeref, 18, ours["radius"] * (1 - 1e-5), stdin="0 0\n1 0\n1 1\n0 1\n").seconds
        row("square:1, n = 18", "10 × faster than typeref", f"{theirs / ours.seconds:.0f} × ({ours.seconds:.1f} s)",
            theirs >= 10 * ours.seconds)
    for shape, count in [("square:1", n) for n in (5, 6, 7, 8)] + [("triangle:1", n) for n in (7, 8)]:
        found = engine("radius", shape, "--discs", count, "--prove", "--exact")
        row(f"{shape}, n = {count}", "Optimal, with the algebraic radius",
            f"{'optimal' if found['optimal'] else 'a bracket'} in {found.seconds:.1f} s", found["optimal"])
    for shape, radius, asked in [("square:5", 1, False), ("rect:8,5", 1.5, False), ("square:6", 1, True),
                                 ("rect:20,1.5", 1, True), ("disc:3", 1, True)]:
        flags = ["--prove"] if asked else []
        found = engine("cover", shape, "--radius", radius, *flags)
        row(f"{shape} at {radius}", "Optimal in a minute" if asked else "Optimal with no `--prove`",
            f"{found['lower_bound']} to {found['count']} in {found.seconds:.1f} s",
            found["optimal"] and found.seconds < 60)
    with tempfile.TemporaryDirectory() as folder:
        swept = engine("sweep", "convex:6,6", "--count", 30, "--claim", "optimum == optimum", "-o", f"{folder}/s.jsonl")
    row("30 of convex:6,6", "`optimum` is one value in all", f"in {swept['held']}", swept["held"] == 30)


def disc(_: argparse.Namespace) -> None:
    brackets("disc:1", 1)
    exact = [engine("radius", "disc:1", "--discs", n, "--prove", "--exact") for n in (2, 3, 4, 7, 8, 9, 19)]
    row("disc:1, n = 2, 3, 4, 7, 8, 9, 19", "Optimal, with the algebraic radius",
        f"{sum(found['optimal'] for found in exact)} of 7, in {max(found.seconds for found in exact):.1f} s at most",
        all(found["optimal"] for found in exact))
    # Each is just too large for one disc fewer, which is the hardest case for the proof.
    covers = [engine("cover", f"disc:{size}", "--radius", 1) for size in ("3.2445", "3.3498", "3.4463", "3.6056")]
    row("disc:R at 1, for 17 to 20 discs", "Optimal with no `--prove`",
        f"{sum(found['optimal'] for found in covers)} of 4, in {max(found.seconds for found in covers):.1f} s at most",
        all(found["optimal"] for found in covers))
    found = engine("radius", "disc:1", "--discs", 100, "--time-limit", 5)
    lower = Fraction(found["radius_lower"])
    row("disc:1, n = 100", "Above 0.113231, the best published", f"{float(lower):.6f}", lower > 0.113231)


def long_disc(_: argparse.Namespace) -> None:
    for count in range(21, 27):
        found = engine("radius", "disc:1", "--discs", count, "--prove", "--time-limit", 1200)
        width = Fraction(found["radius_exact"]) - Fraction(found["radius_lower"])
        row(f"disc:1, n = {count}", "Bracketed to 1e-12 in 20 min", f"{float(width):.0e} in {found.seconds:.0f} s",
            width <= Fraction(1, 10**12))


def ranges(_: argparse.Namespace) -> None:
    for count in range(1, 9):
        found = engine("sweep", "rect:1..6,1", "--discs", count, "--continuous")
        width = Fraction(found["widest_bracket"])
        changes = [Fraction(end) - Fraction(start) for start, end in (c["interval"] for c in found["type_changes"])]
        row(f"a × 1 for 1 ≤ a ≤ 6, n = {count}", "The radius and the changes of type to 1e-6, in 10 min",
            f"{float(width):.1e}; {len(changes)} changes, to {float(max(changes, default=0)):.1e}; "
            f"{found.seconds:.0f} s",
            max([width, *changes]) <= Fraction(1, 10**6) and not found["undecided_intervals"] and found.seconds < 600)


def arcs(_: argparse.Namespace) -> None:
    for shape, count in [("ellipse:2,1", 3), ("ellipse:2,1", 5), ("stadium:2,1", 4)]:
        found = engine("radius", shape, "--discs", count, "--prove", "--time-limit", 40)
        gap = found["radius"] / Fraction(found["radius_lower"]) - 1
        row(f"{shape}, n = {count}", "A gap of 1e-4", f"{gap:.1e} in {found.seconds:.0f} s", gap <= 1e-4)


def bounds(arguments: argparse.Namespace) -> None:
    timed: list[object] = ["--time-limit", 20]
    cases: list[tuple[str, str, int, int, list[object]]] = [
        (shape, shape, 1, least, []) for shape, least in [("square:10", 42), ("square:50", 978), ("disc:7", 62)]]
    cases += [("the island", str(ROOT / "examples" / "island.wkt"), 1, 48, timed), ("L shape", L_SHAPE, 1, 31, timed),
              ("100000 × 1.5", "rect:100000,1.5", 1, math.ceil(100000 / math.sqrt(1.75)) - 1, [])]
    for name, region, radius, least, flags in cases:
        found = engine("cover", region, "--radius", radius, *flags)
        row(name, f"≥ {least}", f"{found['lower_bound']} to {found['count']} in {found.seconds:.1f} s",
            found["lower_bound"] >= least)
    for name, file, least in [("Texas", arguments.texas, 2500), ("Poland", arguments.poland, 1130)]:
        if file:
            found = engine("cover", file, "--radius", "10km", *timed)
            row(f"{name} at 10 km", f"≥ {least}",
                f"{found['lower_bound']} to {found['count']} in {found.seconds:.1f} s", found["lower_bound"] >= least)


def slack(_: argparse.Namespace) -> None:
    for shape, radius, count in NO_SLACK:
        found = engine("cover", shape, "--radius", radius)
        row(f"{shape} at {radius}", str(count),
            f"{found['count']}{', optimal,' if found['optimal'] else ''} in {found.seconds:.1f} s",
            found["count"] <= count)


def curved(_: argparse.Namespace) -> None:
    for shape, count in [("disc:2", 7), ("disc:3", 17), ("disc:sqrt(13)", 19), ("disc:7", 73), ("ellipse:8,2", 28)]:
        found = engine("cover", shape, "--radius", 1, "--method", "lattice")
        row(shape, f"{count}, proved",
            f"{found['count']}{', proved,' if found['lattice_optimal'] else ''} in {found.seconds:.2f} s",
            found["count"] == count and found["lattice_optimal"])
    for side in (14, 30):
        found = engine("arrangement", f"square:{side}", "--radius", 1, "--threads", 1)
        row(f"The complex of square:{side}", "20 s of one core" if side == 14 else "Within the limits",
            f"{found['cells']:,} cells in {found.seconds:.0f} s, {found.gigabytes:.1f} GB",
            side != 14 or found.seconds <= 20)
