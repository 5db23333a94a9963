#!/usr/bin/env python3
"""A second checker for a certificate's cover, in Fractions alone. It shares no code with the engine.

It takes polygons or points in the plane, and listed or lattice discs, all rational. It checks the
`cover` claim and no other. Exit status: 0 covered, 1 not, 2 beyond this checker.

A point is uncovered exactly when its power is positive at the disc whose power cell holds it.
Power is convex, so within a cell and a trapezoid it is greatest at a corner of their intersection.
"""

import json
import sys
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

Point = tuple[Fraction, Fraction]
Disc = tuple[Fraction, Fraction, Fraction]


def point(pair: list[str]) -> Point:
    return Fraction(pair[0]), Fraction(pair[1])


def discs_of(group: dict[str, Any]) -> list[Disc]:
    if group["type"] == "list":
        centres = [point(centre) for centre in group["centres"]]
    else:
        o, u, v = (point(group[key]) for key in ("origin", "u", "v"))
        centres = [(o[0] + i * u[0] + j * v[0], o[1] + i * u[1] + j * v[1]) for i, j in group["indices"]]
    radii = [Fraction(r) for r in group.get("radii") or [group["radius"]] * len(centres)]
    if any(r < 0 for r in radii):
        raise ValueError("a negative radius")
    return [(x, y, r) for (x, y), r in zip(centres, radii, strict=True)]


def power(disc: Disc, p: Point) -> Fraction:
    return (p[0] - disc[0]) ** 2 + (p[1] - disc[1]) ** 2 - disc[2] ** 2


def trapezoids(rings: list[list[Point]]) -> Iterator[list[Point]]:
    """Cuts a valid polygon along the verticals through its vertices."""
    edges = [sorted(edge) for ring in rings for edge in zip(ring, ring[1:] + ring[:1])]
    xs = sorted({p[0] for ring in rings for p in ring})
    for left, right in zip(xs, xs[1:]):
        heights = sorted(
            [a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0]) for x in (left, right)]
            for a, b in edges
            if a[0] <= left and right <= b[0]
        )
        for low, high in zip(heights[::2], heights[1::2]):
            yield [(left, low[0]), (right, low[1]), (right, high[1]), (left, high[0])]


def cell_part(piece: list[Point], own: Disc, other: Disc) -> list[Point]:
    """The part of a convex piece where `own` has no more power than `other`."""
    excess = [power(own, p) - power(other, p) for p in piece]
    kept = []
    for k, (p, here) in enumerate(zip(piece, excess)):
        q, before = piece[k - 1], excess[k - 1]
        if before * here < 0:
            t = before / (before - here)
            kept.append((q[0] + (p[0] - q[0]) * t, q[1] + (p[1] - q[1]) * t))
        if here <= 0:
            kept.append(p)
    return kept


def covers_piece(piece: list[Point], discs: list[Disc]) -> bool:
    xs, ys = [p[0] for p in piece], [p[1] for p in piece]
    near = [(x, y, r) for x, y, r in discs if min(xs) - r <= x <= max(xs) + r and min(ys) - r <= y <= max(ys) + r]
    for own in near:
        part = piece
        for other in near:
            part = cell_part(part, own, other)
        if any(power(own, p) > 0 for p in part):
            return False
    return bool(near)


def holds(certificate: dict[str, Any]) -> bool:
    given = certificate["input"]
    if certificate["version"] != 1 or "ground" in certificate or given["type"] not in ("points", "polygons"):
        raise ValueError("only polygons and points in the plane are checked")
    discs = [disc for group in certificate["discs"] for disc in discs_of(group)]
    claims = [claim for claim in certificate["claims"] if claim["type"] == "cover"]
    for claim in claims:
        if claim["count"] != len(discs) or any(r != Fraction(claim.get("radius", r)) for _, _, r in discs):
            return False
    if given["type"] == "points":
        pieces = [[point(p)] for p in given["points"]]
    else:
        pieces = [t for part in given["polygons"] for t in trapezoids([[point(p) for p in ring] for ring in part])]
    return bool(claims) and all(covers_piece(piece, discs) for piece in pieces)


def main() -> int:
    try:
        with open(sys.argv[1], encoding="utf-8-sig") as file:
            covered = holds(json.load(file, parse_float=str))
    except (IndexError, KeyError, OSError, ValueError) as error:
        print(f"cannot check: {error}\nusage: check_cover.py CERTIFICATE", file=sys.stderr)
        return 2
    print("covered" if covered else "not covered")
    return 0 if covered else 1


if __name__ == "__main__":
    sys.exit(main())
