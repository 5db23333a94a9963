#include <filesystem>
#include <numbers>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/core/convex.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/named_shape.hpp>
#include <disccover/experiments/detail/sweep/family.hpp>
#include <disccover/experiments/detail/sweep/template.hpp>
#include <disccover/io/detail/source.hpp>
#include <disccover/search/detail/fields.hpp>

namespace disccover::detail {
namespace {

constexpr std::size_t kMostCases = 10'000'000;

std::string written_number(const Real& x) {
  const std::optional<Decimal> decimal = to_decimal(x);
  return decimal ? format_decimal(*decimal) : to_string(x);
}

std::string wkt(Ring ring, bool as_points) {
  if (!as_points) ring.push_back(ring[0]);
  std::string text;
  for (const Point& p : ring)
    text += (text.empty() ? "" : ",") + written_number(p.x) + " " + written_number(p.y);
  return as_points ? "MULTIPOINT(" + text + ")" : "POLYGON((" + text + "))";
}

bool holds_points(const std::string& input) {
  const std::string text = lower_case(input);
  return is_wkt(trimmed(input)) && text.find("point") != std::string::npos &&
         text.find("polygon") == std::string::npos;
}

bool is_simple(const Ring& ring) {
  try {
    return ring.size() >= 3 && !Region(ring).empty();
  } catch (const InputError&) {
    return false;
  }
}

// About the middle of the square, in the order of their angles.
Ring star(Random& random, std::size_t corners, const Real& size, double least_reach) {
  const double half = to_double(size) / 2;
  const double squeeze = random.uniform(0.4, 1);
  const double phase = random.uniform(0, 7);
  Ring ring;
  for (std::size_t k = 0; k < corners; ++k) {
    const double angle = 2 * std::numbers::pi * (static_cast<double>(k) + random.uniform(0, 0.9)) /
                         static_cast<double>(corners);
    const Vec<double> p = rotate(Vec<double>{std::cos(angle), squeeze * std::sin(angle)},
                                 {std::cos(phase), std::sin(phase)}) *
                          (half * random.uniform(least_reach, 1));
    ring.push_back(rounded(from_doubles(p + Vec<double>{half, half}), ratio(1, 10)));
  }
  return ring;
}

}  // namespace

Ring random_points(Random& random, std::size_t count, const Real& size) {
  const std::size_t steps = floor(size * 10).get_ui() + 1;
  Ring points;
  while (points.size() < count)
    points.push_back({ratio(random.below(steps), 10), ratio(random.below(steps), 10)});
  return points;
}

Ring random_convex(Random& random, std::size_t corners, const Real& size) {
  while (true) {
    Ring hull = convex_hull(star(random, corners, size, 0.9));
    if (hull.size() >= 3) return hull;
  }
}

Ring random_simple(Random& random, std::size_t corners, const Real& size) {
  for (int attempt = 0; attempt < 1000; ++attempt) {
    Ring ring = star(random, corners, size, 0.25);
    if (is_simple(ring)) return ring;
  }
  throw InputError("a simple polygon with that many corners needs a larger size");
}

std::string written(const std::vector<Real>& values) {
  std::string text;
  for (const Real& value : values) text += (text.empty() ? "" : ",") + written_number(value);
  return text;
}

Ranges::Ranges(const std::string& text, std::size_t most, const char* what) {
  for (const std::string& field : fields_of(text)) {
    const std::size_t dots = field.find("..");
    const Real first = parse_number(field.substr(0, dots));
    Range range = {first, first, 1, 1};
    if (dots != std::string::npos) {
      const std::size_t colon = field.find(':', dots);
      if (colon != std::string::npos) range.step = parse_number(field.substr(colon + 1));
      range.last = parse_number(field.substr(dots + 2, colon - dots - 2));
      const Real span = range.last - first;
      if (range.step <= 0 || span < 0)
        throw InputError("the range '" + excerpt(field) + "' is empty");
      range.count = floor(std::min(span / range.step, Real(most))).get_ui() + 1;
    }
    check_limit(size_ *= range.count, most, what);
    ranges_.push_back(range);
  }
}

std::vector<Real> Ranges::operator[](std::size_t index) const {
  std::vector<Real> values(ranges_.size());
  for (std::size_t k = ranges_.size(); k-- > 0; index /= ranges_[k].count)
    values[k] = ranges_[k].first + ranges_[k].step * (index % ranges_[k].count);
  return values;
}

std::vector<std::vector<Real>> Ranges::below(const std::vector<Real>& values) const {
  std::vector<std::vector<Real>> result;
  for (std::size_t k = 0; k < std::min(values.size(), ranges_.size()); ++k) {
    std::vector<Real> lower = values;
    lower[k] -= ranges_[k].step;
    if (lower[k] >= ranges_[k].first) result.push_back(std::move(lower));
  }
  return result;
}

std::vector<std::size_t> Ranges::moving() const {
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < ranges_.size(); ++k) {
    if (ranges_[k].last > ranges_[k].first) places.push_back(k);
  }
  return places;
}

