#include <mutex>

#include <fmt/format.h>

#include <disccover/experiments/detail/sweep/continuous.hpp>
#include <disccover/experiments/detail/sweep/run.hpp>
#include <disccover/io/detail/range_file.hpp>
#include <disccover/search/detail/budget.hpp>
#include <disccover/verify/detail/ranges/check.hpp>

namespace disccover {

SweepSummary sweep(const Sweep& question, const SweepOptions& options) {
  if (question.continuous) return detail::sweep_continuously(question, options);
  detail::SweepRun run(question, options);
  const std::vector<std::size_t> todo = run.open();
  const detail::Budget budget(options, 0);
  std::mutex mutex;
  std::atomic<std::size_t> next = 0;
  budget.for_each(todo.size(), [&](std::size_t) {
    if (budget.interrupted()) return;
    const std::size_t index = todo[next++];
    detail::SweepCase one =
        run_case(question, index, run.family[index], run.family.has_points(), options);
    const std::scoped_lock lock(mutex);
    // A case that a cancellation cut short is left for the next run.
    if (options.cancel == nullptr || !*options.cancel) run.add(std::move(one));
    budget.report(fmt::format("sweep: {} of {} cases", run.log.cases.size(), run.family.size()));
  });
  if (budget.timed()) run.options.time_limit = budget.left();
  return run.conclude({});
}

SweepSummary merge_sweeps(const std::vector<std::string>& inputs, const std::string& output) {
  if (inputs.empty()) throw InputError("there are no files to merge");
  detail::SweepRun run(inputs, output);
  run.open();
  // A claim that was a function cannot be run again here, so its counterexample stays as it is.
  const detail::Judge unknown = [](const std::string&) { return std::optional<bool>(); };
  return run.conclude(
      run.log.question.claim.starts_with(detail::kFunctionPrefix) ? unknown : detail::Judge());
}

Verdict verify_sweep(std::string_view certificate, const Options& options) {
  return verify_range(detail::parse_range_certificate(certificate), options);
}

}  // namespace disccover
