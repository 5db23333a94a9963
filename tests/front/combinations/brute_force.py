"""The answers on tiny point sets, by trying everything. It shares no code with the engine.

A least disc is centred on a point, midway between two, or equally far from three. In the plane the measure is
the exact squared distance, and on a body the distance in metres, or on the sky in degrees.
"""

import math
from fractions import Fraction
from itertools import combinations

import numpy as np


def _planar_centres(points):
    yield from points
    yield from (((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in combinations(points, 2))
    for (x, y), b, c in combinations(points, 3):
        bx, by, cx, cy = b[0] - x, b[1] - y, c[0] - x, c[1] - y
        if d := 2 * (bx * cy - by * cx):
            p, q = bx * bx + by * by, cx * cx + cy * cy
            yield x + (cy * p - by * q) / d, y + (bx * q - cx * p) / d


def _seen_from(body, centre, points):
    azimuths, _, metres = body.inv([centre[0]] * len(points), [centre[1]] * len(points), *zip(*points))
    return np.radians(azimuths), np.array(metres)


def _equally_far(body, centre, three):
    """Newton's method."""
    for _ in range(12):
        azimuths, metres = _seen_from(body, centre, three)
        ways = np.stack([np.sin(azimuths), np.cos(azimuths)], axis=1)
        step = np.linalg.lstsq(ways[1:] - ways[0], metres[1:] - metres[0], rcond=None)[0]
        centre = body.fwd(*centre, math.degrees(math.atan2(*step)), min(math.hypot(*step), 0.8 * body.a))[:2]
        if math.hypot(*step) < 1.5e-14 * body.a:
            break
    return centre


def _ground_centres(body, points):
    yield from points
    for a, b in combinations(points, 2):
        azimuth, _, metres = body.inv(*a, *b)
        yield body.fwd(*a, azimuth, metres / 2)[:2]
    for three in combinations(points, 3):
        lon, lat = np.radians(three).T
        a, b, c = np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=1)
        normal = np.cross(b - a, c - a)
        for x, y, z in (normal, -normal):
            start = math.degrees(math.atan2(y, x)), math.degrees(math.atan2(z, math.hypot(x, y)))
            yield _equally_far(body, start, three)


class BruteForce:
    def __init__(self, rows, body):
        number = float if body else Fraction
        exact = {name: [tuple(map(number, p)) for p in rows[name]] for name in rows}
        self.points = exact["points"]
        self.body = body
        distinct = sorted(set(self.points))
        free = _ground_centres(body, distinct) if body else _planar_centres(distinct)
        self.candidates = [self.measures(c) for c in exact.get("sites", free)]
        self.kept = [self.measures(c) for c in exact.get("keep", [])]

    def measures(self, centre):
        if self.body:
            return _seen_from(self.body, centre, self.points)[1].tolist()
        return [(p[0] - centre[0]) ** 2 + (p[1] - centre[1]) ** 2 for p in self.points]

    def most_held(self, measure):
        """Entry k is for the kept discs and k more."""
        def held(measures):
            return sum(1 << i for i, m in enumerate(measures) if m <= measure)

        sets = set(map(held, self.candidates))
        reached = {held(map(min, zip(*self.kept)))}
        most = []
        for _ in range(len(self.points) + 1):
            most.append(max(s.bit_count() for s in reached))
            reached |= {s | t for s in reached for t in sets}
        return most

    def most_points(self, measure, discs):
        return self.most_held(measure)[min(discs - len(self.kept), len(self.points))]

    def fewest_discs(self, measure, wanted):
        return len(self.kept) + next((k for k, held in enumerate(self.most_held(measure)) if held >= wanted), math.inf)

    def least_measure(self, discs):
        values = sorted({m for measures in self.candidates + self.kept for m in measures})
        low, high = 0, len(values) - 1
        while low < high:
            middle = (low + high) // 2
            if self.most_points(values[middle], discs) == len(self.points):
                high = middle
            else:
                low = middle + 1
        return values[low]
