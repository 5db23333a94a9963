#include <disccover/algebra/error.hpp>
#include <disccover/experiments/detail/sweep/bisection.hpp>
#include <disccover/experiments/detail/sweep/continuous.hpp>
#include <disccover/experiments/detail/sweep/run.hpp>
#include <disccover/experiments/detail/sweep/tables.hpp>
#include <disccover/io/detail/range_file.hpp>
#include <disccover/io/file.hpp>
#include <disccover/verify/detail/ranges/claim.hpp>
#include <disccover/verify/detail/ranges/motion.hpp>

namespace disccover::detail {
namespace {

Member member_at(const Family& family, const MovingShape& motion, const Real& value) {
  std::vector<Real> values = motion.parameters;
  values[motion.moving] = value;
  return family.at(values);
}

// One at which the shape is valid, if one is readily found.
std::optional<Real> simple_value_in(const std::vector<std::pair<Real, Real>>& intervals,
                                    const MovingShape& motion) {
  for (const auto& [from, to] : intervals) {
    const Real simplest = from.is_rational() && to.is_rational()
                              ? simplest_between(from.rational(), to.rational())
                              : from;
    for (const Real& value : {simplest, from, to, (from + to) / 2, (2 * from + to) / 3}) {
      if (is_valid_at(motion, value)) return value;
    }
  }
  return std::nullopt;
}

// Two cases for each piece: its ends, between which each bound is a straight line.
void list_pieces(const RangeBisection& found, const Family& family, SweepLog& log) {
  const RangeCertificate& certificate = found.certificate();
  std::set<std::string> names = names_in(certificate.claim);
  std::erase_if(names, [](const std::string& name) { return name.size() == 1 || name == "discs"; });
  if (certificate.discs > 0) names.insert("least_radius");
  log.cases.clear();
  for (std::size_t k = 0; k < certificate.pieces.size(); ++k) {
    const RangePiece& piece = certificate.pieces[k];
    for (const int end : {0, 1}) {
      Member member = member_at(family, certificate.motion, piece.interval[end]);
      SweepCase one = {.index = 2 * k + end,
                       .input = std::move(member.input),
                       .outcome = piece.outcome,
                       .values = {},
                       .cover_type = found.type_names.empty() ? "" : found.type_names[k],
                       .parameters = std::move(member.parameters)};
      for (const std::string& name : names) {
        std::optional<Range>& value = one.values.emplace_back(name, std::nullopt).second;
        if (name == "least_radius") {
          if (const auto lines = found.facts().least_radius_on(piece))
            value = {(*lines)[0][end], (*lines)[1][end]};
        } else if (const std::optional<Band> band = found.facts().value_on(piece, name)) {
          value = band->at_end(end);
        }
      }
      log.cases[one.index] = std::move(one);
    }
  }
}

}  // namespace

SweepSummary sweep_continuously(const Sweep& question, const SweepOptions& options, Plot* plot) {
  SweepRun run(question, options);
  if (options.shards > 1) throw InputError("--continuous takes no --shard");
  if (question.claim.starts_with(kFunctionPrefix))
    throw InputError("a continuous sweep needs a claim in text, since a function sees one value");
  if (question.tolerance < power(10, -12)) throw InputError("the tolerance must be 1e-12 or more");
  RangeBisection found(question, run.family.motion(), options);
  run.open();
  found.run();
  const RangeCertificate& certificate = found.certificate();

  SweepSummary summary;
  summary.type_changes = found.find_type_changes();
  summary.certificate = range_to_json(certificate);
  summary.proved_intervals = intervals_with(certificate, true);
  summary.refuted_intervals = intervals_with(certificate, false);
  summary.undecided_intervals = intervals_with(certificate, std::nullopt);
  bool is_bracketed = question.discs > 0;
  for (const RangePiece& piece : certificate.pieces) {
    ++(!piece.outcome ? summary.undecided : *piece.outcome ? summary.held : summary.failed);
    const std::optional<Real> bracket = found.facts().bracket_on(piece);
    is_bracketed = is_bracketed && bracket;
    summary.widest_bracket = std::max(summary.widest_bracket, bracket);
  }
  if (!is_bracketed) summary.widest_bracket.reset();
  if (const std::optional<Real> value =
          simple_value_in(summary.refuted_intervals, certificate.motion))
    summary.counterexample = member_at(run.family, certificate.motion, *value).input;
  if (certificate.motion.shape == "polygons" &&
      !parallel_ends(certificate.motion, certificate.motion.interval))
    summary.notes.emplace_back("nothing is claimed at a value where the polygon is not valid");
  if (found.why_stopped) summary.notes.push_back("the search stopped early: " + *found.why_stopped);
  list_pieces(found, run.family, run.log);
  tabulate(run.log, run.family.moving(), summary);
  if (plot != nullptr) *plot = plot_of(run.log, run.family.moving(), summary.type_changes);
  run.log.finish();
  if (options.output.empty()) return summary;
  write_text(summary.files.emplace_back(beside(options, ".plot.svg")), summary.plot);
  write_text(summary.files.emplace_back(beside(options, ".certificate.json")), summary.certificate);
  return summary;
}

}  // namespace disccover::detail
