// What one experiment hands to the report.
#pragma once

#include <fmt/format.h>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/core/certificate.hpp>
#include <disccover/experiments/reproduce.hpp>
#include <disccover/io/detail/drawing.hpp>
#include <disccover/solvers/regions/cover.hpp>

namespace disccover::detail {

struct Table {
  std::string caption;
  std::vector<std::vector<std::string>> rows;  ///< The header first.

  template <class... Cells>
  void add(const Cells&... cells) {
    rows.push_back({cell(cells)...});
  }
  static std::string cell(double x) { return fmt::format("{:.5g}", x); }
  static std::string cell(const std::optional<Integer>& x) { return x ? x->get_str() : "-"; }
  static std::string cell(const std::string& text) { return text; }
  static std::string cell(const char* text) { return text; }
  static std::string cell(std::integral auto n) { return std::to_string(n); }
};

struct Results {
  Experiment experiment;
  Options options;  ///< With no time limit, so that results repeat.
  std::vector<Finding> findings;
  std::deque<Table> tables;
  std::vector<Drawing> figures;
  std::vector<std::pair<std::string, Certificate>> certificates;
  std::vector<std::pair<std::string, std::string>> texts;  ///< Files, by name and content.

  /// Each records the verdict of its name, or `failed` unless the result is `as_expected`.
  void confirmed(std::string claim, std::string printed, std::string computed, bool as_expected) {
    record(std::move(claim), std::move(printed), std::move(computed),
           as_expected ? "confirmed" : "failed");
  }
  void corrected(std::string claim, std::string printed, std::string computed, bool as_expected) {
    record(std::move(claim), std::move(printed), std::move(computed),
           as_expected ? "corrected" : "failed");
  }
  void found(std::string claim, std::string printed, std::string computed, bool as_expected) {
    record(std::move(claim), std::move(printed), std::move(computed),
           as_expected ? "new" : "failed");
  }

  Table& table(std::string caption, std::vector<std::string> header) {
    return tables.emplace_back(Table{std::move(caption), {std::move(header)}});
  }
  void plot(const Plot& plot) { figures.push_back(draw(plot)); }
  /// Saves the certificate and draws it.
  void show(const std::string& name, const Certificate& certificate);

  template <class T>
  [[nodiscard]] T options_for() const {
    return extended<T>(options);
  }

  /// For `steps_of`.
  template <class T = Options>
  [[nodiscard]] T on_one_thread() const {
    T result = options_for<T>();
    result.threads = 1;
    return result;
  }

  /// Confirms a growth rate if the exponent measured lies in the range, which the finding states.
  void grows(std::string claim, std::string printed, const char* variable, const Path& steps,
             double least, double most);

 private:
  void record(std::string claim, std::string printed, std::string computed, const char* verdict) {
    findings.push_back(
        {experiment.name, std::move(claim), std::move(printed), std::move(computed), verdict});
  }
};

inline Cover cover_by(const Results& results, const Region& region, const char* method) {
  return cover(region, 1, method, results.options_for<CoverOptions>());
}

/// The elementary steps that the call takes on this thread, as `count_steps` counts them.
template <class Call>
double steps_of(const Call& call) {
  const std::uint64_t before = step_count.done;
  call();
  return static_cast<double>(step_count.done - before);
}

/// The least-squares slope on logarithmic axes.
double exponent_of(const Path& points);

struct Driver {
  const char* name;
  const char* title;
  void (*run)(Results&);
};

std::vector<Driver> convex_drivers();
std::vector<Driver> thin_drivers();
std::vector<Driver> grid_drivers();
std::vector<Driver> grid_point_drivers();
std::vector<Driver> inside_drivers();
std::vector<Driver> least_drivers();
Driver rectangle_driver();

/// Writes each results's files, and the page that gathers them.
void write_report(const std::vector<Results>& all_results, const std::string& folder);

}  // namespace disccover::detail
