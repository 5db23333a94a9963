#include <cmath>

#include <fmt/format.h>

#include <disccover/core/detail/point_access.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/io/detail/plausibility.hpp>

namespace disccover::detail {
namespace {

// Countries extend one zone of a projection over all their land: Norway by 700 km.
constexpr double kNotedMetresOutside = 100e3;
constexpr double kRefusedMetresOutside = 1000e3;
constexpr double kNotedScaleError = 0.01;

}  // namespace

Extent::Extent(const Geometry& geometry) {
  const auto add = [&](const Vec<double>& p) {
    if (!box) extremes.fill(p);
    box = merged(box.value_or(Box<double>{p, p}), {p, p});
    if (p.x == box->lower.x) extremes[0] = p;
    if (p.x == box->upper.x) extremes[1] = p;
    if (p.y == box->lower.y) extremes[2] = p;
    if (p.y == box->upper.y) extremes[3] = p;
    long_decimals = long_decimals || std::fabs(std::remainder(p.x, 0.01)) > 1e-9;
  };
  for (std::size_t i = 0; i < geometry.table.points.size(); ++i)
    add(middle(PointAt{geometry.table.points, i}.ball()));
  for (const Polygon& part : geometry.polygons) {
    for (const Ring& ring : part.rings) {
      for (const Point& p : ring) add(to_double(p));
    }
  }
}

bool Extent::fits_degrees() const {
  return box && box->lower.x >= -180 && box->upper.x <= 360 && box->lower.y >= -90 &&
         box->upper.y <= 90;
}

// Without a label, long decimals in a small range away from the origin are the sign of degrees.
void note_doubtful_units(const Geometry& geometry, const Extent& extent,
                         const ReadOptions& options) {
  const std::optional<Box<double>>& box = extent.box;
  if (!box || !extent.fits_degrees() || geometry.geographic == false || options.on_sky) return;
  const bool away =
      squared_length(box->lower + box->upper) > 9 * squared_length(box->upper - box->lower) + 400;
  if (!options.geographic && (geometry.geographic || (extent.long_decimals && away))) {
    note(
        options,
        "the coordinates look like longitude and latitude, but are taken as plane ones; for ground "
        "distance give the radius a unit, as in 25km, or where there is no radius add --ground");
  }
  if (options.geographic && !geometry.geographic && !geometry.is_table && !away &&
      !extent.long_decimals && box->lower.x >= 0 && box->lower.y >= 0) {
    note(options,
         "the radius has a unit, so the coordinates are taken as degrees; if they are metres in a "
         "plane, leave the unit out");
  }
}

void check_area(const CoordinateSystem& system, const Extent& extent, bool may_refuse,
                const ReadOptions& options) {
  if (!extent.box) return;
  const auto outside = [&](const Vec<double>& p) {
    const std::optional<Vec<double>> place = system.roughly(p);
    return place ? system.metres_outside(*place) : HUGE_VAL;
  };
  const Vec<double> worst = std::ranges::max(extent.extremes, {}, outside);
  const double metres = outside(worst);
  if (metres <= kNotedMetresOutside) return;
  const bool swap_helps = std::ranges::all_of(extent.extremes, [&](const Vec<double>& p) {
    return outside({p.y, p.x}) <= std::min(metres / 4, kRefusedMetresOutside);
  });
  std::string text =
      fmt::format("({}, {}) lies {}outside the area of use of {}: {}", worst.x, worst.y,
                  std::isfinite(metres) ? fmt::format("{:.0f} km ", metres / 1000) : "",
                  system.title(), system.area_name());
  if (swap_helps)
    text +=
        " It would lie inside if the two coordinates were swapped. The easting or longitude must "
        "come first; "
        "in a table, --columns names them";
  if (may_refuse && (swap_helps || metres > kRefusedMetresOutside)) throw InputError(text);
  note(options, text);
}

void note_scale(const CoordinateSystem& system, const Extent& extent, const ReadOptions& options) {
  if (!extent.box || !system.metres()) return;
  double worst = 1;
  for (const Vec<double>& p : extent.extremes) {
    for (const Vec<double>& step : {Vec<double>{1, 0}, Vec<double>{0, 1}}) {
      const std::optional<Vec<double>> from = system.roughly(p);
      const std::optional<Vec<double>> to = system.roughly(p + step);
      const double metres = from && to ? Body::earth().metres_between(*from, *to) : 1;
      if (std::fabs(std::log(metres)) > std::fabs(std::log(worst))) worst = metres;
    }
  }
  if (std::fabs(worst - 1) > kNotedScaleError)
    note(options,
         fmt::format(
             "lengths are in the units of {}, and one of those is {:.3g} m on the ground here; for "
             "ground distance give the radius a unit, as in 25km, or add --ground",
             system.title(), worst));
}

}  // namespace disccover::detail
