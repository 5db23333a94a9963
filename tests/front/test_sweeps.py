"""Sweeps over the least radius, the types of covers, and what Python adds to both."""

import csv
import json
import math
import re
from fractions import Fraction
from pathlib import Path

import disccover
import pytest
from conftest import ROOT


def rows(path):
    return list(csv.DictReader(Path(path).read_text(encoding="utf-8").splitlines()))


def test_one_disc_on_a_rectangle_needs_half_the_diagonal(program):
    claim = "abs(least_radius^2 - (a^2 + b^2)/4) <= 1e-9 and max(a, b) <= 2*least_radius"
    found = program.json("sweep", "rect:1..2:1/2,1..2", "--discs", 1, "--claim", claim, "-o", "t.csv", "-o", "t.tex")
    assert (found["held"], found["undecided"], len(rows("t.csv"))) == (6, 0, 6)
    assert {"a", "b"} <= set(rows("t.csv")[0]) and "\\begin{document}" in Path("t.tex").read_text(encoding="utf-8")


def test_templates_and_files_are_families(program):
    assert program.json("sweep", "POLYGON((0 0,a 0,{a/2} b,0 0)):1..3,1..2", "--claim", "area == a*b/2")["held"] == 6
    for side in (1, 2):
        Path(f"{side}.wkt").write_text(f"POLYGON((0 0,{side} 0,0 {side},0 0))", encoding="utf-8")
    words = ["sweep", "1.wkt", "2.wkt", "--claim", "area < 1", "-o", "s.jsonl"]
    assert program.json(*words, status=1)["counterexample"] == "2.wkt"
    Path("2.wkt").write_text("POLYGON((0 0,1 0,0 1,0 0))", encoding="utf-8")
    assert "input files differ" in program(*words, status=2).stderr


def test_measures_are_those_of_the_whole_region_or_undecided(program):
    annulus = "CURVEPOLYGON(CIRCULARSTRING(2 0,-2 0,2 0),CIRCULARSTRING(1 0,-1 0,1 0))"  # Its area is 9.42478.
    assert program.json("sweep", annulus, "--claim", "area < 9.424")["undecided"] == 1
    two_parts = "MULTIPOLYGON(((0 0,1 0,0 1,0 0)),((5 5,6 5,6 6,5 6,5 5)))"
    assert program.json("sweep", two_parts, "--claim", "vertices == 7")["held"] == 1


def test_a_value_with_no_valid_shape_is_named_or_passed_over(program):
    family = "POLYGON((0 0,a 0,0 a,0 0)):-1..1"
    assert "the case POLYGON((0 0,0 0,0 0,0 0))" in program("sweep", family, "--claim", "area >= 0", status=2).stderr
    found = program.json("sweep", family, "--continuous", "--claim", "a > 5", status=1)
    assert found["counterexample"] == "POLYGON((0 0,-1 0,0 -1,0 0))" and "not valid" in found["notes"][0]
    found = program.json("sweep", family, "--continuous", "--claim", "area < 0.3", "-o", "c.json", status=1)
    assert all(Fraction(end) ** 2 / 2 < 0.3 for pair in found["proved_intervals"] for end in pair)
    assert found["proved_intervals"] and program.json("verify", "c.json")["holds"]


def test_a_continuous_claim_changes_where_the_formula_says(program):
    # Two discs on a × 1 need the radius sqrt(a²/4 + 1)/2, which is 5/8 at a = 3/2.
    found = program.json("sweep", "rect:1..3,1", "--discs", 2, "--continuous", "--claim", "least_radius <= 5/8",
                         "-o", "c.json", status=1)
    (first, below), = [map(Fraction, pair) for pair in found["proved_intervals"]]
    (above, last), = [map(Fraction, pair) for pair in found["refuted_intervals"]]
    assert first == 1 and last == 3 and below <= Fraction(3, 2) <= above and above - below < 1e-5
    assert [list(map(Fraction, pair)) for pair in found["undecided_intervals"]] == [[below, above]]
    statements = [s["type"] for s in program.json("verify", "c.json")["statements"]]
    assert statements == ["holds_on_range", "fails_on_range", "undecided_on_range"]


def test_three_discs_change_to_a_row_at_three_halves():
    found = disccover.sweep("rect:1.1..3,1", discs=3, continuous=True)
    assert found.widest_bracket <= Fraction(1, 10**6) and disccover.verify(found.certificate)
    (below, above), = [change["interval"] for change in found.type_changes]
    assert below <= Fraction(3, 2) <= above <= below + Fraction(1, 10**6)


def test_the_least_count_is_decided_on_a_range():
    found = disccover.sweep("square:1..2", "optimum <= 1", continuous=True, tolerance="0.01")
    assert 1.39 < found.proved_intervals[0][1] <= math.sqrt(2) < found.refuted_intervals[0][0] < 1.44


