#include <fmt/format.h>

#include <disccover/algebra/text.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/certificate.hpp>
#include <disccover/io/detail/certificate_parts.hpp>
#include <disccover/io/detail/sky.hpp>
#include <disccover/io/detail/source.hpp>
#include <disccover/io/file.hpp>

namespace disccover {
namespace {

using detail::each;
using detail::Json;

constexpr std::int64_t kMaxInteger = std::int64_t{1} << 53;

[[noreturn]] void unknown(const Json& value, const char* what) {
  value.fail(fmt::format("unknown {} \"{}\"", what, detail::excerpt(value["type"].string())));
}

bool is(const Json& value, std::string_view type, std::initializer_list<std::string_view> keys) {
  if (value["type"].string() != type) return false;
  value.allow(keys);
  return true;
}

std::size_t count(const Json& value) { return value.integer(0, kMaxInteger); }

Point point(const Json& value) {
  const std::vector<Json> items = value.items(2);
  return {items[0].number(), items[1].number()};
}

LatticeIndex index(const Json& value) {
  const std::vector<Json> items = value.items(2);
  const auto whole = [&](int k) {
    return static_cast<int>(items[k].integer(-1'000'000'000, 1'000'000'000));
  };
  return {whole(0), whole(1)};
}

PointSet points(const Json& array) {
  detail::check_limit(array.size(), detail::kMaxPoints, "points");
  PointSet result;
  array.for_each([&](const Json& pair) {
    for (const Json& item : pair.items(2)) {
      if (const std::optional<detail::Decimal> decimal = detail::parse_decimal(item.text())) {
        detail::PointSetAccess::append(result, *decimal);
      } else {
        detail::PointSetAccess::append(result, item.number());
      }
    }
  });
  return result;
}

// Beside a "generator", numbers are polynomials in x, which stands for it.
class Numbers {
 public:
  explicit Numbers(const Json& owner) {
    if (const auto generator = owner.find("generator")) generator_ = generator->number();
  }
  Real operator()(const Json& value) const {
    if (!generator_) return value.number();
    const std::string_view text = value.text();
    try {
      return parse_polynomial(text)(*generator_);
    } catch (const InputError& error) {
      value.fail(error.what());
    }
  }
  [[nodiscard]] Point point(const Json& value) const {
    const std::vector<Json> items = value.items(2);
    return {(*this)(items[0]), (*this)(items[1])};
  }

