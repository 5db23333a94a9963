#include <fmt/ranges.h>

#include <disccover/core/detail/claim_of.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/geodesy/detail/demand.hpp>
#include <disccover/io/detail/facts.hpp>
#include <disccover/io/detail/map_page.hpp>
#include <disccover/io/detail/outlines.hpp>
#include <disccover/io/detail/page.hpp>
#include <disccover/io/embedded.hpp>

namespace disccover::detail {
namespace {

constexpr std::size_t kMostPoints = 1'000'000;

void add_rings(PageData& data, const Region& region) {
  for (const Ring& ring : rings_of(region)) data.ring(ring);
}

void add_rings(PageData& data, const Annulus& annulus) {
  const auto circle = [&](const Point& centre, const Real& r) {
    data.ring(ellipse_path(to_double(centre), to_double(Point{r, r}), 720));
  };
  circle({}, annulus.outer);
  circle(annulus.hole, annulus.inner);
}

void add_places(PageData& data, std::string_view key, const PointSet* places) {
  const std::size_t count = places != nullptr ? places->size() : 0;
  data.list(key, [&] {
    for (std::size_t i = 0; i < count; i += (count - 1) / kMostPoints + 1)
      data.add(middle(PointAt{*places, i}.ball()));
  });
}

void add_restrictions(PageData& data, const Certificate& certificate) {
  const auto* kept = claim_of<KeptClaim>(certificate.claims);
  const auto* sites = claim_of<SitesClaim>(certificate.claims);
  add_places(data, "kept", kept != nullptr ? &kept->centres : nullptr);
  add_places(data, "sites", sites != nullptr ? &sites->sites : nullptr);
}

void add_loads(PageData& data, const Certificate& certificate, bool has_loads) {
  const std::vector<DiscLoad> loads = has_loads ? loads_of(certificate) : std::vector<DiscLoad>();
  data.number("assigns", claim_of<CapacityClaim>(certificate.claims) != nullptr ? 1 : 0);
  data.list("loads", [&] {
    for (const DiscLoad& load : loads) data.add(static_cast<double>(load.points));
  });
  data.list("weights", [&] {
    if (claim_of<PointWeightsClaim>(certificate.claims) == nullptr) return;
    for (const DiscLoad& load : loads) data.add(load.weight);
  });
}

}  // namespace

std::string to_html(const Certificate& certificate, const CoverView& view) {
  const std::optional<Point>& uncovered = view.uncovered;
  const auto* enclosed = std::get_if<Enclosed>(&certificate.input);
  const auto* points =
      enclosed != nullptr ? &enclosed->points : std::get_if<PointSet>(&certificate.input);
  const std::size_t count = points != nullptr ? points->size() : 0;
  PageData data;
  data.sentence("headline", headline_of(certificate));
  data.sentence("facts", view.holds ? fmt::format("{}", fmt::join(facts_of(certificate), " "))
                                    : "The check failed, so nothing is proved.");
  data.number("ground", certificate.ground ? 1 : 0);
  data.number("sky", certificate.ground && certificate.ground->sky ? 1 : 0);
  data.number("pointCount", static_cast<double>(count));
  data.list("rings", [&] {
    if (const auto* region = std::get_if<Region>(&certificate.input)) add_rings(data, *region);
    if (enclosed != nullptr)
      std::visit([&](const auto& container) { add_rings(data, container); }, enclosed->container);
  });
  add_places(data, "points", points);
  data.list("shapes", [&] {
    if (enclosed != nullptr) add_rings(data, enclosed->shape);
  });
  data.list("discs", [&] {
    for (std::size_t i = 0; i < certificate.discs.size(); ++i) {
      const Disc disc = certificate.discs[i];
      data.add(to_double(disc.centre));
      data.add(to_double(disc.radius));
    }
  });
  add_restrictions(data, certificate);
  add_loads(data, certificate, enclosed == nullptr && points != nullptr && count <= kMostPoints);
  const std::vector<std::size_t> missed = left_out(certificate, uncovered.has_value());
  data.number("missedCount", static_cast<double>(missed.size()));
  data.list("missed", [&] {
    for (std::size_t k = 0; k < missed.size(); k += (missed.size() - 1) / kMostPoints + 1)
      data.add(middle(PointAt{*points, missed[k]}.ball()));
  });
  data.list("uncovered", [&] {
    if (uncovered) data.add(to_double(*uncovered));
  });
  return page(
      {.markup = embedded::map_html, .style = embedded::map_css, .script = embedded::map_js}, data);
}

}  // namespace disccover::detail
