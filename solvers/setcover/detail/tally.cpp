#include <disccover/solvers/setcover/detail/tally.hpp>
#include <disccover/solvers/setcover/detail/tuning.hpp>

namespace disccover::detail {

Tally::Tally(std::size_t elements, const Terms& terms, bool must_serve_all)
    : terms_(terms),
      unfinished_part_(must_serve_all ? 1 : tuning::setcover::kUnfinishedPart),
      elements_(elements),
      holders_(terms.needs.size()),
      missed_(elements) {
  for (std::size_t e = 0; e < elements; ++e) missed_cost_ += terms.cost(e);
  const double mean = static_cast<double>(missed_cost_) / static_cast<double>(elements);
  for (std::size_t e = 0; e < elements; ++e)
    elements_[e] = {.spare = -terms.need(e), .value = static_cast<double>(terms.cost(e)) / mean};
}

// To each of the discs that hold it.
double Tally::worth_of_each(const Element& element) const {
  return element.spare > 0 ? 0 : element.value * (element.spare == 0 ? 1 : unfinished_part_);
}

// Where each element needs one disc, this changes something only if just one holds it.
void Tally::change_worths(std::uint32_t element, double by) {
  const auto change = [&](std::uint32_t disc) {
    discs_[disc].worth += by;
    if (by < 0) overlapped_.push_back(disc);
  };
  if (!holders_.empty()) return void(std::ranges::for_each(holders_[element], change));
  change(elements_[element].discs);
}

void Tally::add(const Group& members, std::span<const std::uint32_t> /*first*/) {
  const auto number = static_cast<std::uint32_t>(discs_.size());
  discs_.push_back({std::move(spare_)});
  discs_.back().members = members;
  overlapped_.clear();
  double worth = 0;
  for (const std::uint32_t e : members) {
    Element& element = elements_[e];
    const double before = worth_of_each(element);
    if (++element.spare == 0) {
      missed_.remove(e);
      missed_cost_ -= terms_.cost(e);
    }
    if (element.spare == 1 || (element.spare == 0 && !holders_.empty()))
      change_worths(e, worth_of_each(element) - before);
    worth += worth_of_each(element);
    element.discs ^= number;
    if (!holders_.empty()) holders_[e].push_back(number);
  }
  discs_.back().worth = worth;
  // A step on a large input waits for memory.
  work_ += std::min(6e-7, 1e-11 * static_cast<double>(elements_.size())) + 1e-7 +
           (holders_.empty() ? 1.2e-8 : 3e-8) * static_cast<double>(members.size());
}

void Tally::drop(std::uint32_t disc) {
  for (const std::uint32_t e : discs_[disc].members) {
    Element& element = elements_[e];
    const double before = worth_of_each(element);
    element.discs ^= disc;
    if (!holders_.empty()) std::erase(holders_[e], disc);
    if (--element.spare == -1) {
      missed_.add(e);
      missed_cost_ += terms_.cost(e);
    }
    if (element.spare == 0 || (element.spare == -1 && !holders_.empty()))
      change_worths(e, worth_of_each(element) - before);
  }
  const auto last = static_cast<std::uint32_t>(discs_.size() - 1);
  for (std::size_t k = 0; disc != last && k < discs_[last].members.size(); ++k) {
    const std::uint32_t e = discs_[last].members[k];
    elements_[e].discs ^= last ^ disc;
    if (!holders_.empty()) *std::ranges::find(holders_[e], last) = disc;
  }
  std::swap(discs_[disc], discs_[last]);
  spare_ = std::move(discs_[last].members);
  discs_.pop_back();
}

bool Tally::drop_within(std::uint32_t disc, Amount allowed) {
  Amount missed = missed_cost_;
  for (const std::uint32_t e : discs_[disc].members)
    missed += elements_[e].spare == 0 ? terms_.cost(e) : 0;
  return missed <= allowed && (drop(disc), true);
}

// The disc that goes is the least useful of `weak` and those that the new one overlaps.
std::uint32_t Tally::exchange(const Group& members, std::uint32_t weak, double tolerance,
                              Random& /*random*/) {
  const auto added = static_cast<std::uint32_t>(discs_.size());
  add(members);
  std::uint32_t out = weak;
  for (const std::uint32_t disc : overlapped_) out = worth(disc) <= worth(out) ? disc : out;
  if (worth(out) - worth(added) > tolerance + 1e-9) out = added;
  drop(out);
  return out;
}

}  // namespace disccover::detail
