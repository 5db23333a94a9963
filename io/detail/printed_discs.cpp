#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/detail/printed_discs.hpp>

namespace disccover::detail {
namespace {

// Moving both coordinates of a place by a degree moves it by less than this.
constexpr double kMetresPerDegreeUpper = 1.6e5;
// So a step of a coordinate that has this many more places than r is shorter than a step of r.
// That holds on the sky too, where r is degrees and a coordinate may be hours.
constexpr long kMorePlacesForDegrees = 6;
// A decimal of so many digits is the shortest that gives its double.
constexpr int kDigitsOfDouble = 15;

struct Precision {
  Real finest;  // No step is longer than 1e-13 of this.
  bool on_ground = false;
};

// Decimals in steps of at most 1e-13 radii. Rounding moves a centre by under a step, so the radius
// is rounded up and gains one step more.
class Printer {
 public:
  Printer(const Real& radius, bool moved, const Precision& precision) {
    const Real size = radius == 0 ? precision.finest : std::min(radius, precision.finest);
    const long places = places_for(size * power(10, -13));
    const std::optional<long> own = decimal_places(radius);
    rounded_ = moved || !own;
    radius_ = rounded_ ? format_decimal(ceil(radius * power(10, places)) + (moved ? 1 : 0), places)
                       : format_decimal(floor(radius * power(10, *own)), *own);
    places_ = places + (precision.on_ground ? kMorePlacesForDegrees : 0);
    scale_ = power(10, places_);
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
  long places_ = 0;  // Of a coordinate.
  Real scale_;
  bool rounded_ = false;
  std::string radius_;
};

bool ends(const Point& p) { return decimal_places(p.x) && decimal_places(p.y); }

bool print(const ListedDiscs& group, bool moved, const Precision& precision, const DiscRow& row) {
  std::optional<Printer> printer;
  bool rounded = false;
  for (std::size_t i = 0; i < group.centres.size(); ++i) {
    if (i < group.radii.size())
      printer.emplace(group.radii[i], moved || !ends(group.centres[i]), precision);
    const auto coordinate = [&](int axis) {
      const std::optional<Decimal> decimal = PointSetAccess::decimal(group.centres, i, axis);
      return decimal ? format_decimal(*decimal)
                     : printer->coordinate(PointSetAccess::exact(group.centres, i, axis));
    };
    row(coordinate(0), coordinate(1), printer->radius());
    rounded = rounded || printer->rounded();
  }
  return rounded;
}

// In fixed point, with enough further digits that indices up to 1e9 cost under a hundredth of a
// step.
bool print(const LatticeDiscs& group, bool moved, const Precision& precision, const DiscRow& row) {
  const Printer printer(group.radius, moved, precision);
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
    const bool is_short =
        PointSetAccess::decimal(centres, i, 0) && PointSetAccess::decimal(centres, i, 1);
    if (!is_short && !ends(centres[i])) return true;
  }
  return false;
}

bool survives_as_double(const std::string& decimal) {
  const std::size_t first = decimal.find_first_of("123456789");
  if (first == std::string::npos) return true;
  const std::size_t last = decimal.find_last_of("123456789");
  const std::size_t point = decimal.find('.');
  return last - first + (point > first && point < last ? 0 : 1) <= kDigitsOfDouble;
}

}  // namespace

double nearest_double(const std::string& decimal) {
  double value = 0;
  std::from_chars(decimal.data(), decimal.data() + decimal.size(), value);
  return value;
}

bool print_discs(const Certificate& certificate, const DiscRow& row) {
  const std::vector<Discs::Group>& groups = certificate.discs.groups();
  const std::optional<Real> common = certificate.discs.common_radius();
  const bool enclosed = std::holds_alternative<Enclosed>(certificate.input);
  // Equal discs stay equal.
  const bool all_move = common && std::any_of(groups.begin(), groups.end(), has_endless_centre);
  const Precision precision = {.finest = common && *common > 0 && !enclosed ? *common : Real(1),
                               .on_ground = certificate.ground.has_value()};
  bool rounded = false;
  for (const Discs::Group& group : groups) {
    const auto* listed = std::get_if<ListedDiscs>(&group);
    const bool moved =
        all_move || ((listed == nullptr || listed->radii.size() == 1) && has_endless_centre(group));
    rounded = std::visit([&](const auto& g) { return print(g, moved, precision, row); }, group) ||
              rounded;
  }
  return rounded;
}

double print_discs_for_doubles(const Certificate& certificate, double stored_within,
                               const DiscRow& row) {
  // The nearest double is within half a unit in its last place, and so is the decimal that a reader
  // makes of it.
  double move = stored_within;
  print_discs(certificate, [&](const std::string& x, const std::string& y, const std::string&) {
    for (const std::string* text : {&x, &y}) {
      const double size = std::fabs(nearest_double(*text));
      if (!survives_as_double(*text))
        move = std::max(move, stored_within + (std::nextafter(size, HUGE_VAL) - size));
    }
  });
  if (!std::isfinite(move)) throw LimitError("a coordinate is too large for this format");
  const Real allowance =
      Real::from_double(move * (certificate.ground ? kMetresPerDegreeUpper : 1.5));
  double growth = 0;
  std::string given;
  std::string grown;
  print_discs(certificate, [&](const std::string& x, const std::string& y, const std::string& r) {
    if (std::exchange(given, r) != r) {
      const Real exact = parse_number(r);
      grown = r;
      if (allowance > 0 || !survives_as_double(r)) {
        // At most 15 digits, unless it is so large that the factor pays for its own rounding.
        const Real least = (exact + allowance) * (1 + Real(power(10, -kDigitsOfDouble)));
        const long places = places_for(least * power(10, 2 - kDigitsOfDouble));
        grown = format_decimal(ceil(least * power(10, places)), places);
        growth = std::max(growth, to_double(parse_number(grown) - exact));
      }
    }
    row(x, y, grown);
  });
  return growth;
}

}  // namespace disccover::detail
