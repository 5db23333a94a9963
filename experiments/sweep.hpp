// A claim tested over a family of inputs. docs/sweeps.md has the syntax and the file format.
#pragma once

#include <string>
#include <vector>

#include <disccover/algebra/real.hpp>
#include <disccover/core/options.hpp>
#include <disccover/verify/certificate.hpp>

namespace disccover {

struct Sweep {
  /// A named shape with ranges, such as `rect:2..10,1..3:1/2`; a WKT template, such as
  /// `POLYGON((0 0,a 0,0 1,0 0)):1..3`; or a random family: `convex:N,SIZE`, `simple:N,SIZE` or
  /// `points:N,SIZE`. It is empty where there are `inputs`.
  std::string family;
  /// Such as `aligned - lattice <= 2`. With `discs` it may be empty, and the sweep only measures.
  std::string claim;
  Real radius = 1;
  std::size_t count = 100;  ///< Of a random family's cases.
  /// Each as `parse_tile` takes it, or with ranges, such as `50..70:2,0..10:5`. The quantities
  /// `lattice`, `symmetric` and `skew` are the least over them. With none, the regular hexagon.
  std::vector<std::string> tiles = {};
  std::size_t discs = 0;  ///< For the quantity `least_radius`.
  /// The cases one by one: files, WKT or named shapes.
  std::vector<std::string> inputs = {};
  bool points = false;  ///< Those files hold point sets, not regions.
  bool prove = false;   ///< Each search goes on for a proof.
  /// The claim is for every real value of the one parameter that has a range.
  bool continuous = false;
  /// For that: how narrow an undecided interval and the least radius's bracket should become.
  Real tolerance = ratio(1, 1'000'000);
};

struct SweepOptions : Options {
  /// A JSON Lines file, which is continued if it exists. Without it nothing is written.
  std::string output;
  /// Takes the cases whose number leaves the remainder `shard` - 1.
  std::size_t shard = 1;
  std::size_t shards = 1;
  /// Seconds for each search. One that runs out gives a range, not a value.
  std::optional<double> case_time_limit;
};

struct SweepSummary {
  /// These count cases, or for a continuous sweep the pieces into which it cut the range.
  std::size_t held = 0;
  std::size_t failed = 0;
  std::size_t undecided = 0;
  std::size_t missing = 0;  ///< Of this shard, after a time limit or cancellation.
  /// The first false case, shrunk: a named shape or WKT.
  std::optional<std::string> counterexample;
  std::string plot;                ///< As SVG.
  std::vector<std::string> files;  ///< Those written beside the output.
  /// A row for each case, as CSV and as a LaTeX document.
  std::string csv = {};
  std::string tex = {};
  std::vector<std::string> notes = {};

  /// Neighbouring values of the parameter at which the best cover found has different types.
  struct TypeChange {
    Real from;
    Real to;
    std::string before;
    std::string after;
  };
  std::vector<TypeChange> type_changes = {};

  // For a continuous sweep: closed intervals, and the certificate that `verify_sweep` checks.
  std::vector<std::pair<Real, Real>> proved_intervals = {};
  std::vector<std::pair<Real, Real>> refuted_intervals = {};
  std::vector<std::pair<Real, Real>> undecided_intervals = {};
  /// The least radius lies in a bracket that is nowhere wider than this.
  std::optional<Real> widest_bracket = {};
  std::string certificate = {};
};

SweepSummary sweep(const Sweep& question, const SweepOptions& options = {});

/// Joins the files of one sweep's shards into `output`.
SweepSummary merge_sweeps(const std::vector<std::string>& inputs, const std::string& output);

/// Checks the text of a continuous sweep's certificate, as `verify` does any other.
Verdict verify_sweep(std::string_view certificate, const Options& options = {});

}  // namespace disccover
