// The sweep file: a header line, then a line for each case. docs/sweeps.md specifies it.
#pragma once

#include <map>

#include <disccover/experiments/sweep.hpp>
#include <disccover/verify/detail/ranges/band.hpp>

namespace disccover::detail {

struct SweepCase {
  std::size_t index = 0;
  std::string input;
  std::optional<bool> outcome;
  std::vector<std::pair<std::string, std::optional<Range>>> values;
  std::map<std::string, std::string> best_tiles = {};  ///< By quantity.
  std::string cover_type = {};
  /// For an undecided case: the seconds that each of its searches had.
  std::optional<double> time_limit = {};
  std::vector<Real> parameters = {};  ///< Not in the file.
};

std::string to_line(const SweepCase& one);
SweepCase parse_case(const std::string& line);

class SweepLog {
 public:
  /// Reads a file. A last line that a kill cut short is left out.
  explicit SweepLog(const std::string& path);
  SweepLog(Sweep asked, std::uint64_t used_seed) : question(std::move(asked)), seed(used_seed) {}
  SweepLog(const SweepLog&) = delete;
  SweepLog& operator=(const SweepLog&) = delete;
  ~SweepLog() { release(); }

  Sweep question;
  std::uint64_t seed = 1;
  /// Stands for what the question names but does not hold: a function's code, or files' contents.
  std::string fingerprint;
  /// A file of the same sweep had no fingerprint, as earlier releases wrote them.
  bool trusts_names = false;
  std::map<std::size_t, SweepCase> cases;

  /// Takes in the cases of a file of the same sweep.
  void absorb(const std::string& path);
  /// Continues the file or starts it, and holds a lock on it. `add` then writes at once.
  void attach(const std::string& path);
  /// A decided case stays as it is.
  void add(SweepCase one);
  /// Rewrites the file in the order of the cases, and lets go of it.
  void finish();
  void release();

 private:
  [[nodiscard]] std::string header() const;
  void append(const std::string& text);

  std::string path_;
  int file_ = -1;
};

}  // namespace disccover::detail
