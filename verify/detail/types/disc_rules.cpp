#include <algorithm>

#include <disccover/core/detail/filter.hpp>
#include <disccover/verify/detail/rim_inequality.hpp>
#include <disccover/verify/detail/types/disc_rules.hpp>
#include <disccover/verify/detail/types/rim_energy.hpp>

namespace disccover::detail {
namespace {

// The fewest gaps that can make a full turn, exactly, or `most` + 1 if that is less. With the
// widest gap Δ, `now` has the sign of sin(BΔ/2): it is a Chebyshev polynomial of the second kind in
// cos(Δ/2), less that factor where its degree is odd.
int fewest_gaps(const TypeQuestion& question, int most) {
  const Real& disc = question.disc_radius();
  const Real cosine_squared = 1 - question.radius * question.radius / (disc * disc);
  Real before = 2;
  Real now = 4 * cosine_squared - 1;
  int gaps = 3;
  for (; gaps <= most && (question.inclusive ? now > 0 : now >= 0); ++gaps)
    before = std::exchange(now, (gaps % 2 == 1 ? now : now * cosine_squared) * 2 - before);
  return gaps;
}

// Joints of two cells that d edges join are within 2(d + 1) of each other. That limits the shorter
// way round between them, and the gaps on the longer way may then be too few.
std::vector<std::vector<std::uint64_t>> cells_too_far(int rim, Ball circle_radius, int widest_gap) {
  std::vector<std::vector<std::uint64_t>> result;
  for (int edges = 1; edges < rim; ++edges) {
    const int shorter = steps_spanned_upper(2 * (edges + 1), circle_radius);
    const auto too_far = [&](int gaps) {
      return shorter + std::max(gaps, rim - gaps) * widest_gap < kStepsPerTurn;
    };
    std::vector<std::uint64_t> cells(rim);
    for (int apart = 1; apart < rim; ++apart) {
      if (!too_far(apart - 1) && !too_far(apart) && !too_far(apart + 1)) continue;
      for (int i = 0; i < rim; ++i) cells[i] |= std::uint64_t{1} << (i + apart) % rim;
    }
    if (cells[0] == 0) break;
    result.push_back(std::move(cells));
  }
  return result;
}

}  // namespace

std::optional<std::vector<int>> rim_sizes(const TypeQuestion& question) {
  const int order = compare(question.radius, question.disc_radius());
  if (order > 0 || (order == 0 && (question.inclusive || question.discs > 2)) ||
      question.discs > PartialType::kMostVertices)
    return std::nullopt;
  const Ball circle_radius = circle_radius_of(question);
  std::vector<int> sizes;
  for (int rim = fewest_gaps(question, question.discs); rim <= question.discs; ++rim) {
    if (question.rim_inequality && is_too_many_on_rim(circle_radius, question.discs, rim)) break;
    // The adviser has a row of its matrix for each cell and each rim joint.
    if (rim + question.discs > PartialType::kMostVertices) return std::nullopt;
    sizes.push_back(rim);
  }
  return sizes;
}

DiscRules::DiscRules(const TypeQuestion& question)
    : TypeRules(question),
      sizes_(rim_sizes(question).value()),
      stresses_(circle_radius_of(question), question.discs) {
  for (const int rim : sizes_) {
    ForRim& own = for_rim_.at(rim);
    if (question.symmetry) own.symmetries = Symmetries::of_ring(rim);
    if (question.short_paths)
      own.too_far = cells_too_far(rim, circle_radius_of(question), stresses_.widest_gap());
  }
}

std::vector<PartialType> DiscRules::roots() const {
  std::vector<PartialType> result;
  result.reserve(sizes_.size());
  for (const int rim : sizes_) result.push_back(PartialType::ring(rim, stresses_.widest_gap()));
  return result;
}

bool DiscRules::rules_out(const PartialType& type) const {
  const ForRim& own = for_rim_[type.rim()];
  if (own.symmetries.rule_out(type)) return true;
  std::array<std::uint64_t, PartialType::kMostVertices> reached;
  for (int cell = 0; cell < type.cells(); ++cell) reached[cell] = type.neighbours(cell);
  for (std::size_t edges = 1; edges <= own.too_far.size(); ++edges) {
    for (int cell = 0; cell < type.rim(); ++cell) {
      if ((reached[cell] & own.too_far[edges - 1][cell]) != 0) return true;
    }
    if (edges == own.too_far.size()) break;
    const auto nearer = reached;
    for (int cell = 0; cell < type.cells(); ++cell) {
      for (std::uint64_t rest = type.neighbours(cell); rest != 0; rest &= rest - 1)
        reached[cell] |= nearer[std::countr_zero(rest)];
    }
  }
  return false;
}

bool DiscRules::separates(const PartialType& type, const RoughStress& stress,
                          const Link& link) const {
  return stresses_.refutes(type, stress, link);
}

bool DiscRules::refutes_finely(const PartialType& type, const FineStress& stress) const {
  const auto* energy = std::get_if<EnergyStress>(&stress);
  return energy != nullptr && energy_refutes(question(), type, *energy);
}

}  // namespace disccover::detail
