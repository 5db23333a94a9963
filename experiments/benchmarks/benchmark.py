#!/usr/bin/env python3
"""Prints each target beside its measured figure, as Markdown. docs/benchmarks.md has the method.

Rows that need data or a rival which was not given are left out, or compared with stored counts.
"""

import argparse
import math
import random
import re
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from harness import ENGINE, MEASURE, engine, heading, row, run
from planning import demands, p_centres, planning, uniform
from proving import arcs, bounds, curved, disc, long_disc, proofs, ranges, slack
from speed import growth, speed

# A ring, the fewest hexagons that it meets, and what the floating-point optimiser finds in 10 s.
REGIONS = {
    "20 × 1": ("0 0,20 0,20 1,0 1", 12, None),
    "20 × 2.5": ("0 0,20 0,20 2.5,0 2.5", 25, None),
    "17 × 4": ("0 0,17 0,17 4,0 4", 31, None),
    "10 × 10": ("0 0,10 0,10 10,0 10", 45, 44),
    "triangle": ("0 0,13.7 1.1,4.2 9.3", 31, 29),
    "L shape": ("0 0,12 0,12 4.3,4.1 4.3,4.1 11,0 11", 42, 36),
    "small pentagon": ("0 0,28.3 2.1,31.2 19.7,12.4 27.9,-3.3 14.2", 294, 283),
    "middle pentagon": ("0 0,93.3 7.1,101.2 65.7,41.4 92.9,-11.3 47.2", 2995, None),
    "large pentagon": ("0 0,283.3 21.1,311.2 197.7,124.4 279.9,-33.3 142.2", 27027, None),
}
# The radius, LL-2014's count, and the best count of the set-cover searches Root and NuSC in 10 s.
LARGE = {
    "pr2392": (300.3, 422, 310), "pcb3038": (100.3, 370, 280), "usa13509": (5000.3, 1002, 793),
    "d15112": (200.3, 2225, 1665), "d18512": (50.3, 4111, 3068), "pla85900": (5000.3, 6118, 5158),
    "usa115475": (100.3, 18710, None),
}
# The radius, the optimum by HiGHS, and the linear programme's bound, rounded up.
SMALL = {
    "berlin52": (100.3, 21, 21), "bier127": (700.3, 38, 38), "att532": (300.3, 68, 67), "uy734": (200.3, 95, 94),
    "u1060": (600.3, 73, 72), "rl1323": (700.3, 92, 91), "fl1400": (50.3, 63, 63),
}
UNIFORM = [(10**6, 1000, 259698), (10**6, 316, 39727), (10**7, 1000, 396992)]


def wkt(ring: str) -> str:
    return f"POLYGON(({ring},{ring.split(',')[0]}))"


def verifier(_: argparse.Namespace) -> None:
    small = run(MEASURE, "verifier", 10**5, "boolean")
    ratio = small["rival"] / small["seconds"]
    row("10⁵ discs", "100 × faster than Boolean operations", f"{ratio:.0f} × ({small['seconds']:.2f} s)", ratio >= 100)
    large = run(MEASURE, "verifier", 10**6, "delaunay")
    ratio = large["seconds"] / large["rival"]
    row("10⁶ discs", "≤ 3 × Delaunay, < 1 GB", f"{ratio:.1f} × ({large['seconds']:.1f} s), {large.gigabytes:.2f} GB",
        ratio <= 3 and large.gigabytes < 1)
    ratio = run(MEASURE, "tight", 10**5)["seconds"] / small["rival"]
    row("10⁵ tight discs, algebraic angle", "≤ 0.1 × Boolean operations", f"{ratio:.3f} ×", ratio <= 0.1)


def lattice(arguments: argparse.Namespace) -> None:
    for name, (ring, count, _) in REGIONS.items():
        ours = engine("cover", wkt(ring), "--radius", 1, "--method", "lattice")
        target, most = "< 1 s", 1.0
        if count > 1000:
            if not arguments.hexref:
                continue
            most = run(arguments.hexref, stdin=ring.replace(",", "\n")).seconds
            target = f"≤ hexref's {most:.1f} s"
        row(name, f"{count}, proved, {target}", f"{ours['count']} in {ours.seconds:.2f} s",
            ours["count"] == count and ours["lattice_optimal"] and ours.seconds <= most)


