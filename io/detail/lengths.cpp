#include <algorithm>

#include <fmt/format.h>

#include <disccover/algebra/text.hpp>
#include <disccover/io/detail/lengths.hpp>
#include <disccover/io/detail/sky.hpp>

namespace disccover::detail {
namespace {

struct Unit {
  const char* metres;
  std::vector<std::string_view> names;
};

const std::vector<Unit>& units() {
  static const std::vector<Unit> all = {
      {"1", {"m", "metre", "metres", "meter", "meters", "metros", "mètres", "м", "米"}},
      {"1000", {"km", "kms", "kilometre", "kilometres", "kilometer", "kilometers", "км", "公里"}},
      {"0.01", {"cm", "centimetres", "centimeters"}},
      {"0.001", {"mm", "millimetres", "millimeters"}},
      {"0.0254", {"inch", "inches"}},
      {"0.3048", {"ft", "foot", "feet"}},
      {"1200/3937", {"usft", "ftus"}},
      {"0.9144", {"yd", "yds", "yard", "yards"}},
      {"1609.344", {"mi", "mile", "miles"}},
      {"1852", {"nmi", "nm"}}};
  return all;
}

const Names kRadii = {"radius", "radii",  "rayon",   "radio",  "raggio", "raio",
                      "radie",  "straal", "promień", "радиус", "半径",   "반경"};
const Names kDiameters = {"diameter", "diam", "durchmesser", "diamètre", "диаметр", "直径"};

bool ends_with_unit_word(std::string_view name) {
  return ends_with_word(name, {"unit", "units", "uom", "einheit", "unité", "unidad", "unidade"});
}

// As `unit`, `length_unit` or `radius_units` does for `radius`, and `area_unit` does not.
bool names_unit_of(std::string_view name, std::string_view field) {
  const std::vector<std::string> words = words_of(name);
  return ends_with_unit_word(name) &&
         (words.size() == 1 || has_word(field, {words[0]}) || has_word(name, kRadii) ||
          has_word(name, {"r", "length", "distance", "dist", "linear"}));
}

// A Shapefile's names are capitals with no gap, as in RADIUSFT.
std::string with_gap(std::string_view name) {
  const std::string text = lower_case(name);
  const bool has_none = text.starts_with("radius") && metres_in(text.substr(6));
  return has_none ? "radius " + text.substr(6) : std::string(name);
}

// The lower, the surer it is that the field gives the size. Nothing if it does not.
std::optional<int> rank_of(std::string_view given) {
  const std::string name = with_gap(given);
  const std::vector<std::string> words = words_of(name);
  if (words.empty() || ends_with_unit_word(name)) return std::nullopt;
  const bool is_plain =
      words.size() == 1 || (words.size() == 2 && (metres_in(words[1]) || degrees_in(words[1])));
  // "radio" is more often a kind of transmitter.
  if (has_word(name, {"radio"}) && !unit_in_name(name)) return std::nullopt;
  if (words[0] == "r" || has_word(words[0], kRadii)) return is_plain ? 0 : words[0] == "r" ? 3 : 1;
  if (has_word(name, kRadii)) return 2;
  return has_word(name, kDiameters) ? std::optional(4) : std::nullopt;
}

}  // namespace

std::optional<Real> metres_in(std::string_view unit) {
  for (const auto& [metres, names] : units()) {
    if (std::ranges::count(names, unit) > 0) return parse_number(metres);
  }
  return std::nullopt;
}

std::optional<std::size_t> unit_field(const Fields& names, std::string_view field) {
  std::optional<std::size_t> found;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (names_unit_of(names[k], field) && (!found || words_of(names[k]).size() > 1)) found = k;
  }
  return found;
}

std::optional<Real> unit_in_name(std::string_view name) {
  const std::vector<std::string> words = words_of(with_gap(name));
  for (std::size_t k = words.size(); k-- > 1;) {
    std::optional<Real> metres = metres_in(words[k]);
    if (metres == metres_in("mi") && has_word(name, {"nautical", "naut"})) return metres_in("nmi");
    if (metres == metres_in("ft") && has_word(name, {"us", "survey"})) return metres_in("usft");
    if (metres) return metres;
  }
  return words.size() > 1 && words.back() == "in" ? metres_in("inch") : std::nullopt;
}

