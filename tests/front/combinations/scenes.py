"""Random inputs: a place, and points and regions in it."""

import json
import math
from decimal import Decimal

import pyproj

EARTH = pyproj.Geod(ellps="WGS84")
SKY = pyproj.Geod(a=180 / math.pi, f=0)  # Its distances are degrees.


class Plane:
    """Its unit is about one radius. Coordinates are exact decimals."""

    ground = False
    header = "x,y"

    def __init__(self, random):
        self.unit = Decimal(random.choice(["1", "1", "1", "0.001", "250", "100000"]))
        self.origin = [self.unit * random.choice([0, 0, 0, -3, 5000, 10**7, -10**12]) for _ in "xy"]

    def at(self, x, y):
        return tuple(f"{o + self.unit * Decimal(f'{v:.3f}'):f}" for o, v in zip(self.origin, (x, y)))

    def length(self, units):
        return f"{self.unit * Decimal(str(units)):f}"

    def ring(self, corners):
        return [self.at(*p) for p in corners]


class Ground:
    """From metres to continents, also across 180 degrees and near the poles."""

    ground = True
    header = "lon,lat"

    def __init__(self, random, largest):
        self.unit = random.choice([u for u in (2, 40, 1000, 30_000, 500_000, 1_500_000, 3_500_000) if u <= largest])
        self.origin = (random.choice([random.uniform(-180, 180), 180, -179.999, 0]),
                       random.choice([random.uniform(-70, 70), random.uniform(-70, 70), 0, 88, -89.99, 90]))
        self.places = max(2, 8 - int(math.log10(self.unit)))

    def at(self, x, y):
        lon, lat, _ = EARTH.fwd(*self.origin, math.degrees(math.atan2(x, y)), self.unit * math.hypot(x, y))
        return f"{lon:.{self.places}f}", f"{lat:.{self.places}f}"

    def length(self, units):
        return f"{self.unit * units:.3f}m"

    def ring(self, corners):
        """Edges are straight in degrees, so a region is drawn in degrees. It may touch a pole."""
        step = self.unit / 111_000
        lat = max(-90 + 3 * step, min(90 - 3 * step, self.origin[1]))
        wide = min(28, step / math.cos(math.radians(lat)))
        return [(f"{math.remainder(self.origin[0] + x * wide, 360):.{self.places}f}",
                 f"{max(-90, min(90, lat + y * step)):.{self.places}f}") for x, y in corners]


class Sky(Ground):
    """The same places, with radii as angles. Tables have right ascension in degrees."""

    header = "RAJ2000,DEJ2000"

    def at(self, x, y):
        lon, lat = super().at(x, y)
        return f"{(Decimal(lon) + 360) % 360:f}", lat

    def length(self, units):
        degrees = Decimal(f"{self.unit * units / 111_000:.9f}")
        return f"{degrees * 3600:f}arcsec" if self.unit < 1000 else f"{degrees:f}deg"

    def ring(self, corners):
        return [(f"{(Decimal(lon) + 360) % 360:f}", lat) for lon, lat in super().ring(corners)]


def points_in(place, random, count):
    """Often on a small lattice or a line, and with repeats."""
    kind = random.choice(["lattice", "lattice", "line", "scattered", "scattered"])
    size = random.choice([1, 2, 3]) + count // 25
    rows = []
    while len(rows) < count:
        if rows and random.random() < 0.12:
            rows.append(random.choice(rows))
        elif kind == "scattered":
            rows.append(place.at(random.uniform(-size, size), random.uniform(-size, size)))
        else:
            rows.append(place.at(random.randint(-size, size), 0 if kind == "line" else random.randint(-size, size)))
    return rows


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def star(random, size, least):
    count = random.randint(3, 9)
    turns = [(k + random.uniform(-0.2, 0.2)) * 2 * math.pi / count for k in range(count)]
    return [(r * math.cos(t), r * math.sin(t)) for t in turns for r in [size * random.uniform(least, 1)]]


def polygons_in(place, random, holes=True):
    """Each is a list of rings, within three units of the origin."""
    s = random.choice([0.4, 1, 1, 1.5, 2, 3])
    choices = [
        [[box(-s, -s / 2, s, s / 2)]],
        [[box(-s, -0.05, s, 0.05)]],
        [[star(random, s, 1)]],
        [[star(random, s, 0.4)]],
        [[[(-s, -s), (s, -s), (s, 0), (0, 0), (0, s), (-s, s)]]],
        [[box(-s, -s, 0, s)], [box(0, -s, s, 0)], [box(0, 0, s, s)]],
        [[box(-s, -s, -s / 2, -s / 2)], [box(s / 2, s / 2, s, s)]],
        [[box(-s, -s, s / 4, s / 4)], [box(0, 0, s, s)]],
    ] + holes * [[[box(-s, -s, s, s), box(-s / 2, -s / 2, s / 2, s / 4)]]]
    return [[place.ring(ring) for ring in polygon] for polygon in random.choice(choices)]


def named_shape(place, random):
    a, b = (place.length(random.choice([0.5, 1, 1.5, 2, 2.5])) for _ in "ab")
    return random.choice([f"square:{a}", f"rect:{a},{b}", f"triangle:{a}", f"disc:{a}", f"ellipse:{a},{b}",
                          f"ngon:{random.choice([3, 5, 6, 7])},{a}", f"stadium:{a},{b}", f"reuleaux:{a}"])


def _listed(items):
    return "(" + ",".join(items) + ")"


def _geojson(kind, members):
    features = [{"type": "Feature", "properties": {"id": f"P{k}"}, "geometry": {"type": kind, "coordinates": member}}
                for k, member in enumerate(members)]
    return json.dumps({"type": "FeatureCollection", "features": features}).replace('"<', "").replace('>"', "")


def _unquoted(p):
    return [f"<{v}>" for v in p]


def weights_for(random, count):
    """Exact decimals: small, with zeros, like populations, or with all the digits of a double."""
    draw = random.choice([lambda: random.randint(1, 4), lambda: random.choice([0, 0.5, 1, 2.25]),
                          lambda: random.randint(1, 10**7), lambda: f"{random.random():.17f}"])
    return [str(draw()) for _ in range(count)]


def points_source(rows, name, place, random, files, weights=None):
    """WKT itself, or the name of a file that it adds to `files`."""
    if weights:
        lines = (f"P{k},{x},{y},{weight}\n" for k, ((x, y), weight) in enumerate(zip(rows, weights)))
        files[f"{name}.csv"] = f"id,{place.header},people\n" + "".join(lines)
        return f"{name}.csv"
    form = random.choice(["text", "csv", "csv", "geojson"])
    if form == "text":
        return "MULTIPOINT" + _listed(" ".join(p) for p in rows)
    header = f"id,{place.header}\n"
    files[f"{name}.{form}"] = (_geojson("Point", map(_unquoted, rows)) if form == "geojson" else
                               header + "".join(f"P{k},{x},{y}\n" for k, (x, y) in enumerate(rows)))
    return f"{name}.{form}"


def region_source(polygons, random, files):
    closed = [[ring + ring[:1] for ring in polygon] for polygon in polygons]
    form = random.choice(["text", "wkt", "geojson"])
    text = "MULTIPOLYGON" + _listed(_listed(_listed(" ".join(p) for p in ring) for ring in part) for part in closed)
    if form == "text":
        return text
    files[f"region.{form}"] = text if form == "wkt" else _geojson(
        "Polygon", [[list(map(_unquoted, ring)) for ring in part] for part in closed])
    return f"region.{form}"
