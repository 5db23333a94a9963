// Lower bounds on the ground. Each maps the ellipsoid, by a map that lengthens no path, to a sphere
// or a plane, where discs stay within discs. All is in directed intervals. See
// docs/notes/ground.md.
#include <algorithm>
#include <map>

#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/verify/detail/ground.hpp>

namespace disccover::detail {
namespace {

constexpr long kBits = 80;
constexpr long kMicrometres = 1'000'000;

Interval number(const Real& x) { return {x, kBits}; }
Interval radians(const Real& degrees) { return number(degrees / 180) * Interval::pi(kBits); }

// The body, and its radii of curvature at a latitude in metres: across the meridian, and along it.
Real eccentricity_squared(const Body& body) {
  if (body.is_sky()) return 0;
  const Real flattening = ratio(1'000'000'000, Integer("298257223563"));
  return flattening * (2 - flattening);
}
Interval squeeze(const Body& body, const Real& latitude) {
  const Interval sine = sin(radians(latitude));
  return number(1) - number(eccentricity_squared(body)) * sine * sine;
}
Interval across(const Body& body, const Real& latitude) {
  if (body.is_sky()) return number(kMetresInSkyDegree) / radians(1);
  return number(6'378'137) / sqrt(squeeze(body, latitude));
}
Interval along(const Body& body, const Real& latitude) {
  return across(body, latitude) * number(1 - eccentricity_squared(body)) / squeeze(body, latitude);
}

// The least and the greatest absolute latitude within the radius of the box.
std::pair<Real, Real> latitudes_near(const Body& body, const Box<Real>& box, const Real& radius) {
  const Real pad = (number(body.metres(radius)) / along(body, 0) / radians(1)).upper();
  return {std::max({Real(0), box.lower.y - pad, -box.upper.y - pad}),
          std::min(Real(90), std::max(box.upper.y, -box.lower.y) + pad)};
}

using Space = std::array<Integer, 3>;

// In micrometres from the body's centre, each coordinate within 1.1 of the true one.
Space in_micrometres(const Body& body, const Point& p) {
  const Interval normal = across(body, p.y) * number(kMicrometres);
  const Interval ring = normal * cos(radians(p.y));
  const auto whole = [](const Interval& x) { return floor(Real(x.lower())); };
  return {whole(ring * cos(radians(p.x))), whole(ring * sin(radians(p.x))),
          whole(normal * number(1 - eccentricity_squared(body)) * sin(radians(p.y)))};
}

Integer dot(const Space& a, const Space& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

// Within 1 of the coordinate along the axis, shrunk a little.
Integer coordinate(const Space& p, const Space& axis) {
  return floor(
      Real(ratio(Integer(dot(p, axis) << 20), Integer(sqrt(Integer(dot(axis, axis) << 40)) + 1))));
}

// Some of the points, projected orthogonally to a plane.
struct GroundView {
  std::vector<std::size_t> indices;  // Rising.
  PointSet points;
  Real radius;
};

// The points of any disc on the ground lie in one view, in a disc of that view's radius. Returns
// false as soon as `visit` does.
bool for_each_view(const Body& body, const PointSet& points, const Real& radius,
                   const std::function<bool(const GroundView&)>& visit) {
  // The allowance is for rounding in space, and again in the plane.
  const Integer reach = ceil(body.metres(radius) * kMicrometres) + 4;
  const Integer side = 4 * reach;
  std::vector<Space> places;
  std::map<Space, std::vector<std::size_t>> cubes;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Space& p = places.emplace_back(in_micrometres(body, points[i]));
    for (int corner = 0; corner < 8; ++corner) {
      Space cube;
      for (int k = 0; k < 3; ++k)
        cube[k] =
            floor(Real(ratio(p[k] + ((corner >> k & 1) != 0 ? reach : Integer(-reach)), side)));
      std::vector<std::size_t>& members = cubes[cube];
      if (members.empty() || members.back() != i) members.push_back(i);
    }
  }
  // A disc's points are all listed at the cube that holds its centre. Seen from any direction they
  // lie in a disc of the same radius, and least is lost from straight above.
  for (const auto& [cube, members] : cubes) {
    const Space& up = places[members[0]];
    const Space east = up[0] == 0 && up[1] == 0 ? Space{1, 0, 0} : Space{-up[1], up[0], 0};
    const Space north = {-up[2] * east[1], up[2] * east[0], up[0] * east[1] - up[1] * east[0]};
    GroundView view = {members, {}, reach};
    for (const std::size_t i : members)
      view.points.push_back({coordinate(places[i], east), coordinate(places[i], north)});
    if (!visit(view)) return false;
  }
  return true;
}

}  // namespace

std::optional<SphereSizes> SphereSizes::of(const Region& region) {
  const Box<Real> box = bounding_box(region);
  if (box.upper.x - box.lower.x > 360) return std::nullopt;
  const Measures measures(region);
  SphereSizes sizes = {box, number(0), number(0)};
  for (const Ring& ring : measures.outline()) {
    for (std::size_t k = 0; k < ring.size(); ++k) {
      const Point& a = ring[k];
      const Point& b = ring[(k + 1) % ring.size()];
      // The mean of sin φ along the edge is sin φ at its middle, times sin(h)/h in [1 - h²/6, 1].
      const Interval half = radians((b.y - a.y) / 2);
      const Interval damping = abs(b.y - a.y) > ratio(1, 1000)
                                   ? sin(half) / half
                                   : hull(number(1), number(1) - half * half / number(6));
      const Interval east = radians(b.x - a.x);
      sizes.area = sizes.area - east * sin(radians((a.y + b.y) / 2)) * damping;
      const Interval widest =
          east * cos(radians(sign(a.y) != sign(b.y) ? 0 : std::min(abs(a.y), abs(b.y))));
      sizes.length = sizes.length + sqrt(widest * widest + half * half * number(4));
    }
  }
  if (measures.exact_area() == Real(360 * 180)) sizes.length = number(0);
  return sizes;
}

std::size_t SphereSizes::least_count(const Body& body, const Real& radius) const {
  const Rational rho =
      (number(body.metres(radius)) / along(body, latitudes_near(body, box, radius).first)).upper();
  if (rho > ratio(3, 2)) return 1;
  // At 80 bits, 1 - cos ρ would lose a small radius.
  const Interval sine = sin(number(rho) / number(2));
  const Interval cosine = cos(number(rho) / number(2));
  const Interval q = sine * sine / (cosine * cosine);
  const Interval slope = q * (q + q + number(1)) / (number(1) + q + q * q);
  const Interval triangle = number(2 * sqrt3()) * q / (number(2) + q);
  const Interval per_length = (number(2) * sine * sine - slope) / sin(number(rho));
  if (per_length.lower() < 0) return 1;
  const Interval count =
      number(1) + (area - per_length * length - number(2) * Interval::pi(kBits) * slope) /
                      (number(6) * triangle);
  return std::clamp(ceil(Real(count.lower())), Integer(1), Integer(std::size_t{1} << 53)).get_ui();
}

std::optional<Point> greatest_scale(const Body& body, const Box<Real>& box, const Real& radius) {
  const auto [least, greatest] = latitudes_near(body, box, radius);
  const Point scale = {
      body.length((across(body, greatest) * cos(radians(greatest)) * radians(1)).lower()),
      body.is_sky() ? Real(1) : (along(body, least) * radians(1)).lower()};
  return scale.x > 0 ? std::optional(scale) : std::nullopt;
}

std::variant<Region, std::string> flattened(const Body& body, const Region& region,
                                            const Point& scale, const Real& radius) {
  const Box<Real> box = bounding_box(region);
  const std::optional<Point> most = greatest_scale(body, box, radius);
  if (!most || scale.x <= 0 || scale.y <= 0 || scale.x > most->x || scale.y > most->y)
    return "the scale lengthens some path near the region";
  if ((360 - box.upper.x + box.lower.x) * scale.x <= 2 * radius)
    return "a disc may reach all the way round to the region's other end";
  std::vector<Polygon> parts = exact_polygons(region).value();
  for (Polygon& part : parts) {
    for (Ring& ring : part.rings) {
      for (Point& p : ring) p = {p.x * scale.x, p.y * scale.y};
    }
  }
  return Region(std::move(parts));
}

bool for_each_set_in_views(const Body& body, const PointSet& points, const Real& radius,
                           const SetVisitor& visit) {
  return for_each_view(body, points, radius, [&](const GroundView& view) {
    return for_each_disc_set(view.points, {view.radius}, nullptr,
                             [&](std::vector<std::uint32_t> set) {
                               for (std::uint32_t& k : set)
                                 k = static_cast<std::uint32_t>(view.indices[k]);
                               return visit(set);
                             });
  });
}

// Views are the quicker test, and turning geodesic discs the closer one.
Fault check_weights_on_ground(const Body& body, const PointSet& points,
                              const std::vector<std::int64_t>& weights, std::int64_t unit,
                              const Real& radius) {
  const bool light_in_views = for_each_view(body, points, radius, [&](const GroundView& view) {
    std::vector<std::int64_t> own;
    for (const std::size_t i : view.indices) own.push_back(weights[i]);
    return std::holds_alternative<std::size_t>(weighted_bound(view.points, own, unit, view.radius));
  });
  return light_in_views
             ? Fault()
             : check_loads(points, weights, unit, {.radius = radius, .body = body}, nullptr);
}

Fault check_proof_on_ground(const Body& body, const Region& region, const Need& need,
                            const Proof& proof, const ProofContext& context) {
  if (region.empty()) return check_reaches(std::size_t{0}, need.count);
  const auto* parts = std::get_if<Parts>(&proof);
  if (parts != nullptr && parts->scale) {
    const auto flat = flattened(body, region, *parts->scale, need.radius);
    if (const auto* fault = std::get_if<std::string>(&flat)) return *fault;
    return check_proof(std::get<Region>(flat), need, Parts{parts->parts, {}}, context);
  }
  if (parts != nullptr && parts->parts.size() == 1) {
    const Part& part = parts->parts[0];
    if (Fault fault = check_parts(region, *parts, need.radius)) return fault;
    if (Fault fault = check_proof_on_ground(
            body, part.region, {part.count, need.radius, need.inclusive}, part.proof, context))
      return fault;
    return check_reaches(part.count, need.count);
  }
  const auto* inequality = std::get_if<Inequality>(&proof);
  if (inequality == nullptr || *inequality != Inequality::kSectors)
    throw InputError("this proof needs a region in the plane");
  const std::optional<SphereSizes> sizes = SphereSizes::of(region);
  if (!sizes) return "the region spans more than 360 degrees of longitude";
  return check_reaches(sizes->least_count(body, need.radius), need.count);
}

}  // namespace disccover::detail
