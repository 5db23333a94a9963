#include <algorithm>
#include <span>

#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/core/discs.hpp>

namespace disccover {
namespace {

std::span<const Real> radii_of(const Discs::Group& group) {
  if (const auto* listed = std::get_if<ListedDiscs>(&group)) return listed->radii;
  return {&std::get<LatticeDiscs>(group).radius, 1};
}

}  // namespace

Discs::Discs(PointSet centres, const Real& radius) {
  add(ListedDiscs{std::move(centres), {radius}});
}

Discs::Discs(const std::vector<Disc>& discs) {
  ListedDiscs listed;
  for (const Disc& disc : discs) {
    listed.centres.push_back(disc.centre);
    listed.radii.push_back(disc.radius);
  }
  add(std::move(listed));
}

void Discs::add(Group group) {
  for (const Real& radius : radii_of(group)) {
    if (sign(radius) < 0) throw InputError("a disc has a negative radius");
  }
  std::size_t count = 0;
  if (auto* listed = std::get_if<ListedDiscs>(&group)) {
    std::vector<Real>& radii = listed->radii;
    count = listed->centres.size();
    if (radii.size() != 1 && radii.size() != count) {
      throw InputError("there must be one radius for all the centres, or one for each");
    }
    if (count > 0 && std::equal(radii.begin() + 1, radii.end(), radii.begin()))
      radii = {Real(radii[0])};
  } else {
    const auto& on_lattice = std::get<LatticeDiscs>(group);
    if (cross(on_lattice.lattice.u, on_lattice.lattice.v) == 0) {
      throw InputError("a lattice's basis vectors are parallel");
    }
    count = on_lattice.indices.size();
  }
  if (count == 0) return;
  detail::check_limit(size() + count, detail::kMaxDiscs, "discs");
  ends_.push_back(size() + count);
  groups_.push_back(std::move(group));
}

Disc Discs::operator[](std::size_t index) const {
  const std::size_t group = std::upper_bound(ends_.begin(), ends_.end(), index) - ends_.begin();
  if (group > 0) index -= ends_[group - 1];
  if (const auto* listed = std::get_if<ListedDiscs>(&groups_.at(group))) {
    return {listed->centres[index], listed->radii[listed->radii.size() == 1 ? 0 : index]};
  }
  const auto& on_lattice = std::get<LatticeDiscs>(groups_[group]);
  return {on_lattice.lattice[on_lattice.indices[index]], on_lattice.radius};
}

std::optional<Real> Discs::common_radius() const {
  if (groups_.empty()) return std::nullopt;
  const Real& first = radii_of(groups_[0])[0];
  for (const Group& group : groups_) {
    if (radii_of(group).size() > 1 || radii_of(group)[0] != first) return std::nullopt;
  }
  return first;
}

}  // namespace disccover