RadiusField RadiusField::at(const Fields& names, std::size_t index, const ReadOptions& options) {
  const std::string_view name = index < names.size() ? names[index] : "";
  RadiusField field = {
      .index = index, .metres = unit_in_name(name), .is_diameter = has_word(name, kDiameters)};
  std::optional<Real> angle;
  for (const std::string& word : words_of(name)) angle = angle ? angle : degrees_in(word);
  if (options.geographic &&
      ((angle && !options.on_sky) || has_word(name, {"px", "pixel", "pixels"})))
    throw InputError(fmt::format("the radius '{}' is not {}", excerpt(name),
                                 options.on_sky ? "an angle" : "a length on the ground"));
  if (options.on_sky) field.degrees = angle.value_or(1);
  const bool has_unit = field.metres || (angle && options.on_sky);
  if (!has_unit) field.unit_index = unit_field(names, name);
  field.may_be_other_unit = field.unit_index && words_of(names[*field.unit_index]).size() == 1;
  if (field.is_diameter) {
    note(options, fmt::format("took half of '{}' as the radius", excerpt(name)));
  } else if (!has_unit && words_of(name).size() > 1) {
    note(options,
         fmt::format("took '{}' as the radius; it names no unit that is known", excerpt(name)));
  }
  return field;
}

std::optional<RadiusField> RadiusField::among(const Fields& names, const ReadOptions& options) {
  std::vector<std::pair<int, std::size_t>> ranked;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (const std::optional<int> rank = rank_of(names[k])) ranked.emplace_back(*rank, k);
  }
  std::ranges::sort(ranked);
  for (std::size_t k = 0; k < names.size(); ++k) {
    const bool is_rival =
        ranked.empty()
            ? has_word(names[k], {"range", "reach", "buffer", "distance", "rad", "size", "radio"})
            : k != ranked[0].second && rank_of(names[k]);
    if (is_rival) note(options, fmt::format("'{}' is not read as the radius", excerpt(names[k])));
  }
  return ranked.empty() ? std::nullopt : std::optional(at(names, ranked[0].second, options));
}

void RadiusField::add(std::string_view value, std::string_view unit, Geometry& geometry) const {
  std::optional<Real> own = metres;
  const std::string text = lower_case(trimmed(value));
  const std::size_t end = text.find_last_of("0123456789.)") + 1;
  // A column `unit` may as well name a fire engine or a flat.
  if (may_be_other_unit && !unit.empty() && !metres_in(lower_case(unit)) &&
      !(degrees && degrees_in(lower_case(unit)))) {
    if (geometry.other_unit.empty()) geometry.other_unit = excerpt(unit);
    unit = {};
  }
  if (const std::string_view suffix = trimmed(std::string_view(text).substr(end));
      end > 0 && !suffix.empty())
    unit = suffix;
  const std::optional<Real> angle = degrees ? degrees_in(lower_case(unit)) : std::nullopt;
  if (angle) unit = {};
  if (!unit.empty()) own = metres_in(lower_case(unit));
  if (!unit.empty() && !own)
    throw InputError(
        fmt::format("the radius has the unit '{}', which is not known", excerpt(unit)));
  Real radius = parse_number(end > 0 ? text.substr(0, end) : text);
  if (radius < 0) throw InputError("the radius is negative");
  if (!geometry.table.radii.empty() && geometry.radii_in_metres != own.has_value())
    throw InputError("some radii have a unit, and some have not");
  geometry.radii_in_metres = own.has_value();
  if (own && geometry.table.radii.empty()) geometry.radius_unit = *own;
  radius *= own.value_or(angle.value_or(degrees.value_or(1)));
  geometry.table.radii.push_back(is_diameter ? radius / 2 : std::move(radius));
}

}  // namespace disccover::detail
