#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/experiments/detail/sweep/tables.hpp>
#include <disccover/io/detail/source.hpp>
#include <disccover/io/export.hpp>
#include <disccover/verify/detail/ranges/claim.hpp>

namespace disccover::detail {
namespace {

using TextRow = std::vector<std::string>;

// To at least 15 digits, rounded down or up, so that a printed range holds the true one.
std::string rounded_text(const Real& x, bool upward) {
  const long places = 15 + (x == 0 ? 0 : places_for(abs(x)));
  const Real scaled = x * power(10, places);
  return format_decimal(upward ? ceil(scaled) : floor(scaled), places);
}

// In the order in which they first appear.
std::vector<std::string> quantities_in(const SweepLog& log) {
  std::vector<std::string> names;
  for (const auto& [index, one] : log.cases) {
    for (const auto& [name, range] : one.values) {
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
  }
  return names;
}

std::optional<Range> value_in(const SweepCase& one, const std::string& name) {
  const auto found = std::ranges::find(one.values, name, [](const auto& v) { return v.first; });
  return found == one.values.end() ? std::nullopt : found->second;
}

// The header first.
std::vector<TextRow> rows_of(const SweepLog& log) {
  const std::vector<std::string> names = quantities_in(log);
  const std::size_t parameters =
      log.cases.empty() ? 0 : log.cases.begin()->second.parameters.size();
  const bool has_types = std::ranges::any_of(
      log.cases, [](const auto& entry) { return !entry.second.cover_type.empty(); });
  std::vector<TextRow> rows = {{"case", "input"}};
  for (std::size_t k = 0; k < parameters; ++k) rows[0].push_back(name_of_parameter(k));
  rows[0].emplace_back("outcome");
  for (const std::string& name : names)
    rows[0].insert(rows[0].end(), {name + "_lower", name + "_upper"});
  if (has_types) rows[0].emplace_back("cover_type");
  for (const auto& [index, one] : log.cases) {
    TextRow& row = rows.emplace_back(TextRow{std::to_string(index), one.input});
    for (const Real& value : one.parameters) row.push_back(rounded_text(value, false));
    row.push_back(one.outcome ? fmt::to_string(*one.outcome) : "undecided");
    for (const std::string& name : names) {
      const std::optional<Range> range = value_in(one, name);
      row.push_back(range ? rounded_text(range->lower, false) : "");
      row.push_back(range ? rounded_text(range->upper, true) : "");
    }
    if (has_types) row.push_back(one.cover_type);
  }
  return rows;
}

std::string csv_of(std::vector<TextRow> rows) {
  std::string text;
  for (TextRow& row : rows) {
    for (std::string& cell : row) cell = csv_field(cell);
    text += fmt::format("{}\n", fmt::join(row, ","));
  }
  return text;
}

std::string tex_of(std::vector<TextRow> rows) {
  std::string text = fmt::format(
      "\\documentclass{{article}}\n\\usepackage[landscape,margin=1cm]{{geometry}}\n"
      "\\usepackage{{longtable}}\n\\begin{{document}}\n\\small\n\\begin{{longtable}}{{rl{}}}\n",
      std::string(rows[0].size() - 2, 'r'));
  for (TextRow& row : rows) {
    for (std::string& cell : row) cell = tex_text(excerpt(cell, 40));
    text += fmt::format("{} \\\\{}\n", fmt::join(row, " & "),
                        &row == rows.data() ? " \\hline\\endhead" : "");
  }
  return text + "\\end{longtable}\n\\end{document}\n";
}

}  // namespace

Plot plot_of(const SweepLog& log, const std::vector<std::size_t>& moving,
             const std::vector<SweepSummary::TypeChange>& changes) {
  const Sweep& question = log.question;
  const auto x_of = [&](const SweepCase& one) {
    return moving.empty() ? static_cast<double>(one.index) : to_double(one.parameters[moving[0]]);
  };
  Plot plot = {
      .title = fmt::format("{} on {}",
                           question.claim.empty()
                               ? fmt::format("The least radius for {} discs", question.discs)
                               : excerpt(question.claim, 50),
                           question.inputs.empty() ? excerpt(question.family) : "a list"),
      .x_label = moving.empty() ? "case" : name_of_parameter(moving[0]),
      .y_label = "value",
      .series = {},
      .marks_name = "change of type"};
  std::optional<double> least;
  for (const std::string& name : quantities_in(log)) {
    Plot::Series& series = plot.series.emplace_back(
        Plot::Series{name, {}, moving.size() == 1 ? Plot::Kind::kBand : Plot::Kind::kDots});
    for (const auto& [index, one] : log.cases) {
      const std::optional<Range> range = value_in(one, name);
      if (!range) continue;
      series.points.push_back({x_of(one), to_double(range->upper)});
      (moving.size() == 1 ? series.lower : series.points)
          .push_back({x_of(one), to_double(range->lower)});
      least = std::min(least.value_or(HUGE_VAL), to_double(range->lower));
    }
  }
  // Outcomes are marked along the bottom, and true ones only where there is nothing else to see.
  std::map<std::string, Path> outcomes;
  for (const auto& [index, one] : log.cases) {
    if (one.outcome != true || !least)
      outcomes[one.outcome ? fmt::to_string(*one.outcome) : "undecided"].push_back(
          {x_of(one), least.value_or(one.outcome == true ? 1 : 0)});
  }
  for (auto& [name, points] : outcomes)
    plot.series.push_back({name, std::move(points), Plot::Kind::kDots});
  for (const SweepSummary::TypeChange& change : changes)
    plot.marks.push_back(to_double((change.from + change.to) / 2));
  return plot;
}

void tabulate(const SweepLog& log, const std::vector<std::size_t>& moving, SweepSummary& summary) {
  std::vector<TextRow> rows = rows_of(log);
  summary.csv = csv_of(rows);
  summary.tex = tex_of(std::move(rows));
  summary.plot = to_svg(draw(plot_of(log, moving, summary.type_changes)));
}

}  // namespace disccover::detail
