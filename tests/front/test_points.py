"""Sites, kept discs, shares and the least radius, from the command line."""

import csv
import json
from pathlib import Path

import pytest

POINTS = "name,x,y\na,0,0\nb,2,0\n=c,5,1/3\nd,-9,9\n"


def rows(name):
    return list(csv.reader(Path(name).read_text().splitlines()))


def test_the_points_that_no_site_reaches_are_listed_and_drawn(program):
    Path("p.csv").write_text(POINTS)
    found = program.json("points", "p.csv", "-r", 1, "--sites", "MULTIPOINT(1 0,0 0,2 1)", "--assign", "a.csv",
                         "--uncovered", "u.csv", "-o", "c.json", "-o", "c.svg", "-o", "c.csv")
    assert (found["count"], found["optimal"], found["covered_points"], found["uncovered_points"]) == (1, True, 2, 2)
    assert "no site reaches 2 of the 4 points" in found["notes"]
    assert rows("a.csv")[1:] == [["a", "1"], ["b", "1"], ["'=c", ""], ["d", ""]]
    assert rows("u.csv") == [["x", "y", "name"], ["5", "1/3", "'=c"], ["-9", "9", "d"]]
    assert "2 uncovered" in Path("c.svg").read_text()
    assert [claim["type"] for claim in json.loads(Path("c.json").read_text())["claims"]] == [
        "partial_cover", "sites", "lower_bound", "optimal"]
    checked = program.json("verify", "c.json")
    assert (checked["holds"], checked["covered"], checked["uncovered_points"]) == (True, False, 2)
    again = program.json("verify", "--points", "p.csv", "--discs", "c.csv", "--uncovered", "v.csv", status=1)
    assert again["uncovered_points"] == 2 and rows("v.csv") == rows("u.csv")
    assert program.json("points", "u.csv", "-r", 1)["count"] == 2


def test_shares_counts_and_the_least_radius(program):
    Path("p.csv").write_text(POINTS)
    assert program.json("points", "p.csv", "-r", 1, "--share", "75%")["count"] == 2
    most = program.json("points", "p.csv", "-r", 1, "--discs", 2, "--keep", "POINT(-9 9)")
    assert (most["covered_points"], most["covered_points_upper"], most["optimal"]) == (3, 3, True)
    least = program.json("radius", "--points", "p.csv", "--discs", 3, "-o", "r.json")
    assert (least["radius_exact"], least["radius_lower"], least["optimal"]) == ("1", "1", True)
    program("verify", "r.json")
    assert program.json("radius", "--points", "p.csv", "--discs", 9)["radius"] == 0


def test_on_the_ground_the_export_holds_as_many(program):
    wells = program.root / "examples" / "wells.csv"
    found = program.json("points", wells, "-r", "10km", "--sites", wells, "--discs", 4, "-o", "c.csv")
    checked = program.json("verify", "--points", wells, "--discs", "c.csv", "--ground", status=1)
    assert found["optimal"] and checked["uncovered_points"] == found["uncovered_points"] > 0


@pytest.mark.parametrize("line, cause", [
    ("points p.csv -r 1 --discs 1 --share 0.5", "excludes"), ("points p.csv -r 1 --share x", "--share"),
    ("points p.csv -r 1 --share 90", "90%"), ("points p.csv -r 1 --uncovered p.csv", "replace an input"),
    ("radius --discs 2", "REGION"), ("radius square:1 --points p.csv --discs 2", "excludes"),
    ("radius square:1 --discs 2 --sites p.csv", "--points"),
    ("cover square:1 -r 1 --sites p.csv -m lattice", "--sites"),
    ("verify --region square:1 --discs p.csv --uncovered u.csv", "--points"),
    ("cover square:1 -r 1 -m row --centres-inside", "best"),
])
def test_bad_combinations_name_their_cause(program, line, cause):
    Path("p.csv").write_text(POINTS)
    assert cause in program(*line.split(), status=2).stderr


@pytest.mark.parametrize("discs", [2, 3, 5, 9])
def test_more_discs_than_are_needed(program, discs):
    result = program.json("points", "MULTIPOINT(3 4,6 5,6 1,3 3,1 6)", "-r", 2, "--discs", discs)
    assert result["covered_points"] == 5 and result["optimal"] and result["count"] <= discs
