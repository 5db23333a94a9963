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
        ("if (arc.spans(p) && !diagram", "if (s > 99 && arc.spans(p) && !diagram"),
        ("if (arc.spans(p) && !diagram", "if (!diagram"),
        ("if (reached.insert(t).second) queue.push_back(t);", ""),
        ("if (!first) return;", "if (!first || s < 99) return;"),
        ("if (!contains(point)) continue;", "if (!contains(point) || t[0] < 99) continue;"),
        ("if (!contains(point)) continue;", "static_cast<void>(contains);"),
        ("filtered_sign(comes_earlier) > 0", "filtered_sign(comes_earlier) < 0"),
        ("on_rim.insert({s, t}); maximum.offer(s, std::move(p));", "on_rim.insert({s, t});"),
        ("if (!diagram.nearer_neighbour(s, p)) maximum", "if (diagram.nearer_neighbour(s, p)) maximum"),
        ("if (reached.insert(t).second) queue.push_back(t);", ""),
        ("if (arc.spans(p) && !diagram.nearer_neighbour(s, p)) offer(s, p);", ""),
        ("i < points.size()", "i < std::max<std::size_t>(points.size() - 1, 1)"),
    ],
    "certificate.cpp": [
        ("(count != discs_->size())", "(count > discs_->size())"),
        ("discs_->common_radius() != radius", "!discs_->common_radius()"),
        ("lower->discs == discs_->size() &&", ""),
        ("&& lower->radius == discs_->common_radius()) return std::nullopt; } return \"no bound",
         ") return std::nullopt; } return \"no bound"),
        ("claim.discs + 1, claim.radius, false", "claim.discs, claim.radius, false"),
        ("claim.radius.value_or(0), true}", "claim.radius.value_or(0), false}"),
        ("lower->count == discs_->size()", "lower->count <= discs_->size()"),
        ("|| lower->radius == discs_->common_radius()", "|| lower->radius <= discs_->common_radius()"),
    ],
    "detail/proofs.cpp": [
        ("std::get<0>(proved) >= count", "std::get<0>(proved) + 1 >= count"),
        ("if (!in_region(points[i]) &&", "if (!in_region(points[0]) &&"),
        ("need.inclusive ? least > squared", "need.inclusive ? least >= squared"),
        ("if (found.closed()) return", "if (found.closed() || found.standing) return"),
    ],
    "../core/detail/types/partial_type.cpp": [("cells_ < most_cells", "cells_ + 1 < most_cells"),
                                              ("apex < cycle.size - 1) add_hole", "apex < cycle.size - 2) add_hole"),
                                              (".to + widest_gap_", ".to + widest_gap_ * 9 / 10")],
    "detail/types/symmetry.cpp": [("if (is_open(own)) break;", ""),
                                  ("type.degree(other) > type", "type.degree(other) >= type"),
                                  ("{i + 1, i + 2}", "{i + 1}"),
                                  ("corner(reflects ? i + 1 : i)", "corner(i)")],
    "detail/types/stress.cpp": [
        ("2 * question.discs - 2", "2 * question.discs - 3"),
        ("- dot(swing, domains.box_half)", ""),
        ("first + last - abs(first - last)", "first + last + abs(first - last)"),
        ("excess = excess - sqrt(squared_length(own[k]));", "excess = excess - sqrt(squared_length(own[k])) * 0.999;"),
        ("side.kite - side.half_sine * t * t", "side.kite"),
        ("inclusive_ ? order > 0 : order >= 0", "order >= 0"),
        ("if (stress.tensions[k] < 0) return false;", ""),
    ],
    "../core/detail/types/shape.cpp": [("!measures.convex() || measures.outline()", "measures.outline()")],
    "detail/types/free_waste.hpp": [("return form * -0.5;", "return form * -0.25;")],
    "detail/types/disc_stress.cpp": [
        ("2 * discs_ - 2", "2 * discs_ - 3"),
        ("negative_part(-local.x) * 0.5", "negative_part(-local.x) * 0.25"),
        ("- abs(local.y + per_radian)", ""),
        ("return -squared_length(half);", "return squared_length(half);"),
        ("total - unbalanced * circle_radius_", "total"),
    ],
    "detail/types/disc_rules.cpp": [
        ("question.inclusive ? now > 0 : now >= 0", "now >= 0"),
        ("2 * (edges + 1), circle_radius", "2 * edges, circle_radius"),
    ],
    "detail/types/rim_energy.cpp": [
        ("if (certain_sign(total) != 1) return std::nullopt;", ""),
        ("- *descent", ""),
        ("!question.inclusive && is_exact_tie", "is_exact_tie"),
    ],
    "detail/rim_inequality.cpp": [("std::max(waste, 0.0)", "std::max(waste + 0.2, 0.0)")],
    "detail/types/exhaust.cpp": [("next == proof.tree.size() ?", "true ?"), ("if (!whole) return result;", "")],
    "detail/types/parts.cpp": [("result.parts_closed == parts_.size()", "result.parts_closed > 0")],
    "detail/subsets.cpp": [("e.part != edge.part; }) != 0", "e.part != edge.part; }) == 9"),
                           ("return outline(all).empty();", "return outline(all).size() < 2;")],
    "detail/lines.cpp": [("least * least) * 2", "least * least) * 1.999"),
                         ("if (cross(along, to - from) != 0)", "if (false)")],
    "detail/inequalities.cpp": [("size() <= 6", "size() <= 7"), ("return measures.convex() &&", "return"),
                                ("- pi / number(2)", "- pi / number(3)")],
    "detail/ground_bounds.cpp": [("scale.x > most->x ||", ""), ("* scale.x <= 2 * radius", "* scale.x <= radius"),
                                 ("{members, {}, reach}", "{members, {}, Integer(reach / 2)}")],
    "detail/weights.cpp": [
        ("- as(reach); }) > 0", "- as(reach); }) >= 0"),
        ("if (here + around <= unit) continue;", "if (around <= unit) continue;"),
        ("groups.join(i, j);", ""),
        ],
    "detail/membership.cpp": [("beyond.lower() > 0", "beyond.lower() > 1"),
                              ("return product == Point{1, 0};", "return true;")],
    "detail/inside.cpp": [
        ("if (diagram.neighbours(s).empty())", "if (false)"),
        ("if (same || (j > i", "if (same || (j > i + 1"),
        ("return weights[i]; }) <= unit", "return weights[i]; }) <= unit + 1"),
        ("? homothet.lies_in(*annulus)", "? true"),
    ],
    "detail/disc_pencil.cpp": [("*least : bound) < 0", "*least : bound) <= 0")],
    "detail/polygon_pencil.cpp": [("if (from > to) return false;", "if (from >= to) return false;")],
    "detail/grid.cpp": [("(larger == 0 && strictly_)", "(larger == 0 && !strictly_)"),
                        ("set.size() > claim.discs", "false"),
                        ("strictly_ || order_of", "order_of"),
                        ("claim.inclusive || plane", "plane")],
    "detail/branch_and_cut.cpp": [
        ("rows_.size() > next.rows;", "false;"), ("problem.count - 1, misses", "problem.count / 2, misses"),
        ("terms.cost(i) <= misses", "terms.cost(i) < misses"), ("step.least == 1 ?", "step.least >= 1 ?")],
    "detail/rows.cpp": [
        ("(x - 1) / divisor + 1", "x / divisor + 1"), (": x / divisor);", ": x / divisor - 1);"),
        ("live).spare < 0", "live).spare <= 0"),
        ("heaviest_set} - loads_[column] > room.spare", "heaviest_set} - loads_[column] >= room.spare"),
        ("+ slack.misses.most_within(allowance.misses)", ""), ("-1, 1 - least", "-1, 2 - least"),
        ("row.entries.emplace_back(sets_ + i, row.least)", "row.entries.emplace_back(sets_ + i, 1)"),
        ("total - kept->second.value", "total"), ("is_denser(item(a), item(b))", "is_denser(item(b), item(a))")],
    "detail/knapsack.cpp": [("value * room / size", "0 * room / size")],
    "detail/points_question.cpp": [("std::max(terms.needs[i] - 1, 0)", "terms.needs[i]")],
    "../geodesy/detail/demand.cpp": [("counts[i] < times", "counts[i] + 1 < times")],
    "detail/disc_sets.cpp": [("}, inclusive);", "}, inclusive && false);"),
                             ("allowance, reach.inclusive,", "allowance, false,")],
    "../geodesy/detail/rim_azimuths.cpp": [("way.azimuth + side * turn, 360);", "way.azimuth - side * turn, 360);"),
                                           ("> 2 * radius + kRounding / 4", "> 1.9 * radius")],
    "../geodesy/detail/geo_set.cpp": [("c * x * x + 2", "0 * c * x * x + 2")],
    "detail/point_bounds.cpp": [
        ("misses > 0 || q.by_weight", "q.by_weight"),
        ("q.by_weight || !q.demand->is_plain()", "q.by_weight"), ("points_.most_within(misses)", "0 * misses"),
        ("return all - std::min(all, kept_);", "return all;"),
        ("if (q.restrictions.sites != nullptr) return \"a kept", "if (false) return \"a kept"),
        ("return i >= listed.first &&", "return i < listed.first ||")],
    "detail/restrictions.cpp": [("Held::kPossibly).empty()) return 0;", "Held::kPossibly).empty()) break;"),
                                ("|| discs[k].centre != kept[k]", ""), ("if (!once) return", "if (once) return"),
                                ("> demand.capacity.value()", "> demand.capacity.value() + 1")],
    "../core/detail/curves.cpp": [
        ("if (power < 0 && edge.way * side < 0) total += edge.way;", ""),
        ("windings[part_of_[index]]", "windings[0]"),
        ("(edge.way > 0) == (side == Side::kWithin)", "side == Side::kWithin")],
    "../core/detail/curved_shape.cpp": [
        ("bool CurvedShape::lies_in(const Disc& homothet, const Boundary& outline) const {",
         "bool CurvedShape::lies_in(const Disc& homothet, const Boundary& outline) const {"
         " if (homothet.radius > 0) return true;")],
    "ground.cpp": [("one.radius - margin", "one.radius"),
                   ("is_alone_within(i, 2 * radius)", "is_alone_within(i, radius)")],
}


def tests_pass():
    subprocess.run(["cmake", "--build", ROOT / "build", "--target", "disccover_tests", "disccover_cli"],
                   check=True, stdout=subprocess.DEVNULL)
    tests = ["timeout", "120", ROOT / "build" / "tests" / "disccover_tests", "--abort-after=1"]
    runs = [[*tests, f"--source-file={files}"]
            for files in ("*/verify/*,*/geodesy/*",
                          "*/inside_test*,*/ground_test*,*/sky_test*,*/grid_test*,*/points_test*,"
                          "*/solvers/curved_test*")]
    second_checker = ["env", "PYTEST_ADDOPTS=-k checker", "ctest", "--test-dir", ROOT / "build", "-R", "^proofs$"]
    return all(subprocess.run(words, capture_output=True).returncode == 0 for words in [second_checker, *runs])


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
