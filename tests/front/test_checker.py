"""The engine against the plain Python checker."""

import json
import random
import runpy
from fractions import Fraction
from pathlib import Path

import pytest

holds = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "check_cover.py"))["holds"]
RING = "POLYGON((0 0,5 0,5 4,2.5 3,0 4,0 0),(1 1,3 1,2 2,1 1))"


@pytest.mark.parametrize("words", [
    ("cover", RING, "--radius", 1), ("cover", "rect:8,1.2", "--radius", 1, "--method", "row"),
    ("radius", "square:1", "--discs", 5), ("points", "MULTIPOINT(0 0,2 0,7 1,7.5 2)", "--radius", 1),
])
def test_certificates_pass_and_spoiled_ones_fail(program, words):
    program(*words, "-o", "c.json")
    certificate = json.loads(Path("c.json").read_text())
    assert holds(certificate)
    group = certificate["discs"][0]
    group.get("centres", group.get("indices")).pop()
    certificate["claims"][0]["count"] -= 1
    assert not holds(certificate)


def test_both_checkers_agree_at_the_exact_radius(program):
    seeded = random.Random(1)
    for _ in range(15):
        centres = ",".join(f"{seeded.randint(0, 5)} {seeded.randint(0, 4)}" for _ in range(seeded.randint(1, 8)))
        found = program.json("verify", "--region", RING, "--discs", f"MULTIPOINT({centres})", "-o", "c.json")
        certificate = json.loads(Path("c.json").read_text())
        assert holds(certificate)
        smaller = str(Fraction(found["least_radius"]) - Fraction(1, 10**16))
        certificate["discs"][0]["radius"] = certificate["claims"][0]["radius"] = smaller
        assert not holds(certificate)
