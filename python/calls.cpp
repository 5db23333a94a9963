#include "calls.hpp"

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <set>
#include <thread>

#include <pthread.h>

namespace py = pybind11;

namespace disccover::python {
namespace {

using namespace std::chrono_literals;

std::atomic<int> running = 0;  // Threads in the engine.

// Never destroyed, since an embedding program may finalise Python from a static's destructor.
std::set<CancelFlag*>& flags() {
  static auto* const all = new std::set<CancelFlag*>;
  return *all;
}

// Before 3.14, CPython ends a thread that wants the GIL during finalisation with `pthread_exit`.
// That unwinds the stack, which aborts in a destructor and elsewhere frees objects without the GIL.
// `call` is plain C, so nothing else is caught here.
template <class Call>
auto or_sleep(const Call& call) {
  try {
    return call();
  } catch (...) {
    for (;;) std::this_thread::sleep_for(1h);
  }
}

// Whether every call has ended, within a second of being cancelled.
bool end_calls() {
  for (CancelFlag* flag : flags()) flag->value = true;
  for (int k = 0; k < 100 && running > 0; ++k) std::this_thread::sleep_for(10ms);
  return running <= 0;
}

// `exit` runs the newest handler first, so this one precedes the destructor of every static.
void add_exit_handler() {
  if (running <= 0) return;
#ifdef __GLIBC__
  on_exit(
      [](int status, void*) {
        if (end_calls()) return;
        fcloseall();  // Flushes as `exit` does, without waiting for a stream that the call reads.
        std::_Exit(status);
      },
      nullptr);
#else  // A handler is not told the exit status here, so it can only wait.
  std::atexit([] {
    while (!end_calls()) continue;
  });
#endif
}

}  // namespace

void WithoutGil::release() {
  ++running;
  state_ = PyEval_SaveThread();
}

void WithoutGil::acquire() {
  --running;
  or_sleep([&] { PyEval_RestoreThread(state_); });
}

std::optional<bool> WithoutGil::ask(py::handle function, const std::string& argument) {
  acquire();
  const auto again = [](WithoutGil* guard) { guard->release(); };
  const std::unique_ptr<WithoutGil, decltype(again)> held(this, again);
  const py::str text(argument);
  const auto answer = py::reinterpret_steal<py::object>(
      or_sleep([&] { return PyObject_CallOneArg(function.ptr(), text.ptr()); }));
  if (!answer) throw py::error_already_set();
  return answer.is_none() ? std::nullopt : std::optional(answer.ptr() == Py_True);
}

CancelFlag::CancelFlag() { flags().insert(this); }
CancelFlag::~CancelFlag() { flags().erase(this); }

void prepare_for_exit() {
  Py_AtExit(add_exit_handler);
  pthread_atfork(nullptr, nullptr, [] { running = 0; });  // Threads do not survive a fork.
}

}  // namespace disccover::python
