// Dominance for set cover: drop a set that lies in another, and an element whose sets include all
// of another's. See docs/notes/points.md.
#include <numeric>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/core/detail/disjoint_sets.hpp>
#include <disccover/solvers/setcover/detail/set_cover.hpp>

namespace disccover::detail {
namespace {

// Calls `found(a, b)` for sets with a ⊆ b that are both still `alive`; of equal sets, once each way
// unless the first call kills one.
template <class Found>
void for_each_inclusion(const SetSystem& sets, const SetSystem& holders,
                        const std::vector<char>& alive, const Found& found) {
  std::vector<std::uint64_t> prints(sets.size());
  for (std::size_t s = 0; s < sets.size(); ++s) {
    for (const std::uint32_t e : sets[s]) prints[s] |= std::uint64_t{1} << (e * 0x9E3779B1U >> 26);
  }
  for (std::uint32_t a = 0; a < sets.size(); ++a) {
    const auto small = sets[a];
    if (small.empty()) continue;
    const std::uint32_t rarest = *std::min_element(small.begin(), small.end(), [&](auto x, auto y) {
      return holders[x].size() < holders[y].size();
    });
    count_steps(holders[rarest].size());
    for (const std::uint32_t b : holders[rarest]) {
      if (alive[a] == 0) break;
      const auto large = sets[b];
      if ((prints[a] & ~prints[b]) == 0 && b != a && alive[b] != 0 &&
          small.size() <= large.size() && small.back() <= large.back() &&
          std::includes(large.begin(), large.end(), small.begin(), small.end()))
        found(a, b);
    }
  }
}

void keep(Reduced& reduced, const std::vector<char>& sets, const std::vector<char>& elements) {
  Reduced next = {SetSystem(), {}, {}, std::move(reduced.forced)};
  Group numbers(elements.size());
  for (std::uint32_t e = 0; e < elements.size(); ++e) {
    numbers[e] = static_cast<std::uint32_t>(next.elements.size());
    if (elements[e] != 0) next.elements.push_back(reduced.elements[e]);
  }
  next.system = SetSystem(next.elements.size());
  Group members;
  for (std::size_t s = 0; s < sets.size(); ++s) {
    if (sets[s] == 0) continue;
    members.clear();
    for (const std::uint32_t e : reduced.system[s]) {
      if (elements[e] != 0) members.push_back(numbers[e]);
    }
    if (members.empty()) continue;
    next.system.add(members);
    next.sets.push_back(reduced.sets[s]);
  }
  reduced = std::move(next);
}

Reduced whole(const SetSystem& system) {
  // Transposing twice sorts each set.
  Reduced reduced = {
      system.transposed().transposed(), Group(system.size()), Group(system.elements()), {}};
  std::iota(reduced.sets.begin(), reduced.sets.end(), 0);
  std::iota(reduced.elements.begin(), reduced.elements.end(), 0);
  return reduced;
}

}  // namespace

SetSystem SetSystem::transposed() const {
  SetSystem result(size());
  result.starts_.assign(elements_ + 1, 0);
  for (const std::uint32_t e : members_) ++result.starts_[e + 1];
  std::partial_sum(result.starts_.begin(), result.starts_.end(), result.starts_.begin());
  result.members_.resize(members_.size());
  std::vector<std::uint32_t> next = result.starts_;
  for (std::uint32_t s = 0; s < size(); ++s) {
    for (const std::uint32_t e : (*this)[s]) result.members_[next[e]++] = s;
  }
  return result;
}

Terms restricted(const Terms& terms, const Group& elements) {
  Terms own = {.once = terms.once, .capacity = terms.capacity};
  for (const std::uint32_t e : elements) {
    if (!terms.needs.empty()) own.needs.push_back(terms.needs[e]);
    if (!terms.costs.empty()) own.costs.push_back(terms.costs[e]);
    if (terms.capacity) own.sizes.push_back(terms.sizes[e]);
  }
  for (const Group& kept : terms.kept) {
    Group& members = own.kept.emplace_back();
    for (const std::uint32_t e : kept) {
      const auto place = std::ranges::lower_bound(elements, e);
      if (place != elements.end() && *place == e) members.push_back(place - elements.begin());
    }
  }
  return own;
}

Reduced maximal_sets(const SetSystem& system, const Terms& terms) {
  Reduced reduced = whole(system);
  if (terms.once) return reduced;  // A smaller set may be needed beside the larger.
  std::vector<char> stays(system.size(), 1);
  for_each_inclusion(reduced.system, system.transposed(), stays,
                     [&](auto a, auto) { stays[a] = 0; });
  keep(reduced, stays, std::vector<char>(system.elements(), 1));
  return reduced;
}

std::vector<Reduced> components(const Reduced& reduced, const Groups& links) {
  const SetSystem& system = reduced.system;
  DisjointSets joined(system.elements());
  for (std::size_t s = 0; s < system.size(); ++s) {
    for (const std::uint32_t e : system[s]) joined.join(system[s][0], e);
  }
  for (const Group& link : links) {
    for (const std::uint32_t e : link) joined.join(link[0], e);
  }
  std::vector<Reduced> parts;
  std::vector<std::pair<std::size_t, std::uint32_t>> homes(system.elements());
  for (const Group& component : joined.groups()) {
    Reduced& part = parts.emplace_back(Reduced{SetSystem(component.size()), {}, {}, {}});
    for (const std::uint32_t e : component) {
      homes[e] = {parts.size() - 1, part.elements.size()};
      part.elements.push_back(reduced.elements[e]);
    }
  }
  for (std::size_t s = 0; s < system.size(); ++s) {
    Group members;
    for (const std::uint32_t e : system[s]) members.push_back(homes[e].second);
    parts[homes[system[s][0]].first].system.add(members);
    parts[homes[system[s][0]].first].sets.push_back(reduced.sets[s]);
  }
  std::stable_sort(parts.begin(), parts.end(), [](const Reduced& a, const Reduced& b) {
    return a.system.entries() < b.system.entries();
  });
  return parts;
}

Reduced reduce(const SetSystem& system, bool force, int rounds, const Terms& terms) {
  Reduced reduced = whole(system);
  for (int half = 0, idle = 0; half < 2 * rounds && idle < 2; ++half) {
    const SetSystem& sets = reduced.system;
    const SetSystem holders = sets.transposed();
    std::vector<char> set_stays(sets.size(), 1);
    std::vector<char> element_stays(sets.elements(), 1);
    if (half % 2 == 1) {
      if (!terms.once)
        for_each_inclusion(sets, holders, set_stays, [&](auto a, auto) { set_stays[a] = 0; });
    } else if (!terms.capacity) {
      for (std::size_t e = 0; e < holders.size() && force; ++e) {
        if (holders[e].size() != 1 || element_stays[e] == 0) continue;
        reduced.forced.push_back(reduced.sets[holders[e][0]]);
        for (const std::uint32_t other : sets[holders[e][0]]) element_stays[other] = 0;
      }
      for_each_inclusion(holders, sets, element_stays, [&](auto a, auto b) {
        if (terms.need(reduced.elements[a]) >= terms.need(reduced.elements[b]))
          element_stays[b] = 0;
      });
    }
    const std::size_t before = sets.entries();
    keep(reduced, set_stays, element_stays);
    idle = reduced.system.entries() == before ? idle + 1 : 0;
  }
  return reduced;
}

}  // namespace disccover::detail
