#include <numbers>

#include <fmt/format.h>

#include <disccover/io/detail/features.hpp>
#include <disccover/io/detail/outlines.hpp>
#include <disccover/io/detail/printed_discs.hpp>
#include <disccover/io/detail/sky.hpp>

namespace disccover::detail {
namespace {

std::vector<PathPolygon> outline_of(const Certificate& certificate, const Vec<double>& centre,
                                    double radius) {
  constexpr int kSides = 96;
  if (const auto body = body_of(certificate)) return ground_disc(*body, centre, radius, kSides);
  const auto* enclosed = std::get_if<Enclosed>(&certificate.input);
  if (enclosed == nullptr) {
    const double reach = radius / std::cos(std::numbers::pi / kSides) * (1 + 1e-9);
    return {{ellipse_path(centre, {reach, reach}, kSides)}};
  }
  Path path;
  const std::vector<Ring> rings = rings_of(enclosed->shape);
  for (const Point& corner : rings.at(0)) path.push_back(centre + to_double(corner) * radius);
  return {{path}};
}

// Nothing in GeoJSON itself tells the ground or the sky from a plane.
std::string surface_member(const std::optional<Ground>& ground) {
  if (ground && ground->sky) return fmt::format(R"("sky": "{}", )", notation_name(*ground->sky));
  return ground ? R"("ground": true, )" : "";
}

}  // namespace

DiscFeatures::DiscFeatures(const Certificate& certificate, bool outlines)
    : certificate_(certificate),
      outlines_(outlines),
      text_(fmt::format(R"({{"type": "FeatureCollection", {}"features": [)",
                        surface_member(certificate.ground))) {}

void DiscFeatures::operator()(const std::string& x, const std::string& y, const std::string& r) {
  const auto out = std::back_inserter(text_);
  ++count_;
  fmt::format_to(out,
                 R"({}{{"type": "Feature", "properties": {{"disc": {}, "r": {}}}, "geometry": )",
                 count_ == 1 ? "\n" : ",\n", count_, r);
  if (!outlines_)
    return void(fmt::format_to(out, R"({{"type": "Point", "coordinates": [{}, {}]}}}})", x, y));
  const std::vector<PathPolygon> pieces =
      outline_of(certificate_, {nearest_double(x), nearest_double(y)}, nearest_double(r));
  const bool one = pieces.size() == 1;
  text_ += one ? R"({"type": "Polygon", "coordinates": )"
               : R"({"type": "MultiPolygon", "coordinates": [)";
  for (const PathPolygon& piece : pieces) {
    text_ += &piece == pieces.data() ? "[" : ", [";
    for (const Path& ring : piece) {
      text_ += &ring == piece.data() ? "[" : ", [";
      for (const Vec<double>& p : ring) fmt::format_to(out, "[{}, {}], ", p.x, p.y);
      fmt::format_to(out, "[{}, {}]]", ring[0].x, ring[0].y);
    }
    text_ += "]";
  }
  text_ += one ? "}}" : "]}}";
}

}  // namespace disccover::detail
