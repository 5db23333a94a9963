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
    """A point counts for its entry in `costs` once it is served, and takes up its weight of a disc's capacity."""

    def __init__(self, rows, body, times=1, capacity=None, weights=None, by_weight=False):
        number = float if body else Fraction
        exact = {name: [tuple(map(number, p)) for p in rows[name]] for name in rows}
        self.points = exact["points"]
        self.body, self.times, self.capacity = body, times, capacity
        self.weights = weights or [1] * len(self.points)
        self.costs = self.weights if by_weight else [1] * len(self.points)
        self.once = "sites" in rows and (times > 1 or capacity is not None)
        for centre in exact.get("keep", []):
            if self.once and centre in exact["sites"]:
                exact["sites"].remove(centre)
        distinct = sorted(set(self.points))
        free = _ground_centres(body, distinct) if body else _planar_centres(distinct)
        self.candidates = [self.measures(c) for c in exact.get("sites", free)]
        self.kept = [self.measures(c) for c in exact.get("keep", [])]

    def measures(self, centre):
        if self.body:
            return _seen_from(self.body, centre, self.points)[1].tolist()
        return [(p[0] - centre[0]) ** 2 + (p[1] - centre[1]) ** 2 for p in self.points]

    def loads(self, measures, measure):
        """The sets of points that one disc may serve."""
        held = tuple(i for i, m in enumerate(measures) if m <= measure)
        if self.capacity is None:
            return frozenset([held])
        parts = (part for size in range(len(held) + 1) for part in combinations(held, size))
        return frozenset(part for part in parts if sum(self.weights[i] for i in part) <= self.capacity)

    def most_held(self, measure):
        """Entry k is for the kept discs and k more."""
        fewest = {(0,) * len(self.points): 0}  # By how often each point is served.

        def offer(loads, price):
            for counts, discs in list(fewest.items()):
                for load in loads:
                    after = tuple(min(self.times, count + (i in load)) for i, count in enumerate(counts))
                    fewest[after] = min(fewest.get(after, math.inf), discs + price)

        for measures in self.kept:
            offer(self.loads(measures, measure), 0)
        discs = [self.loads(measures, measure) for measures in self.candidates]
        for loads in discs if self.once else [[load] for load in set().union(*discs)] * self.times:
            offer(loads, 1)
        served = [(discs, sum(cost for cost, count in zip(self.costs, counts) if count == self.times))
                  for counts, discs in fewest.items()]
        return [max(held for discs, held in served if discs <= k) for k in range(len(self.points) * self.times + 1)]

    def most_points(self, measure, discs):
        return self.most_held(measure)[:discs - len(self.kept) + 1][-1]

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
