#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/algebra/error.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/certificate.hpp>
#include <disccover/io/detail/certificate_parts.hpp>
#include <disccover/io/detail/sky.hpp>

namespace disccover {
namespace {

using detail::PointSetAccess;

std::string text(const Real& x) {
  const std::optional<detail::Decimal> decimal = detail::to_decimal(x);
  return '"' + (decimal ? format_decimal(*decimal) : to_string(x)) + '"';
}
std::string text(const Point& p) { return fmt::format("[{}, {}]", text(p.x), text(p.y)); }
std::string text(LatticeIndex index) { return fmt::format("[{}, {}]", index.i, index.j); }
std::string text(std::integral auto n) { return std::to_string(n); }
std::string text(const PointSet& points);
std::string text(const Polygon& part);
std::string text(const Ground::Patch& patch);
std::string text(const Discs::Group& group);
std::string text(const Claim& claim);
std::string text(const Part& part);
std::string text(const Lines::Segment& line);
std::string text(const std::variant<HoleEdge, Stress>& step);
std::string text(const BranchAndCut::Step& step);
std::string text(const BranchAndCut::Problem& problem);

template <class Item>
std::string array(std::size_t count, std::size_t per_line, const Item& item) {
  std::string out = "[";
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) out += ',';
    out += count > per_line && i % per_line == 0 ? "\n    " : i > 0 ? " " : "";
    out += item(i);
  }
  return out += ']';
}

template <class T>
std::string text(const std::vector<T>& items, std::size_t per_line = 6) {
  return array(items.size(), per_line, [&](std::size_t i) { return text(items[i]); });
}

std::string text(const PointSet& points) {
  const auto coordinate = [&](std::size_t i, int axis) {
    const std::optional<detail::Decimal> decimal = PointSetAccess::decimal(points, i, axis);
    return decimal ? format_decimal(*decimal) : to_string(PointSetAccess::exact(points, i, axis));
  };
  return array(points.size(), 3, [&](std::size_t i) {
    return fmt::format(R"(["{}", "{}"])", coordinate(i, 0), coordinate(i, 1));
  });
}

std::string text(const Polygon& part) {
  return array(part.rings.size(), 1, [&](std::size_t i) { return text(part.rings[i], 4); });
}

std::string text(const CurvedPolygon& part) {
  return array(part.rings.size(), 1, [&](std::size_t i) {
    return array(part.rings[i].size(), 2, [&](std::size_t k) {
      const auto& [from, through] = part.rings[i][k];
      return through ? fmt::format(R"({{"from": {}, "through": {}}})", text(from), text(*through))
                     : text(from);
    });
  });
}

std::string text(const Region& region) {
  if (const auto* parts = region.curves()) {
    return fmt::format(R"({{"type": "curved", "polygons": {}}})",
                       array(parts->size(), 1, [&](std::size_t k) { return text((*parts)[k]); }));
  }
  if (const auto* ellipse = std::get_if<Ellipse>(&region.shape())) {
    if (ellipse->a == ellipse->b)
      return fmt::format(R"({{"type": "disc", "radius": {}}})", text(ellipse->a));
    return fmt::format(R"({{"type": "ellipse", "a": {}, "b": {}}})", text(ellipse->a),
                       text(ellipse->b));
  }
  if (const auto* regular = std::get_if<RegularPolygon>(&region.shape())) {
    return fmt::format(R"({{"type": "ngon", "sides": {}, "circumradius": {}}})", regular->sides,
                       text(regular->circumradius));
  }
  return fmt::format(R"({{"type": "polygons", "polygons": {}}})",
                     text(std::get<std::vector<Polygon>>(region.shape()), 1));
}

std::string text(const Annulus& annulus) {
  return fmt::format(R"({{"type": "annulus", "inner": {}, "outer": {}, "hole": {}}})",
                     text(annulus.inner), text(annulus.outer), text(annulus.hole));
}

