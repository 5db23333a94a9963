#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include <disccover/algebra/text.hpp>
#include <disccover/io/detail/cells.hpp>
#include <disccover/io/detail/sky.hpp>

namespace disccover::detail {
namespace {

constexpr std::array<std::string_view, 4> kNotationNames = {"degrees", "hours", "sexagesimal",
                                                            "longitude"};

// In each list, a word comes before any that it starts with.
const Names kAscensions = {"rightascension", "ra"};
const Names kDeclinations = {"declination", "decl", "dec", "de"};
const Names kFrameWords = {"j2000", "b1950", "2000", "1950",    "icrs",
                           "fk5",   "fk4",   "mean", "decimal", "sexagesimal"};
const Names kHourWords = {"hours", "hour", "hhmmss", "hms", "hrs", "hr", "h"};
const Names kDegreeWords = {"degrees", "degree", "degs", "deg", "ddmmss", "dms", "d", "°"};
const Names kPartWords = {"radians", "rad", "minutes", "min", "m"};

bool take_word(std::string_view& text, Names words) {
  const auto* word =
      std::ranges::find_if(words, [&](std::string_view own) { return text.starts_with(own); });
  if (word != words.end()) text.remove_prefix(word->size());
  return word != words.end();
}

// As in "RAJ2000", "RA (h)" or "target_ra_deg".
struct AxisName {
  std::string owner;  // "target".
  std::optional<SkyNotation> unit = {};
  bool is_whole = true;  // Not radians, and not the minutes alone.

  static std::optional<AxisName> of(std::string_view name, Names axis) {
    if (auto plain = with_owner("", name, axis)) return plain;
    const std::size_t gap = name.find_first_of("_ .", 1);
    const std::string owner = lower_case(name.substr(0, gap));
    if (gap == kNowhere || has_word(owner, {"e", "d", "err", "error", "sigma", "delta", "pm"}))
      return std::nullopt;
    return with_owner(owner, name.substr(gap), axis);
  }

