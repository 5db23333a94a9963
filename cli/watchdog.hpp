#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include <disccover/core/options.hpp>

namespace disccover::cli {

/// While it lives, ends the program as "undecided" soon after the time limit or Ctrl-C. The library
/// stops by itself, except while it reads a file or is inside one long operation on huge numbers.
class Watchdog {
 public:
  explicit Watchdog(const Options& options);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

 private:
  std::mutex mutex_;
  std::condition_variable wake_;
  bool done_ = false;
  std::thread thread_;
};

}  // namespace disccover::cli
