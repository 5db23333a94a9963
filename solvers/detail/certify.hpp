// The one way out of the solvers.
#pragma once

#include <disccover/solvers/detail/request.hpp>
#include <disccover/verify/detail/types/exhaust.hpp>

namespace disccover::detail {

/// What a driver has found, before any of it is verified.
struct Findings {
  Certificate::Input input;
  std::optional<Ground> ground = {};
  Discs discs = {};
  std::optional<Real> radius = {};  ///< Where the discs are equal.
  std::string method = {};
  std::vector<Claim> restrictions = {};  ///< And the points' demands.
  /// For a partial cover: what the discs must hold, which `count_bound` is about. Its count and
  /// radius are filled in from the discs.
  std::optional<PartialCoverClaim> partial = {};

  LowerBoundClaim count_bound = {};
  std::optional<RadiusBoundClaim> radius_bound = {};
  std::optional<PointsBoundClaim> points_bound = {};
  /// Proofs by types that the checker has closed on the way, and need not walk again.
  std::span<const Exhaustion> finished = {};
  std::vector<std::string> notes = {};
};

/// With the request's input, method and restrictions.
Findings findings_for(const Request& request);

/// Makes the claims that the findings support, and verifies them all. A claim that fails is the
/// engine's own fault: `std::logic_error`.
Cover certified(Findings findings);

/// The same, or a point that is not shown to be covered.
std::variant<Cover, Point> certified_or_gap(Findings findings);

/// The same for a driver that can fill a gap: up to `most` times, `fill` changes the findings.
Cover certified_filling_gaps(Findings findings, int most,
                             const std::function<void(Findings&, const Point& gap)>& fill);

/// What the claims of a certificate say, as a result. Requires that it has passed `verify`.
Cover cover_of(Certificate certificate);

/// What a driver returns.
struct Answer {
  Cover cover;
  /// What kept the two sides apart, if the time limit did not. Nothing where they are as close as
  /// was asked.
  std::optional<std::string> why_gap_remains;
};

inline constexpr const char* kProofNotAsked =
    "its default effort is spent; --prove searches on for a proof";
inline constexpr const char* kProofBudgetSpent =
    "the proof's budget of work is spent, or its tree has grown too large; --time-limit can give "
    "it "
    "longer";

}  // namespace disccover::detail
