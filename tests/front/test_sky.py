"""The sky, against the haversine formula and the known covers of a sphere."""

import csv
import json
import math
import random
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import pytest

import disccover
from conftest import ROOT

WHOLE_SKY = "POLYGON((0 -90,360 -90,360 90,0 90,0 -90))"
SEAM = "POLYGON((357 -2,3 -2,3 2,357 2,357 -2))"


def apart(a, b):
    (x, y), (u, v) = (map(math.radians, p[:2]) for p in (a, b))
    haversine = math.sin((y - v) / 2) ** 2 + math.cos(y) * math.cos(v) * math.sin((x - u) / 2) ** 2
    return math.degrees(2 * math.asin(min(1, math.sqrt(haversine))))


def angle(cell):
    whole = sum(Fraction(part) / 60**k for k, part in enumerate(cell.lstrip("+-").split(":")))
    return -whole if cell.startswith("-") else whole


def places_in(name):
    """In degrees, with r if there is one."""
    header, *rows = csv.reader(Path(name).read_text().splitlines())
    unit = 15 if header[0] in ("ra", "ra_hours") else 1
    return [(angle(row[0]) * unit, angle(row[1]), Fraction(row[2]) if header[2] in ("r", "r_deg") else None)
            for row in rows]


def holds(discs, place):
    return any(apart(disc, place) <= disc[2] for disc in discs)


def write(name, header, rows):
    Path(name).write_text(header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows))


def as_read(program, text, *words):
    Path("p.txt").write_text(text)
    keys = program.json("points", "p.txt", "-r", "1deg", "-o", "c.json", *words)
    certificate = json.loads(Path("c.json").read_text())
    places = [tuple(map(Fraction, p)) for p in certificate["input"]["points"]]
    return places, certificate["ground"]["sky"], keys["notes"]


@pytest.mark.parametrize("text, notation", [
    ("ra,dec\n187.5,-0.5", "degrees"), ("id,DEJ2000,RAJ2000,e_RAJ2000,pmRA\n7,-0.5,187.5,1,2", "degrees"),
    ("ra,dec,alpha,delta,rad\n187.5,-0.5,1,2,3", "degrees"), ("alpha,delta\n187.5,-0.5", "degrees"),
    ("RAdeg DEdeg\n187.5 -0.5", "degrees"), ("target_ra;target_dec\n187,5;-0,5", "degrees"),
    ("ra_deg,dec\n187:30:00,-0:30", "degrees"), ("ra,dec\n187d30m,-0°30'", "degrees"),
    ("ra_h,dec\n12.5,-0.5", "hours"), ("RA (h),Dec (deg)\n12.5,-0.5", "hours"), ("ra,dec\n12.5h,-0.5", "hours"),
    ("name,ra,dec\nM 1,12:30:00.0,-00:30:00", "sexagesimal"), ("12:30:00 -00:30:00", "sexagesimal"),
    ("Right Ascension\tDeclination\n12h30m00s\t−00d30m00s", "sexagesimal"),
    ("ra,dec\n12 30 00,-00 30 00", "sexagesimal"), ("ra,dec\n12h 30m 00s,-00° 30' 00\"", "sexagesimal"),
    ("lat,lon\n-0.5,187.5", "longitude"), ("GLON,GLAT\n187.5,-0.5", "longitude"), ("POINT(187.5 -0.5)", "degrees")])
def test_notations_are_read_exactly(program, text, notation):
    assert as_read(program, text + "\n")[:2] == ([(Fraction(375, 2), Fraction(-1, 2))], notation)


def test_plain_numbers_are_degrees_unless_told(program):
    places, _, notes = as_read(program, "ra,dec\n12.5,1\n")
    assert places == [(12.5, 1)] and "--ra-unit hours" in notes[0]
    assert as_read(program, "ra,dec\n12.5,1\n", "--ra-unit", "hours") == ([(187.5, 1)], "hours", [])
    assert as_read(program, "ra,dec\n12.5,1\n", "--ra-unit", "degrees") == ([(12.5, 1)], "degrees", [])
    places, _, notes = as_read(program, "ra_deg,dec\n12.5,1\n", "--ra-unit", "hours")
    assert places == [(12.5, 1)] and "--ra-unit is not used" in notes[0]


@pytest.mark.parametrize("text, words, message", [
    ("ra,dec\n12:61:00,1:00:00\n1:00:00,1:00:00", [], "line 2"), ("ra,dec\n25:00:00,1", [], "24 hours"),
    ("ra,dec\n1,91", [], "not on the sky"), ("ra,dec\n1:00:00,1\n2.5,1", [], "plain numbers"),
    ("ra_deg,dec\n1h30m,1", [], "in hours"), ("ra,dec\n1,2h30m", [], "no declination"),
    ("RAh,RAm,RAs,DEd,DEm,DEs\n1,2,3,4,5,6", [], "whole angle"), ("ra_rad,dec_rad\n1,1", [], "whole angle"),
    ("ra_rad,dec_rad\n1,1", ["--columns", "1,2"], "whole angle"),
    ("easting,northing\n1,2", [], "in a plane"), ("ra,dec\n1,2", ["--crs", "EPSG:4326"], "--crs"),
    ("ra,dec\n1,2", ["--ra-unit", "turns"], "degrees or hours"), ("ra,dec\n1,2", ["-o", "d.kml"], "KML"),
    ("ra,dec\n1,2", ["-o", "d.gpkg"], "GeoPackage")])