std::string text(const Certificate::Input& input) {
  if (const auto* region = std::get_if<Region>(&input)) return text(*region);
  if (const auto* points = std::get_if<PointSet>(&input))
    return R"({"type": "points", "points": )" + text(*points) + "}";
  if (const auto* grid = std::get_if<Grid>(&input)) {
    return fmt::format(R"({{"type": "grid", "gram": [{}, {}, {}], "basis": [{}, {}]}})",
                       text(grid->gram.uu), text(grid->gram.uv), text(grid->gram.vv),
                       text(grid->basis[0]), text(grid->basis[1]));
  }
  const auto& problem = std::get<Enclosed>(input);
  return fmt::format(
      "{{\"type\": \"inside\",\n    \"container\": {},\n    \"shape\": {},\n    \"points\": {}}}",
      std::visit([](const auto& container) { return text(container); }, problem.container),
      text(problem.shape), text(problem.points));
}

std::string text(const Ground::Patch& patch) {
  return fmt::format(R"({{"lower": {}, "upper": {}, "centre": {}}})", text(patch.box.lower),
                     text(patch.box.upper), text(patch.centre));
}

std::string polynomial(const FieldCoordinates& field, std::size_t k) {
  return '"' + to_string(Polynomial({field.coefficients[k].begin(), field.coefficients[k].end()})) +
         '"';
}

std::string polynomials(const FieldCoordinates& field, std::size_t point) {
  return fmt::format("[{}, {}]", polynomial(field, 2 * point), polynomial(field, 2 * point + 1));
}

