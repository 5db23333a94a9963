"""The second checker accepts the engine's proofs, and rejects them once they are spoilt."""

import functools
import json
import os
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
ENGINE = os.environ.get("DISCCOVER", str(ROOT / "build" / "disccover"))
CHECKER = os.environ.get("DISCCOVER_RECHECK", str(Path(ENGINE).with_name("disccover-recheck")))


@pytest.fixture(scope="module")
def proof(tmp_path_factory):
    """Gives a certificate and its stream's lines: a record, or a new proof for `disc N [--exact]`."""

    def engine(*words):
        return subprocess.run([ENGINE, *words], capture_output=True, text=True, check=True).stdout

    @functools.cache
    def texts(name):
        path = ROOT / "records" / f"{name}.json"
        if name.startswith("disc "):
            path = tmp_path_factory.mktemp("recheck") / "disc.json"
            engine("radius", "disc:1", "--discs", *name.split()[1:], "--prove", "-o", path)
        return path.read_text(), engine("verify", path, "--export-proof", "-")

    return lambda name: (json.loads(texts(name)[0]), texts(name)[1].splitlines())


@pytest.fixture
def recheck(tmp_path):
    def run(certificate, lines=None, status=0):
        path = tmp_path / "certificate.json"
        path.write_text(json.dumps(certificate))
        words = [CHECKER, path] + (["-"] if lines else [])
        stream = "".join(line + "\n" for line in lines or [])
        result = subprocess.run(words, input=stream, capture_output=True, text=True)
        assert result.returncode == status, result.stderr
        assert ("Theorem" in result.stdout) == (status == 0)
        return result.stdout + result.stderr

    return run


def bound(certificate):
    return next(claim for claim in certificate["claims"] if claim["type"] == "radius_lower")


def first(kind, certificate, lines):
    """The index of the first such line in the section for radius_lower."""
    start = lines.index(f"proof {certificate['claims'].index(bound(certificate)) + 1}")
    return next(k for k in range(start, len(lines)) if lines[k].split()[0] == kind)


def set_cover_radius(certificate, radius):
    certificate["discs"][0]["radius"] = certificate["claims"][0]["radius"] = radius
    certificate["claims"] = [c for c in certificate["claims"] if c["type"] != "least_radius"]


@pytest.mark.parametrize(
    "name, says",
    [
        ("square/1", "exactly 1/2*sqrt(2)"),
        ("square/5", "about 0.326160584"),
        ("square/7", "exactly -1/6+1/6*sqrt(7)"),
        ("square/12", "0.2022758892"),
        ("triangle/4", "exactly 2-sqrt(3)"),
        ("triangle/70", "at least"),
        ("disc 3 --exact", "exactly 1/2*sqrt(3)"),
        ("disc 6", "at least 0.5559052114"),
        ("disc 7 --exact", "exactly 0.5"),
        ("disc 8 --exact", "about 0.445041867"),
        ("disc 11", "at least 0.3799838531"),
        ("disc/14", "at least 0.331732034"),
    ],
)
def test_accepts(proof, recheck, name, says):
    assert says in recheck(*proof(name))


def test_names_the_claims_that_it_passes_over(proof, recheck):
    assert "Not checked: claim 2 (lower_bound)" in recheck(*proof("square/7"))


@pytest.mark.parametrize("name", ["square/7", "disc 6"])
def test_rejects_missing_extra_and_reordered_lines(proof, recheck, name):
    certificate, lines = proof(name)
    root = first("e", certificate, lines)
    leaves = [k for k in range(root, len(lines)) if lines[k][:2] in ("p ", "s ")]
    swapped = list(lines)
    swapped[leaves[0]], swapped[leaves[-1]] = lines[leaves[-1]], lines[leaves[0]]
    for spoilt in (
        lines[:-1],
        lines[: leaves[-1]],
        lines[: leaves[-1]] + ["end", "done"],
        lines[: leaves[0]] + lines[leaves[0] + 1:],
        lines[:-2] + ["x"] + lines[-2:],
        lines + ["done"],
        swapped,
    ):
        assert "stream line" in recheck(certificate, spoilt, status=1)


def negated(words, start):
    return words[:start] + [w[1:] if w[0] == "-" else "-" + w for w in words[start:]]


