#include <disccover/search/detail/axis/axis.hpp>
#include <disccover/search/medial_axis.hpp>

namespace disccover {

using detail::Axis;

MedialAxis::MedialAxis(const Region& region, const Region& shape) {
  const Enclosed problem = {region, {}, shape};
  detail::validate(problem);
  const std::optional<Enclosed> round = detail::with_round_shape(problem);
  if (round) stretch_ = bounding_box(shape).upper;
  axis_ = std::make_shared<const Axis>(round ? std::get<Region>(round->container) : region, shape);
  // A branch of length zero stands for a vertex where more than three sites are touched.
  std::vector<std::size_t> node_at_end;
  for (std::uint32_t k = 0; k < axis_->branches().size(); ++k) {
    const std::uint32_t up = axis_->branches()[k].parent;
    if (up == Axis::kNone) nodes_.push_back({std::nullopt, k});
    node_at_end.push_back(up == Axis::kNone ? nodes_.size() - 1 : node_at_end[up]);
    if (!axis_->has_length(k)) continue;
    nodes_.push_back({node_at_end.back(), k});
    node_at_end.back() = nodes_.size() - 1;
  }
}

Disc MedialAxis::disc(std::size_t node) const {
  const auto branch = static_cast<std::uint32_t>(nodes_.at(node).branch);
  const Disc found = parent(node) ? axis_->exact_end(branch) : axis_->exact_start(branch);
  return {{found.centre.x * stretch_.x, found.centre.y * stretch_.y}, found.radius};
}

std::vector<Vec<double>> MedialAxis::path(std::size_t node) const {
  if (!parent(node)) return {};
  const auto index = static_cast<std::uint32_t>(nodes_[node].branch);
  const Axis::Branch& branch = axis_->branches()[index];
  const detail::Copy<detail::Ball> first = axis_->start_ball(index);
  const int pieces = branch.curve.vertices == 1 ? 12 : 1;
  std::vector<Vec<double>> result;
  for (int k = 0; k <= pieces; ++k) {
    const double time = std::lerp(branch.curve.time_of(first.centre).mid,
                                  branch.curve.time_of(branch.end.centre).mid, 1.0 * k / pieces);
    const detail::Copy<detail::Ball> copy = k == 0        ? first
                                            : k == pieces ? branch.end
                                                          : branch.curve.copy(time, true);
    const Vec<double> p = middle(copy.centre) + to_double(axis_->offset()) * copy.size.mid;
    result.push_back({p.x * to_double(stretch_.x), p.y * to_double(stretch_.y)});
  }
  return result;
}

}  // namespace disccover
