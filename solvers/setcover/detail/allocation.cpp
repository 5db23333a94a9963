#include <disccover/solvers/setcover/detail/allocation.hpp>
#include <disccover/solvers/setcover/detail/tuning.hpp>

namespace disccover::detail {

using namespace tuning::setcover;

Allocation::Allocation(std::size_t elements, const Terms& terms, bool must_serve_all)
    : terms_(terms),
      must_serve_all_(must_serve_all),
      kept_(static_cast<std::uint32_t>(terms.kept.size())),
      holders_(elements),
      owners_(elements, kNone),
      places_(elements),
      missed_(elements) {
  double total = 0;
  for (std::size_t e = 0; e < elements; ++e) {
    missed_cost_ += terms.cost(e);
    total += urgencies_.emplace_back(must_serve_all ? terms.sizes[e] + 1 : terms.cost(e));
  }
  for (double& urgency : urgencies_) urgency *= static_cast<double>(elements) / total;
  missed_urgency_ = static_cast<double>(elements);
  for (const Group& members : terms.kept) add(members, {});
}

void Allocation::move(std::uint32_t element, std::uint32_t to) {
  const std::uint32_t from = std::exchange(owners_[element], to);
  log_.emplace_back(element, from);
  steps_ += 4;
  if (from == kNone) {
    missed_.remove(element);
    missed_cost_ -= terms_.cost(element);
    missed_urgency_ -= urgencies_[element];
  } else {
    Disc& disc = discs_[from];
    places_[disc.served.back()] = places_[element];
    disc.served[places_[element]] = disc.served.back();
    disc.served.pop_back();
    disc.room += terms_.sizes[element];
    disc.worth -= urgencies_[element];
  }
  if (to == kNone) {
    missed_.add(element);
    missed_cost_ += terms_.cost(element);
    missed_urgency_ += urgencies_[element];
  } else {
    Disc& disc = discs_[to];
    places_[element] = static_cast<std::uint32_t>(disc.served.size());
    disc.served.push_back(element);
    disc.room -= terms_.sizes[element];
    disc.worth += urgencies_[element];
  }
}

// Each element that leaves a disc makes room for the one that the search brought there.
void Allocation::move_along_chain(std::uint32_t element, std::uint32_t to) {
  for (std::uint32_t from = owners_[element]; move(element, to), from != kNone;
       from = owners_[element]) {
    element = discs_[from].incoming;
    to = from;
  }
}

// Breadth first over the discs. Where none has room, the least urgent element that can give way is
// missed instead. Returns the element that is then missed, if any.
std::uint32_t Allocation::place(std::uint32_t element, std::size_t most_discs) {
  ++clock_;
  queue_.clear();
  const auto finds_room = [&](std::uint32_t e) {
    steps_ += holders_[e].size() + 1;
    for (const std::uint32_t slot : holders_[e]) {
      Disc& disc = discs_[slot];
      if (!disc.is_open || disc.stamp == clock_) continue;
      if (disc.room >= terms_.sizes[e]) return move_along_chain(e, slot), true;
      disc.stamp = clock_;
      disc.incoming = e;
      queue_.push_back(slot);
    }
    return false;
  };
  if (finds_room(element)) return kNone;
  std::uint32_t mildest = element;
  for (std::size_t k = 0; k < std::min(queue_.size(), most_discs); ++k) {
    const Disc& disc = discs_[queue_[k]];
    const Amount lack = terms_.sizes[disc.incoming] - disc.room;
    for (const std::uint32_t e : disc.served) {
      if (terms_.sizes[e] < lack) continue;
      if (finds_room(e)) return kNone;
      if (urgencies_[e] < urgencies_[mildest]) mildest = e;
    }
  }
  if (mildest != element) move_along_chain(mildest, kNone);
  return mildest;
}

void Allocation::place_all(const Group& elements, std::size_t most_discs) {
  for (std::uint32_t e : elements) {
    // The urgency falls at each turn, so this ends.
    while (e != kNone && owners_[e] == kNone) {
      const std::uint32_t next = place(e, most_discs);
      e = next == e ? kNone : next;
    }
  }
}

void Allocation::add(const Group& members, std::span<const std::uint32_t> first) {
  const auto slot = static_cast<std::uint32_t>(discs_.size());
  discs_.push_back({.members = members, .room = *terms_.capacity});
  for (const std::uint32_t e : members) holders_[e].push_back(slot);
  for (const std::uint32_t e : first) {
    if (owners_[e] == kNone && terms_.sizes[e] <= discs_[slot].room) move(e, slot);
  }
  steps_ += 3 * members.size() + 30;
}

// Returns the elements that it served, the largest first.
Group Allocation::close(std::uint32_t slot) {
  discs_[slot].is_open = false;
  Group freed = discs_[slot].served;
  for (const std::uint32_t e : freed) move(e, kNone);
  std::ranges::stable_sort(freed, std::greater(), [&](auto e) { return terms_.sizes[e]; });
  return freed;
}

void Allocation::undo() {
  const auto log = std::exchange(log_, {});
  for (auto entry = log.rbegin(); entry != log.rend(); ++entry) move(entry->first, entry->second);
}

// The disc must serve nothing.
void Allocation::erase(std::uint32_t slot) {
  const auto last = static_cast<std::uint32_t>(discs_.size() - 1);
  for (const std::uint32_t e : discs_[slot].members) std::erase(holders_[e], slot);
  if (slot != last) {
    for (const std::uint32_t e : discs_[last].members) *std::ranges::find(holders_[e], last) = slot;
    for (const std::uint32_t e : discs_[last].served) owners_[e] = slot;
    discs_[slot] = std::move(discs_[last]);
  }
  steps_ += 6 * discs_[slot].members.size();
  discs_.pop_back();
}

void Allocation::press() {
  for (const std::uint32_t e : missed()) urgencies_[e] += kUrgencyStep;
  missed_urgency_ += kUrgencyStep * static_cast<double>(missed().size());
}

void Allocation::serve_missed(Amount enough, const Budget& budget) {
  const bool are_equal = std::ranges::count(terms_.sizes, terms_.sizes[0]) == std::ssize(owners_);
  for (int round = 0; round < (are_equal || !must_serve_all_ ? 1 : kRepackingRounds); ++round) {
    Group waiting = missed();
    std::ranges::sort(waiting, std::greater(), [&](auto e) { return std::pair(urgencies_[e], e); });
    for (std::size_t k = 0; k < waiting.size() && missed_cost_ > enough; ++k) {
      if (round > 0 && budget.interrupted()) return;
      place_all({waiting[k]}, discs_.size());
      log_.clear();
    }
    for (int k = 0; k < round; ++k) press();
  }
}

void Allocation::drop(std::uint32_t disc) {
  place_all(close(kept_ + disc), kDiscsSearchedForRoom);
  erase(kept_ + disc);
  log_.clear();
}

bool Allocation::drop_within(std::uint32_t disc, Amount allowed) {
  log_.clear();
  const Group freed = close(kept_ + disc);
  Amount waiting = 0;
  for (const std::uint32_t e : freed) waiting += terms_.cost(e);
  for (std::size_t k = 0; k < freed.size() && missed_cost_ - waiting <= allowed; ++k) {
    place_all({freed[k]}, kDiscsSearchedForRoom);
    waiting -= terms_.cost(freed[k]);
  }
  if (missed_cost_ <= allowed) return erase(kept_ + disc), true;
  undo();
  discs_[kept_ + disc].is_open = true;
  return false;
}

std::uint32_t Allocation::exchange(const Group& members, std::uint32_t weak, double tolerance,
                                   Random& random) {
  const double before = missed_urgency_;
  const auto added = static_cast<std::uint32_t>(discs_.size());
  std::uint32_t out = members.empty() ? kNone : owners_[members[random.below(members.size())]];
  if (out == kNone || out < kept_ || random.chance(0.25)) out = kept_ + weak;
  log_.clear();
  add(members, members);
  place_all(close(out), kDiscsSearchedForRoom);
  Group retried;
  for (std::size_t k = 0; k < std::min(kMissesRetried, missed().size()); ++k)
    retried.push_back(
        missed()[missed().size() > kMissesRetried ? random.below(missed().size()) : k]);
  place_all(retried, kDiscsSearchedForRoom);
  if (missed_urgency_ - before > tolerance + 1e-9) {
    undo();
    discs_[std::exchange(out, added)].is_open = true;
  }
  erase(out);
  if (must_serve_all_) press();
  return out - kept_;
}

Amount serve(const SetSystem& sets, const Terms& terms, Selection& selection, Amount enough,
             Budget& budget) {
  if (terms.capacity) {
    Allocation allocation(sets.elements(), terms, enough == 0);
    for (const std::uint32_t s : selection.sets)
      allocation.add({sets[s].begin(), sets[s].end()}, {});
    allocation.serve_missed(0, budget);
    budget.charge(allocation.take_work());
    selection.owners = allocation.owners();
    return allocation.missed_cost();
  }
  std::vector<std::int32_t> counts(sets.elements());
  for (const std::uint32_t s : selection.sets) {
    for (const std::uint32_t e : sets[s]) ++counts[e];
  }
  Amount missed = 0;
  for (std::size_t e = 0; e < counts.size(); ++e)
    missed += counts[e] < terms.need(e) ? terms.cost(e) : 0;
  return missed;
}

}  // namespace disccover::detail
