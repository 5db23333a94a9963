#include <charconv>
#include <numbers>

#include <fmt/format.h>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/detail/outlines.hpp>
#include <disccover/io/export.hpp>

namespace disccover {
namespace {

using detail::decimal_places;
using detail::format_decimal;
using Row = std::function<void(const std::string& x, const std::string& y, const std::string& r)>;

// Decimals in steps of at most 1e-13 radii. Rounding moves a centre by under a step, so the radius
// is rounded up and gains one step more.
class Printer {
 public:
  Printer(const Real& radius, bool moved, const Real& finest)
      : places_(
            detail::places_for(std::min(radius == 0 ? finest : radius, finest) * power(10, -13))),
        scale_(power(10, places_)) {
    const std::optional<long> own = decimal_places(radius);
    rounded_ = moved || !own;
    radius_ = rounded_ ? format_decimal(ceil(radius * scale_) + (moved ? 1 : 0), places_)
                       : format_decimal(floor(radius * power(10, *own)), *own);
  }
  [[nodiscard]] bool rounded() const { return rounded_; }
  [[nodiscard]] long places() const { return places_; }
  [[nodiscard]] const std::string& radius() const { return radius_; }
  [[nodiscard]] std::string coordinate(const Real& x) const {
    if (const std::optional<long> own = decimal_places(x))
      return format_decimal(floor(x * power(10, *own)), *own);
    return format_decimal(floor(x * scale_ + ratio(1, 2)), places_);
  }

