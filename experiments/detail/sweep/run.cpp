#include <filesystem>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/core/detail/hash.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/experiments/detail/sweep/quantities.hpp>
#include <disccover/experiments/detail/sweep/run.hpp>
#include <disccover/experiments/detail/sweep/tables.hpp>
#include <disccover/io/detail/source.hpp>
#include <disccover/io/file.hpp>
#include <disccover/io/save.hpp>
#include <disccover/search/detail/budget.hpp>

namespace disccover::detail {
namespace {

constexpr int kMostShrinkTrials = 300;
constexpr std::size_t kMostCasesNamed = 5;

std::string fingerprint_of(const std::string& function, const std::vector<std::string>& inputs) {
  std::uint64_t hash = 0;
  for (const std::string& input : inputs) {
    if (std::error_code ignored; !std::filesystem::is_regular_file(input, ignored)) continue;
    for (const char c : read_bytes(input)) hash = mix(hash + static_cast<unsigned char>(c));
  }
  return hash == 0 ? function : fmt::format("{}{:016x}", function, hash);
}

std::optional<bool> outcome_of(const Sweep& question, Quantities& quantities) {
  const bool is_measured = question.discs == 0 || quantities("least_radius");
  if (question.claim.empty()) return is_measured ? std::optional(true) : std::nullopt;
  return evaluate_claim(question.claim, std::ref(quantities));
}

Options options_for_case(const SweepOptions& options) {
  return {options.case_time_limit, options.seed, 1, options.cancel, {}};
}

}  // namespace

std::string beside(const SweepOptions& options, const std::string& ending) {
  return std::filesystem::path(options.output).replace_extension().string() + ending;
}

void check_claim(const Sweep& question, const Family& family) {
  if (question.claim.empty() && question.discs == 0)
    throw InputError("a sweep needs --claim, or --discs to measure the least radius");
  const std::vector<NamedTile> all = tiles_of(question.tiles);
  bool uses_tiles = false;
  for (const std::string& name : names_in(question.claim)) {
    Quantities::check_name(name, family);
    if ((name == "least_radius" || name == "discs") && question.discs == 0)
      throw InputError(
          fmt::format("the quantity '{}' needs a number of discs: add --discs N", name));
    const bool ranges = std::ranges::any_of(all, [&](const auto& t) { return t.counts_in(name); });
    if (!ranges && (name == "symmetric" || name == "skew"))
      throw InputError(fmt::format("the quantity '{0}' needs a {0} tile among the tiles", name));
    uses_tiles = uses_tiles || ranges;
  }
  if (!question.tiles.empty() && !uses_tiles)
    throw InputError("tiles are for a claim about lattice, symmetric or skew");
}

SweepCase run_case(const Sweep& question, std::size_t index, const Member& member, bool of_points,
                   const SweepOptions& options) {
  Quantities quantities(member, of_points, question, options_for_case(options));
  const std::optional<bool> outcome = outcome_of(question, quantities);
  return {.index = index,
          .input = member.input,
          .outcome = outcome,
          .values = std::move(quantities.values),
          .best_tiles = std::move(quantities.best_tiles),
          .cover_type = std::move(quantities.cover_type)};
}

SweepRun::SweepRun(const Sweep& question, SweepOptions given, const std::string& function)
    : options(std::move(given)), log(question, options.seed), family(question, options.seed) {
  check_radius(question.radius);
  if (!question.claim.starts_with(kFunctionPrefix)) check_claim(question, family);
  if (options.shard < 1 || options.shard > options.shards || options.shards > 1'000'000'000)
    throw InputError("a shard I/N needs I from 1 to N");
  log.question.count = family.size();
  log.fingerprint = fingerprint_of(function, question.inputs);
}

SweepRun::SweepRun(const std::vector<std::string>& paths, const std::string& output)
    : log(paths.at(0)), family(log.question, log.seed) {
  if (log.question.continuous) throw InputError("a continuous sweep has no shards to merge");
  for (const std::string& path : paths) log.absorb(path);
  options.output = output;
  options.seed = log.seed;
}

std::vector<std::size_t> SweepRun::open() {
  if (!options.output.empty()) log.attach(options.output);
  // No limit at all counts as a longer one.
  const auto has_longer = [&](const SweepCase& one) {
    return options.case_time_limit ? *options.case_time_limit > one.time_limit.value_or(0)
                                   : one.time_limit.has_value();
  };
  std::vector<std::size_t> result;
  for (std::size_t index = options.shard - 1; index < family.size(); index += options.shards) {
    const auto known = log.cases.find(index);
    if (known == log.cases.end() || (!known->second.outcome && has_longer(known->second)))
      result.push_back(index);
  }
  return result;
}

void SweepRun::add(SweepCase one) {
  if (!one.outcome) one.time_limit = options.case_time_limit;
  log.add(std::move(one));
}

std::string SweepRun::shrunk(Member& member, const Judge& judge) const {
  const Budget budget(options, 0);
  int trials = 0;
  for (bool gained = true; std::exchange(gained, false);) {
    for (const Member& other : family.simpler(member)) {
      if (++trials > kMostShrinkTrials || budget.interrupted()) return member.input;
      if ((judge ? judge(other.input)
                 : run_case(log.question, 0, other, family.has_points(), options).outcome) != false)
        continue;
      member = other;
      gained = true;
      break;
    }
  }
  return member.input;
}

void SweepRun::save_evidence(const Member& member, SweepSummary& summary) const {
  Quantities quantities(member, family.has_points(), log.question, options_for_case(options));
  outcome_of(log.question, quantities);
  for (const auto& [name, certificate] : quantities.certificates) {
    for (const char* extension : {".json", ".svg"})
      save(certificate,
           summary.files.emplace_back(beside(options, ".counterexample." + name + extension)));
  }
}

SweepSummary SweepRun::conclude(const Judge& judge) {
  log.finish();
  const Sweep& question = log.question;
  SweepSummary summary;
  for (std::size_t index = options.shard - 1; index < family.size(); index += options.shards)
    summary.missing += log.cases.contains(index) ? 0 : 1;
  std::optional<Member> first_false;
  std::vector<std::string> undecided;
  const SweepCase* previous = nullptr;
  for (auto& [index, one] : log.cases) {
    if (index >= family.size()) throw InputError("the file has more cases than its family");
    if (family.parameters() > 0) one.parameters = family[index].parameters;
    ++(!one.outcome ? summary.undecided : *one.outcome ? summary.held : summary.failed);
    if (one.outcome == false && !first_false) first_false = family[index];
    if (!one.outcome && undecided.size() < kMostCasesNamed) undecided.push_back(excerpt(one.input));
    if (family.moving().size() != 1 || one.cover_type.empty()) continue;
    if (previous != nullptr && previous->cover_type != one.cover_type) {
      const std::size_t k = family.moving()[0];
      summary.type_changes.push_back(
          {previous->parameters[k], one.parameters[k], previous->cover_type, one.cover_type});
    }
    previous = &one;
  }
  tabulate(log, family.moving(), summary);
  if (!undecided.empty())
    summary.notes.push_back(fmt::format(
        "{} undecided: {}{}. The same sweep with a longer --case-time-limit tries them again{}",
        summary.undecided == 1 ? "1 case is" : fmt::format("{} cases are", summary.undecided),
        fmt::join(undecided, "; "), summary.undecided > undecided.size() ? "; and more" : "",
        question.prove ? "" : ", and a new one with --prove searches on for proofs"));
  if (log.trusts_names)
    summary.notes.emplace_back(
        "the file knew its function by name alone, so its cases are taken to be this function's");
  if (!judge && question.radius == 1 && names_in(question.claim).contains("radius"))
    summary.notes.emplace_back(
        "`radius` is the radius that is given, here 1; for the least radius of N discs, write "
        "`least_radius` and add --discs N");
  if (first_false) summary.counterexample = shrunk(*first_false, judge);
  if (options.output.empty()) return summary;

  write_text(summary.files.emplace_back(beside(options, ".plot.svg")), summary.plot);
  if (!first_false) return summary;
  write_text(summary.files.emplace_back(beside(options, ".counterexample.txt")),
             first_false->input + "\n");
  if (!judge) save_evidence(*first_false, summary);
  return summary;
}

}  // namespace disccover::detail
