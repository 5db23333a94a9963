"""Weights, multiple covers, capacities, and regions from sites, through both fronts."""

import csv
import json
import random
from collections import Counter
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import disccover
import pytest
from conftest import ROOT

TOWNS = "name,x,y,people\nAsh,0,0,40\nElm,1,0,2.5\nFir,0,1,30\nOak,9,9,60\nYew,20,0,0\n"


@pytest.fixture
def towns(program):
    Path("towns.csv").write_text(TOWNS, encoding="utf-8")
    return ["points", "towns.csv", "--radius", 1, "--weight-column", "people"]


def test_discs_and_shares_go_by_weight(program, towns):
    found = program.json(*towns, "--discs", 1, "-o", "c.json")
    assert (found["covered_weight"], found["covered_weight_upper"], found["optimal"]) == ("145/2", "145/2", True)
    assert "No 1 disc of radius 1 covers more than a weight of 72.5" in program("verify", "c.json").stdout
    assert disccover.load("c.json").covered_weight_upper == Fraction(145, 2)
    assert [program.json(*towns, "--share", share)["count"] for share in ("54%", "55%", "1")] == [1, 2, 2]
    assert "does not change the cover" in program.json(*towns)["notes"][0]
    given = disccover.points([(0, 0), (5, 0), (6, 0)], 1, weights=[3, 1, Fraction(3, 2)], discs=1)
    assert (given.covered_weight, given.covered_points) == (3, 1)


def test_the_assignment_keeps_to_the_capacity(program, towns):
    assert program.json(*towns, "--capacity", 60, "--assign", "a.csv")["count"] == 4
    served = dict(list(csv.reader(Path("a.csv").read_text(encoding="utf-8").splitlines()))[1:])
    assert served["Ash"] != served["Fir"] and served["Elm"] in (served["Ash"], served["Fir"])


def test_an_impossible_demand_names_its_point(program, towns):
    said = program(*towns, "--capacity", 50, status=2).stderr
    assert "line 5" in said and "Oak" in said and "weighs 60, which is more than the capacity 50" in said
    assert program.json(*towns, "--capacity", 50, "--discs", 9)["covered_weight"] == "145/2"
    said = program(*towns, "--times", 2, "--sites", "towns.csv", status=2).stderr
    assert "Oak" in said and "fewer than 2 sites" in said
    said = program("points", "MULTIPOINT(0 0,1 0,0 1)", "-r", 1, "--capacity", 2, "--sites", "POINT(0 0)", status=2)
    assert "is left over" in said.stderr
    assert "--capacity excludes --times" in program(*towns, "--capacity", 99, "--times", 2, status=2).stderr
    assert "--times" in program(*towns, "--times", 0, status=2).stderr
    with pytest.raises(disccover.InputError, match="2 weights for 1 points"):
        disccover.points([(0, 0)], 1, weights=[1, 2], discs=1)


def test_a_kept_disc_uses_up_its_site(program):
    words = ["points", "POINT(0 0)", "-r", 1, "--times", 2, "--keep", "POINT(0 0)", "--sites"]
    assert "fewer than 2" in program(*words, "POINT(0 0)", status=2).stderr
    assert program.json(*words, "MULTIPOINT(0 0,0 0)")["count"] == 2


@pytest.mark.parametrize("side", [3, 25])
def test_larger_answers_obey_the_laws(side):
    draw = random.Random(side)
    rows = [(draw.randint(0, 100 * side), draw.randint(0, 100 * side)) for _ in range(400)]
    weights = [draw.randint(1, 9) for _ in rows]
    once, twice = (disccover.points(rows, 100, times=times, time_limit=1) for times in (1, 2))
    assert twice.lower_bound <= 2 * once.count and twice.count > once.lower_bound
    assert all(sum((x - a) ** 2 + (y - b) ** 2 <= 100.000001 ** 2 for a, b in twice.centres.tolist()) >= 2
               for x, y in rows)
    full = disccover.points(rows, 100, weights=weights, capacity=15, time_limit=1)
    loads = Counter()
    for disc, weight in zip(full.assignment(), weights):
        loads[disc] += weight
    assert None not in loads and max(loads.values()) <= 15 and sum(weights) <= 15 * full.lower_bound
    assert disccover.verify(full) and disccover.verify(twice)


@pytest.mark.parametrize("region", ["square:3", "disc:2", "POLYGON((0 0,3 0,3 1,1 1,1 3,0 3,0 0))"])
def test_a_region_takes_the_fewest_sites(region):
    draw = random.Random(5)
    middle = 0 if region == "disc:2" else Fraction(3, 2)
    sites = [(middle + x + Fraction(draw.randint(-2, 2), 10), middle + y + Fraction(draw.randint(-2, 2), 10))
             for x in (-1, 0, 1) for y in (-1, 0, 1)]
    found = disccover.cover(region, "1.4", sites=sites)
    assert found.optimal and disccover.verify(found)
    assert not any(disccover.verify(region=region, discs=some, radius="1.4")
                   for some in combinations(sites, found.count - 1))


def test_sites_may_cover_with_no_slack_or_not_at_all(program):
    sites = "MULTIPOINT(1 1,3 1,1 3,3 3,2 2)"
    assert program.json("cover", "square:4", "-r", "sqrt(2)", "--sites", sites, "-o", "c.json")["count"] == 4
    assert json.loads(Path("c.json").read_text(encoding="utf-8"))["claims"][-1]["type"] == "optimal"
    assert "none is within the radius" in program("cover", "square:4", "-r", "1.414", "--sites", sites, status=2).stderr


def district_with_sites(count, seed):
    draw = random.Random(seed)
    sites = ",".join(f"{draw.uniform(9, 11):.4f} {draw.uniform(49.5, 50.5):.4f}" for _ in range(count))
    return ["cover", ROOT / "examples/district.geojson", "--sites", f"MULTIPOINT({sites})"]


@pytest.mark.parametrize("radius", ["3km", "5km", "9km"])
def test_a_hole_between_sites_on_the_ground_is_called_a_hole(program, radius):
    assert "none is within the radius" in program(*district_with_sites(200, 2), "-r", radius, status=2).stderr


@pytest.mark.parametrize("seed", range(3))
def test_the_fewest_sites_for_a_map_are_proved(program, seed):
    assert program.json(*district_with_sites(120, seed), "-r", "24km", "--prove")["optimal"]
