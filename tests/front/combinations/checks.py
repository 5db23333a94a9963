"""What must hold of every job."""

import csv
import json
import os
import re
import signal
import tempfile
import time
import traceback
import warnings
from collections import Counter
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import disccover

from . import fronts
from .brute_force import BruteForce
from .jobs import UNSERVED, job_of
from .scenes import EARTH

HANG_SECONDS = 60  # Far beyond any job, so that a busy machine fails no test.
COMPARED_KEYS = ["count", "lower_bound", "optimal", "method", "radius_exact", "radius_lower", "covered_points",
                 "covered_points_upper", "covered_weight", "covered_weight_upper", "lattice_optimal", "solver_optimal",
                 "guarantee"]


def subject_of(job):
    name = "points" if "points" in job.options else "region"
    return {name: job.options[name], "sky" if job.sky else "ground": job.ground}


def winds_about(ring, x, y):
    crossings = [a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1]) for a, b in zip(ring, ring[1:])
                 if (a[1] > y) != (b[1] > y)]
    return sum(at > x for at in crossings) % 2 == 1


def check_outlines(features, discs, body=EARTH):
    """On the ground each outline holds its disc, and little more."""
    for feature, (lon, lat, r) in zip(features[:3], discs):
        shape = feature["geometry"]
        polygons = [shape["coordinates"]] if shape["type"] == "Polygon" else shape["coordinates"]
        for azimuth in range(7, 360, 19):
            for factor, inside in ((0.3, True), (0.99999, True), (1.01, False)):
                if 0 < r * 1.01 < 2.97 * body.a:
                    x, y, _ = body.fwd(lon, lat, azimuth, r * factor)
                    held = any(sum(winds_about(ring, x, y) for ring in polygon) % 2 for polygon in polygons)
                    assert held == inside, f"the outline about {lon}, {lat} is wrong at {x}, {y}"


def check_export(job, path, keys):
    text = Path(path).read_text(errors="replace")
    if path.endswith((".svg", ".tex", ".html")):
        assert not re.search(r"[ ,(\"]-?(nan|inf)[ ,)\"]", text), f"{path} has a number that is not finite"
        assert not path.endswith(".svg") or ElementTree.fromstring(text).tag.endswith("svg")
    elif job.circles:
        if path.endswith(".geojson"):
            features = json.loads(text)["features"]
            assert len(features) == keys["count"]
            if job.ground:
                listed = disccover.verify("out.json")._certificate.array().tolist()
                check_outlines(features, listed, job.body)
    elif job.command == "inside":
        assert not path.endswith(".csv") or len(text.splitlines()) == keys["count"] + 1
    elif keys["count"] > 0:
        verdict = disccover.verify(discs=path, **subject_of(job))
        assert verdict.count == keys["count"]
        if keys.get("uncovered_points"):
            assert verdict.uncovered_points <= keys["uncovered_points"], f"{path} misses more points"
        else:
            assert verdict, f"{path} leaves {verdict.witness} uncovered"


def measure_of(job, slack=0):
    text = job.options["radius"]
    if job.sky:
        return (float(text[:-3]) if text.endswith("deg") else float(text[:-6]) / 3600) + slack
    return float(text[:-1]) + slack if job.ground else Fraction(text) ** 2


def truth_of(job):
    options = job.options
    return BruteForce(job.rows, job.body, options.get("times", 1),
                      Fraction(options["capacity"]) if "capacity" in options else None,
                      list(map(Fraction, job.weights)), bool(job.weights and {"discs", "share"} & set(options)))


def wanted_of(job, truth, measure):
    """Without a share: all the points, except that a plain cover leaves out those that no site reaches."""
    if share := job.options.get("share"):
        return sum(truth.costs) * (Fraction(share[:-1]) / 100 if "%" in share else Fraction(share))
    return len(truth.points) if truth.times > 1 or truth.capacity else truth.most_held(measure)[-1]


def check_count(job, keys, truth, is_best):
    """On the ground a tie within a millimetre may go either way."""
    small, large = measure_of(job, -job.millimetre), measure_of(job, job.millimetre)
    if not job.ground:
        large = small
    if "discs" in job.options:
        least, most = (truth.most_points(m, job.options["discs"]) for m in (small, large))
        key = "covered_weight" if job.weights else "covered_points"
        held, upper = Fraction(keys[key]), Fraction(keys[key + "_upper"])
        assert held <= most and upper >= least, (least, most)
        assert not is_best or held >= least, f"{least} can be held"
    else:
        least, most = (truth.fewest_discs(m, wanted_of(job, truth, m)) for m in (large, small))
        if "sites" in job.options and truth.most_held(small)[-1] != truth.most_held(large)[-1]:
            return
        assert keys["count"] >= least and keys["lower_bound"] <= most, (least, most)
        assert not is_best or keys["count"] <= most, f"{most} discs suffice"
    # A bound need not see how unequal weights pack, nor tell apart sums that differ in their last digits.
    is_provable = not job.weights or (truth.capacity is None and max(map(len, job.weights)) < 10)
    assert not (is_best and is_provable) or least != most or keys["optimal"], "it is not proved"


def check_refusal(job):
    truth, measure = truth_of(job), measure_of(job, -job.millimetre)
    assert truth.most_held(measure)[-1] < wanted_of(job, truth, measure), "a demand that can be met is refused"


