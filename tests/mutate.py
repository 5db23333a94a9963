#!/usr/bin/env python3
"""Breaks the verifier one line at a time, and sees that a test fails. Run scripts/test first.

Each file is changed in place and then restored. Arguments pick the faults by their numbers.
"""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

FAULTS = {
    "cover.cpp": [("farthest.power <= limit", "farthest.power < limit"),
                  ("farthest.power <= limit", "farthest.power <= limit + Real(power(10, -62)) * 1000")],
    "detail/farthest.cpp": [
        ("maximum.offer(diagram.nearest(edge.b),", "if (&edge == edges.data()) maximum.offer(diagram.nearest(edge.b),"),
        ("if (!first) return;", "if (!first || s < 99) return;"),
        ("if (!contains(point)) continue;", "if (!contains(point) || t[0] < 99) continue;"),
        ("if (!contains(point)) continue;", "static_cast<void>(contains);"),
        ("filtered_sign(comes_earlier) > 0", "filtered_sign(comes_earlier) < 0"),
        ("on_rim.insert({s, t}); maximum.offer(s, std::move(p));", "on_rim.insert({s, t});"),
        ("if (!diagram.nearer_neighbour(s, p)) maximum", "if (diagram.nearer_neighbour(s, p)) maximum"),
        ("i < points.size()", "i < std::max<std::size_t>(points.size() - 1, 1)"),
    ],
    "certificate.cpp": [
        ("claim.count != discs_->size()", "claim.count > discs_->size()"),
        ("discs_->common_radius() != claim.radius", "!discs_->common_radius()"),
        ("std::get<0>(proved) >= claim.count", "std::get<0>(proved) + 1 >= claim.count"),
        ("lower->count == discs_->size()", "lower->count <= discs_->size()"),
        ("lower->radius == discs_->common_radius()", "lower->radius <= discs_->common_radius()"),
        ("if (!in_region(points[i]) &&", "if (!in_region(points[0]) &&"),
    ],
    "detail/lower_bound.cpp": [
        ("- as(reach); }) > 0", "- as(reach); }) >= 0"),
        ("if (here + around <= unit) continue;", "if (around <= unit) continue;"),
        ("groups.join(i, j);", ""),
        ("inequality != Inequality::kArea && !measures.convex()", "false"),
        ("size() > 6", "size() > 7"),
    ],
    "detail/membership.cpp": [("beyond.lower() > 0", "beyond.lower() > 1"),
                              ("return product == Point{1, 0};", "return true;")],
    "detail/inside.cpp": [
        ("if (diagram.neighbours(s).empty())", "if (false)"),
        ("if (same || (j > i", "if (same || (j > i + 1"),
        ("return weights[i]; }) <= unit", "return weights[i]; }) <= unit + 1"),
        ("annulus != nullptr ? homothet.lies_in(*annulus) :", "annulus != nullptr ||"),
    ],
    "detail/disc_pencil.cpp": [("*least : bound) < 0", "*least : bound) <= 0")],
    "detail/polygon_pencil.cpp": [("if (from > to) return false;", "if (from >= to) return false;")],
    "detail/grid.cpp": [("(larger == 0 && strictly_)", "(larger == 0 && !strictly_)"),
                        ("set.size() > claim.discs", "false"),
                        ("strictly_ || order_of", "order_of"),
                        ("claim.inclusive || plane", "plane")],
    "ground.cpp": [("one.radius - margin", "one.radius"),
                   ("chord_lower(place, other) <= apart", "chord_lower(place, other) <= apart / 2")],
}


def tests_pass():
    subprocess.run(["cmake", "--build", ROOT / "build", "--target", "disccover_tests"], check=True,
                   stdout=subprocess.DEVNULL)
    tests = ["timeout", "120", ROOT / "build" / "tests" / "disccover_tests", "--abort-after=1"]
    return all(subprocess.run([*tests, f"--source-file={files}"], capture_output=True).returncode == 0
               for files in ("*/verify/*", "*/inside_test*,*/ground_test*,*/grid_test*,*/points_test*"))


def is_caught(path, old, new):
    text = path.read_text()
    broken, count = re.subn(r"\s*".join(map(re.escape, old.split())), lambda _: new, text)
    assert count == 1, f"{path}: '{old}' stands there {count} times"
    try:
        path.write_text(broken)
        return not tests_pass()
    finally:
        path.write_text(text)


def main():
    faults = [(name, old, new) for name, changes in FAULTS.items() for old, new in changes]
    assert tests_pass(), "the tests fail before anything is broken"
    missed = 0
    for number in map(int, sys.argv[1:]) if sys.argv[1:] else range(len(faults)):
        name, old, new = faults[number]
        caught = is_caught(ROOT / "verify" / name, old, new)
        missed += not caught
        print(number, "caught" if caught else "MISSED", name, old, flush=True)
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