  static std::optional<AxisName> with_owner(std::string owner, std::string_view name, Names axis) {
    std::string letters = lower_case(name);
    std::erase_if(letters, [](unsigned char c) { return c < 0x80 && std::isalnum(c) == 0; });
    std::string_view rest = letters;
    if (rest == "rad" || !take_word(rest, axis)) return std::nullopt;
    AxisName found = {std::move(owner)};
    while (!rest.empty()) {
      if (take_word(rest, kFrameWords)) continue;
      if (take_word(rest, kHourWords)) {
        found.unit = SkyNotation::kHours;
      } else if (take_word(rest, kDegreeWords)) {
        found.unit = SkyNotation::kDegrees;
      } else if (take_word(rest, kPartWords)) {
        found.is_whole = false;
      } else {
        return std::nullopt;
      }
    }
    return found;
  }
};

std::optional<NamedPair> pair_named(const Fields& header, Names xs, Names ys) {
  std::vector<NamedPair> pairs;
  std::optional<std::size_t> part;
  for (std::size_t x = 0; x < header.size(); ++x) {
    const std::optional<AxisName> first = AxisName::of(header[x], xs);
    for (std::size_t y = 0; first && y < header.size(); ++y) {
      const std::optional<AxisName> second = AxisName::of(header[y], ys);
      if (!second || second->owner != first->owner) continue;
      if (!first->is_whole || !second->is_whole) part = first->is_whole ? y : x;
      pairs.push_back({.x = x, .y = y, .geographic = true, .affixed = !first->owner.empty()});
    }
  }
  if (part)
    throw InputError(fmt::format(
        "the column '{}' does not hold a whole angle in hours or degrees; join the parts, as in "
        "12:30:45.6, or name other columns with --columns X,Y",
        excerpt(header[*part])));
  if (!std::ranges::all_of(pairs, &NamedPair::affixed))
    std::erase_if(pairs, [](const NamedPair& pair) { return pair.affixed; });
  if (pairs.empty()) return std::nullopt;
  pairs[0].ambiguous = pairs.size() > 1;
  return pairs[0];
}

}  // namespace

std::optional<Real> degrees_in(std::string_view unit) {
  const auto is = [&](Names names) { return std::ranges::count(names, unit) > 0; };
  if (is({"deg", "degs", "degree", "degrees", "°"})) return 1;
  if (is({"arcmin", "arcmins", "arcminute", "arcminutes", "'", "′"})) return ratio(1, 60);
  if (is({"arcsec", "arcsecs", "arcsecond", "arcseconds", "\"", "″"})) return ratio(1, 3600);
  return std::nullopt;
}

std::optional<NamedPair> sky_pair(const Fields& header) {
  // The Greek letters may mean much else, so they count only where nothing else does.
  const std::optional<NamedPair> pair = pair_named(header, kAscensions, kDeclinations);
  return pair ? pair : pair_named(header, {"alpha", "α"}, {"delta", "δ"});
}

std::optional<SkyNotation> notation_in_name(std::string_view name) {
  if (const std::optional<AxisName> axis = AxisName::of(name, kAscensions)) return axis->unit;
  if (has_word(name, {"h", "hr", "hrs", "hour", "hours"})) return SkyNotation::kHours;
  if (names_a_longitude(name)) return SkyNotation::kLongitude;
  return has_word(name, {"deg", "degrees"}) ? std::optional(SkyNotation::kDegrees) : std::nullopt;
}

std::optional<SkyAngle> parse_sky_angle(std::string_view cell) {
  std::string text = replaced(replaced(std::string(cell), {"ᵐ"}, "m"), {"ˢ"}, "s");
  text = replaced(replaced(std::move(text), {"ʰ"}, "h"), {"°", "º", "˚"}, "d");
  const std::size_t mark = text.find_first_of("hd: ");
  if (mark == kNowhere) return std::nullopt;
  const std::size_t letter = text.find_first_of("hd");
  SkyAngle angle = {.value = 0,
                    .has_minutes = text.find_first_of("0123456789", mark) != kNowhere,
                    .says_hours = letter != kNowhere && text[letter] == 'h',
                    .says_degrees = letter != kNowhere && text[letter] == 'd'};
  text[letter != kNowhere ? letter : mark] = 'd';
  const std::optional<Angle> parsed = parse_angle(text);
  if (!parsed || parsed->hemisphere != 0) return std::nullopt;
  angle.value = parsed->degrees;
  return angle;
}

bool looks_like_coordinate(std::string_view cell, const ReadOptions& options) {
  return looks_numeric(cell) || (options.on_sky && parse_sky_angle(cell));
}

void SkyColumn::add(const SkyAngle& angle, std::string_view cell) {
  const bool hours = angle.says_hours || (!angle.says_degrees && (!named_ || is_in_hours(*named_)));
  if (const auto known = found_ ? found_ : named_; known && is_in_hours(*known) != hours)
    throw InputError(fmt::format("'{}' is in {}, and its column in {}", excerpt(cell),
                                 hours ? "hours" : "degrees", hours ? "degrees" : "hours"));
  ++marked_;
  if (hours && angle.has_minutes) found_ = SkyNotation::kSexagesimal;
  if (!found_) found_ = named_.value_or(hours ? SkyNotation::kHours : SkyNotation::kDegrees);
}

std::optional<SkyNotation> SkyColumn::notation(std::size_t cells) const {
  if (!named_ && found_ && is_in_hours(*found_) && marked_ < cells)
    throw InputError(
        "some right ascensions are in hours, and others are plain numbers; if those are hours too, "
        "name the column ra_hours");
  return found_ ? found_ : named_;
}

std::string_view notation_name(SkyNotation notation) {
  return kNotationNames.at(static_cast<std::size_t>(notation));
}

std::optional<SkyNotation> notation_named(std::string_view name) {
  const auto* found = std::ranges::find(kNotationNames, name);
  if (found == kNotationNames.end()) return std::nullopt;
  return static_cast<SkyNotation>(found - kNotationNames.begin());
}

std::string_view sky_header(SkyNotation notation) {
  constexpr std::array<std::string_view, 4> kHeaders = {"ra_deg,dec", "ra_hours,dec", "ra,dec",
                                                        "lon,lat"};
  return kHeaders.at(static_cast<std::size_t>(notation));
}

Point in_written_units(Point place, SkyNotation notation) {
  if (notation != SkyNotation::kLongitude) place.x -= 360 * Real(floor(place.x / 360));
  if (is_in_hours(notation)) place.x = place.x / 15;
  return notation == SkyNotation::kSexagesimal ? place * 3600 : place;
}

std::string sky_cell(const std::string& decimal, int axis, SkyNotation notation) {
  if (notation != SkyNotation::kSexagesimal) return decimal;
  const bool minus = decimal.starts_with('-');
  const std::size_t point = std::min(decimal.find('.'), decimal.size());
  const long seconds = std::labs(std::stol(decimal.substr(0, point)));
  const char* const plus = axis == 0 ? "" : "+";
  return fmt::format("{}{:02}:{:02}:{:02}{}", minus ? "-" : plus, seconds / 3600, seconds / 60 % 60,
                     seconds % 60, decimal.substr(point));
}

}  // namespace disccover::detail