def free(arguments: argparse.Namespace) -> None:
    for name, (ring, hexagons, count) in REGIONS.items():
        if count:
            if arguments.freeref:
                reached = run(arguments.freeref, 10, hexagons, stdin=ring.replace(",", "\n")).text
                count = min([count, *map(int, re.findall(r"(\d+)@", reached))])
            words = ("cover", wkt(ring), "--radius", 1, "--time-limit", 1)
            counts = [engine(*words, "--seed", seed)["count"] for seed in (1, 2, 3)]
            row(name, f"≤ {count} in 1 s", f"{', '.join(map(str, counts))} with three seeds", max(counts) <= count)
        elif hexagons > 1000:
            ours = engine("cover", wkt(ring), "--radius", 1)
            row(name, f"< {hexagons}", f"{ours['count']} in {ours.seconds:.1f} s", ours["count"] < hexagons)
    ours = engine("cover", "rect:200,2", "--radius", 1)
    row("200 × 2", "≤ 214", str(ours["count"]), ours["count"] <= 214)
    ours = engine("cover", wkt(REGIONS["large pentagon"][0]), "--radius", "0.163")
    row("a million discs", "< 60 s, < 2 GB", f"{ours['count']} in {ours.seconds:.0f} s, {ours.gigabytes:.2f} GB",
        ours.seconds < 60 and ours.gigabytes < 2)


def fast_row(name: str, file: Path, radius: float, frugal: int, peer: Path | None, timed: bool) -> None:
    alone = run(MEASURE, "fast", file, radius)
    whole = engine("points", file, "--radius", radius, "--method", "fast")
    target, met = "", whole.gigabytes < 1.5
    if peer:
        rivals = {line.split()[0]: line.split()[1:] for line in run(peer, file, radius).text.splitlines()}
        frugal, seconds = int(rivals["LL-2014"][0]), float(rivals["FastCover++"][1])
        if timed:
            target, met = f", < {seconds:.2f} s", met and alone["seconds"] < seconds
    row(name, f"≤ {frugal}{target}", f"{whole['count']} in {alone['seconds']:.3f} s; "
        f"{whole.seconds:.2f} s and {whole.gigabytes:.2f} GB in all", met and whole["count"] <= frugal)


def fast(arguments: argparse.Namespace) -> None:
    for count, side, frugal in UNIFORM:
        with uniform(count, side) as file:
            fast_row(f"{count:,} uniform, side {side}", Path(file.name), 1, frugal, arguments.point_peer, True)
    for name, (radius, frugal, _) in LARGE.items() if arguments.points else ():
        fast_row(name, arguments.points / f"{name}.txt", radius, frugal, arguments.point_peer, False)


def points(arguments: argparse.Namespace) -> None:
    cases = {**{name: (r, count, 0) for name, (r, _, count) in LARGE.items() if count}, **SMALL}
    for name, (radius, count, bound) in cases.items() if arguments.points else ():
        ours = engine("points", arguments.points / f"{name}.txt", "--radius", radius, "--time-limit", 10)
        row(name, f"≤ {count}" + (f", bound {bound}" if bound else ""),
            f"{ours['count']}, bound {ours['lower_bound']}, in {ours.seconds:.1f} s",
            ours["count"] <= count and ours["lower_bound"] >= bound and ours.seconds <= 10)


def inside(_: argparse.Namespace) -> None:
    for kind in ("discs", "squares", "annulus"):
        small, large = (run(MEASURE, "inside", count, kind) for count in (10**5, 10**6))
        ratio, growth = large["seconds"] / large["rival"], large["seconds"] / small["seconds"]
        row(kind, "≤ 20 × Delaunay, < 2 GB, ≤ 15 × the time at 10⁵",
            f"{ratio:.1f} × ({large['seconds']:.1f} s), {large.gigabytes:.2f} GB, {growth:.1f} ×",
            ratio <= 20 and large.gigabytes < 2 and growth <= 15)


