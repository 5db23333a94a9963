import dataclasses
import json
import os
import pickle
import queue
import re
import shlex
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import disccover
import numpy as np
import pytest


class Shape:
    __geo_interface__ = {"type": "Polygon", "coordinates": [[(0, 0), (20.0, 0), (20, 1), (0, 1), (0, 0)]]}


@pytest.mark.parametrize("region", [
    "rect:20,1", Shape(), {"type": "Feature", "geometry": Shape.__geo_interface__},
    np.array([[0, 0], [20, 0], [20, 1], [0, 1]]), [(0, 0), ("20", 0.0), (20, Fraction(1)), (0, np.float32(1))],
])
def test_regions_in_every_form(region):
    found = disccover.cover(region, 1, "lattice")
    assert (found.count, found.lattice_optimal, found.radius) == (12, True, 1)


def test_a_float_counts_at_its_exact_value():
    assert disccover.number(0.1) == Fraction(0.1) != disccover.number("0.1")
    assert disccover.points(np.array([[0, 0], [0.2, 0]]), "0.1").count == 2
    assert disccover.points(np.array([[0, 0], [0.2, 0]]), 0.1).count == 1
    assert disccover.points(np.array([[2**60, 0], [2**60 + 3, 0]]), 1).count == 2
    assert disccover.points([], 1).count == disccover.points(np.empty((0, 2)), 1).count == 0


def test_algebraic_numbers_are_exact():
    root = disccover.number("sqrt(2)")
    assert root * root == root**2 == 2 and 1 / root == root / 2 and 1 - root == -(root - 1)
    assert Fraction(1414, 1000) < root < 1.4143 and root != float(root)
    assert {root, disccover.number("sqrt(8)/2")} == {pickle.loads(pickle.dumps(root))}
    assert root.minimal_polynomial() == [-2, 0, 1]


def test_a_result_is_saved_pickled_drawn_and_verified(program):
    found = disccover.cover("rect:5,1", 1, "lattice")
    assert found.centres.shape == (3, 2) and not found.centres.flags.writeable
    assert np.allclose(found.centres, [[float(x), float(y)] for x, y, _ in found.discs])
    assert found.discs[1][0] - found.discs[0][0] == disccover.number("sqrt(3)")
    copy = pickle.loads(pickle.dumps(found))
    assert copy.discs == found.discs and "<svg" in copy._repr_svg_()
    copy.save("c.json")
    program("verify", "c.json")
    assert disccover.verify(Path("c.json")) and disccover.verify(copy) and disccover.verify(copy.to_json())
    assert disccover.verify(region="rect:5,1", discs=found.discs).covering_radius_squared == 1
    failed = disccover.verify(region="square:2", discs=np.array([[1.0, 1.0]]), radius=1)
    assert not failed and failed.witness in [(x, y) for x in (0, 2) for y in (0, 2)]
    with pytest.raises(disccover.InputError):
        failed.save("bad.csv")


def test_the_other_commands(program):
    assert disccover.radius("rect:6,8", 1).radius == 5
    assert disccover.inside("rect:10,2", [(1, 1), (9, 1), (2, 1)], "square:1").assignment() in ([0, 1, 0], [1, 0, 1])
    assert disccover.bounds("rect:16,1.2", 1).upper["row"] == 10
    whole = disccover.arrangement("rect:3,1", 1)
    angle = whole.angle_list[3]
    assert disccover.arrangement("rect:3,1", 1, half_tangent=angle["half_tangent"]).min_depth == angle["min_depth"]
    assert disccover.grid(1).discs == 4
    assert disccover.grid_thresholds("hex").thresholds[-1].radius_squared == Fraction(7, 4)
    centre = ("1/2", "1/2")
    assert disccover.grid_rho_squared(centre, disccover.grid_discs("3/4", centre)) == Fraction(1, 2)
    assert "rows" in disccover.experiments()
    assert disccover.reproduce("width-one", output="out")[0].verdict == "confirmed"
    assert disccover.points(program.root / "examples" / "wells.csv", "200km").count == 1


def agrees(value, printed):
    """Whether a result holds all that the command line printed of it."""
    if isinstance(printed, dict):
        held = value if isinstance(value, dict) else vars(value)
        return all(key in held and agrees(held[key], printed[key]) for key in printed)
    if isinstance(printed, list):
        return len(value) == len(printed) and all(map(agrees, value, printed))
    if isinstance(value, (Fraction, disccover.Algebraic)):
        return value == disccover.number(printed) if isinstance(printed, str) else float(value) == printed
    return value == printed and type(value) is type(printed)


