#include <filesystem>

#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/experiments/detail/papers/results.hpp>
#include <disccover/io/detail/source.hpp>
#include <disccover/io/file.hpp>
#include <disccover/search/detail/budget.hpp>

namespace disccover {
namespace {

using Entry = std::pair<Experiment, void (*)(detail::Results&)>;

std::vector<Entry> entries() {
  std::vector<Entry> result;
  const auto add = [&](const char* paper, const std::vector<detail::Driver>& drivers) {
    for (const detail::Driver& driver : drivers)
      result.push_back({{driver.name, paper, driver.title}, driver.run});
  };
  add("Gul, Cohen and Haber: Efficient covering of convex domains by congruent discs",
      detail::convex_drivers());
  add("Gul and Cohen: Efficient covering of thin convex domains using congruent discs",
      detail::thin_drivers());
  for (const auto& drivers : {detail::grid_drivers(), detail::grid_point_drivers()})
    add("Franceschetti, Cook and Bruck: the grid disc theorem", drivers);
  add("Kaplan, Katz, Morgenstern and Sharir: Optimal cover of points by disks in a simple polygon",
      detail::inside_drivers());
  add("Beyond the papers: covers proved least", detail::least_drivers());
  return result;
}

}  // namespace

std::vector<Experiment> experiments() {
  std::vector<Experiment> result;
  for (const Entry& entry : entries()) result.push_back(entry.first);
  return result;
}

std::vector<Finding> reproduce(const std::vector<std::string>& names, const std::string& folder,
                               const Options& options) {
  std::vector<Entry> chosen = entries();
  for (const std::string& name : names) {
    if (std::none_of(chosen.begin(), chosen.end(),
                     [&](const Entry& e) { return e.first.name == name; }))
      throw InputError("unknown experiment '" + detail::excerpt(name) +
                       "'; `reproduce --list` names them");
  }
  std::erase_if(chosen, [&](const Entry& e) {
    return !names.empty() && std::find(names.begin(), names.end(), e.first.name) == names.end();
  });
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw InputError(folder + ": " + error.message());
  check_writable(folder + "/report.html");

  const detail::Budget budget(options, 0);
  std::vector<detail::Results> all_results;
  std::vector<Finding> findings;
  for (const auto& [experiment, run] : chosen) {
    if (budget.interrupted()) break;
    if (options.progress) options.progress("reproduce: " + experiment.name);
    detail::Results& results = all_results.emplace_back();
    results.experiment = experiment;
    results.options = {std::nullopt, options.seed, options.threads, nullptr, {}};
    run(results);
    findings.insert(findings.end(), results.findings.begin(), results.findings.end());
  }
  detail::write_report(all_results, folder);
  if (all_results.size() < chosen.size())
    throw LimitError(fmt::format("stopped after {} of {} experiments, which the report holds",
                                 all_results.size(), chosen.size()));
  return findings;
}

}  // namespace disccover