// Numbers of high degree share a generator: read one by one, their fields could not meet again.
std::optional<FieldCoordinates> shared_field(const std::vector<Real>& numbers) {
  try {
    std::optional<FieldCoordinates> field = in_common_field(numbers);
    return field && field->degree > 2 ? field : std::nullopt;
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

std::string text(const ListedDiscs& group) {
  std::vector<Real> numbers;
  for (std::size_t i = 0;
       i < group.centres.size() && group.radii.size() == 1 && group.centres.size() <= 500; ++i)
    numbers.insert(numbers.end(), {group.centres[i].x, group.centres[i].y});
  const std::string radii = group.radii.size() == 1 ? "\"radius\": " + text(group.radii[0])
                                                    : "\"radii\": " + text(group.radii);
  const std::optional<FieldCoordinates> field = shared_field(numbers);
  if (!field)
    return fmt::format(R"({{"type": "list", {}, "centres": {}}})", radii, text(group.centres));
  return fmt::format("{{\"type\": \"list\", {},\n    \"generator\": {}, \"centres\": {}}}", radii,
                     text(field->generator), array(group.centres.size(), 1, [&](std::size_t i) {
                       return polynomials(*field, i);
                     }));
}

std::string text(const Discs::Group& group) {
  if (const auto* listed = std::get_if<ListedDiscs>(&group)) return text(*listed);
  const auto& [frame, indices, radius] = std::get<LatticeDiscs>(group);
  const std::array<Real, 6> numbers = {frame.origin.x, frame.origin.y, frame.u.x,
                                       frame.u.y,      frame.v.x,      frame.v.y};
  const FieldCoordinates field = in_common_field(numbers).value();
  return fmt::format(
      "{{\"type\": \"lattice\", \"radius\": {}, \"generator\": {},\n    \"origin\": {},\n    "
      "\"u\": {},\n    \"v\": {},\n    \"indices\": {}}}",
      text(radius), text(field.generator), polynomials(field, 0), polynomials(field, 1),
      polynomials(field, 2), text(indices, 10));
}

std::string text(const std::variant<HoleEdge, Stress>& step) {
  if (const auto* edge = std::get_if<HoleEdge>(&step))
    return fmt::format("[{}, {}]", edge->from, edge->to);
  const auto& [forces, tensions, tangents] = std::get<Stress>(step);
  std::vector<Real> numbers;
  for (const Point& force : forces) numbers.insert(numbers.end(), {force.x, force.y});
  const std::vector<Real>& rest = tangents ? *tangents : tensions;
  numbers.insert(numbers.end(), rest.begin(), rest.end());
  const std::optional<FieldCoordinates> field = shared_field(numbers);
  const auto entry = [&](std::size_t k) {
    return field ? polynomial(*field, k) : text(numbers[k]);
  };
  const std::size_t per_line = field ? 1 : 1000;
  std::string out = field ? "{\"generator\": " + text(field->generator) + ", " : "{";
  out += "\"forces\": " + array(forces.size(), per_line, [&](std::size_t k) {
           return fmt::format("[{}, {}]", entry(2 * k), entry(2 * k + 1));
         });
  if (tangents || !tensions.empty()) {
    out += fmt::format(", \"{}\": {}", tangents ? "tangents" : "tensions",
                       array(rest.size(), per_line, [&, first = 2 * forces.size()](std::size_t k) {
                         return entry(first + k);
                       }));
  }
  return out + "}";
}

std::string text(const Lines::Segment& line) {
  return fmt::format(R"({{"from": {}, "to": {}, "weight": {}}})", text(line.from), text(line.to),
                     text(line.weight));
}

std::string text(const BranchAndCut::Step& step) {
  using Kind = BranchAndCut::Step::Kind;
  constexpr std::array kKeys = {"branch", "cut", "exclude", "refute", "serve"};
  std::string out = fmt::format(R"({{"{}": [{}])", kKeys.at(static_cast<std::size_t>(step.kind)),
                                fmt::join(step.numbers, ","));
  if (step.kind != Kind::kBranch)
    out += fmt::format(R"(, "weights": [{}])", fmt::join(step.weights, ","));
  if (step.kind == Kind::kCut) out += fmt::format(R"(, "divisor": {})", step.divisor);
  if (step.least != 1) out += fmt::format(R"(, "least": {})", step.least);
  return out + "}";
}

std::string text(const BranchAndCut::Problem& problem) {
  const auto set = [&](std::size_t k) {
    return fmt::format("[{}]", fmt::join(problem.sets[k], ","));
  };
  return fmt::format(R"({{"count": {}, "indices": {}, "sets": {}, {}"steps": {}}})", problem.count,
                     text(problem.indices, 15), array(problem.sets.size(), 4, set),
                     problem.sites.empty() ? "" : "\"sites\": " + text(problem.sites, 15) + ", ",
                     text(problem.steps, 1));
}

std::string fields(const BranchAndCut& proof) {
  return fmt::format(R"("branch_and_cut", {}"problems": {})",
                     proof.points.empty() ? "" : "\"points\": " + text(proof.points) + ", ",
                     text(proof.problems, 1));
}
std::string fields(const Weights& proof) {
  std::string out =
      R"("weights", )" + (proof.points.empty() ? "\"indices\": " + text(proof.indices, 15)
                                               : "\"points\": " + text(proof.points));
  if (!proof.weights.empty() || proof.unit != 1)
    out += fmt::format(R"(, "unit": {}, "weights": {})", proof.unit, text(proof.weights, 8));
  return out;
}
std::string fields(Inequality proof) {
  return fmt::format("\"{}\"", detail::kInequalityNames.at(static_cast<std::size_t>(proof)));
}
std::string fields(const Enclosing& proof) {
  return R"("enclosing", "points": )" + text(proof.points);
}
std::string fields(const Lines& proof) { return R"("lines", "lines": )" + text(proof.segments, 1); }
std::string fields(const Types& proof) {
  return fmt::format(R"("types", "symmetry": {}{})", proof.symmetry,
                     proof.tree.empty() ? "" : ", \"tree\": " + text(proof.tree, 1));
}
std::string fields(const Parts& proof) {
  return fmt::format(R"("parts", {}"parts": {})",
                     proof.scale ? "\"scale\": " + text(*proof.scale) + ", " : "",
                     text(proof.parts, 1));
}

std::string proof_field(const Proof& proof) {
  return R"("proof": {"type": )" + std::visit([](const auto& p) { return fields(p); }, proof) + "}";
}

std::string text(const Part& part) {
  return fmt::format(R"({{"region": {}, "count": {}, {}}})", text(part.region), part.count,
                     proof_field(part.proof));
}

std::string radius_field(const std::optional<Real>& radius) {
  return radius ? ", \"radius\": " + text(*radius) : "";
}

template <class HeldClaim>
std::string amount_field(const HeldClaim& claim) {
  return claim.weight ? "\"weight\": " + text(*claim.weight) : "\"points\": " + text(claim.points);
}

std::string fields(const CoverClaim& claim) {
  return fmt::format(R"("cover", "count": {}{})", claim.count, radius_field(claim.radius));
}
std::string fields(const PartialCoverClaim& claim) {
  return fmt::format(R"("partial_cover", "count": {}{}, {})", claim.count,
                     radius_field(claim.radius), amount_field(claim));
}
std::string fields(const PointWeightsClaim& claim) {
  return R"("point_weights", "weights": )" + text(claim.weights, 10);
}
std::string fields(const TimesClaim& claim) { return R"("times", "times": )" + text(claim.times); }
std::string fields(const CapacityClaim& claim) {
  return fmt::format(R"("capacity", "capacity": {}, "assignment": {})", text(claim.capacity),
                     array(claim.assignment.size(), 15, [&](std::size_t i) {
                       return claim.assignment[i] == kUncovered ? "null"
                                                                : text(claim.assignment[i]);
                     }));
}
std::string fields(const KeptClaim& claim) {
  return R"("kept", "centres": )" + text(claim.centres);
}
std::string fields(const SitesClaim& claim) { return R"("sites", "sites": )" + text(claim.sites); }
std::string fields(const CentresInsideClaim& /*claim*/) { return R"("centres_inside")"; }
std::string fields(const MostPointsClaim& /*claim*/) { return R"("most_points")"; }
std::string fields(const PointsBoundClaim& claim) {
  return fmt::format(R"("points_upper", "discs": {}{}, {}, {})", claim.discs,
                     radius_field(claim.radius), amount_field(claim), proof_field(claim.proof));
}
std::string fields(const ContainedClaim& /*claim*/) { return R"("contained")"; }
std::string fields(const OptimalClaim& /*claim*/) { return R"("optimal")"; }

std::string fields(const LeastRadiusClaim& /*claim*/) { return R"("least_radius")"; }

std::string fields(const LowerBoundClaim& claim) {
  return fmt::format(R"("lower_bound", "count": {}{}, {})", claim.count, radius_field(claim.radius),
                     proof_field(claim.proof));
}

std::string fields(const RadiusBoundClaim& claim) {
  return fmt::format(R"("radius_lower", "discs": {}{}, {})", claim.discs,
                     radius_field(claim.radius), proof_field(claim.proof));
}

std::string fields(const GridSufficientClaim& claim) {
  return fmt::format(R"("grid_sufficient", "discs": {}, "radius_squared": {}, "sets": {})",
                     claim.discs, text(claim.radius_squared), text(claim.sets, 1));
}

std::string fields(const GridNecessaryClaim& claim) {
  return fmt::format(
      R"("grid_necessary", "discs": {}, "radius_squared": {}, "inclusive": {}, "centre": {}, "direction": {})",
      claim.discs ? text(*claim.discs) : "null", text(claim.radius_squared), claim.inclusive,
      text(claim.centre), text(claim.direction));
}

std::string text(const Claim& claim) {
  return "{\"type\": " + std::visit([](const auto& c) { return fields(c); }, claim) + "}";
}

}  // namespace

std::string detail::json_of(const Real& x) { return text(x); }
std::string detail::json_of(const Point& p) { return text(p); }
std::string detail::json_of(const std::vector<Polygon>& parts) { return text(parts, 1); }

std::string detail::discs_and_claims_of(const Certificate& certificate) {
  return "\"discs\": " + text(certificate.discs.groups(), 1) +
         ",\n  \"claims\": " + text(certificate.claims, 1);
}

std::string to_json(const Certificate& certificate) {
  std::string out =
      fmt::format("{{\n  \"format\": \"disccover-certificate\",\n  \"version\": {},\n  \"input\": ",
                  detail::kCertificateVersion);
  out += text(certificate.input);
  if (certificate.ground) {
    const std::optional<SkyNotation>& sky = certificate.ground->sky;
    out += fmt::format(",\n  \"ground\": {{{}\"margin\": {}, \"patches\": {}}}",
                       sky ? fmt::format(R"("sky": "{}", )", detail::notation_name(*sky)) : "",
                       text(certificate.ground->margin), text(certificate.ground->patches, 1));
  }
  return out += ",\n  " + detail::discs_and_claims_of(certificate) + "\n}\n";
}

}  // namespace disccover
