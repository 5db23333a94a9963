// The commands that run experiments: reproduce and sweep.

#include <filesystem>

#include <fmt/format.h>

#include <disccover/algebra/detail/located.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/experiments/detail/sweep/family.hpp>
#include <disccover/io/file.hpp>
#include <disccover/io/save.hpp>

#include "cli/session.hpp"

namespace disccover::cli {
namespace {

constexpr std::size_t kMostLinesListed = 40;

Sweep question_of(const Arguments& a) {
  Sweep question = {.family = {},
                    .claim = a.claim,
                    .radius = planar_radius(a),
                    .count = a.count.value_or(Sweep().count),
                    .tiles = a.tiles,
                    .discs = a.sweep_discs,
                    .points = a.sweeps_points,
                    .prove = a.prove,
                    .continuous = a.continuous};
  if (a.tolerance)
    question.tolerance = detail::located([] { return std::string("--tolerance"); },
                                         [&] { return parse_number(*a.tolerance); });
  std::error_code ignored;
  const std::string& first = a.names[0];
  const bool is_one_input = std::filesystem::exists(first, ignored) || first.ends_with(')');
  if (a.names.size() == 1 && (detail::is_family(first) || !is_one_input)) {
    question.family = first;
  } else {
    question.inputs = a.names;
  }
  return question;
}

std::string listed(const char* heading, const std::vector<std::pair<Real, Real>>& intervals) {
  std::string text;
  for (std::size_t k = 0; k < std::min(intervals.size(), kMostLinesListed); ++k)
    text += fmt::format("{} from {} to {}.\n", heading, shown(intervals[k].first),
                        shown(intervals[k].second));
  return text + (intervals.size() > kMostLinesListed ? "--json lists the other intervals.\n" : "");
}

std::string described(const Arguments& a, const SweepSummary& result) {
  std::string text;
  const bool only_measures = a.claim.empty() && !a.merges_sweeps;
  if (a.continuous) {
    text = listed(only_measures ? "The least radius is bracketed to the tolerance for every value"
                                : "Proved for every value",
                  result.proved_intervals) +
           listed("False for every value", result.refuted_intervals) +
           listed("Undecided", result.undecided_intervals);
    if (result.widest_bracket)
      text += fmt::format("The bracket on the least radius is at most {:.2g} wide.\n",
                          to_double(*result.widest_bracket) * 1.05);
  } else if (only_measures && a.outputs.empty()) {
    text = result.csv;
  } else {
    text = only_measures ? fmt::format("{} measured, {} undecided", result.held, result.undecided)
                         : fmt::format("{} true, {} false, {} undecided", result.held,
                                       result.failed, result.undecided);
    text += result.missing > 0 ? fmt::format(", {} not run\n", result.missing) : "\n";
  }
  for (const auto& [from, to, before, after] : result.type_changes)
    text += fmt::format("The type changes between {} and {}, from {} to {}.\n", shown(from),
                        shown(to), before, after);
  if (result.counterexample) text += "Counterexample: " + *result.counterexample + "\n";
  for (const auto* files : {&a.outputs, &result.files}) {
    for (const std::string& file : *files) text += "Wrote " + file + "\n";
  }
  return text;
}

}  // namespace

int run_reproduce(Session& session) {
  const Arguments& a = session.arguments;
  std::string plain;
  if (a.list) {
    if (!a.names.empty() || !a.outputs.empty())
      session.note("--list runs nothing, so names and -o have no effect");
    for (const Experiment& e : experiments()) plain += fmt::format("{:<20}{}\n", e.name, e.title);
    session.print(summary(experiments()), plain);
    return 0;
  }
  if (a.outputs.size() != 1) throw InputError("reproduce needs one folder: -o DIR");
  const std::vector<Finding> findings = reproduce(a.names, a.outputs[0], session.options());
  for (const Finding& f : findings)
    plain += fmt::format("{:<11}{:<20}{}\n", f.verdict, f.experiment, f.claim);
  session.print(summary(findings), plain + "The report is " + a.outputs[0] + "/report.html\n");
  return std::ranges::any_of(findings, [](const Finding& f) { return f.verdict == "failed"; }) ? 1
                                                                                               : 0;
}

int run_sweep(Session& session) {
  const Arguments& a = session.arguments;
  std::vector<std::string> formats = {"jsonl", "csv", "tex", "svg"};
  if (a.continuous) formats.emplace_back("json");
  session.check_outputs(formats);
  auto options = session.options<SweepOptions>();
  options.case_time_limit = a.case_time_limit;
  for (const std::string& path : a.outputs) {
    if (detail::format_of(path) != "jsonl") continue;
    if (!options.output.empty()) throw InputError("a sweep writes one .jsonl file");
    options.output = path;
  }
  std::tie(options.shard, options.shards) = a.shard;
  if (a.merges_sweeps && options.output.empty())
    throw InputError("--merge needs an output: -o FILE.jsonl");
  if (a.merges_sweeps && (a.radius || a.count || a.case_time_limit || a.shard.second != 1))
    session.note(
        "--merge runs no case, so --radius, --count, --shard and --case-time-limit have no effect");
  if (!a.merges_sweeps && a.count && !detail::Family(question_of(a), a.seed).is_random())
    session.note("--count has no effect, since the family is not a random one");
  const SweepSummary result =
      a.merges_sweeps ? merge_sweeps(a.names, options.output) : sweep(question_of(a), options);
  for (const std::string& path : a.outputs) {
    const std::string format = detail::format_of(path);
    if (format != "jsonl")
      write_text(path, format == "csv"    ? result.csv
                       : format == "tex"  ? result.tex
                       : format == "json" ? result.certificate
                                          : result.plot);
  }
  for (const std::string& note : result.notes) session.note(note);
  if (result.counterexample && options.output.empty() && !a.continuous)
    session.note("add -o FILE.jsonl to save its certificates and drawings");
  session.print(summary(result), described(a, result));
  return result.failed > 0 ? 1 : 0;
}

}  // namespace disccover::cli
