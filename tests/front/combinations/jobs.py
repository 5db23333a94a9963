"""Draws one job from its seed."""

from dataclasses import dataclass, field
from decimal import Decimal
from random import Random

from . import scenes


@dataclass
class Job:
    seed: int
    command: str
    front: str  # "program", "python", or "both", which must then agree.
    ground: bool = False  # Or the sky.
    sky: bool = False
    options: dict = field(default_factory=dict)  # By their names in Python.
    files: dict = field(default_factory=dict)
    outputs: list = field(default_factory=list)
    circles: bool = False
    rows: dict = field(default_factory=dict)  # The coordinates of the points, the sites and the kept centres.
    weights: list = field(default_factory=list)  # Of the points, as text.
    refusals: list = field(default_factory=list)  # Words of the errors that may rightly end it.
    stray: str = ""  # An option that does not apply, so an error or a note must name it.

    @property
    def body(self):
        return scenes.SKY if self.sky else scenes.EARTH if self.ground else None

    @property
    def millimetre(self):
        return 1e-8 if self.sky else 1e-3


class Draw:
    def __init__(self, seed):
        self.random = Random(seed)
        self.job = Job(seed, "", self.random.choice(["program", "python"]))
        self.options = self.job.options
        self.place = None

    def chance(self, p):
        return self.random.random() < p

    def maybe(self, p, **choices):
        for name, values in choices.items():
            if self.chance(p):
                self.options[name] = self.random.choice(values)

    def settle(self, ground, largest=500_000):
        self.job.ground = self.chance(ground)
        self.job.sky = self.job.ground and self.chance(0.4)
        curved = scenes.Sky if self.job.sky else scenes.Ground
        self.place = curved(self.random, largest) if self.job.ground else scenes.Plane(self.random)
        if self.job.sky:
            self.maybe(0.2, ra_unit=["degrees"])
        elif self.job.ground:
            self.maybe(0.03, crs=["EPSG:4326", "EPSG:4258"])

    def points(self, name, count, weights=None, rows=None):
        rows = self.job.rows[name] = rows or scenes.points_in(self.place, self.random, count)
        self.options[name] = scenes.points_source(rows, name, self.place, self.random, self.job.files, weights)
        if self.options[name].endswith(".csv"):
            self.maybe(0.1, **{"columns" if name == "points" else f"{name}_columns": ["2,3"]}, encoding=["GBK"])

    def region(self, name="region", holes=True):
        if holes and not self.place.ground and self.chance(0.3):
            self.place.origin = [0, 0]
            self.options[name] = scenes.named_shape(self.place, self.random)
        else:
            polygons = scenes.polygons_in(self.place, self.random, holes)
            self.options[name] = scenes.region_source(polygons, self.random, self.job.files)

    def radius(self):
        self.options["radius"] = self.place.length(self.random.choice([0.5, 0.7, 1, 1, 1, 1.25, 2, 5]))

    def budget(self, untimed):
        """A search without a time limit repeats exactly, so then the two fronts are compared."""
        if self.options.get("prove") or not self.chance(untimed):
            self.options["time_limit"] = self.random.choice([0.01, 0.08, 0.12, 0.2])
        elif self.chance(0.3):
            self.job.front = "both"
        self.options["threads"] = self.random.choice([1, 1, 1, 2])
        self.maybe(0.5, seed=[0, 7, 2**40])

    def outputs(self):
        formats = ["csv", "csv", "csv", "geojson", "geojson", "svg", "tex", "html"]
        formats += [] if self.job.sky else ["gpkg"] + self.job.ground * ["kml"]
        self.job.outputs = ["out.json"] + sorted({f"out.{self.random.choice(formats)}" for _ in "ab"})
        self.job.circles = "out.geojson" in self.job.outputs and self.chance(0.3)

    def stray(self, **choices):
        name = self.random.choice(sorted(choices))
        if name not in self.options and not self.job.stray and self.chance(0.06):
            self.options[name] = choices[name]
            self.job.stray = name

    def proving(self):
        self.maybe(0.2, prove=[True])
        if self.options.get("prove") and self.chance(0.3):
            self.options["journal"] = "proof.jsonl"
            self.maybe(0.3, shard=[(1, 2), (2, 2)])

    def restrictions_on_points(self):
        if self.chance(0.3):
            self.points("sites", self.random.randint(1, 6))
        if self.chance(0.3):
            self.points("keep", self.random.randint(1, 2))

    def demands(self):
        """Weights, and a multiple cover or a capacity. Sites then include the points, so that many are feasible."""
        points = self.job.rows["points"]
        if self.chance(0.5):
            self.job.weights = scenes.weights_for(self.random, len(points))
            self.points("points", len(points), self.job.weights, points)
            self.options["weight_column"] = "people"
        if self.chance(0.4):
            self.options["times"] = self.random.choice([1, 2, 2, 2] + [3] * (len(points) < 6))
        elif self.chance(0.7):
            heaviest = max(map(Decimal, self.job.weights or ["1"])) or 1
            self.options["capacity"] = str(heaviest * Decimal(self.random.choice(["0.9", "1", "1.5", "2", "2", "3"])))
        if "sites" in self.options and self.chance(0.7):
            self.options.pop("sites_columns", None)
            self.points("sites", 0, rows=self.job.rows["sites"] + points + self.job.rows.get("keep", []))

    def point_count(self):
        return self.random.choice([1, 2, 3, 4, 5, 5, 6, 6, 7, 7, 15, 40])

    def disc_count(self):
        return len(self.job.rows.get("keep", [])) + self.random.choice([0, 1, 1, 2, 2, 3, 5, 9]) or 1


