"""Proofs by types: the second checker, journals and shards."""

import copy
import json
import random
import runpy
import subprocess
import time
from fractions import Fraction
from pathlib import Path

import pytest

holds = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "check_types.py"))["holds"]
LONG = "cover square:7.3 --radius 1 --prove".split()


@pytest.mark.parametrize("shape, count", [("square:1", 6), ("square:1", 8), ("triangle:1", 7), ("triangle:1", 8)])
def test_the_second_checker_takes_written_proofs(program, shape, count):
    found = program.json("radius", shape, "--discs", count, "--prove", "-o", "c.json")
    assert Fraction(found["radius_exact"]) - Fraction(found["radius_lower"]) == Fraction(1, 10**12)
    certificate = json.loads(Path("c.json").read_text())
    assert holds(certificate)
    certificate["claims"][-1]["radius"] = found["radius_exact"]
    assert not holds(certificate)


def test_both_checkers_agree_on_spoiled_trees(program):
    program("radius", "POLYGON((0 0,5 0,4 3,1 3,0 0))", "--discs", 4, "--prove", "-o", "c.json")
    good = json.loads(Path("c.json").read_text())
    seeded = random.Random(1)
    outcomes = set()
    for _ in range(60):
        certificate = copy.deepcopy(good)
        step = seeded.choice(certificate["claims"][-1]["proof"]["tree"])
        if isinstance(step, list):
            step[seeded.randrange(2)] = seeded.randrange(7)
        else:
            numbers = seeded.choice([step.get("tangents") or step["forces"][0], seeded.choice(step["forces"])])
            k = seeded.randrange(len(numbers))
            numbers[k] = str(Fraction(numbers[k]) + Fraction(seeded.choice((-1, 1)), 4 ** seeded.randrange(5)))
        Path("s.json").write_text(json.dumps(certificate))
        outcomes.add(holds(certificate))
        program("verify", "s.json", status=0 if holds(certificate) else 1)
    assert outcomes == {True, False}


def test_shards_merge_into_the_whole_proof(program):
    for shard in (1, 2):
        part = program.json(*LONG, "--journal", f"{shard}.jsonl", "--shard", f"{shard}/2")
        assert not part["optimal"] and "unfinished" in part["notes"][0]
    whole = program.json(*LONG, "--journal", "all.jsonl", "--merge", "1.jsonl", "2.jsonl", "-o", "c.json")
    parts = Path("all.jsonl").read_text().count("\n") - 1
    assert whole["optimal"] and whole["notes"][0].startswith(f"{parts} of the {parts} parts")
    program("verify", "c.json")

    Path("1.jsonl").write_text(Path("1.jsonl").read_text().replace('"part":2,', '"part":3,'))
    assert "damaged" in program(*LONG, "--journal", "1.jsonl", status=2).stderr
    Path("other.jsonl").write_text("{}\n")
    assert "not a journal" in program(*LONG, "--journal", "other.jsonl", status=2).stderr
    assert Path("other.jsonl").read_text() == "{}\n"


def test_a_killed_proof_resumes(program):
    file = Path("j.jsonl")
    with subprocess.Popen([program.path, *LONG, "--journal", file], stdout=subprocess.DEVNULL) as child:
        while child.poll() is None and not (file.exists() and file.read_text().count("\n") > 20):
            time.sleep(0.005)
        child.kill()
    file.write_text(file.read_text() + '{"proof":"12')
    found = program.json(*LONG, "--journal", file)
    assert found["optimal"] and "earlier run" in found["notes"][0]
    assert all(json.loads(line) for line in file.read_text().splitlines())


def test_a_journal_of_version_1_opens_and_serves_no_other_proof(program):
    old = program.root / "tests" / "fixtures" / "v1-journal.jsonl"
    found = program.json("cover", "square:4", "--radius", 1, "--prove", "--journal", "j.jsonl", "--merge", old)
    assert found["optimal"] and found["notes"] == []
    assert Path("j.jsonl").read_text() == old.read_text()