def maps(arguments: argparse.Namespace) -> None:
    earth = wkt("-180 -90,180 -90,180 90,-180 90")
    for radius, most in (("396km", 1350), ("1010km", 215)):
        ours = engine("cover", earth, "--radius", radius)
        row(f"The Earth at {radius}", f"≤ {most} in a minute",
            f"{ours['lower_bound']} to {ours['count']} in {ours.seconds:.1f} s",
            ours["count"] <= most and ours.seconds < 60)
    with tempfile.NamedTemporaryFile("w") as file:
        file.writelines(f"{k * 137.507764 % 360 - 180:.6f} {math.degrees(math.asin(1 - (2 * k + 1) / 300)):.6f}\n"
                        for k in range(300))
        file.flush()
        seconds = engine("verify", "--region", earth, "--discs", file.name, "--ground").seconds
    row("The least radius of 300 given centres", "2 s", f"{seconds:.1f} s", seconds <= 2)
    if arguments.boundaries:
        files = [file for file in arguments.boundaries.glob("*.geojson") if b"Polygon" in file.read_bytes()]
        taken = sum(subprocess.run([ENGINE, "cover", file, "--radius", "3000km", "--method", "aligned"],
                                   capture_output=True).returncode == 0 for file in files)
        row("Boundary files", "All but three, with no option", f"{taken} of {len(files)}", taken >= len(files) - 3)


def ground(_: argparse.Namespace) -> None:
    draw = random.Random(1)
    for name, (west, east, south, north), radii in (
            ("the Earth", (-180, 180, -90, 90), (700, 1500, 2500, 3500, 5000, 8000)),
            ("a continent", (-125, -70, 25, 50), (200, 500, 1000)), ("the Arctic", (-180, 180, 65, 90), (300, 800))):
        low, high = (math.sin(math.radians(latitude)) for latitude in (south, north))
        places = "".join(f"{draw.uniform(west, east):.4f} {math.degrees(math.asin(draw.uniform(low, high))):.4f}\n"
                         for _ in range(300))
        runs = [run(ENGINE, "points", "-", "--radius", f"{radius}km", "--time-limit", 5, "--json", "--quiet",
                    stdin=places) for radius in radii]
        proved = sum(ours["optimal"] for ours in runs)
        row(f"300 over {name}, at {', '.join(map(str, radii))} km", "Optimal in 5 s",
            f"{proved} of {len(runs)}, in {max(ours.seconds for ours in runs):.1f} s at most", proved == len(runs))


def main() -> None:
    groups: dict[str, Callable[[argparse.Namespace], None]] = {
        group.__name__: group
        for group in (verifier, lattice, curved, free, proofs, disc, long_disc, arcs, bounds, slack, fast, points,
                      planning, demands, p_centres, inside, maps, ground, ranges, speed, growth)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=groups, default=groups)
    parser.add_argument("--points", type=Path, help="a folder of NAME.txt files with rows 'x y'")
    parser.add_argument("--p-centres", type=Path, help="a header, and rows 'NAME DISCS RADIUS' of the best known radii")
    parser.add_argument("--hexref", type=Path, help="a lattice search that reads a ring on standard input")
    parser.add_argument("--freeref", type=Path, help="likewise; takes SECONDS COUNT and prints 'COUNT@TIME ...'")
    parser.add_argument("--point-peer", type=Path, help="takes FILE RADIUS and prints lines 'NAME COUNT SECONDS'")
    parser.add_argument("--typeref", type=Path, help="an exhaustion of types; takes COUNT RADIUS, and reads a ring")
    for land in ("texas", "poland"):
        parser.add_argument(f"--{land}", type=Path, help="its outline, in GeoJSON")
    parser.add_argument("--boundaries", type=Path, help="a folder of GeoJSON files, as people publish them")
    arguments = parser.parse_args()
    for name in arguments.only:
        heading(name)
        groups[name](arguments)


if __name__ == "__main__":
    main()
