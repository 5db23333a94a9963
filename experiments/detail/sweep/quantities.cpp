#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/algebra/detail/located.hpp>
#include <disccover/core/convex.hpp>
#include <disccover/core/detail/measure.hpp>
#include <disccover/experiments/detail/sweep/quantities.hpp>
#include <disccover/io/detail/source.hpp>
#include <disccover/solvers/bounds/detail/extent.hpp>
#include <disccover/solvers/detail/certify.hpp>
#include <disccover/solvers/points/points.hpp>
#include <disccover/solvers/regions/cover.hpp>

namespace disccover::detail {
namespace {

Range exactly(const Real& x) { return {x, x}; }
Range within(const Interval& x) { return {x.lower(), x.upper()}; }

Range perimeter_of(const Measures& measures) {
  std::vector<Real> lengths;
  for (const Ring& ring : measures.outline()) {
    for (std::size_t k = 0; k < ring.size(); ++k)
      lengths.push_back(sqrt(squared_length(ring[(k + 1) % ring.size()] - ring[k])));
  }
  if (lengths.empty() || !in_common_field(lengths, 4)) return within(measures.perimeter(256));
  Real sum;
  for (const Real& length : lengths) sum += length;
  return exactly(sum);
}

std::optional<Range> measure(const std::string& name, const Region& region) {
  const Measures measures(region);
  // Those would be the measures of a polygon within the arcs.
  if (region.curves() != nullptr && !measures.convex()) return std::nullopt;
  if (name == "area")
    return measures.exact_area() ? exactly(*measures.exact_area()) : within(measures.area(256));
  if (name == "perimeter") return perimeter_of(measures);
  if (const auto* ellipse = std::get_if<Ellipse>(&region.shape());
      ellipse != nullptr && name != "vertices")
    return exactly(2 * (name == "width" ? std::min(ellipse->a, ellipse->b)
                                        : std::max(ellipse->a, ellipse->b)));
  if (measures.outline().empty()) return std::nullopt;
  if (name == "vertices") {
    std::size_t count = 0;
    for (const Ring& ring : measures.outline()) count += ring.size();
    return exactly(count);
  }
  const Ring hull = hull_around(region);
  const auto [from, to] = diameter(hull);
  return exactly(
      sqrt(name == "width" ? narrowest(hull).width_squared() : squared_length(to - from)));
}

// A file's reader names it already, but a shape that a family has made needs to be shown.
Certificate::Input input_of_case(const Member& member, bool of_points) {
  if (of_points) return read_points(member.input).points;
  if (member.parameters.empty()) return read_region(member.input);
  return located([&] { return "the case " + member.input; },
                 [&] { return read_region(member.input); });
}

}  // namespace

Quantities::Quantities(const Member& member, bool of_points, const Sweep& question, Options options)
    : input_(input_of_case(member, of_points)),
      parameters_(member.parameters),
      radius_(question.radius),
      discs_(question.discs),
      prove_(question.prove),
      options_(std::move(options)),
      tiles_(tiles_of(question.tiles)) {}

void Quantities::check_name(const std::string& name, const Family& family) {
  const bool of_points = family.has_points();
  using Names = std::vector<std::string>;
  Names known = of_points
                    ? Names{"optimum", "fast", "greedy", "grid", "shifting", "points", "radius"}
                    : Names{"optimum",    "lattice",         "aligned",     "stretched",
                            "strips",     "blaschke",        "widths",      "thin",
                            "row",        "parallel_row",    "row_by_area", "stretched_bound",
                            "area_bound", "perimeter_bound", "hexagon",     "disc_area",
                            "witnesses",  "boundary",        "sectors",     "lines",
                            "area",       "perimeter",       "diameter",    "width",
                            "vertices",   "radius",          "symmetric",   "skew"};
  known.insert(known.begin(), {"least_radius", "discs"});
  for (std::size_t k = 0; k < family.parameters(); ++k) known.push_back(name_of_parameter(k));
  if (std::ranges::count(known, name) == 0)
    throw InputError(
        fmt::format("unknown quantity '{}'; there are {}", excerpt(name), fmt::join(known, ", ")));
}

std::optional<Range> Quantities::operator()(const std::string& name) {
  if (const auto place = parameter_named(name, parameters_.size()))
    return exactly(parameters_[*place]);
  if (name == "discs") return exactly(discs_);
  for (const auto& [known, value] : values) {
    if (known == name) return value;
  }
  std::optional<Range> value;
  try {
    const auto* region = std::get_if<Region>(&input_);
    value = name == "radius"         ? exactly(radius_)
            : name == "least_radius" ? least_radius()
            : region != nullptr      ? of_region(name, *region)
                                     : of_points(name, std::get<PointSet>(input_));
  } catch (const LimitError&) {
    value.reset();  // One case beyond a limit is undecided, and the sweep goes on.
  }
  values.emplace_back(name, value);
  return value;
}

Range Quantities::least_radius() {
  auto on_region = extended<RadiusOptions>(options_);
  auto on_points = extended<PointsRadiusOptions>(options_);
  on_region.proof.prove = on_points.prove = prove_;
  const auto* region = std::get_if<Region>(&input_);
  const Cover found = region != nullptr
                          ? radius(*region, discs_, on_region)
                          : radius_of_points(std::get<PointSet>(input_), discs_, on_points);
  certificates["least_radius"] = found.certificate;
  cover_type = found.cover_type.value_or("");
  return {found.radius_lower.value(), found.radius.value()};
}

std::optional<Range> Quantities::of_region(const std::string& name, const Region& region) {
  if (name == "area" || name == "perimeter" || name == "diameter" || name == "width" ||
      name == "vertices")
    return measure(name, region);
  if (std::ranges::any_of(tiles_, [&](const NamedTile& tile) { return tile.counts_in(name); }))
    return over_tiles(name, region);
  if (name == "optimum" || name == "lattice" || name == "aligned" || name == "stretched" ||
      name == "strips") {
    auto options = extended<CoverOptions>(options_);
    options.proof.prove = prove_ && name == "optimum";
    const Cover found = cover(region, radius_, name == "optimum" ? "best" : name, options);
    certificates[name] = found.certificate;
    if (name == "strips") return exactly(found.count());
    return Range{std::max(found.lower_bound, found.lattice ? found.lattice->lower_bound : 0),
                 found.count()};
  }
  if (!bounds_) bounds_ = bounds(region, radius_);
  const std::optional<Integer>& bound = (*bounds_)[name.substr(0, name.find("_bound"))];
  return bound ? std::optional(exactly(*bound)) : std::nullopt;
}

// Every search gives a lower end, but only the best cover is worth verifying.
Range Quantities::over_tiles(const std::string& name, const Region& region) {
  const Discs* best = nullptr;
  std::size_t lower = -1;
  for (std::size_t k = 0; k < tiles_.size(); ++k) {
    if (!tiles_[k].counts_in(name)) continue;
    if (best != nullptr && options_.cancel != nullptr && *options_.cancel) {
      lower = 0;
      break;
    }
    const Recipe recipe = {.method = Method::kLattice, .tile = tiles_[k].tile};
    if (!placed_.contains(k)) placed_.emplace(k, construct(region, radius_, recipe, options_));
    const Construction& found = placed_.at(k);
    lower = std::min(lower, found.search.value().lower_bound);
    if (best != nullptr && best->size() <= found.discs.size()) continue;
    best = &found.discs;
    best_tiles[name] = tiles_[k].name;
  }
  certificates[name] = certified({.input = region,
                                  .discs = *best,
                                  .radius = radius_,
                                  .method = "lattice",
                                  .count_bound = {0, radius_, Weights()}})
                           .certificate;
  return {lower, best->size()};
}

std::optional<Range> Quantities::of_points(const std::string& name, const PointSet& set) {
  if (name == "points") return exactly(set.size());
  const Cover found =
      points(set, radius_, name == "optimum" ? "exact" : name, extended<PointsOptions>(options_));
  certificates[name] = found.certificate;
  const bool finished = name == "fast" || name == "greedy" || found.guarantee;
  return Range{finished ? found.count() : found.lower_bound, found.count()};
}

}  // namespace disccover::detail
