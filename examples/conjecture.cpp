// Tests two conjectures. docs/tutorial.md walks through it.
#include <iostream>

#include <disccover/experiments/sweep.hpp>
#include <disccover/io/read.hpp>
#include <disccover/solvers/regions/cover.hpp>

int main() {
  // The best lattice placement meets Blaschke's bound, on 20 random convex hexagons.
  const disccover::SweepSummary bound =
      disccover::sweep({"convex:6,8", "lattice <= blaschke", 1, 20});
  std::cout << bound.held << " cases hold, " << bound.failed << " fail\n";

  // Choosing the angle first costs two discs at most. Plausible, and false.
  const disccover::SweepSummary gap =
      disccover::sweep({"rect:2..10,1..2:1/2", "aligned - lattice <= 2"});
  if (bound.held != 20 || !gap.counterexample) return 1;

  const disccover::Region region = disccover::read_region(*gap.counterexample);
  std::cout << *gap.counterexample << ": " << disccover::cover(region, 1, "aligned").count()
            << " discs against " << disccover::cover(region, 1, "lattice").count() << "\n";
}