bool is_family(const std::string& text) {
  std::error_code ignored;
  if (std::filesystem::exists(text, ignored)) return false;
  return is_wkt(trimmed(text)) ? text.find("):") != std::string::npos
                               : text.find(':') != std::string::npos;
}

Family::Family(const Sweep& question, std::uint64_t seed) : inputs_(question.inputs), seed_(seed) {
  const std::string& text = question.family;
  if (!inputs_.empty()) {
    if (!text.empty()) throw InputError("a sweep takes a family or a list of inputs, not both");
    check_limit(size_ = inputs_.size(), kMostCases, "cases");
    has_points_ = question.points || holds_points(inputs_[0]);
    return;
  }
  const bool is_template = is_wkt(trimmed(text));
  name_ = text.substr(0, text.find(':'));
  kind_ = is_template ? Kind::kTemplate : is_shape_name(name_) ? Kind::kNamed : Kind::kRandom;
  if (name_ == text ||
      (is_random() && name_ != "points" && name_ != "convex" && name_ != "simple")) {
    throw InputError("unknown family '" + excerpt(text) +
                     "'; write a named shape with ranges, such as rect:1..5,2, a WKT template "
                     "followed by :RANGES, or convex:N,SIZE, simple:N,SIZE or points:N,SIZE");
  }
  has_points_ = is_template ? holds_points(name_) : name_ == "points";
  ranges_ = Ranges(text.substr(name_.size() + 1), kMostCases, "cases");
  size_ = ranges_.size();
  if (is_random()) {
    check_random();
    check_limit(size_ = question.count, kMostCases, "cases");
    return;
  }
  check_limit(parameters(), 26, "parameters");
  const std::string first = (*this)[0].input;
  has_points_ ? void(read_points(first)) : void(read_region(first));
}

void Family::check_random() const {
  const std::vector<Real> values = ranges_[0];
  const Real& corners = values[0];
  if (values.size() != 2 || !moving().empty() || corners != floor(corners) ||
      corners < (has_points() ? 1 : 3) || corners > 1'000'000 || values[1] < 1 ||
      values[1] > 1'000'000)
    throw InputError(
        "a random family takes a number of points or corners, and a size from 1 to 10^6");
}

Member Family::at(const std::vector<Real>& values) const {
  if (kind_ == Kind::kNamed) return {name_ + ":" + written(values), values};
  std::vector<Band> bands;
  bands.reserve(values.size());
  for (const Real& value : values) bands.emplace_back(detail::Range{value, value});
  return {filled_template(name_, bands, 0), values};
}

Member Family::operator[](std::size_t index) const {
  if (kind_ == Kind::kList) return {inputs_[index]};
  if (has_parameters()) return at(ranges_[index]);
  Random random(seed_, index);
  const auto make = has_points()        ? random_points
                    : name_ == "convex" ? random_convex
                                        : random_simple;
  const std::vector<Real> values = ranges_[0];
  return {wkt(make(random, floor(values[0]).get_ui(), values[1]), has_points())};
}

MovingShape Family::motion() const {
  if (moving().size() != 1 || has_points_)
    throw InputError(
        "--continuous needs a named shape or a polygon's template, in which just one parameter has "
        "a range");
  MovingShape motion = {name_, ranges_[0], moving()[0], ranges_.ends(moving()[0])};
  if (kind_ == Kind::kNamed) return motion;
  std::vector<Band> bands;
  for (const Real& value : motion.parameters) bands.emplace_back(detail::Range{value, value});
  bands[motion.moving] = Band::between(motion.interval, motion.interval);
  motion.shape = "polygons";
  motion.polygons = polygons_of_template(name_, bands);
  return motion;
}

std::vector<Member> Family::simpler(const Member& member) const {
  std::vector<Member> result;
  if (!is_random()) {
    for (const std::vector<Real>& lower : ranges_.below(member.parameters))
      result.push_back(at(lower));
    return result;
  }
  const std::string& input = member.input;
  Ring ring;
  if (has_points()) {
    const PointSet points = parse_points(input).points;
    for (std::size_t i = 0; i < points.size(); ++i) ring.push_back(points[i]);
  } else {
    ring = std::get<std::vector<Polygon>>(parse_region(input).shape()).at(0).rings[0];
  }
  const auto offer = [&](Ring other) {
    if (other == ring || other.empty()) return;
    if (!has_points() &&
        (!is_simple(other) || (name_ == "convex" && convex_hull(other).size() < other.size())))
      return;
    result.push_back({wkt(std::move(other), has_points())});
  };
  const std::size_t n = ring.size();
  for (std::size_t run = (n + 1) / 2; run > 0 && result.size() < 200; run /= 2) {
    for (std::size_t k = 0; k + run <= n; k += run) {
      Ring fewer = ring;
      fewer.erase(fewer.begin() + static_cast<long>(k), fewer.begin() + static_cast<long>(k + run));
      offer(std::move(fewer));
    }
  }
  for (std::size_t k = 0; k < n && result.size() < 400; ++k) {
    Ring rounder = ring;
    rounder[k] = rounded(ring[k], 1);
    offer(std::move(rounder));
  }
  return result;
}

}  // namespace disccover::detail