 private:
  std::optional<Real> generator_;
};

CurvedPolygon::Edge edge(const Json& value) {
  if (value.kind() == Json::Kind::kArray) return {point(value), {}};
  value.allow({"from", "through"});
  return {point(value["from"]), point(value["through"])};
}

Region region(const Json& value) {
  if (is(value, "curved", {"type", "polygons"})) {
    return curved_region(each(value["polygons"], [](const Json& part) {
      return CurvedPolygon{each(part, [](const Json& ring) { return each(ring, edge); })};
    }));
  }
  if (is(value, "disc", {"type", "radius"}))
    return Region(Ellipse{value["radius"].number(), value["radius"].number()});
  if (is(value, "ellipse", {"type", "a", "b"}))
    return Region(Ellipse{value["a"].number(), value["b"].number()});
  if (is(value, "ngon", {"type", "sides", "circumradius"})) {
    return Region(
        RegularPolygon{static_cast<int>(value["sides"].integer(3, detail::kMaxRegularSides)),
                       value["circumradius"].number()});
  }
  if (!is(value, "polygons", {"type", "polygons"})) unknown(value, "input");
  return Region(detail::read_polygons(value["polygons"]));
}

Container container(const Json& value) {
  if (!is(value, "annulus", {"type", "inner", "outer", "hole"})) return region(value);
  return Annulus{value["inner"].number(), value["outer"].number(), point(value["hole"])};
}

Certificate::Input input(const Json& value) {
  if (is(value, "points", {"type", "points"})) return points(value["points"]);
  if (is(value, "inside", {"type", "container", "shape", "points"}))
    return Enclosed{container(value["container"]), points(value["points"]), region(value["shape"])};
  if (!is(value, "grid", {"type", "gram", "basis"})) return region(value);
  const std::vector<Json> gram = value["gram"].items(3);
  const std::vector<Json> basis = value["basis"].items(2);
  return Grid{{gram[0].number(), gram[1].number(), gram[2].number()},
              {index(basis[0]), index(basis[1])}};
}

Discs::Group group(const Json& value) {
  if (is(value, "list", {"type", "centres", "radius", "radii", "generator"})) {
    const Numbers numbers(value);
    PointSet centres =
        value.find("generator")
            ? each(value["centres"], [&](const Json& item) { return numbers.point(item); })
            : points(value["centres"]);
    if (!value.find("radii")) return ListedDiscs{std::move(centres), {value["radius"].number()}};
    if (value.find("radius") || value["radii"].size() != value["centres"].size())
      value.fail("expected \"radius\", or \"radii\" with one for each centre");
    return ListedDiscs{std::move(centres),
                       each(value["radii"], [](const Json& item) { return item.number(); })};
  }
  if (!is(value, "lattice", {"type", "radius", "generator", "origin", "u", "v", "indices"}))
    unknown(value, "group of discs");
  static_cast<void>(value["generator"]);
  const Numbers numbers(value);
  return LatticeDiscs{
      {numbers.point(value["origin"]), numbers.point(value["u"]), numbers.point(value["v"])},
      each(value["indices"], index),
      value["radius"].number()};
}

std::variant<HoleEdge, Stress> step(const Json& value) {
  if (value.kind() == Json::Kind::kArray) {
    const LatticeIndex ends = index(value);
    return HoleEdge{ends.i, ends.j};
  }
  value.allow({"forces", "tensions", "tangents", "generator"});
  const Numbers numbers(value);
  Stress stress = {
      each(value["forces"], [&](const Json& item) { return numbers.point(item); }), {}, {}};
  if (const auto listed = value.find("tensions")) stress.tensions = each(*listed, numbers);
  if (const auto listed = value.find("tangents")) stress.tangents = each(*listed, numbers);
  if (value.find("tensions") && stress.tangents)
    value.fail("a stress under pressure has no \"tensions\"");
  return stress;
}

Weights weights(const Json& value) {
  Weights result;
  if (const auto listed = value.find("points")) result.points = points(*listed);
  if (const auto listed = value.find("indices")) result.indices = each(*listed, count);
  if (value.find("weights") || value.find("unit")) {
    result.weights = each(value["weights"],
                          [](const Json& item) { return item.integer(-kMaxInteger, kMaxInteger); });
    result.unit = value["unit"].integer(1, kMaxInteger);
  }
  return result;
}

std::vector<std::uint32_t> numbers(const Json& array) {
  return each(array, [](const Json& item) {
    return static_cast<std::uint32_t>(item.integer(0, 1'000'000'000));
  });
}

BranchAndCut::Step row_step(const Json& value) {
  using Kind = BranchAndCut::Step::Kind;
  if (value.find("branch")) {
    value.allow({"branch", "least"});
    BranchAndCut::Step step = {Kind::kBranch, numbers(value["branch"]), {}};
    if (value.find("least")) step.least = static_cast<int>(value["least"].integer(1, 1 << 20));
    return step;
  }
  const auto sum = [&](Kind kind, std::string_view key) {
    return BranchAndCut::Step{
        kind, numbers(value[key]),
        each(value["weights"], [](const Json& item) { return item.integer(1, kMaxInteger); })};
  };
  if (value.find("cut")) {
    value.allow({"cut", "weights", "divisor"});
    BranchAndCut::Step step = sum(Kind::kCut, "cut");
    step.divisor = value["divisor"].integer(1, kMaxInteger);
    return step;
  }
  if (value.find("serve")) {
    value.allow({"serve", "weights"});
    return sum(Kind::kServe, "serve");
  }
  const bool excludes = value.find("exclude").has_value();
  value.allow({excludes ? "exclude" : "refute", "weights"});
  return excludes ? sum(Kind::kExclude, "exclude") : sum(Kind::kRefute, "refute");
}

BranchAndCut::Problem problem(const Json& value) {
  value.allow({"count", "indices", "sets", "steps", "sites"});
  return {count(value["count"]), each(value["indices"], count), each(value["sets"], numbers),
          each(value["steps"], row_step),
          value.find("sites") ? each(value["sites"], count) : std::vector<std::size_t>()};
}

Proof proof(const Json& value) {
  for (std::size_t k = 0; k < detail::kInequalityNames.size(); ++k) {
    if (is(value, detail::kInequalityNames[k], {"type"})) return static_cast<Inequality>(k);
  }
  if (is(value, "weights", {"type", "points", "indices", "weights", "unit"})) return weights(value);
  if (is(value, "branch_and_cut", {"type", "problems", "points"}))
    return BranchAndCut{each(value["problems"], problem),
                        value.find("points") ? points(value["points"]) : PointSet()};
  if (is(value, "enclosing", {"type", "points"})) return Enclosing{points(value["points"])};
  if (is(value, "lines", {"type", "lines"})) {
    return Lines{each(value["lines"], [](const Json& item) {
      item.allow({"from", "to", "weight"});
      return Lines::Segment{point(item["from"]), point(item["to"]), item["weight"].number()};
    })};
  }
  if (is(value, "types", {"type", "symmetry", "tree"})) {
    Types types = {value["symmetry"].boolean(), {}};
    if (const auto tree = value.find("tree")) {
      if (tree->size() == 0) tree->fail("a tree has at least one step");
      types.tree = each(*tree, step);
    }
    return types;
  }
  if (!is(value, "parts", {"type", "parts", "scale"})) unknown(value, "proof");
  const auto part = [](const Json& item) {
    item.allow({"region", "count", "proof"});
    return Part{region(item["region"]), count(item["count"]), proof(item["proof"])};
  };
  return Parts{each(value["parts"], part),
               value.find("scale") ? std::optional(point(value["scale"])) : std::nullopt};
}

// A claim on the points held has their number or their weight.
template <class HeldClaim>
HeldClaim with_amount(HeldClaim claim, const Json& value) {
  if (value.find("weight") && value.find("points"))
    value.fail(R"(expected "points" or "weight", not both)");
  if (value.find("weight")) {
    claim.weight = value["weight"].number();
  } else {
    claim.points = count(value["points"]);
  }
  return claim;
}

Claim claim(const Json& value) {
  const auto radius = [&] {
    return value.find("radius") ? std::optional(value["radius"].number()) : std::nullopt;
  };
  if (is(value, "cover", {"type", "count", "radius"}))
    return CoverClaim{count(value["count"]), radius()};
  if (is(value, "partial_cover", {"type", "count", "radius", "points", "weight"}))
    return with_amount(PartialCoverClaim{count(value["count"]), value["radius"].number()}, value);
  if (is(value, "point_weights", {"type", "weights"}))
    return PointWeightsClaim{
        each(value["weights"], [](const Json& item) { return item.number(); })};
  if (is(value, "times", {"type", "times"})) return TimesClaim{count(value["times"])};
  if (is(value, "capacity", {"type", "capacity", "assignment"})) {
    return CapacityClaim{value["capacity"].number(),
                         each(value["assignment"], [](const Json& item) {
                           return item.kind() == Json::Kind::kNull ? kUncovered : count(item);
                         })};
  }
  if (is(value, "kept", {"type", "centres"})) return KeptClaim{points(value["centres"])};
  if (is(value, "sites", {"type", "sites"})) return SitesClaim{points(value["sites"])};
  if (is(value, "centres_inside", {"type"})) return CentresInsideClaim{};
  if (is(value, "points_upper", {"type", "discs", "radius", "points", "weight", "proof"}))
    return with_amount(
        PointsBoundClaim{count(value["discs"]), value["radius"].number(), 0, proof(value["proof"])},
        value);
  if (is(value, "most_points", {"type"})) return MostPointsClaim{};
  if (is(value, "contained", {"type"})) return ContainedClaim{};
  if (is(value, "optimal", {"type"})) return OptimalClaim{};
  if (is(value, "lower_bound", {"type", "count", "radius", "proof"}))
    return LowerBoundClaim{count(value["count"]), radius(), proof(value["proof"])};
  if (is(value, "least_radius", {"type"})) return LeastRadiusClaim{};
  if (is(value, "radius_lower", {"type", "discs", "radius", "proof"}))
    return RadiusBoundClaim{count(value["discs"]), value["radius"].number(), proof(value["proof"])};
  if (is(value, "grid_sufficient", {"type", "discs", "radius_squared", "sets"})) {
    return GridSufficientClaim{
        count(value["discs"]), value["radius_squared"].number(),
        each(value["sets"], [](const Json& set) { return each(set, index); })};
  }
  if (!is(value, "grid_necessary",
          {"type", "discs", "radius_squared", "inclusive", "centre", "direction"}))
    unknown(value, "claim");
  const bool some = value["discs"].kind() != Json::Kind::kNull;
  return GridNecessaryClaim{some ? std::optional(count(value["discs"])) : std::nullopt,
                            value["radius_squared"].number(), value["inclusive"].boolean(),
                            point(value["centre"]), point(value["direction"])};
}

Ground ground(const Json& value) {
  value.allow({"margin", "patches", "sky"});
  const std::optional<Json> sky = value.find("sky");
  const std::optional<SkyNotation> notation =
      sky ? detail::notation_named(sky->string()) : std::nullopt;
  if (sky && !notation) sky->fail("expected degrees, hours, sexagesimal or longitude");
  const auto patch = [](const Json& item) {
    item.allow({"lower", "upper", "centre"});
    return Ground::Patch{{point(item["lower"]), point(item["upper"])}, point(item["centre"])};
  };
  return {each(value["patches"], patch), value["margin"].number(), notation};
}

}  // namespace

Point detail::read_point(const Json& value) { return point(value); }

std::vector<Polygon> detail::read_polygons(const Json& value) {
  return each(value, [](const Json& part) {
    return Polygon{each(part, [](const Json& ring) { return each(ring, point); })};
  });
}

void detail::read_discs_and_claims(const Json& owner, Certificate& certificate) {
  certificate.claims = each(owner["claims"], claim);
  owner["discs"].for_each([&](const Json& item) { certificate.discs.add(group(item)); });
}

Certificate parse_certificate(std::string_view text) {
  const detail::JsonDocument document(text);
  const Json root = document.root();
  if (root.kind() != Json::Kind::kObject || !root.find("format") ||
      root["format"].string() != "disccover-certificate") {
    throw InputError("this is not a certificate: it lacks \"format\": \"disccover-certificate\"");
  }
  if (const std::int64_t version = root["version"].integer(1, kMaxInteger);
      version > detail::kCertificateVersion) {
    throw InputError(fmt::format("the certificate has version {}, and this release reads up to {}",
                                 version, detail::kCertificateVersion));
  }
  root.allow({"format", "version", "input", "ground", "discs", "claims"});
  Certificate certificate = {input(root["input"]), {}, {}, {}};
  detail::read_discs_and_claims(root, certificate);
  if (root.find("ground")) certificate.ground = ground(root["ground"]);
  return certificate;
}

Certificate read_certificate(const std::string& path) {
  const std::string text = read_text(path);
  return detail::located([&] { return path; }, [&] { return parse_certificate(text); });
}

}  // namespace disccover
