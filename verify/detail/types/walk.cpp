#include <algorithm>

#include <disccover/verify/detail/types/walk.hpp>

namespace disccover::detail {

bool TypeWalk::is_refuted(const PartialType& type, Sketch& sketch) {
  ++nodes;
  const RoughStress* rough = adviser_->propose(type, sketch);
  if (rough != nullptr && refutes(type, *rough)) return true;
  if (type.holes() > 0) return false;
  bool refuted = false;
  adviser_->insist(type, sketch, [&](const FineStress& stress) {
    return refuted = refuted || refutes_finely(type, stress);
  });
  if (!refuted && !adviser_->choose(type, sketch)) standing = {type, sketch};
  return refuted;
}

bool TypeWalk::try_to_separate(std::size_t depth, CellPair cells) {
  Ancestor& ancestor = path_[depth];
  const std::uint64_t bit = std::uint64_t{1} << cells.second;
  if (cells.second >= ancestor.type->cells() || (ancestor.tried[cells.first] & bit) != 0)
    return false;
  ancestor.tried[cells.first] |= bit;
  if (!adviser_->seem_apart(*ancestor.type, *ancestor.sketch, cells)) return false;
  ++nodes;
  linked_ = *ancestor.sketch;
  Link link = {cells, {}};
  const RoughStress* stress = adviser_->propose_link(*ancestor.type, linked_, link);
  if (stress == nullptr || !separates(depth, *ancestor.type, *stress, {cells, link.force}))
    return false;
  ancestor.separated[cells.first] |= bit;
  return true;
}

// Most children join two cells that are far apart. One stress at an ancestor shows that for all of
// its descendants, so the highest ancestor is tried first. At the parent it would save nothing.
bool TypeWalk::joins_separated_cells(const PartialType& child) {
  const TypeJoint& joint = child.joints().back();
  const auto any_pair = [&](const auto& holds) {
    for (int k = 0; k < joint.bars; ++k) {
      for (int other = 0; other < k; ++other) {
        const auto [first, second] = std::minmax(joint.cells[k], joint.cells[other]);
        if (holds(CellPair{first, second})) return true;
      }
    }
    return false;
  };
  for (std::size_t depth = 0; depth < depth_; ++depth) {
    const Pairs& separated = path_[depth].separated;
    if (any_pair([&](CellPair cells) { return (separated[cells.first] >> cells.second & 1) != 0; }))
      return true;
  }
  for (std::size_t depth = 0; depth + 1 < depth_; ++depth) {
    if (any_pair([&](CellPair cells) { return try_to_separate(depth, cells); })) return true;
  }
  return false;
}

bool TypeWalk::branch(const PartialType& type, const Sketch& sketch, const Close& close) {
  if (depth_ == path_.size()) path_.emplace_back();
  Ancestor& own = path_[depth_++];
  own.type = &type;
  own.sketch = &sketch;
  own.separated = own.tried = {};
  const TypeBranch how = adviser_->choose(type, sketch).value();
  on_divided(how);
  const auto visit = [&](const PartialType& child) {
    on_child(how);
    if (rules_.rules_out(child)) return on_ruled_out(), true;
    if (std::holds_alternative<HoleEdge>(how) && joins_separated_cells(child))
      return on_joins_separated_cells(), true;
    own.child = sketch;
    return is_refuted(child, own.child) || (!standing && close(child, own.child));
  };
  const bool closed = std::visit(
      [&](auto way) { return type.for_each_child(way, rules_.question().discs, visit); }, how);
  --depth_;
  return closed;
}

bool TypeWalk::close(const PartialType& type, const Sketch& sketch,
                     const std::function<bool()>& stop) {
  return !stop() && branch(type, sketch, [&](const PartialType& child, const Sketch& own) {
    return close(child, own, stop);
  });
}

}  // namespace disccover::detail