CALLS = {
    "cover rect:5,1 --radius 1 --method lattice": lambda: disccover.cover("rect:5,1", 1, "lattice"),
    "radius rect:6,8 --discs 1": lambda: disccover.radius("rect:6,8", 1),
    "points p.csv --radius 1 --method exact": lambda: disccover.points("p.csv", 1, "exact"),
    "points p.csv --radius 1 --method shifting": lambda: disccover.points("p.csv", 1, "shifting"),
    "inside square:4 p.csv": lambda: disccover.inside("square:4", "p.csv"),
    "verify c.json": lambda: disccover.verify("c.json"),
    "verify bad.json": lambda: disccover.verify("bad.json"),
    "verify --region square:4 --discs p.csv": lambda: disccover.verify(region="square:4", discs="p.csv"),
    "bounds rect:5,1 --radius 1": lambda: disccover.bounds("rect:5,1", 1),
    "arrangement rect:2,1 --radius 1": lambda: disccover.arrangement("rect:2,1", 1),
    "arrangement rect:2,1 --radius 1 --angle 15 -o all.json": lambda: disccover.arrangement("rect:2,1", 1, 15),
    "grid --radius 1": lambda: disccover.grid(1),
    "grid --thresholds --lattice hex": lambda: disccover.grid_thresholds("hex"),
    "grid --radius 1 --centre 0.5,0": lambda: disccover.grid_set(("0.5", 0), 1),
    "grid --radius 0.1 --centre 0.5,0": lambda: disccover.grid_set(("0.5", 0), "0.1"),
    "grid --centre 0,0 --set '0,0 1,0'": lambda: disccover.grid_set((0, 0), sites=[(0, 0), (1, 0)]),
    "reproduce --list": lambda: {"experiments": disccover.list_experiments(), "notes": []},
    "reproduce width-one -o out": lambda: {"findings": disccover.reproduce("width-one", output="out"), "notes": []},
    "sweep square:1..2 --claim 'area < 2'": lambda: disccover.sweep("square:1..2", "area < 2"),
}


@pytest.mark.parametrize("line", CALLS)
def test_a_result_has_every_key_of_its_command(program, line):
    Path("p.csv").write_text("1,1\n3,1\n2,3\n")
    text = disccover.cover("rect:5,1", 1, "lattice").to_json()
    Path("c.json").write_text(text)
    Path("bad.json").write_text(text.replace('"5"', '"6"'))
    printed = program.json(*shlex.split(line), status=int("bad" in line or "sweep" in line))
    if "all.json" in line:
        printed |= json.loads(Path("all.json").read_text())
    if "sweep" in line:  # Its note is about a flag.
        printed["notes"] = []
    result = CALLS[line]()
    assert agrees(result, printed) and agrees(pickle.loads(pickle.dumps(result)), printed)
    if not isinstance(result, dict):  # Declared too, for type checkers and `help`.
        assert set(printed) <= {field.name for field in dataclasses.fields(result)}


def test_the_keys_of_every_command_are_compared(program):
    commands = re.findall(r"^  (\w+)  +[A-Z]", program("--help").stdout, re.MULTILINE)
    assert set(commands) == {line.split()[0] for line in CALLS}


def test_a_key_that_no_class_declares_is_kept(monkeypatch):
    real = disccover._core.bounds
    monkeypatch.setattr(disccover._core, "bounds", lambda *given: json.dumps({**json.loads(real(*given)), "new": 7}))
    assert pickle.loads(pickle.dumps(disccover.bounds("square:1", 1))).new == 7


def test_results_keep_their_released_fields_in_order():
    verdict = disccover.Verdict(None, False, True, "why", (1, 2), 3, 4)
    assert (verdict.covered, verdict.witness, verdict.least_radius, verdict.extent) == (True, (1, 2), 4, None)
    cover = disccover.Cover(None, 3, 2, False, "row", 1, None, None, None, None, 4, False)
    assert (cover.count, cover.radius, cover.guarantee, cover.certified) == (3, 1, 4, False)
    assert disccover.Arrangement(*range(12)).svg == 11
    assert disccover.grid(1).thresholds == [] and disccover.grid_thresholds("hex").discs is None


def test_tiles_and_lattices_are_those_of_the_program(program):
    printed = program.json("cover", "rect:3.1,2.3", "-r", 1, "-m", "lattice", "--tile", "45,15")
    assert disccover.cover("rect:3.1,2.3", 1, "lattice", tile=(45, 15)).count == printed["count"] == 4
    assert disccover.cover("rect:3.1,2.3", 1, "lattice", tile=45).count > 4
    assert "--method lattice" in program("cover", "square:3", "-r", 1, "--tile", 45, status=2).stderr
    with pytest.raises(ValueError, match="lattice"):
        disccover.cover("square:3", 1, tile=45)

    question = ("rect:3.1..4.1,2.3", "symmetric <= skew")
    program("sweep", "--tile", "40..50:5", "--tile", "45,15", question[0], "--claim", question[1], "-o", "a.jsonl",
            status=1)
    with ThreadPoolExecutor(1) as executor:
        disccover.sweep(*question, tile=["40..50:5", (45, 15)], output="b.jsonl", executor=executor)
    assert disccover.merge_sweeps(["a.jsonl"], "c.jsonl").counterexample == "rect:3.1,2.3"
    assert Path("a.jsonl").read_text() == Path("b.jsonl").read_text() == Path("c.jsonl").read_text()

    on_hex = disccover.points([(0, 0), (2, 0), (5, 1)], 1, "grid", alpha=5, lattice="hex")
    assert on_hex.guarantee == Fraction(45, 4) and all(2 * y % 1 == 0 for _, y, _ in on_hex.discs)
    words = ("points", "MULTIPOINT(0 0)", "-r", 1, "-m", "grid", "--lattice", "hex", "--alpha", 6)
    assert "3, 4 or 5" in program(*words, status=2).stderr


