// Brings all of a command's inputs into one coordinate system and one unit, or refuses.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/io/detail/crs.hpp>
#include <disccover/io/detail/input.hpp>
#include <disccover/io/detail/plausibility.hpp>

namespace disccover::detail {
namespace {

// An edge is halved until its middle strays less than this, about a millimetre.
constexpr double kStrayDegrees = 1e-8;
constexpr int kMostHalvings = 16;
constexpr int kPlacesOfDegrees = 10;
constexpr int kPlacesOfLengths = 6;

std::string name_of(const Input& input) { return input.file.empty() ? "the input" : input.file; }

bool is_degrees(const std::string& crs) { return crs == kWgs84 || is_near_wgs84(crs); }

// In the unit of a system's coordinates. Nothing for degrees.
std::optional<Real> metres_of(const std::string& crs) {
  return is_degrees(crs) ? std::nullopt : CoordinateSystem(crs).metres();
}

template <class Map>
void map_points(Geometry& geometry, const Map& map) {
  PointSet points;
  for (std::size_t i = 0; i < geometry.table.points.size(); ++i)
    points.push_back(map(geometry.table.points[i]));
  geometry.table.points = std::move(points);
}

void scale_radii(Geometry& geometry, const Real& factor) {
  for (Real& r : geometry.table.radii) r *= factor;
}

// Gives the coordinates the unit of so many metres. Radii that name none follow them, unless a
// coordinate system gives them its own.
void change_unit(Input& input, const Real& metres, bool has_system) {
  Geometry& geometry = input.geometry;
  // A header's "ft" is the system's own foot, which may be the US survey foot.
  if (!geometry.metres || abs(*geometry.metres / metres - 1) < ratio(1, 100'000)) return;
  if (!geometry.curved.empty()) throw InputError("arcs cannot be brought to another unit");
  const Real factor = *geometry.metres / metres;
  note(input.options,
       fmt::format("{} names another unit, so its coordinates are multiplied by {:.9g}",
                   name_of(input), to_double(factor)));
  map_places(geometry, [&](const Point& p) { return p * factor; });
  if (!geometry.radii_in_metres && !has_system) scale_radii(geometry, factor);
  geometry.metres = metres;
}

// Says that it is in degrees, or has nothing but such values beside an input that is projected.
bool seems_degrees(const Input& input, bool is_first) {
  const std::optional<bool>& said = input.geometry.geographic;
  return said != false && (said || (!is_first && input.options.geographic)) &&
         Extent(input.geometry).fits_degrees();
}

// --crs serves every input that names no system, unless that is plainly in degrees.
void apply_crs_option(std::span<Input* const> inputs) {
  const ReadOptions& options = inputs[0]->options;
  if (options.crs.empty()) return;
  const std::string asked = crs_code(options.crs);
  if (!is_crs_code(asked)) throw InputError("--crs takes a code, such as EPSG:27700");
  bool is_used = false;
  const Input* in_degrees = nullptr;
  for (Input* input : inputs) {
    Geometry& geometry = input->geometry;
    if (!geometry.crs.empty() || (input->shape && options.geographic)) {
      is_used = is_used || geometry.crs == asked;
    } else if ((options.geographic || geometry.is_table) &&
               ((geometry.is_ground_output && input != inputs[0]) ||
                (seems_degrees(*input, input == inputs[0]) && metres_of(asked)))) {
      geometry.crs = kWgs84;
      in_degrees = in_degrees != nullptr ? in_degrees : input;
      note(options,
           name_of(*input) + " is taken as WGS 84 longitude and latitude, and not as --crs");
    } else {
      geometry.crs = asked;
      is_used = true;
    }
  }
  if (is_used) return;
  if (in_degrees == inputs[0] && options.geographic)
    throw InputError(fmt::format("the coordinates of {} are degrees, but {} is a projection",
                                 name_of(*inputs[0]), asked));
  note(options, inputs[0]->shape ? "--crs has no effect on a named shape"
                                 : "the input names " + crs_title(inputs[0]->geometry.crs) +
                                       ", so --crs is not used");
}

// The images of an edge's start and of enough points along it.
void follow(CoordinateSystem& system, const Vec<double>& a, const Vec<double>& b, int halvings,
            Ring& ring) {
  const Vec<double> start = system.to_wgs84(a);
  const auto is_straight = [&] {
    const auto offset = [&](const Vec<double>& p) {
      const Vec<double> image = system.to_wgs84(p);
      return Vec<double>{std::remainder(image.x - start.x, 360), image.y - start.y};
    };
    const Vec<double> whole = offset(b);
    // A third of the way, since the middle of a symmetric curve lies on its chord.
    const Vec<double> third = offset((a * 2.0 + b) / 3.0);
    return std::fabs(cross(whole, third)) <= kStrayDegrees * std::sqrt(squared_length(whole)) &&
           std::max(std::fabs(whole.x), std::fabs(third.x)) < 10;
  };
  if (halvings == kMostHalvings || !system.metres() || is_straight())
    return ring.push_back(in_decimals(start.x, start.y, kPlacesOfDegrees));
  follow(system, a, (a + b) / 2.0, halvings + 1, ring);
  follow(system, (a + b) / 2.0, b, halvings + 1, ring);
}

void unproject_polygons(CoordinateSystem& system, Geometry& geometry, const ReadOptions& options) {
  // Edges are subdivided on the way, so a border that two polygons share would come apart.
  if (system.metres() && geometry.polygons.size() > 1)
    geometry.polygons = std::get<std::vector<Polygon>>(
        merged_parts(Region(repaired(std::move(geometry.polygons), options))).shape());
  std::size_t vertices = 0;
  for (Polygon& part : geometry.polygons) {
    for (Ring& ring : part.rings) {
      Ring image;
      for (std::size_t k = 0; k < ring.size(); ++k) {
        follow(system, to_double(ring[k]), to_double(ring[(k + 1) % ring.size()]), 0, image);
        check_limit(vertices + image.size(), kMaxVertices, "vertices in a region");
      }
      vertices += image.size();
      ring = std::move(image);
    }
  }
}

// From here on its radii are metres, and its coordinates in the system's own unit.
void settle_units(Input& input, const CoordinateSystem& system) {
  Geometry& geometry = input.geometry;
  if (system.metres()) change_unit(input, *system.metres(), true);
  if (std::exchange(geometry.radii_in_metres, true) || !input.uses_radii ||
      geometry.table.radii.empty())
    return;
  scale_radii(geometry, system.metres().value_or(1));
  if (system.metres() || !input.options.geographic)
    note(input.options,
         fmt::format("the radii of {} name no unit, so they are taken in one of {:.9g} m",
                     name_of(input), to_double(system.metres().value_or(1))));
}

void to_ground(Input& input) {
  Geometry& geometry = input.geometry;
  const ReadOptions& options = input.options;
  if (geometry.crs.empty() && (geometry.geographic == false || geometry.metres))
    throw InputError(
        "a radius with a unit needs longitude and latitude, and this input is in another "
        "coordinate system; name it with --crs, or leave the unit out");
  if (is_near_wgs84(geometry.crs)) {
    note(options, geometry.crs + " is taken as WGS 84, from which it lies up to about 2 m");
    if (Gdal::is_installed())
      check_area(CoordinateSystem(geometry.crs), Extent(geometry), false, options);
  } else if (!geometry.crs.empty() && geometry.crs != kWgs84) {
    CoordinateSystem system(geometry.crs);
    settle_units(input, system);
    check_area(system, Extent(geometry), true, options);
    map_points(geometry, [&](const Point& p) {
      const Vec<double> place = system.to_wgs84(to_double(p));
      return in_decimals(place.x, place.y, kPlacesOfDegrees);
    });
    unproject_polygons(system, geometry, options);
    note(options,
         fmt::format(
             "PROJ brought {} to WGS 84, and {}. The proof is of those coordinates, which the "
             "certificate holds",
             system.title(), system.accuracy()));
  }
  if (!geometry.crs.empty()) geometry.geographic = true;
}

// The frame of a command in the plane.
class Plane {
 public:
  explicit Plane(std::span<Input* const> inputs) : first_(*inputs[0]) {
    const Geometry& first = first_.geometry;
    crs_ = first.crs;
    // GeoJSON often holds plane coordinates, so it counts as degrees only beside a named system.
    const bool has_named = std::ranges::any_of(
        inputs, [](const Input* input) { return !input->geometry.crs.empty(); });
    in_degrees_ = crs_.empty() ? (first.is_table || has_named) && seems_degrees(first_, true)
                               : is_degrees(crs_);
    if (crs_.empty() && in_degrees_ && has_named) crs_ = kWgs84;
    for (const Input* input : inputs) {
      if (!crs_.empty() || input->geometry.crs.empty()) continue;
      crs_ = input->geometry.crs;
      in_degrees_ = is_degrees(crs_);
      note(first_.options,
           fmt::format("{} names no coordinate system, so it is taken to be in {}, as {} is",
                       name_of(first_), crs_title(crs_), name_of(*input)));
    }
    for (const Input* input : inputs) {
      if (!metres_ && !in_degrees_) metres_ = input->geometry.metres;
    }
    if (!crs_.empty() && !in_degrees_ && Gdal::is_installed())
      about(first_, [&] { open_system(); });
  }

  [[nodiscard]] const std::string& crs() const { return crs_; }

  void take(Input& input) {
    Geometry& geometry = input.geometry;
    if (geometry.crs.empty() && !crs_.empty() && !in_degrees_ && &input != &first_ &&
        seems_degrees(input, false))
      geometry.crs = kWgs84;
    if (!geometry.crs.empty() && geometry.crs != crs_) transform(input);
    if (geometry.crs.empty() && geometry.is_table && geometry.geographic && &input != &first_ &&
        (in_degrees_ || first_.geometry.geographic == false) && geometry.geographic != in_degrees_)
      throw InputError(fmt::format("this is in {}, and {} in {}; name the projection with --crs",
                                   in_degrees_ ? "a projection" : "degrees", name_of(first_),
                                   in_degrees_ ? "degrees" : "a projection"));
    if (metres_) change_unit(input, *metres_, !crs_.empty());
    if (!crs_.empty()) geometry.geographic = in_degrees_;
    take_radii(input);
  }

  void note_doubts() const {
    if (!system_) return;
    const Extent extent(first_.geometry);
    // The answer in the plane does not rest on these, so a system that has no place passes.
    try {
      check_area(*system_, extent, false, first_.options);
      note_scale(*system_, extent, first_.options);
    } catch (const InputError& error) {
      note(first_.options, error.what());
    }
  }

 private:
  void open_system() {
    try {
      metres_ = system_.emplace(crs_).metres();
      in_degrees_ = !metres_;
    } catch (const InputError& error) {
      note(first_.options, error.what());
    }
  }

  void transform(Input& input) {
    Geometry& geometry = input.geometry;
    const auto both = [&] {
      return fmt::format("this is in {}, and {} in {}", crs_title(geometry.crs), name_of(first_),
                         crs_title(crs_));
    };
    located(both, [&] {
      CoordinateSystem from(geometry.crs);
      CoordinateSystem to(crs_);
      if (from.is_same(to)) return;
      if (!geometry.polygons.empty()) throw InputError("polygons are not brought to another plane");
      if (from.metres() || to.metres()) settle_units(input, from);
      check_area(from, Extent(geometry), true, input.options);
      map_points(geometry, [&](const Point& p) {
        const Vec<double> image = to.from_wgs84(from.to_wgs84(to_double(p)));
        return in_decimals(image.x, image.y, to.metres() ? kPlacesOfLengths : kPlacesOfDegrees);
      });
      geometry.metres.reset();
      check_area(to, Extent(geometry), true, input.options);
      note(input.options, fmt::format("PROJ brought {} from {} to {}; {}, and {}", name_of(input),
                                      from.title(), to.title(), from.accuracy(), to.accuracy()));
    });
  }

  void take_radii(Input& input) const {
    Geometry& geometry = input.geometry;
    if (!input.uses_radii || geometry.table.radii.empty()) return;
    if (!geometry.radii_in_metres && !(geometry.is_ground_output && geometry.is_table)) return;
    if (metres_) return scale_radii(geometry, 1 / *metres_);
    if (in_degrees_ || geometry.geographic == true)
      throw InputError(
          "the radii are lengths on the ground, and the coordinates are degrees; add --ground");
    const Real unit = geometry.radius_unit;
    scale_radii(geometry, 1 / unit);
    note(input.options, fmt::format("the radii of {} have a unit of {:.9g} m, and the coordinates "
                                    "are taken to have the same",
                                    name_of(input), to_double(unit)));
  }

  const Input& first_;
  std::string crs_;
  bool in_degrees_ = false;
  std::optional<Real> metres_;  // In its unit.
  std::optional<CoordinateSystem> system_;
};

}  // namespace

std::string bring_into_one_frame(std::span<Input* const> inputs) {
  if (inputs[0]->options.on_sky) {
    for (Input* input : inputs) about(*input, [&] { bring_to_sky(*input); });
    return {};
  }
  for (Input* input : inputs) {
    if (input->geometry.sky || input->geometry.table.sky)
      throw InputError(name_of(*input) +
                       " is on the sky; give the radius in deg, arcmin or arcsec, or add --sky");
  }
  apply_crs_option(inputs);
  if (inputs[0]->options.geographic) {
    for (Input* input : inputs) about(*input, [&] { to_ground(*input); });
    return kWgs84;
  }
  Plane plane(inputs);
  for (Input* input : inputs) about(*input, [&] { plane.take(*input); });
  plane.note_doubts();
  return plane.crs();
}

}  // namespace disccover::detail
