// Counts the elementary steps of one thread: predicates, nodes of trees and operations in number
// fields. Experiments measure growth by the count, and a deadline is looked at as it rises.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <limits>
#include <optional>

namespace disccover::detail {

/// While it lives, this thread's steps throw `LimitError`, with the word "undecided", once the time
/// is up or `cancel` reads true. One call into GMP or FLINT is never cut short.
class Deadline {
 public:
  Deadline(std::optional<double> seconds, const std::atomic<bool>* cancel);
  Deadline(const Deadline&) = delete;
  Deadline& operator=(const Deadline&) = delete;
  ~Deadline();

  /// Throws if a deadline of this thread has passed.
  static void check();
  /// Until the first of them.
  static std::optional<double> seconds_left();

 private:
  std::optional<double> seconds_;
  const std::atomic<bool>* cancel_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  const Deadline* outer_;
};

struct StepCount {
  std::uint64_t done = 0;
  std::uint64_t next_check = std::numeric_limits<std::uint64_t>::max();
};
inline constinit thread_local StepCount step_count;

inline void count_steps(std::uint64_t count = 1) {
  if ((step_count.done += count) >= step_count.next_check) [[unlikely]]
    Deadline::check();
}

/// For a step that may take long.
inline void count_slow_step() {
  ++step_count.done;
  Deadline::check();
}

}  // namespace disccover::detail
