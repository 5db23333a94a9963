#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/search/detail/minkowski/model.hpp>

namespace disccover::detail {
namespace {

// Critical angles are roots of quartics over this field, and their degree must stay workable.
bool in_small_field(const std::vector<Polygon>& parts, const Real& radius, const Tile& tile) {
  std::vector<Real> numbers = {radius};
  const auto add = [&](const Point& p) {
    if (!p.x.is_rational() || !p.y.is_rational()) numbers.insert(numbers.end(), {p.x, p.y});
  };
  for (const Point& p : tile.vertices()) add(p);
  for (const Polygon& part : parts) {
    for (const Ring& ring : part.rings) std::for_each(ring.begin(), ring.end(), add);
  }
  return in_common_field(numbers, 4).has_value();
}

}  // namespace

Model::Model(const Region& region, const Real& radius, Tile tile)
    : tile_(std::move(tile)), unit_(radius), outline_(prepare(region)), boundary_({&outline_, 1}) {
  for (const Edge& edge : boundary_.edges()) {
    reach_ = std::max(reach_, sqrt(squared_length(edge.a.ball())).upper());
  }
}

Polygon Model::prepare(const Region& region) {
  std::optional<std::vector<Polygon>> parts = exact_polygons(region);
  exact_ = parts && in_small_field(*parts, unit_, tile_);
  if (!exact_) {
    parts = outer_polygons(region, Real(power_of_two_below(unit_)) / 4096);
    const Rational step = power_of_two_below(unit_) * power(2, -48);
    if (!unit_.is_rational()) unit_ = Real(floor(unit_ / step)) * step;
  }
  Polygon result = {detail::outline(*parts)};
  Box<Real> box = {result.rings[0][0], result.rings[0][0]};
  for (Ring& ring : result.rings) {
    for (const Point& p : ring) box.include(p);
  }
  const Point middle = rounded((box.lower + box.upper) / (2 * unit_), ratio(1, 4));
  for (Ring& ring : result.rings) {
    for (Point& p : ring) p = p / unit_ - middle;
  }
  pivot_ = middle * unit_;
  return result;
}

Lattice Model::lattice(const Placement& placement) const {
  const Point turn = turn_from_half_tangent(placement.half_tangent) * unit_;
  return {pivot_ - unrotate(placement.shift, turn), unrotate(tile_.u(), turn),
          unrotate(tile_.v(), turn)};
}

}  // namespace disccover::detail