 private:
  long places_;
  Real scale_;
  bool rounded_;
  std::string radius_;
};

bool ends(const Point& p) { return decimal_places(p.x) && decimal_places(p.y); }

bool print(const ListedDiscs& group, bool moved, const Real& finest, const Row& row) {
  std::optional<Printer> printer;
  bool rounded = false;
  for (std::size_t i = 0; i < group.centres.size(); ++i) {
    if (i < group.radii.size())
      printer.emplace(group.radii[i], moved || !ends(group.centres[i]), finest);
    const auto coordinate = [&](int axis) {
      const std::optional<detail::Decimal> decimal =
          detail::PointSetAccess::decimal(group.centres, i, axis);
      return decimal ? format_decimal(*decimal)
                     : printer->coordinate(detail::PointSetAccess::exact(group.centres, i, axis));
    };
    row(coordinate(0), coordinate(1), printer->radius());
    rounded = rounded || printer->rounded();
  }
  return rounded;
}

// In fixed point, with enough further digits that indices up to 1e9 cost under a hundredth of a
// step.
bool print(const LatticeDiscs& group, bool moved, const Real& finest, const Row& row) {
  const Printer printer(group.radius, moved, finest);
  const Lattice& frame = group.lattice;
  const Real scale = power(10, printer.places() + 12);
  const Integer unit = power(10, 12).get_num();
  const auto fixed = [&](const Point& p) {
    return std::array{floor(p.x * scale), floor(p.y * scale)};
  };
  const std::array<std::array<Integer, 2>, 3> terms = {fixed(frame.origin), fixed(frame.u),
                                                       fixed(frame.v)};
  for (const LatticeIndex index : group.indices) {
    const auto coordinate = [&](int axis) {
      if (!moved) return printer.coordinate(axis == 0 ? frame[index].x : frame[index].y);
      Integer value =
          terms[0][axis] + terms[1][axis] * index.i + terms[2][axis] * index.j + unit / 2;
      mpz_fdiv_q(value.get_mpz_t(), value.get_mpz_t(), unit.get_mpz_t());
      return format_decimal(value, printer.places());
    };
    row(coordinate(0), coordinate(1), printer.radius());
  }
  return printer.rounded();
}

bool has_endless_centre(const Discs::Group& group) {
  if (const auto* on_lattice = std::get_if<LatticeDiscs>(&group)) {
    return !ends(on_lattice->lattice.origin) || !ends(on_lattice->lattice.u) ||
           !ends(on_lattice->lattice.v);
  }
  const PointSet& centres = std::get<ListedDiscs>(group).centres;
  for (std::size_t i = 0; i < centres.size(); ++i) {
    const bool is_short = detail::PointSetAccess::decimal(centres, i, 0) &&
                          detail::PointSetAccess::decimal(centres, i, 1);
    if (!is_short && !ends(centres[i])) return true;
  }
  return false;
}

bool print(const Certificate& certificate, const Row& row) {
  const std::vector<Discs::Group>& groups = certificate.discs.groups();
  const std::optional<Real> common = certificate.discs.common_radius();
  const bool enclosed = std::holds_alternative<Enclosed>(certificate.input);
  // Equal discs stay equal.
  const bool all_move = common && std::any_of(groups.begin(), groups.end(), has_endless_centre);
  const Real finest = common && *common > 0 && !enclosed ? *common : Real(1);
  bool rounded = false;
  for (const Discs::Group& group : groups) {
    const auto* listed = std::get_if<ListedDiscs>(&group);
    const bool moved =
        all_move || ((listed == nullptr || listed->radii.size() == 1) && has_endless_centre(group));
    rounded =
        std::visit([&](const auto& g) { return print(g, moved, finest, row); }, group) || rounded;
  }
  return rounded;
}

double approximately(const std::string& decimal) {
  double value = 0;
  std::from_chars(decimal.data(), decimal.data() + decimal.size(), value);
  return value;
}

detail::Path outline_of(const Certificate& certificate, const Vec<double>& centre, double radius) {
  constexpr int kSides = 96;
  if (certificate.ground) return detail::ground_circle(centre, radius, kSides, true);
  const auto* enclosed = std::get_if<Enclosed>(&certificate.input);
  if (enclosed == nullptr)
    return detail::ellipse_path(
        centre, Vec<double>{radius, radius} / std::cos(std::numbers::pi / kSides) * (1 + 1e-9),
        kSides);
  detail::Path path;
  const std::vector<Ring> rings = detail::rings_of(enclosed->shape);
  for (const Point& corner : rings.at(0)) path.push_back(centre + to_double(corner) * radius);
  return path;
}

}  // namespace

Export to_csv(const Certificate& certificate) {
  Export result = {certificate.ground ? "lon,lat,r\n" : "x,y,r\n"};
  result.rounded = print(certificate, [&](const auto& x, const auto& y, const auto& r) {
    fmt::format_to(std::back_inserter(result.text), "{},{},{}\n", x, y, r);
  });
  return result;
}

Export to_geojson(const Certificate& certificate, bool outlines) {
  Export result = {R"({"type": "FeatureCollection", "features": [)"};
  const auto out = std::back_inserter(result.text);
  std::size_t count = 0;
  result.rounded = print(certificate, [&](const auto& x, const auto& y, const auto& r) {
    ++count;
    fmt::format_to(out,
                   R"({}{{"type": "Feature", "properties": {{"disc": {}, "r": {}}}, "geometry": )",
                   count == 1 ? "\n" : ",\n", count, r);
    if (!outlines)
      return void(fmt::format_to(out, R"({{"type": "Point", "coordinates": [{}, {}]}}}})", x, y));
    const detail::Path path =
        outline_of(certificate, {approximately(x), approximately(y)}, approximately(r));
    const std::vector<detail::Path> pieces =
        certificate.ground ? detail::cut_at_180(path) : std::vector<detail::Path>(1, path);
    const bool one = pieces.size() == 1;
    result.text += one ? R"({"type": "Polygon", "coordinates": )"
                       : R"({"type": "MultiPolygon", "coordinates": [)";
    for (const detail::Path& piece : pieces) {
      result.text += &piece == pieces.data() ? "[[" : ", [[";
      for (const Vec<double>& p : piece) fmt::format_to(out, "[{}, {}], ", p.x, p.y);
      fmt::format_to(out, "[{}, {}]]]", piece[0].x, piece[0].y);
    }
    result.text += one ? "}}" : "]}}";
  });
  result.text += "\n]}\n";
  return result;
}

std::string csv_field(std::string_view text) {
  const bool formula = !text.empty() &&
                       std::string_view("=+-@\t\r").find(text[0]) != std::string_view::npos &&
                       !detail::parse_decimal(text);
  std::string field = formula ? "'" : "";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field.find_first_of(",;\"\n\r\t") == std::string::npos ? field : '"' + field + '"';
}

}  // namespace disccover