def draw_cover(d):
    d.settle(0.45)
    d.region()
    d.radius()
    d.maybe(0.5, method=["best", "lattice", "aligned", "row", "stretched", "strips"])
    method = d.options.get("method", "best")
    if method == "best":
        d.maybe(0.2, centres_inside=[True])
        if d.chance(0.15):
            d.points("start", d.random.randint(1, 8))
        elif d.chance(0.4):
            grid = [d.place.at(x / 2, y / 2) for x in range(-7, 8) for y in range(-7, 8)]
            d.points("sites", 0, rows=d.random.sample(grid, d.random.choice([12, 150, 225])))
    if method == "lattice":
        d.maybe(0.3, tile=["45", "50,10"])
    if d.chance(0.2):
        d.points("keep", d.random.randint(1, 4))
    d.proving()
    d.job.refusals = ["too wide for one row"] if method == "row" else []
    if "sites" in d.options:
        d.job.refusals = ["the sites cannot cover", "excludes --journal", "leaves no site"]
        d.job.refusals += d.job.ground * ["projection may lose"]
    d.stray(**{"layer": "Roads", "columns": "2,3", **({} if method == "lattice" else {"tile": "45"})})
    d.budget(0.04)


def draw_radius_of_region(d):
    d.settle(0.4)
    d.region()
    d.options["discs"] = d.random.choice([1, 1, 2, 2, 3, 4, 5, 7, 12])
    d.maybe(0.15, digits=[1, 4, 20], centres_inside=[True], exact=[True])
    if d.chance(0.15):
        d.points("start", d.random.choice([1, d.options["discs"], d.options["discs"] + 2]))
        if len(d.job.rows["start"]) == d.options["discs"]:
            d.maybe(0.7, polish=[True])
    d.proving()
    d.stray(sites="POINT(0 0)", keep="POINT(0 0)", columns="2,3", sites_layer="Masts")
    d.budget(0 if d.options.get("exact") else 0.02)


def draw_radius_of_points(d):
    d.settle(0.5, 3_500_000)
    d.points("points", d.point_count())
    d.restrictions_on_points()
    d.options["discs"] = d.disc_count()
    d.maybe(0.15, prove=[True])
    d.stray(digits=5, centres_inside=True, start="POINT(0 0)", layer="Roads", repair=True)
    d.budget(0.9 if len(d.job.rows["points"]) < 10 else 0.2)


# The errors of a demand that cannot be met. Brute force confirms each.
UNSERVED = ["the sites reach only", "discs can serve only", "may leave points out", "is left over"]