def test_bad_input_is_refused_by_name(program, text, words, message):
    assert message in program("points", "-", "-r", "1deg", *words, stdin=text + "\n", status=2).stderr


def test_the_sky_and_the_ground_do_not_mix(program):
    check = ["verify", "--points", "POINT(1 2)", "--discs"]
    program("points", "POINT(1 2)", "-r", "1deg", "-o", "sky.json", "-o", "sky.geojson")
    program("points", "POINT(1 2)", "-r", "1km", "-o", "ground.json", "-o", "ground.csv")
    for words, message in [(["POINT(1 2)", "--sky", "--ground"], "excludes"), (["ground.json", "--sky"], "angles"),
                           (["POINT(1 2)", "--sky", "-r", "1km"], "not a length"), (["sky.json"], "--sky"),
                           (["POINT(1 2)", "--ground", "-r", "1deg"], "not an angle"),
                           (["sky.geojson", "--ground"], "--sky"), (["ground.csv", "--sky"], "angles")]:
        assert message in program(*check, *words, status=2).stderr
    assert "takes no unit" in program("bounds", "square:1", "-r", "1deg", status=2).stderr


@pytest.mark.parametrize("centre", [(0, 0), (200, 89), (100, -40)])
def test_every_notation_gives_the_same_cover_and_is_written_back(program, centre):
    draw = random.Random(centre[0])
    seconds = [((centre[0] * 240 + 9 * draw.randint(-80, 80) * (40 if centre[1] > 80 else 1)) // 9 * 9 % 86400,
                centre[1] * 3600 + 9 * draw.randint(-400, 400)) for _ in range(25)]
    places = [(Fraction(x, 240), Fraction(y, 3600)) for x, y in seconds]

    def sixties(s):
        return f"{'-' * (s < 0)}{abs(s) // 3600}:{abs(s) // 60 % 60}:{abs(s) % 60}"

    counts = set()
    for header, rows in [("ra_deg,dec", [(float(x), float(y)) for x, y in places]),
                         ("ra_hours,dec", [(float(x / 15), float(y)) for x, y in places]),
                         ("ra,dec", [map(sixties, p) for p in seconds])]:
        write("p.csv", header, rows)
        keys = program.json("points", "p.csv", "-r", "40.3arcmin", "-o", "d.csv", "-o", "d.geojson", "-o", "c.json")
        assert keys["optimal"] and keys["radius_exact"] == "403/600"
        counts.add(keys["count"])
        discs = places_in("d.csv")
        assert Path("d.csv").read_text().startswith(header + ",r\n")
        assert all(0 <= x < 360 for x, _, _ in discs) and all(holds(discs, p) for p in places)
        for name in ("d.csv", "d.geojson", "c.json"):
            program("verify", "--points", "p.csv", "--discs", name, "--sky", "--ra-unit", "hours")
        program("points", "p.csv", "-r", "0.5deg", "--discs", 1, "-o", "d.csv", "--uncovered", "rest.csv")
        assert Path("rest.csv").read_text().startswith(header + ",")
        assert [p[:2] for p in places_in("rest.csv")] == [p for p in places if not holds(places_in("d.csv"), p)]
    assert len(counts) == 1


@pytest.mark.parametrize("seed", range(4))
def test_sites_against_brute_force(program, seed):
    draw = random.Random(seed)
    points, sites = ([(draw.randrange(2400) / 100, draw.randint(-90, 90)) for _ in range(n)] for n in (14, 8))
    write("p.csv", "ra_h,dec", points)
    points, sites = ([(round(15 * x, 2), y) for x, y in rows] for rows in (points, sites))
    write("s.csv", "ra_deg,dec", sites)
    least = min(max(min(apart(p, s) for s in three) for p in points) for three in combinations(sites, 3))
    keys = program.json("radius", "--points", "p.csv", "--sites", "s.csv", "--discs", 3, "--sky", "-o", "d.csv")
    assert least - 1e-7 < Fraction(keys["radius_lower"]) <= least <= keys["radius"] < least + 1e-7
    assert program.json("verify", "--points", "p.csv", "--discs", "d.csv", "--sky")["covered"]


@pytest.mark.parametrize("count, least", [(4, 70.528779), (6, 54.735610), (12, 37.377368)])
def test_the_regular_solids_cover_the_whole_sky_best(program, count, least):
    keys = program.json("radius", WHOLE_SKY, "--discs", count, "--sky")
    assert 0.85 * least < Fraction(keys["radius_lower"]) <= least <= keys["radius"] < 1.04 * least


@pytest.mark.parametrize("radius, fewest", [("71deg", 4), ("38deg", 12)])
def test_the_whole_sky_takes_a_regular_solid(program, radius, fewest):
    assert program.json("cover", WHOLE_SKY, "-r", radius)["count"] == fewest