def test_proofs_take_the_options_of_the_program(program):
    found = disccover.radius("triangle:1", 9, prove=True, exact=True)
    assert found.optimal and found.radius == found.radius_lower == Fraction(1, 6)
    assert disccover.cover("disc:2", 1, prove=True, journal="j.jsonl").optimal
    with pytest.raises(ValueError, match="shard"):
        disccover.cover("square:3", 1, prove=True, journal="j.jsonl", shard=(3, 2))


def test_errors_are_ordinary_exceptions():
    with pytest.raises(ValueError, match="positive"):
        disccover.cover("square:1", 0)
    with pytest.raises(disccover.LimitError):
        disccover.cover("square:1", "1e-9")
    with pytest.raises(ValueError, match="row 2"):
        disccover.points(np.array([[0, 0], [np.nan, 0]]), 1)
    with pytest.raises(ValueError, match="row 2"):
        disccover.points([(0, 0), (1, 2, 3)], 1)
    with pytest.raises(TypeError):
        disccover.cover("square:1", None)


def test_ctrl_c_is_answered_while_other_threads_run():
    # The timer's thread needs the GIL to send the signal.
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        disccover.cover("square:12", 1, time_limit=3600)


def test_verify_is_undecided_at_its_time_limit():
    found = disccover.cover("square:9", 1, "lattice")
    for question in ({"certificate": found}, {"region": "square:9", "discs": found.discs}):
        assert disccover.verify(**question, time_limit=3600)
        with pytest.raises(disccover.LimitError, match="undecided"):
            disccover.verify(**question, time_limit=0)


@pytest.mark.parametrize("stop", [KeyboardInterrupt, SystemExit])
def test_ctrl_c_or_any_handler_that_raises_stops_a_check(monkeypatch, stop):
    real = disccover._core.check_discs
    ends = queue.SimpleQueue()

    def watched(*given):
        threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            ends.put(real(*given))
        except disccover.LimitError as error:
            ends.put(error)

    monkeypatch.setattr(disccover._core, "check_discs", watched)
    centres = np.mgrid[:501, :501].reshape(2, -1).T.astype(float)  # An exact tie in every cell.
    usual = signal.signal(signal.SIGINT, signal.default_int_handler if stop is KeyboardInterrupt else exit_on_signal)
    try:
        with pytest.raises(stop):
            disccover.verify(region="square:500", discs=centres, radius="sqrt(2)/2")
    finally:
        signal.signal(signal.SIGINT, usual)
    assert str(ends.get(timeout=600)) == "undecided: the check was interrupted"


def exit_on_signal(number, frame):
    sys.exit()


def test_a_sweep_on_an_executor_equals_the_plain_one(program):
    question = {"family": "simple:5,6", "claim": "lattice <= aligned", "count": 8}
    assert disccover.sweep(**question, output="plain.jsonl").held == 8
    with ThreadPoolExecutor(2) as pool:
        for part in (1, 2):
            disccover.sweep(**question, output=f"{part}.jsonl", executor=pool, shard=(part, 2))
    assert disccover.merge_sweeps(["1.jsonl", "2.jsonl"], "all.jsonl").held == 8
    assert Path("all.jsonl").read_text() == Path("plain.jsonl").read_text()


def test_a_claim_that_raises_loses_no_finished_case(program):
    seen = []

    def claim(region):
        seen.append(region)
        assert len(seen) != 3
        return None if region == "square:1" else True

    with pytest.raises(AssertionError):
        disccover.sweep("square:1..4", claim, output="s.jsonl")
    summary = disccover.sweep("square:1..4", claim, output="s.jsonl")
    assert (summary.held, summary.undecided) == (3, 1)
    assert seen == ["square:1", "square:2", "square:3", "square:3", "square:4"]


def test_an_executor_retries_a_failed_case_and_then_gives_up():
    seen = []

    def claim(region):
        seen.append(region)
        assert seen.count(region) > 1 and region != "square:9"
        return True

    with ThreadPoolExecutor(1) as pool:
        assert disccover.sweep("square:1..3", claim, executor=pool).held == 3
        with pytest.raises(AssertionError):
            disccover.sweep("square:9", claim, executor=pool)
    assert seen.count("square:9") == 3


def test_the_tutorial(program):
    text = subprocess.check_output([sys.executable, program.root / "examples" / "conjecture.py"], text=True)
    assert text == "20 cases hold, 0 fail\nCounterexample: rect:5,1\n"
    program("verify", "angle.counterexample.lattice.json")