CHANGES = [
    ("square/7", "e", lambda w: ["e", w[2], w[1]]),
    ("square/7", "e", lambda w: ["x"]),
    ("square/7", "p", lambda w: negated(w, 2)),
    ("square/7", "p", lambda w: w[:-1]),
    ("square/7", "p", lambda w: w + ["0"]),
    ("square/7", "p", lambda w: w[:-1] + [str(2**64)]),
    ("square/7", "p", lambda w: ["p", "0"] + [str(2**60 - 1)] * (len(w) - 2)),
    ("square/7", "t", lambda w: w[:7] + ["1"] + w[8:]),
    ("square/7", "t", lambda w: w[:-2] + ["1", "0"]),
    ("square/7", "t", lambda w: w[:-2] + ["-1", "0"]),
    ("square/12", "f", lambda w: negated(w, 6)),
    ("square/12", "f", lambda w: w[:6] + ["0"] * (len(w) - 6)),
    ("disc 6", "ring", lambda w: w[:2] + [str(int(w[2]) - 100)]),
    ("disc 6", "h", lambda w: ["h", "0"]),
    ("disc 6", "h", lambda w: ["x"]),
    ("disc 6", "s", lambda w: negated(w, 2)),
    ("disc 6", "s", lambda w: w[:2] + ["0"] * (len(w) - 2)),
    ("disc 6", "s", lambda w: ["a"]),
    ("disc 6", "w", lambda w: w[:6] + ["0"] + w[7:-2] + ["1", "0"]),
    ("disc 6", "w", lambda w: w[:6] + ["-1"] + w[7:]),
    ("disc 8 --exact", "w", lambda w: w[:-1] + [str(Fraction(w[-1]) + Fraction(1, 10**90))]),
    ("disc 11", "p", lambda w: negated(w, 2)),
]


@pytest.mark.parametrize("name, kind, change", CHANGES)
def test_rejects_an_altered_line(proof, recheck, name, kind, change):
    certificate, lines = proof(name)
    k = first(kind, certificate, lines)
    lines[k] = " ".join(change(lines[k].split()))
    assert f"stream line {k + 1}:" in recheck(certificate, lines, status=1)


LINKED = ["square/12", "disc/14"]  # Their streams have `l` and `n` lines.


def as_version(version, lines):
    return [f"disccover-proof {version}"] + lines[1:]


@pytest.mark.parametrize("name", ["square/7", "disc 3 --exact"])
def test_accepts_versions_1_and_2_only(proof, recheck, name):
    certificate, lines = proof(name)
    assert lines[0] == "disccover-proof 2"
    assert recheck(certificate, as_version(1, lines)) == recheck(certificate, lines)
    for version in (0, 3):
        assert "stream line 1:" in recheck(certificate, as_version(version, lines), status=1)


@pytest.mark.parametrize("name", LINKED)
def test_rejects_separations_in_version_1(proof, recheck, name):
    certificate, lines = proof(name)
    for kind, kept in (("l", lines), ("n", [line for line in lines if line[:2] != "l "])):
        says = recheck(certificate, as_version(1, kept), status=1)
        assert f"stream line {first(kind, certificate, kept) + 1}: version 1" in says


def with_word(place, change):
    return lambda w: w[:place] + [str(change(int(w[place])))] + w[place + 1:]


# The words are l DEPTH A B SHIFT, the link's force, and the numbers of a `p` line.
LINK_CHANGES = {
    "no force": (lambda w: w[:5] + ["0", "0"] + w[7:], "does not separate"),
    "reversed force": (lambda w: negated(w[:7], 5) + w[7:], "does not separate"),
    "force alone": (lambda w: w[:7] + ["0"] * (len(w) - 7), "does not separate"),
    "huge force": (lambda w: w[:5] + [str(2**60 - 1)] * 2 + w[7:], "does not separate"),
    "force left out": (lambda w: w[:5] + w[7:], "missing"),
    "extra word": (lambda w: w + ["0"], "too many"),
    "swapped cells": (lambda w: w[:2] + [w[3], w[2]] + w[4:], "does not separate"),
    "other cell": (lambda w: w[:2] + [min({"0", "1", "2"} - set(w[2:4]))] + w[3:], ""),
    "one cell twice": (lambda w: w[:3] + [w[2]] + w[4:], "two different cells"),
    "cell below 0": (with_word(2, lambda a: -1), "out of its range"),
    "cell not yet placed": (with_word(3, lambda b: 40), "out of its range"),
    "higher ancestor": (with_word(1, lambda depth: depth - 1), ""),
    "lower ancestor": (with_word(1, lambda depth: depth + 1), ""),
    "above the root": (with_word(1, lambda depth: -1), "out of its range"),
    "below the node": (with_word(1, lambda depth: 1000), "out of its range"),
}


@pytest.mark.parametrize("name", LINKED)
@pytest.mark.parametrize("fault", LINK_CHANGES)
def test_rejects_an_altered_link(proof, recheck, name, fault):
    certificate, lines = proof(name)
    change, reason = LINK_CHANGES[fault]
    k = first("l", certificate, lines)
    lines[k] = " ".join(change(lines[k].split()))
    says = recheck(certificate, lines, status=1)
    assert f"stream line {k + 1}:" in says and reason in says


@pytest.mark.parametrize("name", LINKED)
def test_rejects_a_missing_or_misplaced_link(proof, recheck, name):
    certificate, lines = proof(name)
    root, link, use = (first(kind, certificate, lines) for kind in "eln")
    early = [line for line in lines[link:use] if line[:2] == "l "]
    without = lines[:link] + [line for line in lines[link:use] if line[:2] != "l "] + ["n"]
    for rest in (lines[use + 1:], early + lines[use + 1:]):
        says = recheck(certificate, without + rest, status=1)
        assert f"stream line {len(without)}: no two cells" in says
    says = recheck(certificate, lines[:root] + [lines[link]] + lines[root:], status=1)
    assert f"stream line {root + 1}:" in says


