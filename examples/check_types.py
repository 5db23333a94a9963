#!/usr/bin/env python3
"""A second checker for proofs by types, in Fractions alone. It shares no code with the engine.

It takes one convex polygon with coordinates a + b*sqrt(d), and checks each `lower_bound` and
`radius_lower` claim whose tree is written out, as docs/certificate.md defines it. It checks no other
claim. Exit status: 0 they hold, 1 one does not, 2 beyond this checker.

Convexity and symmetries are decided exactly. In a stress, each irrational constant is a fraction within
1e-100 of it. All inputs are under 1e9 and enter to the sixth power at most, so a margin of 1e-30 is safe.
"""

import json
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt
from typing import Any

Vector = tuple[Fraction, Fraction]
Surd = tuple[Fraction, Fraction]  # a + b*sqrt(d)
Triangle = tuple[int, ...]

ALPHA = Fraction("0.2045")
MARGIN = Fraction(1, 10**30)
LARGEST = 10**9
ZERO = (Fraction(0), Fraction(0))


def root(x: Fraction) -> Fraction:
    """Rounded up."""
    return Fraction(isqrt(x * 10**300 // 1) + 1, 10**150) if x else x


def number(text: str) -> Fraction:
    if abs(Fraction(text)) > LARGEST:
        raise ValueError("a number is too large")
    return Fraction(text)


def add(a: Vector, b: Vector, times: Fraction | int = 1) -> Vector:
    return a[0] + times * b[0], a[1] + times * b[1]


def dot(a: Vector, b: Vector) -> Fraction:
    return a[0] * b[0] + a[1] * b[1]


def left(a: Vector) -> Vector:
    return -a[1], a[0]


def unit(a: Vector) -> Vector:
    if dot(a, a) < Fraction(1, LARGEST**2):
        raise ValueError("a side or an angle is too small")
    return add(ZERO, a, Fraction(10**150 // root(dot(a, a)), 10**150))


class Polygon:
    def __init__(self, ring: list[list[str]]) -> None:
        self.d = 0
        points = [(self.parse(x), self.parse(y)) for x, y in ring]
        if self.sign(self.turn(*points[:3])) < 0:
            points.reverse()
        sides = list(zip(points, points[1:] + points[:1]))
        if len(set(points)) < len(points) or any(
                self.sign(self.turn(a, b, p)) <= 0 for a, b in sides for p in points if p not in (a, b)):
            raise ValueError("the polygon is not strictly convex")
        first = min(range(len(points)), key=lambda k: (self.value(points[k][1]), self.value(points[k][0])))
        self.corners = points[first:] + points[:first]

    def parse(self, text: str) -> Surd:
        match = re.fullmatch(r"(-?[\d/]+(?=[-+]))?([-+]?)(?:([\d/]+)\*)?sqrt\((\d+)\)", text)
        if not match:
            return number(text), Fraction(0)
        if self.d not in (0, int(match[4])) or isqrt(int(match[4])) ** 2 == int(match[4]):
            raise ValueError("the coordinates need one square root, of no square")
        self.d = int(number(match[4]))
        return number(match[1] or "0"), number(match[2] + (match[3] or "1"))

    def value(self, x: Surd) -> Fraction:
        return x[0] + x[1] * root(Fraction(self.d))

    def times(self, x: Surd, y: Surd) -> Surd:
        return x[0] * y[0] + self.d * x[1] * y[1], x[0] * y[1] + x[1] * y[0]

    def sign(self, x: Surd) -> int:
        leading = x[0] if x[0] ** 2 > self.d * x[1] ** 2 else x[1]
        return (leading > 0) - (leading < 0)

    def turn(self, a: tuple[Surd, Surd], b: tuple[Surd, Surd], c: tuple[Surd, Surd]) -> Surd:
        (ux, uy), (vx, vy) = ([add(p[k], a[k], -1) for k in (0, 1)] for p in (b, c))
        return add(self.times(ux, vy), self.times(uy, vx), -1)

    def apart(self, i: int, j: int) -> Surd:
        x, y = (add(self.corners[i][k], self.corners[j][k], -1) for k in (0, 1))
        return add(self.times(x, x), self.times(y, y))

    def symmetries(self) -> Iterator[list[int]]:
        """Where each corner goes."""
        m = len(self.corners)
        for image in ([(shift + way * k) % m for k in range(m)] for shift in range(m) for way in (1, -1)):
            if all(self.apart(i, j) == self.apart(image[i], image[j]) for i in range(m) for j in range(i)):
                yield image


@dataclass(frozen=True)
class Node:
    triangles: tuple[Triangle, ...]
    holes: tuple[tuple[int, ...], ...]
    edges: frozenset[frozenset[int]]
    vertices: int


def children(node: Node, a: int, b: int, m: int, n: int) -> Iterator[Node] | None:
    """None unless the edge is a hole's."""
    turns = ((k, hole[i:] + hole[:i]) for k, hole in enumerate(node.holes) for i in range(len(hole)))
    index, hole = next(((k, h) for k, h in turns if h[:2] == (a, b)), (0, ()))
    others = node.holes[:index] + node.holes[index + 1:]

    def each() -> Iterator[Node]:
        for k, c in enumerate(hole[2:] + (node.vertices,) * (node.vertices < m + n), 2):
            pieces = [(a, c) + hole[1:]] if c == node.vertices else [hole[1:k + 1], hole[k:] + (a,)]
            new = [frozenset((v, c)) for v, old in ((b, k == 2), (a, k == len(hole) - 1)) if not old]
            if max(a, b, c) < m or any(edge in node.edges or max(edge) < m for edge in new):
                continue
            triangle = next(t for t in ((a, b, c), (b, c, a), (c, a, b))
                            if [v < m for v in t] == sorted((v < m for v in t), reverse=True))
            yield Node(node.triangles + (triangle,), others + tuple(p for p in pieces if len(p) > 2),
                       node.edges.union(new), max(node.vertices, c + 1))
    return each() if hole else None


def has_greater_image(node: Node, m: int, symmetries: list[list[int]]) -> bool:
    on_hole = {v for hole in node.holes for v in hole}
    corner = {t[1]: t[2] for t in node.triangles if t[1] < m}
    for image in symmetries:
        ends = [(image[k], image[(k + 1) % m]) for k in range(m)]
        pairs: list[tuple[int | None, int | None]] = [
            (k, p if (p + 1) % m == q else q) for k, (p, q) in enumerate(ends)]
        for own, other in pairs + [(corner.get(k), corner.get(image[k])) for k in range(m)]:
            if own is not None and own == other:
                continue
            if own is None or other is None or own in on_hole:
                break
            gain = sum((other in edge) - (own in edge) for edge in node.edges)
            if gain > 0:
                return True
            if gain < 0 or other in on_hole:
                break
    return False


class Stresses:
    """Lengths are in radii."""

    def __init__(self, polygon: Polygon, radius: Fraction, n: int) -> None:
        points = [(polygon.value(x) / radius, polygon.value(y) / radius) for x, y in polygon.corners]
        self.corners = [add(p, points[0], -1) for p in points + points[:1]]
        if max(abs(x) for p in self.corners for x in p) > LARGEST or radius < Fraction(1, LARGEST):
            raise ValueError("the radius is too small")
        xs, ys = zip(*self.corners)
        self.box = [(x, y) for x in (min(xs), max(xs)) for y in (min(ys), max(ys))]
        sides = [add(b, a, -1) for a, b in zip(self.corners, self.corners[1:])]
        self.along = [unit(side) for side in sides]
        self.mu = root(Fraction(3)) / 4
        self.spare = (2 * n - 2) * 3 * self.mu
        self.kites = []
        for k, side in enumerate(sides):
            before, after = self.along[k - 1], self.along[k]
            bisector, sigma = unit(add(after, before, -1)), dot(left(before), after) / 2
            self.kites.append((bisector, sigma, sigma + 2 * ALPHA * dot(bisector, after)))
            self.spare += self.kites[k][2] - dot(left(self.corners[k]), side) / 2 - ALPHA * dot(side, after)

    def waste(self, triangle: Triangle, tangents: Iterator[Fraction]) -> tuple[Fraction, list[Vector]]:
        """b and g, where the joint's waste is at least b + g.u."""
        m = len(self.along)
        if triangle[0] >= m:
            v = [(next(tangents), next(tangents)) for _ in range(3)]
            form = sum(self.mu * dot(v[k], v[k]) - dot(left(v[k - 1]), v[k]) / 2 for k in range(3))
            return -Fraction(form), [
                add(add(ZERO, v[k], 2 * self.mu), left(add(v[k - 2], v[k - 1], -1)), Fraction(1, 2)) for k in range(3)]
        t = next(tangents)
        if triangle[1] >= m:
            along, c, s = self.along[triangle[0]], abs(1 - t * t) / (1 + t * t), abs(2 * t) / (1 + t * t)
            return 3 * self.mu, [add(add(ZERO, left(along), -c**3), along, way * (s**3 + ALPHA)) for way in (-1, 1)]
        bisector, sigma, kappa = self.kites[triangle[1]]
        return kappa - sigma * t * t, [add(add(ZERO, bisector, -kappa), left(bisector), 2 * sigma * t)]

    def refutes(self, node: Node, stress: dict[str, Any]) -> bool:
        if not set(stress) <= {"forces", "tangents"}:
            raise ValueError("exact stresses are not checked")
        m = len(self.along)
        bars = [sum(v >= m for v in triangle) for triangle in node.triangles]
        wanted = sum(6 if count == 3 else 1 for count in bars)
        if len(stress["forces"]) != sum(bars) or len(stress.get("tangents", range(wanted))) != wanted:
            return False
        forces = ((number(x), number(y)) for x, y in stress["forces"])
        tangents = map(number, stress.get("tangents", ()))
        total = -self.spare if "tangents" in stress else Fraction(0)
        on_cell: dict[int, Vector] = {}
        for triangle, count in zip(node.triangles, bars):
            plain = Fraction(0), [ZERO] * count
            constant, pulls = self.waste(triangle, tangents) if "tangents" in stress else plain
            on_joint = ZERO
            for cell, pull in zip(triangle[-count:], pulls):
                force = next(forces)
                total -= root(dot(force, force))
                on_cell[cell] = add(on_cell.get(cell, ZERO), add(force, pull))
                on_joint = add(on_joint, add(force, pull), -1)
            places = self.box if count == 3 else self.corners[triangle[2 - count]:][:count]
            total += constant + min(dot(on_joint, p) for p in places)
        return total + sum(min(dot(net, p) for p in self.box) for net in on_cell.values()) > MARGIN


def refuted(polygon: Polygon, radius: Fraction, n: int, proof: dict[str, Any]) -> bool:
    m = len(polygon.corners)
    symmetries = list(polygon.symmetries()) if proof["symmetry"] else []
    stresses = Stresses(polygon, radius, n)
    steps = iter(proof["tree"])

    def close(node: Node) -> bool:
        step = next(steps, None)
        if isinstance(step, dict):
            return stresses.refutes(node, step)
        found = None if step is None else children(node, step[0], step[1], m, n)
        return found is not None and all(has_greater_image(child, m, symmetries) or close(child) for child in found)

    edges = frozenset(frozenset((k, (k + 1) % m)) for k in range(m))
    return close(Node((), (tuple(range(m)),), edges, m)) and next(steps, None) is None


def holds(certificate: dict[str, Any]) -> bool:
    given = certificate["input"]
    if "ground" in certificate or given["type"] != "polygons" or [len(part) for part in given["polygons"]] != [1]:
        raise ValueError("only one convex polygon in the plane is checked")
    claims = [claim for claim in certificate["claims"] if "tree" in claim.get("proof", ())]
    if not claims:
        raise ValueError("no proof by types is written out")
    polygon = Polygon(given["polygons"][0][0])
    return all(refuted(polygon, number(claim["radius"]),
                       claim["discs"] if claim["type"] == "radius_lower" else claim["count"] - 1, claim["proof"])
               for claim in claims)


def main() -> int:
    try:
        with open(sys.argv[1], encoding="utf-8-sig") as file:
            valid = holds(json.load(file, parse_float=str))
    except (IndexError, KeyError, OSError, ValueError) as error:
        print(f"cannot check: {error}\nusage: check_types.py CERTIFICATE", file=sys.stderr)
        return 2
    print("every type is refuted" if valid else "the proof fails")
    return 0 if valid else 1


if __name__ == "__main__":
    sys.exit(main())
