#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <sstream>

#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/detail/header.hpp>
#include <disccover/io/detail/sky.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {
namespace {

const Names kLongitudes = {"lon",         "lng",        "long",        "longitude",  "longitud",
                           "longitudine", "längengrad", "laengengrad", "länge",      "laenge",
                           "lengtegraad", "længdegrad", "lengdegrad",  "pituusaste", "długość",
                           "boylam",      "bujur",      "долгота",     "довгота",    "经度",
                           "經度",        "経度",       "경도"};
const Names kLatitudes = {"lat",         "latitude",  "latitud",      "latitudine",
                          "breitengrad", "breite",    "breedtegraad", "breddegrad",
                          "leveysaste",  "szerokość", "enlem",        "lintang",
                          "широта",      "纬度",      "緯度",         "위도"};
const Names kXs = {"x"};
const Names kYs = {"y"};
const Names kEastings = {"easting", "east", "rechtswert", "ostwert", "este",  "rechts", "ost",
                         "öst",     "øst",  "oost",       "est",     "leste", "itä"};
const Names kNorthings = {"northing", "north", "hochwert", "nordwert", "norte",
                          "hoch",     "nord",  "norr",     "noord",    "pohjoinen"};

// Lower case, for Latin-1, Polish and Russian too.
std::string folded(std::string_view name) {
  std::string text = lower_case(name);
  for (std::size_t k = 0; k + 1 < text.size(); ++k) {
    if ((text[k] & 0xE0) != 0xC0) continue;
    int code = (text[k] & 0x1F) << 6 | (text[k + 1] & 0x3F);
    if ((code >= 0xC0 && code <= 0xDE && code != 0xD7) || (code >= 0x410 && code <= 0x42F))
      code += 0x20;
    if (code == 0x106 || code == 0x141 || code == 0x15A) ++code;
    text[k] = static_cast<char>(0xC0 | code >> 6);
    text[++k] = static_cast<char>(0x80 | (code & 0x3F));
  }
  return text;
}

// "stopLat2" becomes " stop lat 2 ".
std::string spaced(std::string_view name) {
  const auto kind = [&](std::size_t k) {
    const char c = k < name.size() ? name[k] : ' ';
    if ((c & 0x80) != 0) return '?';  // A letter of either case.
    if (c >= 'a' && c <= 'z') return 'a';
    return c >= 'A' && c <= 'Z' ? 'A' : c >= '0' && c <= '9' ? '0' : ' ';
  };
  std::string text = " ";
  for (std::size_t k = 0; k <= name.size(); ++k) {
    const char before = k > 0 ? kind(k - 1) : ' ';
    const bool goes_on = kind(k) == 'A' ? before == '?' || (before == 'A' && kind(k + 1) != 'a')
                                        : kind(k) != ' ' && (kind(k) == '0') == (before == '0');
    if (!goes_on && text.back() != ' ') text += ' ';
    if (kind(k) != ' ') text += name[k];
  }
  return folded(text);
}

// The columns by what is left of their names when one of the words is cut out.
std::map<std::string, std::set<std::size_t>> by_affixes(const Fields& header, Names words) {
  std::map<std::string, std::set<std::size_t>> result;
  for (std::size_t i = 0; i < header.size(); ++i) {
    const std::string name = spaced(header[i].substr(0, header[i].find_first_of("([", 1)));
    for (const std::string_view word : words) {
      for (std::size_t at = 0; (at = name.find(word, at)) != kNowhere; ++at) {
        const std::string rest = name.substr(0, at) + "|" + name.substr(at + word.size());
        // "Max" and "May" are no pair.
        const auto has = [&](const char* part) { return rest.find(part) != kNowhere; };
        if (word.size() > 1 || has(" | ") || has("oord") || has("pos") || has("point") ||
            has("utm"))
          result[rest].insert(i);
      }
    }
  }
  return result;
}

// The axis's word, with nothing but units and directions after it.
bool is_plain(std::string_view name) {
  const Names units = {"deg",   "degree", "degrees", "dd",      "dec",     "decimal", "wgs", "84",
                       "m",     "km",     "ft",      "e",       "n",       "w",       "s",   "east",
                       "north", "west",   "south",   "este",    "norte",   "oeste",   "sur", "est",
                       "nord",  "ouest",  "sud",     "easting", "northing"};
  std::istringstream words(spaced(name.substr(0, name.find_first_of("(["))));
  std::string word;
  for (words >> word; words >> word;) {
    if (std::find(units.begin(), units.end(), word) == units.end()) return false;
  }
  return true;
}

std::vector<NamedPair> pairs_of(const Fields& header, Names xs, Names ys,
                                std::optional<bool> geographic) {
  std::vector<NamedPair> pairs;
  for (const std::size_t x : columns_named(header, xs)) {
    for (const std::size_t y : columns_named(header, ys)) {
      if (is_plain(header[x]) && is_plain(header[y])) pairs.push_back({x, y, geographic});
    }
  }
  if (!pairs.empty()) return pairs;
  std::set<std::pair<std::size_t, std::size_t>> alike;
  auto others = by_affixes(header, ys);
  for (const auto& [rest, columns] : by_affixes(header, xs)) {
    if (has_word(rest, {"err", "error", "sd", "std", "sigma", "accuracy", "uncertainty", "delta",
                        "dir", "ref", "hemisphere"}))
      continue;
    for (const std::size_t x : columns) {
      for (const std::size_t y : others[rest]) alike.emplace(x, y);
    }
  }
  for (const auto& [x, y] : alike) pairs.push_back({x, y, geographic, false, true});
  return pairs;
}

std::size_t first_place(const std::string& name, Names words) {
  std::size_t first = kNowhere;
  for (const std::string_view word : words) first = std::min(first, name.find(word));
  return first;
}

}  // namespace