@pytest.mark.parametrize("name", LINKED)
def test_rejects_n_without_a_separation(proof, recheck, name):
    """The late nodes come after many subtrees have ended, and their separations with them."""
    certificate, lines = proof(name)
    root = first("e", certificate, lines)
    divided = [k for k in range(root, lines.index("end", root)) if lines[k][:2] == "e "]
    for k in divided[:: len(divided) // 8]:
        assert f"stream line {k + 1}:" in recheck(certificate, lines[:k] + ["n"] + lines[k + 1:], status=1)


def test_rejects_a_missing_ring(proof, recheck):
    certificate, lines = proof("disc 11")
    k = first("ring", certificate, lines)
    assert "9 rim cells" in recheck(certificate, lines[:k] + ["end", "done"], status=1)


def test_uses_symmetry_only_if_it_is_claimed(proof, recheck):
    certificate, lines = proof("square/7")
    bound(certificate)["proof"]["symmetry"] = False
    assert "symmetry" in recheck(certificate, lines, status=1)


def test_rejects_the_stream_of_another_claim(proof, recheck):
    certificate, lines = proof("square/7")
    recheck(certificate, proof("triangle/4")[1], status=1)
    renamed = [line + "0" if line.startswith("proof ") else line for line in lines]
    assert "no section" in recheck(certificate, renamed, status=1)


@pytest.mark.parametrize(
    "name, rise",
    [
        ("square/1", "1e-90"),
        ("square/7", "1e-30"),
        ("square/12", "2e-12"),
        ("triangle/70", "1e-4"),
        ("disc 3 --exact", "1e-90"),
        ("disc 6", "2e-12"),
        ("disc 8 --exact", "1e-30"),
    ],
)
def test_rejects_a_raised_lower_radius(proof, recheck, name, rise):
    certificate, lines = proof(name)
    certificate["claims"] = [c for c in certificate["claims"] if c["type"] != "least_radius"]
    bound(certificate)["radius"] += "+" + rise
    recheck(certificate, lines, status=1)


def test_rejects_a_least_radius_with_a_gap(proof, recheck):
    certificate, lines = proof("square/7")
    bound(certificate)["radius"] += "-1e-90"
    assert "least_radius" in recheck(certificate, lines, status=1)


@pytest.mark.parametrize("name", ["square/7", "disc 3 --exact", "disc 7 --exact"])
def test_rejects_a_cover_that_just_fails(proof, recheck, name):
    certificate, lines = proof(name)
    certificate["discs"][0]["centres"][0][0] += "+1e-90"
    assert "do not cover" in recheck(certificate, lines, status=1)
    certificate, lines = proof(name)
    set_cover_radius(certificate, certificate["discs"][0]["radius"] + "-1e-90")
    assert "do not cover" in recheck(certificate, lines, status=1)


def test_rejects_repeated_centres_that_do_not_cover(proof, recheck):
    certificate, lines = proof("disc 7 --exact")
    certificate["discs"][0]["centres"] = [["0", "0"]] * 7
    assert "do not cover" in recheck(certificate, lines, status=1)


def test_checks_the_rim_inequality_without_a_stream(recheck):
    certificate = json.loads((ROOT / "records/disc/70.json").read_text())
    bound(certificate).update(proof={"type": "rim"}, radius="0.1344")
    assert "by rim" in recheck(certificate)
    bound(certificate)["radius"] = "0.139"
    assert "rim cells" in recheck(certificate, status=1)


def test_refuses_what_it_does_not_understand(proof, recheck):
    certificate, lines = proof("square/7")
    recheck(certificate, status=2)
    for change in (
        {"ground": {}},
        {"input": {"type": "ellipse", "a": "1", "b": "2"}},
        {"claims": certificate["claims"] + [{"type": "centres_inside"}]},
        {"claims": certificate["claims"][:1]},
    ):
        recheck(certificate | change, lines, status=2)


def test_script(tmp_path):
    def run(*files):
        programs = {"DISCCOVER": ENGINE, "DISCCOVER_RECHECK": CHECKER}
        words = [ROOT / "scripts/recheck", "--independent", *files]
        return subprocess.run(words, env=os.environ | programs, capture_output=True, text=True)

    good = ROOT / "records/triangle/4.json"
    result = run(good)
    assert result.returncode == 0 and "Theorem" in result.stdout and "holds" in result.stdout
    certificate = json.loads(good.read_text())
    certificate["claims"] = certificate["claims"][:1]
    (tmp_path / "cover.json").write_text(json.dumps(certificate))
    result = run(tmp_path / "cover.json", good)
    assert result.returncode == 1 and "FAILED" in result.stdout and "radius_lower" in result.stderr
