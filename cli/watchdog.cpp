#include "cli/watchdog.hpp"

#include <cstdio>
#include <cstdlib>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/error.hpp>

namespace disccover::cli {

Watchdog::Watchdog(const Options& options)
    : thread_([this, limit = options.time_limit, cancel = options.cancel] {
        const detail::Deadline deadline(limit, cancel);
        std::unique_lock lock(mutex_);
        while (!wake_.wait_for(lock, std::chrono::milliseconds(50), [&] { return done_; })) {
          try {
            detail::Deadline::check();
          } catch (const LimitError& error) {
            std::fprintf(stderr, "disccover: error: %s\n", error.what());
            std::_Exit(2);
          }
        }
      }) {}

Watchdog::~Watchdog() {
  {
    const std::scoped_lock lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

}  // namespace disccover::cli