def check_least_radius(job, keys, truth, is_best):
    least = truth.least_measure(job.options["discs"])
    upper, lower = (disccover.number(keys[name]) for name in ("radius_exact", "radius_lower"))
    if job.ground:
        assert float(lower) - job.millimetre / 100 <= least <= float(upper) + job.millimetre / 100, least
        assert not is_best or float(upper) - least < 10 * job.millimetre, f"the least radius is {least}"
        is_excused = least > 1.552 * job.body.a and any("nearly opposite" in note for note in keys["notes"])
        assert not is_best or is_excused or float(upper - lower) < 10 * job.millimetre, "the bracket is wide"
    else:
        assert lower * lower <= least <= upper * upper, least
        assert not is_best or keys["optimal"], f"the least squared radius is {least}"


def check_assignment(job, keys):
    rows = list(csv.reader(Path("served.csv").read_text().splitlines()))[1:]
    assert len(rows) == len(job.rows["points"])
    assert sum(disc == "" for _, disc in rows) == keys.get("uncovered_points", 0)
    if "capacity" in job.options:
        loads = Counter()
        for (_, disc), weight in zip(rows, job.weights or ["1"] * len(rows)):
            loads[disc] += Fraction(weight) if disc else 0
        assert max(loads.values()) <= Fraction(job.options["capacity"])
    if job.command != "inside":
        discs = disccover.verify("out.json")._certificate
        measures = BruteForce({"points": job.rows["points"], "sites": []}, job.body).measures
        for i, (_, disc) in enumerate(rows[:8]):
            if disc:
                x, y, r = (disccover.number(v) for v in discs.disc(int(disc) - 1))
                own = measures((float(x), float(y)) if job.ground else (x, y))[i]
                assert own <= (r if job.ground else r * r), f"disc {disc} does not hold point {i + 1}"


def check_cover(job, keys):
    exports = keys["count"] % 3 == 0
    verdict = disccover.verify("out.json", export_proof="out.proof" if exports else None)
    assert verdict, verdict.reason
    assert len(verdict.statements) == verdict.claims
    assert not exports or Path("out.proof").read_text().endswith("done\n")
    assert keys["certified"] and keys["lower_bound"] <= keys["count"] == verdict.count
    assert job.command != "radius" or keys["count"] == job.options["discs"]
    for path in job.outputs[1:]:
        check_export(job, path, keys)
    if Path("served.csv").exists():
        check_assignment(job, keys)
    if job.command != "inside" and len(job.rows.get("points", range(99))) < 10:
        is_best = job.options.get("method", "best") in ("best", "exact") and "time_limit" not in job.options
        check = check_least_radius if job.command == "radius" else check_count
        check(job, keys, truth_of(job), is_best)


def check_verdict(job, keys):
    if "radius" not in job.options:
        assert keys["covered"]
    elif "points" in job.options:
        truth = BruteForce({"points": job.rows["points"], "keep": job.rows["discs"], "sites": []}, job.body)
        least, most = (truth.most_held(measure_of(job, slack))[0] for slack in (-job.millimetre, job.millimetre))
        assert least <= len(truth.points) - keys["uncovered_points"] <= most
        assert keys["covered"] == (keys["uncovered_points"] == 0)
    elif not keys["covered"]:
        x, y = keys["witness"]
        alone = disccover.verify(points=[(x, y)], discs=job.options["discs"], radius=job.options["radius"])
        assert not alone, "the witness is covered"


def check_bounds(_, keys):
    upper, lower = ([v for v in keys[side].values() if v is not None] for side in ("upper", "lower"))
    assert max(lower) <= min(upper)


def check_outcome(job, outcome):
    assert outcome.status in (0, 1, 2), f"status {outcome.status}: {outcome.error}"
    if job.stray:
        said = " ".join(outcome.keys.get("notes", [outcome.error])).replace("-", "_")
        in_use = job.stray == "columns" and outcome.status == 2
        assert job.stray in said or in_use or any(r in outcome.error for r in job.refusals), f"{job.stray} is ignored"
    if outcome.status == 2:
        assert job.stray or any(words in outcome.error for words in job.refusals), outcome.error
        if any(words in outcome.error for words in UNSERVED) and len(job.rows["points"]) < 10:
            check_refusal(job)
    elif job.command == "verify":
        assert outcome.status == (not outcome.keys["covered"])
        check_verdict(job, outcome.keys)
    else:
        assert outcome.status == 0
        if job.outputs:
            check_cover(job, outcome.keys)
        elif job.command == "bounds":
            check_bounds(job, outcome.keys)


def check_job(job):
    for name, text in job.files.items():
        Path(name).write_text(text)
    outcomes = []
    for front in ("python", "program") if job.front == "both" else [job.front]:
        outcomes.append(fronts.by_python(job) if front == "python" else fronts.by_program(job, HANG_SECONDS / 2))
        check_outcome(job, outcomes[-1])
    if job.front == "both":
        first, second = ([o.status] + [o.keys.get(name) for name in COMPARED_KEYS] for o in outcomes)
        assert first == second, "the fronts differ"
        assert set(outcomes[0].keys.get("notes", [])) <= set(outcomes[1].keys.get("notes", [])), "their notes differ"


def _give_up(*_):
    raise TimeoutError("the job does not end")


def run(seed):
    """The seed, what went wrong if anything did, and the seconds taken."""
    start = time.monotonic()
    home = os.getcwd()
    signal.signal(signal.SIGALRM, _give_up)
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        os.chdir(folder)
        signal.alarm(HANG_SECONDS)
        try:
            check_job(job_of(seed))
            fault = None
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            fault = f"{type(error).__name__} in {place.name}, line {place.lineno}: {str(error).strip()[-300:]}"
        finally:
            signal.alarm(0)
            os.chdir(home)
    return seed, fault, time.monotonic() - start
