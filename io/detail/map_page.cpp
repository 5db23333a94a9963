// The page gets numbers only, so no text of a user's can become markup or script.
#include <cmath>

#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/detail/map_page.hpp>
#include <disccover/io/detail/map_viewer.hpp>
#include <disccover/io/detail/outlines.hpp>

namespace disccover::detail {
namespace {

constexpr std::size_t kMostPoints = 1'000'000;

class Data {
 public:
  void add(const Vec<double>& p) {
    add(p.x);
    add(p.y);
  }
  void add(double x) {
    if (!std::isfinite(x)) throw LimitError("a coordinate is too large to draw");
    fmt::format_to(std::back_inserter(text), "{},", x);
  }
  template <class Body>
  void list(std::string_view key, const Body& body) {
    text.append(key).append(key.empty() ? "[" : ":[");
    body();
    text += "],\n";
  }
  void add(const Path& path) {
    list("", [&] {
      for (const Vec<double>& p : path) add(p);
    });
  }
  void add(const Region& region) {
    for (const Ring& ring : rings_of(region)) {
      list("", [&] {
        for (const Point& p : ring) add(to_double(p));
      });
    }
  }
  void add(const Annulus& annulus) {
    const auto circle = [&](const Point& centre, const Real& r) {
      add(ellipse_path(to_double(centre), to_double(Point{r, r}), 720));
    };
    circle({}, annulus.outer);
    circle(annulus.hole, annulus.inner);
  }

  std::string text;
};

}  // namespace

std::string to_html(const Certificate& certificate, const std::optional<Point>& uncovered) {
  const auto* enclosed = std::get_if<Enclosed>(&certificate.input);
  const auto* points =
      enclosed != nullptr ? &enclosed->points : std::get_if<PointSet>(&certificate.input);
  const std::size_t count = points != nullptr ? points->size() : 0;
  Data data = {fmt::format("ground:{},pointCount:{},\n", certificate.ground.has_value(), count)};
  data.list("rings", [&] {
    if (const auto* region = std::get_if<Region>(&certificate.input)) data.add(*region);
    if (enclosed != nullptr)
      std::visit([&](const auto& container) { data.add(container); }, enclosed->container);
  });
  data.list("points", [&] {
    for (std::size_t i = 0; i < count; i += (count - 1) / kMostPoints + 1)
      data.add(middle(PointAt{*points, i}.ball()));
  });
  data.list("shapes", [&] {
    if (enclosed != nullptr) data.add(enclosed->shape);
  });
  data.list("discs", [&] {
    for (std::size_t i = 0; i < certificate.discs.size(); ++i) {
      const Disc disc = certificate.discs[i];
      data.add(to_double(disc.centre));
      data.add(to_double(disc.radius));
    }
  });
  data.list("uncovered", [&] {
    if (uncovered) data.add(to_double(*uncovered));
  });
  return fmt::format("{}<script>\nconst data = {{{}}};\n{}</script>\n", kViewerPage, data.text,
                     kViewerScript);
}

}  // namespace disccover::detail
