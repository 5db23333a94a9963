"""Tests two conjectures. docs/tutorial.md walks through it."""

from concurrent.futures import ProcessPoolExecutor

import disccover


def angle_first_is_nearly_best(region: str) -> bool | None:
    aligned = disccover.cover(region, 1, "aligned")
    lattice = disccover.cover(region, 1, "lattice")
    if not (aligned.lattice_optimal and lattice.lattice_optimal):
        return None  # A search that did not close decides nothing.
    return aligned.count - lattice.count <= 2


if __name__ == "__main__":
    bound = disccover.sweep("convex:6,8", "lattice <= blaschke", count=20)
    print(bound.held, "cases hold,", bound.failed, "fail")

    with ProcessPoolExecutor(2) as pool:
        gap = disccover.sweep("rect:2..10,1..2:1/2", angle_first_is_nearly_best, executor=pool, output="angle.jsonl")
    print("Counterexample:", gap.counterexample)
