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
