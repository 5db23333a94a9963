#include <fmt/format.h>

#include <disccover/core/detail/enclosure.hpp>
#include <disccover/experiments/detail/sweep/bisection.hpp>
#include <disccover/search/detail/types/cover_structure.hpp>
#include <disccover/solvers/bounds/detail/radius_bound.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/verify/detail/ranges/claim.hpp>
#include <disccover/verify/detail/ranges/motion.hpp>
#include <disccover/verify/detail/types/rules.hpp>

namespace disccover::detail {
namespace {

// Without --prove, a proof by types is made for each piece up to this many discs and sides.
constexpr std::size_t kMostVerticesByDefault = 20;
// Without a time limit. A sample takes about a second, and a piece some hundredths.
constexpr std::size_t kMostSamples = 64;
constexpr std::size_t kMostPieces = 20'000;
// More find shorter stretches of a type that lies between two stretches of one other type.
constexpr std::size_t kNamedAtIntervals = 32;

// A short decimal near the middle.
Real short_middle_of(const Ends<Real>& interval) {
  const auto& [from, to] = interval;
  Rational step = 1;
  while (Real(step) * 8 < to - from) step *= 10;
  while (Real(step) * 8 > to - from) step /= 10;
  return rounded((from + to) / 2, step);
}

}  // namespace

RangeBisection::RangeBisection(const Sweep& question, MovingShape motion,
                               const SweepOptions& options)
    : options_(options),
      prove_(question.prove),
      budget_(options, 0),
      certificate_{std::move(motion), question.claim, question.tolerance, question.discs,
                   question.radius},
      facts_(certificate_) {
  const MovingShape& own = certificate_.motion;
  const auto corners = only_scales(own) ? std::nullopt : parallel_ends(own, own.interval);
  uses_types_ = question.discs > 0 && corners &&
                (*corners)[0].size() + question.discs <=
                    (prove_ ? PartialType::kMostVertices : kMostVerticesByDefault);
  samples_radius_ = question.discs > 0 && !uses_types_;
  samples_count_ = names_in(question.claim).contains("optimum");
}

Options RangeBisection::step_options() const {
  Options options = budget_.options();
  options.threads = 1;
  options.progress = {};
  if (options_.case_time_limit)
    options.time_limit = std::min(options.time_limit.value_or(HUGE_VAL), *options_.case_time_limit);
  return options;
}

std::vector<RangeSample> RangeBisection::samples_at(const Real& at, bool is_first) const {
  if (!is_valid_at(certificate_.motion, at)) return {};
  const Region shape = shape_at(certificate_.motion, at);
  // A search would spend all the time that it is given, so it gets only a limit of its own.
  Options options = step_options();
  if (!options_.case_time_limit && options.time_limit > 5) options.time_limit.reset();
  std::vector<RangeSample> result;
  if (samples_radius_ && (is_first || !only_scales(certificate_.motion))) {
    auto own = extended<RadiusOptions>(options);
    own.proof.prove = prove_;
    result.push_back({at, radius(shape, certificate_.discs, own).certificate});
  }
  if (samples_count_) {
    auto own = extended<CoverOptions>(options);
    own.proof.prove = prove_;
    result.push_back({at, cover(shape, certificate_.radius, "best", own).certificate});
  }
  return result;
}

void RangeBisection::take_samples(const std::vector<Work>& works) {
  std::vector<Real> places;
  for (const Work& work : works) {
    for (const Real& at : work.piece.interval) {
      if (sampled_.insert(at).second) places.push_back(at);
    }
  }
  std::vector<std::vector<RangeSample>> found(places.size());
  budget_.for_each(places.size(), [&](std::size_t k) {
    if (!budget_.interrupted() || works.size() == 1)
      found[k] = samples_at(places[k], places[k] == certificate_.motion.interval[0]);
  });
  for (std::vector<RangeSample>& samples : found) {
    for (RangeSample& sample : samples)
      facts_.take(certificate_.samples.emplace_back(std::move(sample)));
  }
}

Ring RangeBisection::polygon_at(const Real& at) const {
  return parallel_ends(certificate_.motion, {at, at}).value()[0];
}

// The best type's radius is convex, so it lies between its chord and its tangent at the middle.
// Where another type comes nearer than that tangent, the lower line moves down until it is proved.
void RangeBisection::bracket_by_types(Work& work) const {
  RangePiece& piece = work.piece;
  const Ends<Ring> corners = parallel_ends(certificate_.motion, piece.interval).value();
  work.best = best_type(polygon_at((piece.interval[0] + piece.interval[1]) / 2), certificate_.discs,
                        work.best ? &*work.best : nullptr, step_options());
  if (!work.best) return;
  piece.cover = moving_cover(*work.best, corners);
  const Ends<Real>& upper = piece.cover->radius;
  const Real sag = std::max(Real(0), (upper[0] + upper[1]) / 2 - work.best->radius);
  const Real least_drop = work.best->radius * power(10, -8);
  std::optional<Exhaustion> found;
  for (Real drop = sag * ratio(9, 8) + std::max(certificate_.tolerance / 8, least_drop);
       drop < std::min(upper[0], upper[1]); drop *= 4) {
    const Ends<Real> line = {rounded_down(upper[0] - drop, 12), rounded_down(upper[1] - drop, 12)};
    found = exhaust(facts_.question_for(corners, line), extended<ExhaustOptions>(step_options()));
    if (found->closed()) piece.radius_lower = line;
    if (!found->standing) break;
  }
  if (const Fault fault = facts_.check_evidence(piece, {}, found ? &*found : nullptr))
    throw std::logic_error("the verifier rejected a piece of a range: " + *fault);
}

bool RangeBisection::is_worth_halving(const RangePiece& piece) const {
  const Real& tolerance = certificate_.tolerance;
  const bool has_claim = !certificate_.claim.empty();
  if (piece.outcome ||
      piece.interval[1] - piece.interval[0] <= (has_claim ? tolerance : tolerance / 1000))
    return false;
  // Halving gains where the claim is decided at an end, or the bracket is narrower there.
  Real at_ends;
  for (const int end : {0, 1}) {
    RangePiece point = {
        {piece.interval[end], piece.interval[end]}, {}, piece.cover, piece.radius_lower};
    if (point.cover) point.cover->radius.fill(piece.cover->radius[end]);
    if (point.radius_lower) point.radius_lower->fill((*piece.radius_lower)[end]);
    if (has_claim && facts_.outcome_on(point)) return true;
    if (!piece.cover) at_ends = std::max(at_ends, facts_.bracket_on(point).value_or(0));
  }
  const std::optional<Real> bracket = facts_.bracket_on(piece);
  if (bracket && *bracket > 2 * at_ends + tolerance) return true;
  // A claim may be undecided at both ends by chance.
  const Ends<Real>& whole = certificate_.motion.interval;
  return has_claim && 4 * (piece.interval[1] - piece.interval[0]) > whole[1] - whole[0];
}

void RangeBisection::run() {
  works_ = {{{certificate_.motion.interval}}};
  const auto evaluate = [&](std::vector<Work>& works) {
    take_samples(works);
    budget_.for_each(works.size(), [&](std::size_t k) {
      if (!works[k].is_new || (budget_.interrupted() && works.size() > 1)) return;
      if (uses_types_) bracket_by_types(works[k]);
      works[k].piece.outcome = facts_.outcome_on(works[k].piece);
    });
  };
  evaluate(works_);
  while (true) {
    std::vector<Work> next;
    for (Work& work : works_) {
      if (!std::exchange(work.is_new, false) || !is_worth_halving(work.piece)) {
        next.push_back(work);
        continue;
      }
      const Real middle = short_middle_of(work.piece.interval);
      next.push_back({{{work.piece.interval[0], middle}}, work.best});
      next.push_back({{{middle, work.piece.interval[1]}}, work.best});
    }
    if (next.size() == works_.size()) break;
    const bool takes_samples =
        samples_count_ || (samples_radius_ && !only_scales(certificate_.motion));
    if (!budget_.timed() && next.size() > (takes_samples ? kMostSamples : kMostPieces)) {
      why_stopped = "its default effort is spent; --time-limit can give it longer";
      break;
    }
    budget_.report(fmt::format("sweep: {} pieces", next.size()));
    evaluate(next);
    // A round that is cut short would replace bounds by none.
    if (budget_.interrupted()) {
      why_stopped = "the time ended";
      break;
    }
    works_ = std::move(next);
  }
  for (const Work& work : works_) certificate_.pieces.push_back(work.piece);
}

RangeBisection::NamedType RangeBisection::named(const Real& at, TypeOptimum best) const {
  std::string name = structure_of(polygon_at(at), best.centres, best.radius).name;
  return {at, std::move(best), std::move(name)};
}

// Naming is slow. So it is done at intervals and beside each change of triangulation, and then by
// halving between any two names that differ.
void RangeBisection::name_all(std::vector<NamedType>& types) const {
  const auto changes_after = [&](std::size_t k) {
    const auto key = [](const TypeJoint& j) { return std::tuple(j.bars, j.side, j.cells); };
    return k + 1 == types.size() ||
           !std::ranges::equal(types[k].best.type.first.joints(),
                               types[k + 1].best.type.first.joints(), {}, key, key);
  };
  std::vector<std::size_t> wanted;
  for (std::size_t k = 0; k < types.size(); ++k) {
    if (k % (types.size() / kNamedAtIntervals + 1) == 0 || changes_after(k) || changes_after(k - 1))
      wanted.push_back(k);
  }
  while (!wanted.empty() && !budget_.interrupted()) {
    budget_.for_each(wanted.size(), [&](std::size_t k) {
      NamedType& type = types[wanted[k]];
      if (!budget_.interrupted()) type = named(type.at, type.best);
    });
    wanted.clear();
    for (std::size_t last = 0, k = 1; k < types.size(); ++k) {
      if (types[k].name.empty()) continue;
      if (k > last + 1 && types[k].name != types[last].name) wanted.push_back((last + k) / 2);
      last = k;
    }
  }
  for (std::size_t k = 1; k < types.size(); ++k) {
    if (types[k].name.empty()) types[k].name = types[k - 1].name;
  }
}

void RangeBisection::bracket_changes(const NamedType& left, const NamedType& right,
                                     std::vector<SweepSummary::TypeChange>& changes) const {
  if (left.name == right.name) return;
  if (right.at - left.at <= certificate_.tolerance / 4 || budget_.interrupted())
    return changes.push_back({left.at, right.at, left.name, right.name});
  // It has more digits than a simple value, at which two types may coincide.
  const Real at = short_middle_of({left.at, right.at}) + certificate_.tolerance * ratio(7, 1000);
  const NamedType middle =
      named(at, best_type(polygon_at(at), certificate_.discs, &left.best, step_options()).value());
  bracket_changes(left, middle, changes);
  bracket_changes(middle, right, changes);
}

std::vector<SweepSummary::TypeChange> RangeBisection::find_type_changes() {
  if (!uses_types_ ||
      !std::ranges::all_of(works_, [](const Work& w) { return w.best.has_value(); }))
    return {};
  // The middle of each piece, and just inside the two ends.
  const Ends<Real>& whole = certificate_.motion.interval;
  const Real inset = std::min(certificate_.tolerance, (whole[1] - whole[0]) / 4);
  std::vector<NamedType> types;
  for (const Work& work : works_)
    types.push_back({(work.piece.interval[0] + work.piece.interval[1]) / 2, *work.best, {}});
  const auto beyond = [&](const NamedType& near, const Real& at) {
    return NamedType{
        at, best_type(polygon_at(at), certificate_.discs, &near.best, step_options()).value(), {}};
  };
  types.insert(types.begin(), beyond(types.front(), std::min(types.front().at, whole[0] + inset)));
  types.push_back(beyond(types.back(), std::max(types.back().at, whole[1] - inset)));
  // Of types that tie, the earlier one stays.
  for (std::size_t k = 1; k < types.size() && !budget_.interrupted(); ++k) {
    const TypeOptimum& before = types[k - 1].best;
    TypeOptimum carried = optimum_of(before.type, polygon_at(types[k].at), before.radius);
    if (carried.radius < types[k].best.radius * (1 + Real(power(10, -10))))
      types[k].best = std::move(carried);
  }
  name_all(types);
  if (budget_.interrupted()) {
    why_stopped = "the time ended";
    return {};
  }
  for (std::size_t k = 1; k + 1 < types.size(); ++k) type_names.push_back(types[k].name);
  std::vector<std::vector<SweepSummary::TypeChange>> found(types.size() - 1);
  budget_.for_each(found.size(),
                   [&](std::size_t k) { bracket_changes(types[k], types[k + 1], found[k]); });
  // A type that is seen only at a change itself is no change of its own.
  std::vector<SweepSummary::TypeChange> changes;
  for (const auto& list : found) {
    for (const SweepSummary::TypeChange& change : list) {
      if (changes.empty() || change.to - changes.back().from > certificate_.tolerance) {
        changes.push_back(change);
        continue;
      }
      changes.back().to = change.to;
      changes.back().after = change.after;
      if (changes.back().before == change.after) changes.pop_back();
    }
  }
  // A type keeps its name a little beyond the tie, since radii are compared to nine digits.
  for (SweepSummary::TypeChange& change : changes) {
    change.from = std::max(whole[0], change.from - certificate_.tolerance / 4);
    change.to = std::min(whole[1], change.to + certificate_.tolerance / 4);
  }
  return changes;
}

}  // namespace disccover::detail