def draw_points(d):
    d.settle(0.5, 3_500_000)
    d.points("points", d.point_count())
    d.radius()
    d.maybe(0.45, method=["best", "fast", "exact", "exact", "grid", "shifting", "greedy"])
    method = d.options.get("method", "best")
    if method in ("best", "fast", "exact"):
        d.restrictions_on_points()
        if d.chance(0.3):
            d.options["discs"] = d.disc_count()
        else:
            d.maybe(0.3, share=["0.01", "1/2", "80%", "1"])
        if d.chance(0.55):
            d.demands()
        d.job.refusals = UNSERVED if {"sites", "capacity"} & set(d.options) else []
    elif d.chance(0.3):
        d.points("keep", d.random.randint(1, 2))
    if method in ("best", "exact"):
        d.maybe(0.2, prove=[True])
    else:
        d.stray(**({} if method == "fast" else {"times": 2, "capacity": "3"}), repair=True)
    if method in ("grid", "shifting"):
        d.maybe(0.5, shifts=[1, 2, 3])
    if method == "grid":
        d.maybe(0.5, alpha=[3, 4, 5], lattice=["square", "hex"])
    else:
        d.stray(alpha=6, layer="Roads", edges="short", **({} if method == "shifting" else {"shifts": 3}))
    d.budget(0.9 if len(d.job.rows["points"]) < 10 else 0.2)


def draw_inside(d):
    d.settle(0)
    if d.chance(0.2):
        d.place.origin = [0, 0]
        d.options["container"] = f"annulus:{d.place.length(0.4)},{d.place.length(4.5)}"
    else:
        outline = d.random.choice([scenes.box(-3, -3, 3, 3), scenes.star(d.random, 9, 0.5),
                                   [(-3, -3), (3, -3), (3, 3), (0.4, 3), (0.4, -2), (0.3, -2), (0.3, 3), (-3, 3)]])
        d.options["container"] = scenes.region_source([[d.place.ring(outline)]], d.random, d.job.files)
        d.maybe(0.5, shape=["square:1", "triangle:1", "ellipse:2,1", "rect:3,1"])
    d.points("points", d.random.randint(1, 8))
    d.job.refusals = ["outside the container"]
    d.job.front = d.random.choice(["program", "python", "both"])


def draw_verify(d):
    d.settle(0.5)
    d.region() if d.chance(0.5) else d.points("points", d.point_count())
    d.points("discs", d.random.randint(1, 6))
    if d.chance(0.7):
        d.radius()
    # A lattice on the ground puts points within a millimetre of a rim.
    d.job.refusals = ["the cover turns on less than"] if d.job.ground and "radius" in d.options else []


def draw_bounds(d):
    d.settle(0)
    d.region()
    d.radius()
    d.options["time_limit"] = 0.05


def draw_arrangement(d):
    d.settle(0)
    d.options["region"] = d.random.choice(["square:1", "rect:2,1/2", "triangle:2", "disc:1", "ngon:6,1"])
    d.options["radius"] = d.random.choice(["1", "3/2", "2"])
    d.maybe(0.8, angle=[0, 7, 15, 30])


def draw_grid(d):
    d.options["radius"] = d.random.choice(["0.6", "0.75", "0.8", "1", "1.2", "2"])
    d.maybe(0.5, lattice=["square", "hex"])


def draw_sweep(d):
    d.options.update(family=d.random.choice(["square:1..2", "rect:1..2,1/2", "convex:4,2"]),
                     claim=d.random.choice(["lattice <= blaschke", "aligned >= lattice"]), threads=1)
    if d.options["family"].startswith("convex"):
        d.options["count"] = 2
    if d.chance(0.5):
        d.options.update(discs=d.random.randint(1, 3), claim="least_radius <= perimeter")
        if d.options["family"].startswith("rect"):
            d.maybe(0.5, continuous=[True])


DRAWS = [("points", draw_points, 34), ("radius", draw_radius_of_points, 16), ("cover", draw_cover, 21),
         ("radius", draw_radius_of_region, 10), ("inside", draw_inside, 6), ("verify", draw_verify, 9),
         ("bounds", draw_bounds, 2), ("arrangement", draw_arrangement, 1), ("grid", draw_grid, 0.5),
         ("sweep", draw_sweep, 0.5)]


def job_of(seed):
    d = Draw(seed)
    d.job.command, draw, _ = d.random.choices(DRAWS, [weight for *_, weight in DRAWS])[0]
    draw(d)
    if d.job.ground and "radius" not in d.options:
        d.options["sky" if d.job.sky else "ground"] = True
    if d.job.command in ("points", "radius", "cover", "inside"):
        d.outputs()
    return d.job
