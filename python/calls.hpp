// Calls that run without the GIL, and what becomes of them when the interpreter ends first.
#pragma once

#include <atomic>
#include <optional>
#include <string>

#include <pybind11/pybind11.h>

namespace disccover::python {

/// Releases the GIL while it lives. Unlike pybind11's guard, it may end during finalisation: its
/// thread then sleeps until the process ends.
class WithoutGil {
 public:
  WithoutGil() { release(); }
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() { acquire(); }

  /// Calls a Python function that returns True, False or None. Only on the guard's own thread.
  std::optional<bool> ask(pybind11::handle function, const std::string& argument);

 private:
  void release();
  void acquire();

  PyThreadState* state_ = nullptr;
};

/// Also set when the process exits. It is made and destroyed with the GIL held.
struct CancelFlag {
  CancelFlag();
  CancelFlag(const CancelFlag&) = delete;
  CancelFlag& operator=(const CancelFlag&) = delete;
  ~CancelFlag();

  std::atomic<bool> value = false;
};

/// Keeps `exit` from destroying the libraries' statics under a call that still runs.
void prepare_for_exit();

}  // namespace disccover::python