def test_a_journal_of_an_earlier_release_still_spares_its_parts(program):
    old = program.root / "tests" / "fixtures" / "v1-journal-parts.jsonl"
    found = program.json("radius", "square:1", "--start", program.root / "records" / "square" / "19.json", "--polish",
                         "--prove", "--journal", "j.jsonl", "--merge", old)
    assert found["notes"][0].startswith("3 of the")


def test_shards_of_a_disc_merge_into_the_whole_proof(program):
    words = "cover disc:3.61 --radius 1 --prove".split()
    for shard in (1, 2):
        assert not program.json(*words, "--journal", f"{shard}.jsonl", "--shard", f"{shard}/2")["optimal"]
    whole = program.json(*words, "--journal", "all.jsonl", "--merge", "1.jsonl", "2.jsonl")
    assert whole["optimal"] and whole["count"] == 20 and "earlier run" in whole["notes"][0]


def test_a_small_disc_is_proved_unasked_and_to_any_digits(program):
    assert program.json("cover", "disc:2.9", "--radius", 1)["optimal"]
    found = program.json("radius", "disc:1", "--discs", 6, "--digits", 40)
    assert Fraction(found["radius_exact"]) - Fraction(found["radius_lower"]) == Fraction(1, 10**40)


def test_an_exact_radius_of_high_degree_on_a_disc_is_left_as_a_bracket(program):
    found = program.json("radius", "disc:1", "--discs", 5, "--exact")
    assert not found["optimal"] and "bracket" in found["notes"][0]


@pytest.mark.parametrize("shape, count", [("ellipse:2,1", 2), ("stadium:2,1", 4)])
def test_arcs_are_split_until_the_gap_is_small(program, shape, count):
    found = program.json("radius", shape, "--discs", count, "--prove", "-o", "c.json")
    assert 1 - 1e-4 < Fraction(found["radius_lower"]) / Fraction(found["radius_exact"]) < 1
    program("verify", "c.json")


def test_an_ellipse_gets_a_searched_bound_unasked(program):
    assert Fraction(program.json("radius", "ellipse:2,1", "--discs", 9)["radius_lower"]) > Fraction(56, 100)


def test_verify_says_what_it_proved(program):
    record = program.root / "records" / "square" / "11.json"
    sentence = "No 11 discs of radius below 0.212516016493 cover this square."
    assert {"type": "radius_lower", "text": sentence} in program.json("verify", record)["statements"]
    assert sentence in program("verify", record).stdout
    for file in (program.root / "tests" / "fixtures").glob("*.json"):
        claims = json.loads(file.read_text())["claims"]
        assert [s["type"] for s in program.json("verify", file)["statements"]] == [c["type"] for c in claims]
    program("points", "MULTIPOINT(0 0,1 0,9 0)", "--radius", 1, "--share", "2/3", "--sites", "MULTIPOINT(0 0)",
            "-o", "p.json")
    assert "least 1 disc of radius 1 to cover at least 2 of these 3 points, with new centres only at the sites." \
        in program("verify", "p.json").stdout


def test_a_proof_is_exported_whole_or_not_at_all(program):
    program("radius", "disc:1", "--discs", 10, "-o", "c.json")
    piped = program("verify", "c.json", "--export-proof", "-")
    program("verify", "c.json", "--export-proof", "c.proof")
    assert Path("c.proof").read_text() == piped.stdout and piped.stdout.endswith("end\ndone\n")
    assert "Every claim holds" in piped.stderr
    certificate = json.loads(Path("c.json").read_text())
    certificate["claims"][-1]["radius"] = "0.395"
    Path("false.json").write_text(json.dumps(certificate))
    assert program.json("verify", "false.json", "--export-proof", "c.proof", status=1)["statements"] == []
    assert Path("c.proof").read_text() == piped.stdout
    assert "done" not in program("verify", "false.json", "--export-proof", "-", status=1).stdout
    assert "must not replace an input" in program("verify", "c.json", "--export-proof", "c.json", status=2).stderr


def test_two_discs_on_a_disc_are_exactly_as_good_as_one(program):
    for flags in ([], ["--exact"]):
        found = program.json("radius", "disc:3", "--discs", 2, *flags)
        assert found["optimal"] and found["radius_exact"] == "3"
