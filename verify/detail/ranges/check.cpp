#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/shown.hpp>
#include <disccover/verify/detail/ranges/check.hpp>
#include <disccover/verify/detail/ranges/claim.hpp>
#include <disccover/verify/detail/ranges/motion.hpp>
#include <disccover/verify/detail/ranges/moving_cover.hpp>
#include <disccover/verify/detail/types/rules.hpp>

namespace disccover::detail {
namespace {

constexpr std::array<std::string_view, 6> kQuantities = {"least_radius", "optimum", "area",
                                                         "perimeter",    "radius",  "discs"};

Fault check_sample(const MovingShape& motion, const RangeSample& sample, const Options& options) {
  if (sample.at < motion.interval[0] || sample.at > motion.interval[1])
    return "it is outside the range";
  // Any other kind of claim would restrict what the bounds are about.
  const auto is_plain = [](const Claim& c) {
    return std::holds_alternative<CoverClaim>(c) || std::holds_alternative<LowerBoundClaim>(c) ||
           std::holds_alternative<RadiusBoundClaim>(c) || std::holds_alternative<OptimalClaim>(c) ||
           std::holds_alternative<LeastRadiusClaim>(c);
  };
  const Certificate& given = sample.certificate;
  if (!std::ranges::all_of(given.claims, is_plain)) return "it restricts its discs";
  const Verdict verdict =
      verify(Certificate{shape_at(motion, sample.at), given.discs, given.claims, {}}, options);
  return verdict.holds ? Fault() : verdict.reason;
}

std::string described(const MovingShape& motion) {
  std::vector<std::string> sizes;
  for (std::size_t k = 0; k < motion.parameters.size(); ++k)
    sizes.push_back(k == motion.moving ? name_of_parameter(k) : shown(motion.parameters[k]));
  if (motion.shape != "polygons") return fmt::format("{}:{}", motion.shape, fmt::join(sizes, ","));
  return parallel_ends(motion, motion.interval) ? "the moving polygon"
                                                : "the moving polygon, wherever it is valid";
}

std::vector<Statement> statements_about(const RangeCertificate& c) {
  const std::set<std::string> names = names_in(c.claim);
  std::string subject = described(c.motion);
  if (c.discs > 0) subject += fmt::format(", with {} disc{}", c.discs, c.discs == 1 ? "" : "s");
  if (names.contains("optimum") || names.contains("radius"))
    subject += ", at the radius " + shown(c.radius);
  for (std::size_t k = 0; k < c.motion.parameters.size(); ++k) {
    if (k != c.motion.moving && names.contains(name_of_parameter(k)))
      subject +=
          fmt::format(", where {} is {}", name_of_parameter(k), shown(c.motion.parameters[k]));
  }
  std::vector<Statement> result;
  for (const bool outcome : {true, false}) {
    for (const auto& [from, to] : intervals_with(c, outcome)) {
      result.push_back(
          {outcome ? "holds_on_range" : "fails_on_range",
           fmt::format("On {}, for every real {} from {} to {}: {}.", subject,
                       name_of_parameter(c.motion.moving), shown(from), shown(to),
                       c.claim.empty() ? "the least radius is bracketed to " + shown(c.tolerance)
                                       : fmt::format("`{}` is {}", c.claim, outcome))});
    }
  }
  for (const auto& [from, to] : intervals_with(c, std::nullopt)) {
    result.push_back({"undecided_on_range",
                      fmt::format("Nothing is proved for {} between {} and {}.",
                                  name_of_parameter(c.motion.moving), shown(from), shown(to))});
  }
  return result;
}

Fault first_fault(const RangeCertificate& c, const Options& options) {
  RangeFacts facts(c);
  for (std::size_t k = 0; k < c.samples.size(); ++k) {
    if (const Fault fault = check_sample(c.motion, c.samples[k], options))
      return fmt::format("sample {} is not proved: {}", k + 1, *fault);
    facts.take(c.samples[k]);
  }
  Real reached = c.motion.interval[0];
  for (std::size_t k = 0; k < c.pieces.size(); ++k) {
    const RangePiece& piece = c.pieces[k];
    const auto& [from, to] = piece.interval;
    Fault fault = from != std::exchange(reached, to) || to <= from || to > c.motion.interval[1]
                      ? "it is not the next part of the range"
                      : facts.check_evidence(piece, options);
    if (!fault && piece.outcome && facts.outcome_on(piece) != piece.outcome)
      fault = "its bounds do not give its outcome";
    if (fault) return fmt::format("piece {} is not proved: {}", k + 1, *fault);
  }
  return reached == c.motion.interval[1] ? Fault() : "the pieces end before the range does";
}

}  // namespace

RangeFacts::RangeFacts(const RangeCertificate& question)
    : question_(question), growth_((check_motion(question.motion), growth_of(question.motion))) {
  const std::set<std::string> names = names_in(question.claim);
  for (const std::string& name : names) {
    if (std::ranges::count(kQuantities, name) == 0 &&
        !parameter_named(name, question.motion.parameters.size()))
      throw InputError(fmt::format(
          "'{}' is not bounded on intervals; a continuous claim takes the parameters and {}", name,
          fmt::join(kQuantities, ", ")));
  }
  if (names.contains("optimum") && growth_ == 0)
    throw InputError("'optimum' is bounded on intervals only where the shape grows or shrinks");
}

void RangeFacts::take(const RangeSample& sample) {
  const auto& [input, discs, claims, ground] = sample.certificate;
  const auto offer_upper = [&](Samples& samples, const Real& bound) {
    std::optional<Real>& known = samples[sample.at].second;
    known = std::min(known.value_or(bound), bound);
  };
  const auto offer_lower = [&](Samples& samples, const Real& bound) {
    Real& known = samples[sample.at].first;
    known = std::max(known, bound);
  };
  if (const std::optional<Real> radius = discs.common_radius()) {
    if (discs.size() <= question_.discs) offer_upper(radii_, *radius);
    if (*radius <= question_.radius) offer_upper(counts_, discs.size());
  }
  for (const Claim& claim : claims) {
    const auto* length = std::get_if<RadiusBoundClaim>(&claim);
    if (length != nullptr && length->discs >= question_.discs) offer_lower(radii_, length->radius);
    const auto* count = std::get_if<LowerBoundClaim>(&claim);
    if (count != nullptr && count->radius >= question_.radius) offer_lower(counts_, count->count);
  }
}

std::optional<BoundingLines> RangeFacts::lines_from(const Samples& samples,
                                                    const Ends<Real>& interval,
                                                    bool is_length) const {
  const auto& [from, to] = interval;
  if (is_length && only_scales(question_.motion)) {
    for (const auto& [at, bounds] : samples) {
      if (at > 0 && bounds.second)
        return BoundingLines{{{bounds.first * from / at, bounds.first * to / at},
                              {*bounds.second * from / at, *bounds.second * to / at}}};
    }
  }
  if (!samples.contains(from) || !samples.contains(to)) return std::nullopt;
  const auto& first = samples.at(growth_ < 0 ? to : from);
  const auto& last = samples.at(growth_ < 0 ? from : to);
  if (!first.second || !last.second) return std::nullopt;
  if (growth_ != 0)
    return BoundingLines{{{first.first, first.first}, {*last.second, *last.second}}};
  if (!is_length) return std::nullopt;
  // The least radius changes no faster than the vertices move.
  const Real drift = speed_upper(question_.motion) * (to - from) / 2;
  return BoundingLines{
      {{first.first - drift, last.first - drift}, {*first.second + drift, *last.second + drift}}};
}

std::optional<BoundingLines> RangeFacts::least_radius_on(const RangePiece& piece) const {
  if (!piece.cover) return lines_from(radii_, piece.interval, true);
  return BoundingLines{piece.radius_lower.value_or(Ends<Real>()), piece.cover->radius};
}

std::optional<Real> RangeFacts::bracket_on(const RangePiece& piece) const {
  const auto lines = least_radius_on(piece);
  if (!lines) return std::nullopt;
  const auto& [lower, upper] = *lines;
  return std::max(upper[0] - lower[0], upper[1] - lower[1]);
}

std::optional<Band> RangeFacts::value_on(const RangePiece& piece, const std::string& name) const {
  const MovingShape& motion = question_.motion;
  if (const auto place = parameter_named(name, motion.parameters.size())) {
    if (*place == motion.moving) return Band::between(piece.interval, piece.interval);
    return Range{motion.parameters[*place], motion.parameters[*place]};
  }
  if (name == "radius") return Range{question_.radius, question_.radius};
  if (name == "discs") return Range{question_.discs, question_.discs};
  if (name == "area" || name == "perimeter") return measure_between(motion, name, piece.interval);
  const auto lines =
      name == "optimum" ? lines_from(counts_, piece.interval, false) : least_radius_on(piece);
  return lines ? std::optional(Band::between((*lines)[0], (*lines)[1])) : std::nullopt;
}

std::optional<bool> RangeFacts::outcome_on(const RangePiece& piece) const {
  if (!question_.claim.empty())
    return evaluate_claim(question_.claim,
                          [&](const std::string& name) { return value_on(piece, name); });
  const std::optional<Real> bracket = bracket_on(piece);
  return bracket && *bracket <= question_.tolerance ? std::optional(true) : std::nullopt;
}

TypeQuestion RangeFacts::question_for(const Ends<Ring>& corners, const Ends<Real>& line) const {
  Ring middle;
  for (std::size_t k = 0; k < corners[0].size(); ++k)
    middle.push_back((corners[0][k] + corners[1][k]) / Real(2));
  return {.shape = std::move(middle),
          .discs = static_cast<int>(std::min<std::size_t>(question_.discs, 1000)),
          .radius = (line[0] + line[1]) / 2,
          .ends = {{corners[0], line[0]}, {corners[1], line[1]}}};
}

Fault RangeFacts::check_evidence(const RangePiece& piece, const Options& options,
                                 const Exhaustion* finished) const {
  if (!piece.cover) return piece.radius_lower ? "it has a lower line, but no cover" : Fault();
  const std::optional<Ends<Ring>> corners = parallel_ends(question_.motion, piece.interval);
  if (!corners)
    return "the shape is not `rect`, and not a convex polygon whose sides keep their directions";
  if (piece.cover->centres.size() > question_.discs) return "its cover has too many discs";
  if (Fault fault = check_moving_cover(*corners, *piece.cover)) return fault;
  if (!piece.radius_lower) return std::nullopt;
  const Ends<Real>& line = *piece.radius_lower;
  const TypeQuestion question = question_for(*corners, line);
  if (line[0] <= 0 || line[1] <= 0 || question.discs < 1 || !types_can_take(question))
    return "a proof by types cannot take its lower line";
  if (finished != nullptr && finished->closed() && finished->question() == question)
    return std::nullopt;
  const Exhaustion found = exhaust(question, extended<ExhaustOptions>(options));
  if (found.standing) return stands(found.standing->first);
  if (!found.closed()) throw LimitError("undecided: the proof by types was stopped");
  return std::nullopt;
}

std::vector<std::pair<Real, Real>> intervals_with(const RangeCertificate& certificate,
                                                  std::optional<bool> outcome) {
  std::vector<std::pair<Real, Real>> result;
  for (const RangePiece& piece : certificate.pieces) {
    if (piece.outcome != outcome) continue;
    if (result.empty() || result.back().second != piece.interval[0])
      result.emplace_back(piece.interval[0], 0);
    result.back().second = piece.interval[1];
  }
  return result;
}

Verdict verify_range(const RangeCertificate& certificate, const Options& options) {
  const Deadline deadline(options.time_limit, options.cancel);
  if (const Fault fault = first_fault(certificate, options)) return {false, *fault, {}};
  return {.holds = true, .reason = {}, .cover = {}, .statements = statements_about(certificate)};
}

}  // namespace disccover::detail