@pytest.mark.parametrize("family, claim, words", [
    ("rect:1..2,1..2", "area > 0", "one parameter"), ("convex:4,2", "area > 0", "one parameter"),
    ("rect:1..2,1", "lattice < 9", "not bounded"), ("ngon:3..5,1", "area > 0", "number of sides"),
    ("POLYGON((0 0,{a*a} 0,0 1,0 0)):1..2", "area > 0", "linear"), ("rect:1..2,1", "least_radius < 1", "--discs"),
])
def test_a_continuous_sweep_says_what_it_cannot_take(program, family, claim, words):
    assert words in program("sweep", family, "--continuous", "--claim", claim, status=2).stderr


def test_the_specification_has_a_valid_example():
    text = (ROOT / "docs/range-certificate.md").read_text(encoding="utf-8")
    example = re.search(r"```json\n(.*?)```", text, re.DOTALL)[1]
    assert disccover.verify(example) and not disccover.verify(example.replace("0.75", "0.7"))


def test_undecided_cases_are_pointed_out_and_tried_again(program):
    words = ["sweep", "square:1", "--discs", 9, "--prove", "--claim", "least_radius > 0.2306", "-o", "s.jsonl"]
    first = program.json(*words, "--case-time-limit", "1e-6")
    assert first["undecided"] == 1 and "undecided" in " ".join(first["notes"])
    assert program.json(*words, "--case-time-limit", 60)["held"] == 1


def test_a_file_tells_functions_apart(program):
    assert disccover.sweep("square:1..2", lambda region: True, output="s.jsonl").held == 2
    with pytest.raises(disccover.InputError, match="another sweep"):
        disccover.sweep("square:1..2", lambda region: False, output="s.jsonl")
    with pytest.raises(TypeError, match="True, False or None"):
        disccover.sweep("square:1..2", lambda region: 2)


def test_a_function_records_its_own_covers(program):
    def claim(side):
        return disccover.cover(f"square:{side}", 2, "lattice").count == 1, {"side": side}

    found = disccover.sweep((side for side in (1, 7)), claim, output="s.jsonl")
    last = json.loads(Path("s.jsonl").read_text(encoding="utf-8").splitlines()[-1])
    saved = disccover.load("s.counterexample.lattice.json")
    assert found.counterexample == "7" and last["values"]["side"] == ["7", "7"]
    assert saved.radius == 2 and str(saved.count) == last["values"]["lattice"][1]


def test_a_type_keeps_its_name_under_symmetries_and_relabelling():
    best = disccover.radius("square:1", 6)
    turned = [(1 - y, x) for x, y, _ in reversed(best.discs)]
    mirrored = [(y, x) for x, y, _ in best.discs]
    for centres in (turned, mirrored):
        assert disccover.radius("square:1", start=centres, polish=True).cover_type == best.cover_type
    assert disccover.radius("rect:3,1", 6).cover_type != best.cover_type
    assert disccover.radius("disc:1", 7).cover_type.startswith("7-")


def test_polishing_stays_with_the_arrangement(program):
    row = "MULTIPOINT(" + ",".join(f"{(2 * k + 1) / 12:.3f} 0.5" for k in range(6)) + ")"
    words = ["radius", "square:1", "--discs", 6, "--start", row]
    assert program.json(*words, "--polish")["radius"] == pytest.approx(math.hypot(1 / 12, 1 / 2))
    assert program.json(*words, "--show-type", "-o", "type.svg", "-o", "type.tex")["radius"] < 0.3
    program(*words, "-o", "plain.svg")
    assert Path("type.svg").stat().st_size > Path("plain.svg").stat().st_size
    assert "--start" in program("radius", "square:1", "--discs", 6, "--polish", status=2).stderr


def test_unequal_discs_cover_at_their_growth_factor_and_no_sooner():
    discs = [(0, 0, Fraction(1, 2)), (2, 1, 1), (1, 1, Fraction(1, 4))]
    factor = disccover.verify(region="rect:2,1", discs=discs).growth_factor
    for scale, covers in ((factor, True), (factor - Fraction(2, 10**11), False)):
        assert bool(disccover.verify(region="rect:2,1", discs=[(x, y, r * scale) for x, y, r in discs])) == covers


def test_an_algebraic_number_rounds_and_formats():
    root = disccover.Algebraic("sqrt(2)")
    assert (round(root), round(root, 3), math.ceil(-root)) == (1, Fraction("1.414"), -1)
    assert f"{root:.25f} {root:8.2e}" == "1.4142135623730950488016887 1.41e+00"


def test_a_list_of_geometries_is_one_input():
    squares = [{"type": "Polygon", "coordinates": [[(x, 0), (x + 1, 0), (x + 1, 1), (x, 1), (x, 0)]]} for x in (0, 9)]
    assert disccover.cover(squares, 1).count == 2
    assert disccover.points([{"type": "Point", "coordinates": (x, 0)} for x in (0, 1, 9)], 1).count == 2