std::vector<std::size_t> columns_named(const Fields& header, Names names) {
  for (const bool whole : {true, false}) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < header.size(); ++i) {
      std::string name = folded(header[i]);
      if (!whole) name.resize(std::min(name.size(), name.find_first_of(" _([")));
      if (std::find(names.begin(), names.end(), name) != names.end()) found.push_back(i);
    }
    if (!found.empty()) return found;
  }
  return {};
}

std::optional<std::size_t> column_asked(const Fields& header, std::string_view name) {
  for (std::size_t i = 0; i < header.size(); ++i) {
    if (folded(header[i]) == folded(name)) return i;
  }
  const std::optional<Decimal> number = parse_decimal(name);
  if (number && number->places == 0 && number->mantissa >= 1) return number->mantissa - 1;
  return std::nullopt;
}

bool has_word(std::string_view name, Names words) {
  const std::string text = spaced(name);
  return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
    return text.find(" " + std::string(word) + " ") != kNowhere;
  });
}

std::vector<std::string> words_of(std::string_view name) {
  std::istringstream text(spaced(name));
  return {std::istream_iterator<std::string>(text), {}};
}

bool ends_with_word(std::string_view name, Names words) {
  const std::string text = spaced(name);
  return has_word(text.substr(text.size() > 1 ? text.rfind(' ', text.size() - 2) : 0), words);
}

std::optional<NamedPair> named_pair(const Fields& header, const ReadOptions& options) {
  if (const auto pair = options.on_sky ? sky_pair(header) : std::nullopt) return pair;
  std::vector<NamedPair> pairs = pairs_of(header, kLongitudes, kLatitudes, true);
  if (!options.geographic || pairs.empty() || pairs[0].affixed) {
    for (const NamedPair& pair : pairs_of(header, kXs, kYs, {})) pairs.push_back(pair);
    for (const NamedPair& pair : pairs_of(header, kEastings, kNorthings, false))
      pairs.push_back(pair);
  }
  // Single letters may mean much else, so they count only where nothing else does.
  if (pairs.empty()) pairs = pairs_of(header, {"e"}, {"n"}, {});
  const auto affixed = [](const NamedPair& pair) { return pair.affixed; };
  if (!std::all_of(pairs.begin(), pairs.end(), affixed)) std::erase_if(pairs, affixed);
  std::erase_if(pairs, [](const NamedPair& pair) { return pair.x == pair.y; });
  if (pairs.empty()) return std::nullopt;
  // Surveyors in many countries count x to the north.
  const auto is_turned = [&](const NamedPair& pair) {
    return (has_word(header[pair.x], kNorthings) || has_word(header[pair.x], kLatitudes)) &&
           (has_word(header[pair.y], kEastings) || has_word(header[pair.y], kLongitudes));
  };
  for (NamedPair& pair : pairs) {
    if (is_turned(pair)) std::swap(pair.x, pair.y);
  }
  pairs[0].ambiguous = std::ranges::any_of(
      pairs, [&](const NamedPair& pair) { return pair.x != pairs[0].x || pair.y != pairs[0].y; });
  return pairs[0];
}

bool names_a_place(std::string_view name) {
  return has_word(name, kLongitudes) || has_word(name, kLatitudes) ||
         has_word(name, {"geom", "geometry", "wkt", "wkb", "geojson", "coordinates", "coords",
                         "koordinaten", "coordenadas", "coordonnées", "geopoint", "latlon",
                         "latlng", "latlong", "lonlat", "lnglat"});
}

bool names_a_longitude(std::string_view name) {
  return has_word(name, kLongitudes) || has_word(name, {"glon", "elon"});
}

bool has_foreign_coordinate(std::string_view text) {
  const std::string lower = folded(text);
  const auto is_there = [&](std::string_view word) {
    return std::ranges::any_of(word, [](char c) { return (c & 0x80) != 0; }) &&
           lower.find(word) != kNowhere;
  };
  return std::ranges::any_of(kLongitudes, is_there) || std::ranges::any_of(kLatitudes, is_there);
}

std::optional<bool> latitude_first(std::string_view name) {
  const std::string text = spaced(name);
  const std::size_t latitude = first_place(text, kLatitudes);
  const std::size_t longitude = first_place(text, kLongitudes);
  if (latitude != kNowhere && longitude != kNowhere) return latitude < longitude;
  if (has_word(name, {"xy", "x y"})) return false;
  return has_word(name, {"yx", "y x"}) ? std::optional(true) : std::nullopt;
}

}  // namespace disccover::detail
