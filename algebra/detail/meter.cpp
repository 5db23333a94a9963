#include <algorithm>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/detail/out_of_time.hpp>
#include <disccover/algebra/error.hpp>

namespace disccover::detail {
namespace {

constexpr std::uint64_t kStepsBetweenChecks = 4096;

thread_local const Deadline* innermost = nullptr;

}  // namespace

Deadline::Deadline(std::optional<double> seconds, const std::atomic<bool>* cancel)
    : seconds_(seconds), cancel_(cancel), outer_(innermost) {
  if (seconds && !(*seconds >= 0)) throw InputError("the time limit must not be negative");
  if (!seconds && cancel == nullptr) return;
  innermost = this;
  step_count.next_check = step_count.done;
}

Deadline::~Deadline() {
  innermost = outer_;
  if (innermost == nullptr) step_count.next_check = StepCount().next_check;
}

std::optional<double> Deadline::seconds_left() {
  std::optional<double> least;
  for (const Deadline* d = innermost; d != nullptr; d = d->outer_) {
    if (!d->seconds_) continue;
    const double left =
        *d->seconds_ -
        std::chrono::duration<double>(std::chrono::steady_clock::now() - d->start_).count();
    least = std::clamp(left, 0.0, least.value_or(*d->seconds_));
  }
  return least;
}

void Deadline::check() {
  for (const Deadline* d = innermost; d != nullptr; d = d->outer_) {
    if (d->cancel_ != nullptr && *d->cancel_)
      throw OutOfTime("undecided: the check was interrupted");
    if (d->seconds_ &&
        std::chrono::duration<double>(std::chrono::steady_clock::now() - d->start_).count() >=
            *d->seconds_)
      throw OutOfTime("undecided: the time limit ended before the check did");
  }
  // Not reached after a throw, so code that catches the error meets it again at its next step.
  if (innermost != nullptr) step_count.next_check = step_count.done + kStepsBetweenChecks;
}

}  // namespace disccover::detail
