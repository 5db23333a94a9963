// PROJ would fall back on a shift of the datum that is meant for another place, so the projection
// and the shift are applied one by one.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/io/detail/coordinate_system.hpp>
#include <disccover/io/detail/crs.hpp>
#include <disccover/io/detail/lengths.hpp>

namespace disccover::detail {
namespace {

using Handle = Gdal::Handle;

// PROJ's own numbers.
constexpr int kForward = 1;
constexpr int kInverse = -1;
constexpr int kCategoryCrs = 3;
constexpr int kGeographic2d = 12;
constexpr int kGeographic3d = 13;
constexpr int kProjected = 15;
constexpr int kCompound = 16;
constexpr int kEngineering = 18;
constexpr int kBound = 19;
constexpr int kPartialIntersection = 1;
constexpr int kDiscardWithoutGrid = 1;
constexpr int kEquivalentButForAxisOrder = 2;

// Areas of use are rounded outwards to 0.01°, and a place is known only to within the shift.
constexpr double kAreaSlackMetres = 2000;

Vec<double> swapped(const Vec<double>& p) { return {p.y, p.x}; }

}  // namespace

Vec<double> CoordinateSystem::Area::nearest(const Vec<double>& place) const {
  const double middle = (box.lower.x + box.upper.x) / 2;
  return {std::clamp(middle + std::remainder(place.x - middle, 360), box.lower.x, box.upper.x),
          std::clamp(place.y, box.lower.y, box.upper.y)};
}

CoordinateSystem::CoordinateSystem(const std::string& crs)
    : gdal_("the coordinate system " + crs_title(crs)),
      transform_(
          gdal_.function<std::size_t, Handle, int, double*, std::size_t, std::size_t, double*,
                         std::size_t, std::size_t, double*, std::size_t, std::size_t, double*,
                         std::size_t, std::size_t>("proj_trans_generic")),
      context_(gdal_.own(gdal_.call("proj_context_create"), "proj_context_destroy")),
      title_(crs_title(crs)) {
  gdal_.call<int>("proj_context_set_enable_network", context_.get(), 0);
  gdal_.call<int>("proj_log_level", context_.get(), 0);
  const std::array<const char*, 2> lenient = {"STRICT=NO"};
  crs_ = is_crs_code(crs)
             ? from_code(crs)
             : make("proj_create_from_wkt", crs.c_str(), lenient.data(), Handle(), Handle());
  const auto type_of = [&](const Gdal::Owned& object) {
    return gdal_.call<int>("proj_get_type", object.get());
  };
  if (type_of(crs_) == kCompound) crs_ = make("proj_crs_get_sub_crs", crs_.get(), 0);
  const bool is_bound = type_of(crs_) == kBound;
  const Gdal::Owned base = is_bound ? make("proj_get_source_crs", crs_.get()) : crs_;
  const int type = type_of(base);
  if (type != kProjected && type != kEngineering && type != kGeographic2d && type != kGeographic3d)
    throw InputError(fmt::format("the coordinate system {} is not that of a map", title_));
  if (type == kProjected || type == kEngineering) metres_ = unit_of(base);
  area_ = area_of(base);
  if (type == kEngineering) return;
  rough_ = between(easting_first(base), easting_first(from_code(kWgs84)));
  const Gdal::Owned geodetic = make("proj_crs_get_geodetic_crs", base.get());
  list_shifts(is_bound ? crs_ : geodetic);
  choose_datum(geodetic, is_bound);
  unprojection_ = between(easting_first(base), datum_ != Datum::kShifted ? easting_first(geodetic)
                                               : is_bound                ? base
                                                                         : geodetic);
}

Gdal::Owned CoordinateSystem::own(Handle object) const {
  if (object == nullptr)
    throw InputError(fmt::format("the coordinate system {} is not known", title_));
  return gdal_.own(object, "proj_destroy");
}

Gdal::Owned CoordinateSystem::from_code(const std::string& code) const {
  return make("proj_create_from_database", code.substr(0, 4).c_str(), code.c_str() + 5,
              kCategoryCrs, 0, Handle());
}

Gdal::Owned CoordinateSystem::between(const Gdal::Owned& from, const Gdal::Owned& to) const {
  return make("proj_create_crs_to_crs_from_pj", from.get(), to.get(), Handle(), Handle());
}

Gdal::Owned CoordinateSystem::easting_first(const Gdal::Owned& crs) const {
  return make("proj_normalize_for_visualization", crs.get());
}

CoordinateSystem::Area CoordinateSystem::area_of(const Gdal::Owned& object) const {
  Box<double> box = {};
  const char* name = nullptr;
  if (gdal_.call<int>("proj_get_area_of_use", context_.get(), object.get(), &box.lower.x,
                      &box.lower.y, &box.upper.x, &box.upper.y, &name) == 0 ||
      box.lower.y < -90)
    return {};
  if (box.upper.x < box.lower.x) box.upper.x += 360;
  return {box, name != nullptr ? excerpt(name, 100) : "unnamed"};
}

std::optional<Real> CoordinateSystem::unit_of(const Gdal::Owned& crs) const {
  double factor = 1;
  gdal_.call<int>("proj_cs_get_axis_info", context_.get(),
                  make("proj_crs_get_coordinate_system", crs.get()).get(), 0, Handle(), Handle(),
                  Handle(), &factor, Handle(), Handle(), Handle());
  if (!(factor > 0)) throw InputError(fmt::format("the coordinate system {} has no unit", title_));
  for (const char* unit : {"m", "ft", "usft"}) {
    if (std::fabs(factor / to_double(metres_in(unit).value()) - 1) < 1e-9) return metres_in(unit);
  }
  return Real::from_double(factor);
}

// Datums that satellites have fixed use the ellipsoid GRS 80 or WGS 84. Global grids use a sphere.
bool CoordinateSystem::is_earth_centred(const Gdal::Owned& crs) const {
  double major = 0;
  double minor = 0;
  double meridian = 0;
  gdal_.call<int>("proj_ellipsoid_get_parameters", context_.get(),
                  make("proj_get_ellipsoid", crs.get()).get(), &major, &minor, Handle(), Handle());
  gdal_.call<int>("proj_prime_meridian_get_parameters", context_.get(),
                  make("proj_get_prime_meridian", crs.get()).get(), &meridian, Handle(), Handle());
  return meridian == 0 &&
         ((major == 6378137 && std::fabs(minor - 6356752.3) < 0.1) ||
          (major == minor && std::fabs(major / Body::earth().mean_radius() - 1) < 0.01));
}

void CoordinateSystem::list_shifts(const Gdal::Owned& from) {
  Handle context = context_.get();
  const Gdal::Owned factory =
      gdal_.own(gdal_.call("proj_create_operation_factory_context", context, Handle()),
                "proj_operation_factory_context_destroy");
  gdal_.call<void>("proj_operation_factory_context_set_spatial_criterion", context, factory.get(),
                   kPartialIntersection);
  gdal_.call<void>("proj_operation_factory_context_set_grid_availability_use", context,
                   factory.get(), kDiscardWithoutGrid);
  gdal_.call<void>("proj_operation_factory_context_set_allow_ballpark_transformations", context,
                   factory.get(), 0);
  const Gdal::Owned list = gdal_.own(gdal_.call("proj_create_operations", context, from.get(),
                                                from_code(kWgs84).get(), factory.get()),
                                     "proj_list_destroy");
  for (int k = 0; k < gdal_.call<int>("proj_list_get_count", list.get()); ++k) {
    const Gdal::Owned operation = make("proj_list_get", list.get(), k);
    shifts_.push_back(
        {operation, area_of(operation),
         gdal_.call<double>("proj_coordoperation_get_accuracy", context, operation.get())});
  }
  std::ranges::stable_sort(shifts_, {}, [](const Shift& shift) {
    return shift.accuracy < 0 ? HUGE_VAL : shift.accuracy;
  });
}

void CoordinateSystem::choose_datum(const Gdal::Owned& geodetic, bool is_bound) {
  const auto* authority = gdal_.call<const char*>("proj_get_id_auth_name", geodetic.get(), 0);
  const auto* number = gdal_.call<const char*>("proj_get_id_code", geodetic.get(), 0);
  const std::string code = authority != nullptr && number != nullptr
                               ? crs_code(fmt::format("{}:{}", authority, number))
                               : "";
  if (code == kWgs84) datum_ = Datum::kWgs84;
  if (is_near_wgs84(code) && !is_bound) datum_ = Datum::kNear;
  if (datum_ == Datum::kShifted && shifts_.empty() && is_earth_centred(geodetic))
    datum_ = Datum::kAssumed;
}

bool CoordinateSystem::is_same(const CoordinateSystem& other) const {
  return gdal_.call<int>("proj_is_equivalent_to_with_ctx", context_.get(), crs_.get(),
                         other.crs_.get(), kEquivalentButForAxisOrder) != 0;
}

std::optional<Vec<double>> CoordinateSystem::apply(const Gdal::Owned& operation, int direction,
                                                   Vec<double> p) const {
  if (operation == nullptr)
    throw InputError(
        fmt::format("the coordinate system {} is a local one, with no place on the Earth", title_));
  transform_(operation.get(), direction, &p.x, sizeof(double), 1, &p.y, sizeof(double), 1, nullptr,
             0, 0, nullptr, 0, 0);
  return std::isfinite(p.x + p.y) ? std::optional(p) : std::nullopt;
}

std::optional<Vec<double>> CoordinateSystem::roughly(const Vec<double>& p) const {
  const std::optional<Vec<double>> place = apply(rough_, kForward, p);
  return place && std::fabs(place->y) <= 90 && std::fabs(place->x) <= 720 ? place : std::nullopt;
}

double CoordinateSystem::metres_outside(const Vec<double>& place) const {
  return Body::earth().metres_between(place, area_.nearest(place));
}

Vec<double> CoordinateSystem::shifted(const Vec<double>& place, int direction,
                                      const Vec<double>& p) {
  for (const double slack : {0.0, kAreaSlackMetres}) {
    for (std::size_t k = 0; k < shifts_.size(); ++k) {
      const Vec<double> nearest = shifts_[k].area.nearest(place);
      const bool holds =
          nearest.y == place.y && std::fabs(std::remainder(nearest.x - place.x, 360)) < 1e-9;
      if (!holds && (slack == 0 || Body::earth().metres_between(place, nearest) > slack)) continue;
      const std::optional<Vec<double>> image = apply(shifts_[k].operation, direction, p);
      if (!image) continue;
      worst_used_ = std::max(worst_used_, k);
      return *image;
    }
  }
  throw InputError(fmt::format(
      "no shift between the datum of {} and WGS 84 is known for longitude {:.4f}, latitude {:.4f}, "
      "and a guess could be hundreds of metres off",
      title_, place.x, place.y));
}

// The shifts give and take the latitude first.
Vec<double> CoordinateSystem::to_wgs84(const Vec<double>& p) {
  const std::optional<Vec<double>> geodetic = apply(unprojection_, kForward, p);
  const std::optional<Vec<double>> place = datum_ == Datum::kShifted ? roughly(p) : geodetic;
  if (!geodetic || !place)
    throw InputError(
        fmt::format("({}, {}) lies outside the coordinate system {}", p.x, p.y, title_));
  return datum_ == Datum::kShifted ? swapped(shifted(*place, kForward, *geodetic)) : *place;
}

Vec<double> CoordinateSystem::from_wgs84(const Vec<double>& place) {
  const std::optional<Vec<double>> p =
      apply(unprojection_, kInverse,
            datum_ == Datum::kShifted ? shifted(place, kInverse, swapped(place)) : place);
  if (!p)
    throw InputError(fmt::format("longitude {}, latitude {} lies outside the coordinate system {}",
                                 place.x, place.y, title_));
  return *p;
}

std::string CoordinateSystem::accuracy() const {
  if (datum_ == Datum::kWgs84) return fmt::format("{} is on the datum WGS 84", title_);
  if (datum_ == Datum::kNear)
    return fmt::format("the datum of {} is taken as WGS 84, from which it lies up to about 2 m",
                       title_);
  if (datum_ == Datum::kAssumed || shifts_.empty())
    return fmt::format("the datum of {} is taken as WGS 84, since no shift is known for it",
                       title_);
  const double metres = shifts_[worst_used_].accuracy;
  return fmt::format(
      "the shift of the datum of {} has {}", title_,
      metres < 0 ? "no stated accuracy" : fmt::format("a stated accuracy of {} m", metres));
}

}  // namespace disccover::detail
