// The steps of a sweep, for a front that hands out the cases itself.
#pragma once

#include <disccover/experiments/detail/sweep/family.hpp>
#include <disccover/experiments/detail/sweep/log.hpp>

namespace disccover::detail {

/// A claim that is a function of the front's own, and not text, is named with this prefix.
inline constexpr std::string_view kFunctionPrefix = "function:";

/// Decides a claim that is a function.
using Judge = std::function<std::optional<bool>(const std::string& input)>;

/// One run over the separate cases of a family.
class SweepRun {
 public:
  /// Throws `InputError` for bad syntax, an unknown quantity, or options that do not suit the
  /// claim. `function` is a fingerprint of a claim that is one. Nothing is written yet.
  SweepRun(const Sweep& question, SweepOptions given, const std::string& function = {});
  /// To join the files of shards.
  SweepRun(const std::vector<std::string>& paths, const std::string& output);

  /// Continues or starts the file. Returns this shard's cases that it lacks, and those that were
  /// undecided under a shorter time limit.
  std::vector<std::size_t> open();
  void add(SweepCase one);
  /// Finishes the file, counts, plots, and shrinks and saves a counterexample. `judge` is empty for
  /// a claim in text.
  SweepSummary conclude(const Judge& judge);

  SweepOptions options;
  SweepLog log;
  Family family;

 private:
  [[nodiscard]] std::string shrunk(Member& member, const Judge& judge) const;
  void save_evidence(const Member& member, SweepSummary& summary) const;
};

/// For a claim in text.
SweepCase run_case(const Sweep& question, std::size_t index, const Member& member, bool of_points,
                   const SweepOptions& options);

/// Throws `InputError` unless a claim in text suits the family and the other options.
void check_claim(const Sweep& question, const Family& family);

/// The path of a file that is written beside the sweep's own.
std::string beside(const SweepOptions& options, const std::string& ending);

}  // namespace disccover::detail
