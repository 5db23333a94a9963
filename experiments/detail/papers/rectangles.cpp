// The least radius on every rectangle a × 1. Heppes and Melissen, and Melissen and Schuur, studied
// these covers. Their papers were not compared, so nothing here is called new.
#include <disccover/core/detail/shown.hpp>
#include <disccover/experiments/detail/papers/results.hpp>
#include <disccover/experiments/detail/sweep/continuous.hpp>
#include <disccover/io/detail/pictures.hpp>
#include <disccover/io/detail/range_file.hpp>

namespace disccover::detail {
namespace {

constexpr int kLongest = 6;
constexpr std::size_t kMostOnRectangle = 8;

// The centres of the sweep's moving cover at one value.
std::vector<Point> centres_at(const RangeCertificate& certificate, const Real& a) {
  const RangePiece& piece = *std::ranges::find_if(
      certificate.pieces, [&](const RangePiece& one) { return a <= one.interval[1]; });
  const Real part = (a - piece.interval[0]) / (piece.interval[1] - piece.interval[0]);
  std::vector<Point> centres;
  for (const auto& [first, last] : piece.cover.value().centres)
    centres.push_back(first + (last - first) * part);
  return centres;
}

// Draws each type in the middle of its stretch, and says whether the ordinary search finds the same
// radius there. It may find another type, since several can tie along a whole stretch.
bool draw_types(Results& results, std::size_t discs, const SweepSummary& found, Table& table) {
  const RangeCertificate certificate = parse_range_certificate(found.certificate);
  bool agrees = true;
  Real from = 1;
  for (std::size_t k = 0; k <= found.type_changes.size(); ++k) {
    const bool is_last = k == found.type_changes.size();
    const Real to = is_last ? kLongest : found.type_changes[k].from;
    const Real a =
        simplest_between(((2 * from + to) / 3).rational(), ((from + 2 * to) / 3).rational());
    auto options = results.options_for<RadiusOptions>();
    const Cover searched = radius(rectangle(a, 1), discs, options);
    options.start = centres_at(certificate, a);
    options.polish = true;
    const Cover cover = radius(rectangle(a, 1), discs, options);
    agrees = agrees && abs(*cover.radius - *searched.radius) < ratio(1, 1'000'000'000);
    const std::vector<SweepSummary::TypeChange>& changes = found.type_changes;
    agrees = agrees && (changes.empty() ||
                        cover.cover_type == (is_last ? changes.back().after : changes[k].before));
    table.add(discs, fmt::format("{:.4f}", to_double(from)), fmt::format("{:.4f}", to_double(to)),
              cover.cover_type.value(), shown(a), shown(*cover.radius));
    results.figures.push_back(draw(cover.certificate, {.show_type = true}));
    if (!is_last) from = found.type_changes[k].to;
  }
  return agrees;
}

void rectangles(Results& results) {
  Table& table = results.table("The best types on the rectangle a × 1",
                               {"n", "from a", "to a", "type", "drawn at a", "least radius there"});
  std::size_t bracketed = 0;
  bool agrees = true;
  for (std::size_t discs = 1; discs <= kMostOnRectangle; ++discs) {
    const Sweep question = {.family = fmt::format("rect:1..{},1", kLongest),
                            .claim = {},
                            .discs = discs,
                            .continuous = true,
                            .tolerance = ratio(1, 10'000)};
    Plot plot;
    const SweepSummary found =
        sweep_continuously(question, results.options_for<SweepOptions>(), &plot);
    bracketed += found.undecided == 0 && found.widest_bracket <= question.tolerance ? 1 : 0;
    results.plot(plot);
    results.texts.emplace_back(fmt::format("{}.json", discs), found.certificate);
    agrees = draw_types(results, discs, found, table) && agrees;
  }
  results.confirmed(
      "The least radius for every real a from 1 to 6", "studied, but not compared here",
      fmt::format("bracketed to 1e-4 for {} of the n from 1 to {}", bracketed, kMostOnRectangle),
      bracketed == kMostOnRectangle && agrees);
}

}  // namespace

Driver rectangle_driver() {
  return {"rectangles", "The least radius on every rectangle, and where its type changes",
          rectangles};
}

}  // namespace disccover::detail