@pytest.mark.parametrize("region, ras, decs", [
    (SEAM, (-3, 3), (-2, 2)), ("POLYGON((0 86,100 86,200 86,300 86,0 86))", (0, 360), (86, 90)),
    ("POLYGON((200 -62,210 -62,210 -58,200 -58,200 -62))", (200, 210), (-62, -58))])
def test_regions_are_covered(program, region, ras, decs):
    text = program("cover", region, "-r", "1.5deg", "--centres-inside", "--time-limit", 1,
                   *(f"-od.{kind}" for kind in ("csv", "json", "svg", "tex", "html"))).stdout
    text += program("verify", "d.json").stdout
    assert "of radius 1.5 deg cover this region on the sky" in text and " m " not in text
    discs = places_in("d.csv")
    draw = random.Random(1)
    assert len(discs) < 16 and all(holds(discs, (draw.uniform(*ras), draw.uniform(*decs))) for _ in range(500))
    assert program.json("verify", "--region", region, "--discs", "d.csv", "--sky")["covered"]
    gap = program.json("verify", "--region", region, "--discs", "d.csv", "-r", "1deg", status=1)["witness"]
    assert min(apart(disc, list(map(Fraction, gap))) for disc in discs) > 1


def test_the_least_radius_of_centres_and_the_units_of_radii(program):
    least = program.json("verify", "--region", SEAM, "--discs", "POINT(0 0)", "--sky")["least_radius"]
    assert 0 <= Fraction(least) - apart((0, 0), (3, 2)) < 3e-7
    for header, r in [("r", "3.7"), ("radius_arcmin", "222"), ("r (arcsec)", "13320"), ("r", "222arcmin")]:
        write("d.csv", "ra,dec," + header, [("00:00:00", "+00:00:00", r)])
        assert program.json("verify", "--region", SEAM, "--discs", "d.csv", "--sky")["radius"] == 3.7


def test_ties_are_decided_along_meridians_and_the_equator(program):
    check = ["verify", "--points", "MULTIPOINT(359 0,1 0,0 1,77 89,180 -88.5)", "--discs",
             "MULTIPOINT(0 0,5 90,0 -89.5,180 -87.5)", "-r"]
    assert program.json(*check, "1deg")["covered"]
    assert program.json(*check, "1-1e-30deg", status=1)["uncovered_points"] == 5
    tie = program("verify", "--points", "POINT(45 45)", "--discs", "POINT(0 0)", "-r", "60deg", status=2)
    assert "less than 1e-8 degrees" in tie.stderr


def test_a_certificate_holds_on_its_own_body_alone(program):
    good = json.loads((ROOT / "tests/fixtures/v1-sky.json").read_text())

    def status_of(spoil, status):
        certificate = json.loads(json.dumps(good))
        spoil(certificate)
        Path("c.json").write_text(json.dumps(certificate))
        return program("verify", "c.json", status=status)

    status_of(lambda c: c["ground"].update(sky="longitude"), 0)
    status_of(lambda c: c["ground"].pop("sky"), 1)
    assert "sexagesimal" in status_of(lambda c: c["ground"].update(sky=""), 2).stderr
    assert "1e-9 degrees" in status_of(lambda c: c["ground"].update(margin="1e-10"), 2).stderr
    status_of(lambda c: c["ground"].update(margin="0.5"), 2)
    status_of(lambda c: c["discs"][0]["centres"].pop(), 1)
    status_of(lambda c: c["claims"][1].update(count=c["claims"][1]["count"] + 1), 1)
    status_of(lambda c: c["claims"][1]["proof"].update(scale=[c["claims"][1]["proof"]["scale"][0], "1.0001"]), 1)
    status_of(lambda c: c["claims"][1]["proof"].update(scale=["1", "1"]), 1)
    # A degree east and a degree north are equal on the sphere, and differ by 0.7% on the ellipsoid.
    for radius, status in [("0.9999999deg", 1), ("1.0000001deg", 0), ("110575m", 1), ("111320m", 0)]:
        keys = program.json("verify", "--points", "MULTIPOINT(1 1e-9,1e-9 1)", "--discs", "POINT(0 0)", "-r", radius,
                            status=status)
        assert keys["uncovered_points"] == status * (2 if "deg" in radius else 1)


def test_python_takes_the_same_names(tmp_path):
    hours = [(23.98, 0), (0.02, 0), (12, 10)]
    cover = disccover.points(hours, "30arcmin", ra_unit="hours")
    assert cover.count == 2 and cover.optimal and cover.radius == Fraction(1, 2)
    assert disccover.verify(points=hours, discs=cover, sky=True, ra_unit="hours")
    least = disccover.radius(points=hours, discs=2, sky=True, ra_unit="hours")
    assert least.radius_lower <= Fraction(3, 10) <= least.radius < 0.3000001
    cover.save(tmp_path / "d.csv")
    assert (tmp_path / "d.csv").read_text().startswith("ra_hours,dec,r\n")
    with pytest.raises(disccover.InputError, match="KML is not supported on the sky"):
        cover.save(tmp_path / "d.kml")
