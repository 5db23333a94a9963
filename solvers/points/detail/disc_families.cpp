#include <queue>

#include <disccover/solvers/points/detail/disc_families.hpp>
#include <disccover/solvers/points/detail/methods.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>

namespace disccover::detail {
namespace {

Amount size_of(const Terms& terms, std::span<const std::uint32_t> elements) {
  Amount total = 0;
  for (const std::uint32_t e : elements) total += terms.sizes[e];
  return total;
}

Amount cost_of(const Terms& terms, std::span<const std::uint32_t> elements) {
  Amount total = 0;
  for (const std::uint32_t e : elements) total += terms.cost(e);
  return total;
}

}  // namespace

void ListedFamily::start(const Objective& objective, const AddDisc<Choice>& add) const {
  if (terms_.capacity) return start_within_capacity(objective, add);
  Group cover = greedy_cover(sets_, terms_);
  // The first sets of a multiple cover are apart, and serve nothing.
  if (objective.counts_misses && terms_.is_plain())
    cover.resize(std::min(cover.size(), objective.allowed_discs));
  for (const std::uint32_t set : cover) add(set, {sets_[set].begin(), sets_[set].end()}, {});
}

// Each step takes the set that can serve most. It serves first what the fewest other sets have.
void ListedFamily::start_within_capacity(const Objective& objective,
                                         const AddDisc<Choice>& add) const {
  std::vector<char> is_served(elements());
  const auto served_by = [&](std::uint32_t set) {
    Group open;
    std::ranges::copy_if(sets_[set], std::back_inserter(open),
                         [&](std::uint32_t e) { return is_served[e] == 0; });
    if (size_of(terms_, open) <= *terms_.capacity) return open;
    std::ranges::stable_sort(open, {}, [&](std::uint32_t e) { return holders_[e].size(); });
    Group served;
    Amount room = *terms_.capacity;
    for (const std::uint32_t e : open) {
      if (terms_.sizes[e] <= room) room -= terms_.sizes[served.emplace_back(e)];
    }
    return served;
  };
  std::priority_queue<std::pair<Amount, std::uint32_t>> queue;
  for (std::uint32_t set = 0; set < sets_.size(); ++set)
    queue.emplace(cost_of(terms_, served_by(set)), ~set);
  Amount missed =
      terms_.costs.empty() ? elements() : std::reduce(terms_.costs.begin(), terms_.costs.end());
  for (std::size_t taken = 0;
       !queue.empty() && (objective.counts_misses ? taken < objective.allowed_discs
                                                  : missed > objective.allowed_misses);) {
    const auto [listed, key] = queue.top();
    queue.pop();
    const Group served = served_by(~key);
    const Amount gain = cost_of(terms_, served);
    if (gain > 0 && (gain < listed || !terms_.once)) queue.emplace(gain, key);
    if (gain == 0 || gain < listed) continue;
    for (const std::uint32_t e : served) is_served[e] = 1;
    missed -= gain;
    ++taken;
    add(~key, {sets_[~key].begin(), sets_[~key].end()}, served);
  }
}

Group ListedFamily::all_others() const {
  Group others;
  for (std::uint32_t set = 0; terms_.once && set < sets_.size(); ++set) {
    if (is_used_up_[set] == 0) others.push_back(set);
  }
  return others;
}

std::optional<ListedFamily::Choice> ListedFamily::holding(std::uint32_t element,
                                                          Random& random) const {
  if (holders_[element].empty()) return std::nullopt;
  const std::uint32_t set = holders_[element][random.below(holders_[element].size())];
  return is_used_up_[set] != 0 ? std::nullopt : std::optional(set);
}

FreeFamily::FreeFamily(const Points2d& positions, const Groups& groups, const Terms& terms)
    : positions_(positions), terms_(terms) {
  if (!terms.capacity) {
    grid_.emplace(positions);
    std::ranges::copy_if(groups, std::back_inserter(groups_),
                         [](const Group& group) { return !group.empty(); });
    return;
  }
  nearest_.emplace(positions);
  const auto count = static_cast<double>(positions.size());
  const double in_disc =
      count * static_cast<double>(*terms.capacity + 1) /
      static_cast<double>(std::reduce(terms.sizes.begin(), terms.sizes.end()) + 1);
  most_members_ = static_cast<std::size_t>(
      std::min(count, tuning::points::kLeastMembers + tuning::points::kFillsOfMembers * in_disc));
  std::vector<char> is_placed(positions.size());
  for (Group group : groups) {
    std::erase_if(group, [&](std::uint32_t e) { return std::exchange(is_placed[e], 1) != 0; });
    if (!group.empty()) add_within_capacity(std::move(group));
  }
}

// Cuts a group across its longer side. The first part fills some discs, or nearly.
void FreeFamily::add_within_capacity(Group group) {
  const Amount size = size_of(terms_, group);
  const Amount capacity = *terms_.capacity;
  if (size <= capacity) return groups_.push_back(std::move(group));
  Box<double> box = {positions_[group[0]], positions_[group[0]]};
  for (const std::uint32_t e : group) box.include(positions_[e]);
  const auto axis =
      box.upper.x - box.lower.x > box.upper.y - box.lower.y ? &Point2d::x : &Point2d::y;
  std::ranges::sort(group, {}, [&](std::uint32_t e) { return std::pair(positions_[e].*axis, e); });
  Amount room = (size + capacity - 1) / capacity / 2 * capacity;
  std::array<Group, 2> parts;
  for (const std::uint32_t e : group) {
    const bool fits = terms_.sizes[e] <= room;
    room -= fits ? terms_.sizes[e] : 0;
    parts[fits ? 0 : 1].push_back(e);
  }
  for (Group& part : parts) add_within_capacity(std::move(part));
}

void FreeFamily::start(const Objective& objective, const AddDisc<Choice>& add) const {
  std::vector<std::pair<Amount, const Group*>> ranked;
  for (const Group& group : groups_) ranked.emplace_back(cost_of(terms_, group), &group);
  // A disc is slow to drop under a capacity, since its points look for room elsewhere.
  if (terms_.capacity && objective.counts_misses && ranked.size() > objective.allowed_discs) {
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
    ranked.resize(objective.allowed_discs);
  }
  Group all;
  for (const auto& [cost, group] : ranked) {
    Points2d places;
    std::int32_t copies = 1;
    for (const std::uint32_t e : *group) {
      places.push_back(positions_[e]);
      copies = std::max(copies, terms_.need(e));
    }
    const Choice disc = {least_centre(std::move(places)), group};
    members(disc, all);
    while (copies-- > 0) add(disc, all, *group);
  }
}

// That part of the way to the rim of the members, or of the disc.
Point2d FreeFamily::random_offset(const Point2d& from, double part, Random& random) const {
  if (nearest_) {
    const Group near = nearest_->closest(from, 1, most_members_);
    if (near.size() == most_members_) part *= length(positions_[near.back()] - from);
  }
  return turn_from_half_tangent(random.uniform(-1, 1)) * (random.chance(0.5) ? part : -part);
}

std::optional<FreeFamily::Choice> FreeFamily::holding(std::uint32_t element, Random& random) const {
  const Point2d& p = positions_[element];
  return Choice{p + random_offset(p, std::sqrt(random.uniform(0, 0.999)), random)};
}

std::optional<FreeFamily::Choice> FreeFamily::near(const Choice& disc, Random& random) const {
  return Choice{disc.centre +
                random_offset(disc.centre, std::exp(random.uniform(-5, -0.5)), random)};
}

void FreeFamily::members(const Choice& disc, Group& to) const {
  constexpr double kWithin = 1 - kFastMargin / 2;
  to.clear();
  if (nearest_) {
    to = nearest_->closest(disc.centre, kWithin, most_members_);
  } else {
    grid_->within(disc.centre, kWithin, [&](std::uint32_t i, const Point2d&) { to.push_back(i); });
  }
  if (disc.own == nullptr) return;
  to.insert(to.end(), disc.own->begin(), disc.own->end());
  std::ranges::sort(to);
  to.erase(std::unique(to.begin(), to.end()), to.end());
}

}  // namespace disccover::detail
