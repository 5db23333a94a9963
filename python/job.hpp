#pragma once

#include <chrono>

#include <disccover/commands/detail/command.hpp>

#include "calls.hpp"

namespace disccover::python {

/// The options of one call, and the notes that reading its input gave.
struct Job {
  std::optional<double> time_limit;
  std::uint64_t seed = 1;
  int threads = 0;
  CancelFlag cancelled = {};
  std::vector<std::string> notes = {};
  std::string crs = {};  ///< Of the input, for the outputs.
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();

  template <class T = Options>
  [[nodiscard]] T options() const {
    return detail::extended<T>({time_limit, seed, threads, &cancelled.value, {}});
  }
  detail::Front front() {
    return {.note = [this](const std::string& note) { notes.push_back(note); },
            .options =
                [this] {
                  const std::chrono::duration<double> passed =
                      std::chrono::steady_clock::now() - start;
                  Options left = options();
                  if (time_limit > 0) left.time_limit = std::max(0.0, *time_limit - passed.count());
                  return left;
                }};
  }
};

}  // namespace disccover::python
