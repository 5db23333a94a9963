// Checks a range certificate. The search builds one through the same steps.
#pragma once

#include <map>

#include <disccover/core/detail/range_certificate.hpp>
#include <disccover/verify/certificate.hpp>
#include <disccover/verify/detail/ranges/band.hpp>
#include <disccover/verify/detail/types/exhaust.hpp>

namespace disccover::detail {

/// The lower line, and then the upper one.
using BoundingLines = std::array<Ends<Real>, 2>;

/// What the samples and a piece's own evidence prove about the claim.
class RangeFacts {
 public:
  /// Reads the certificate's question, which must outlive it. Throws `InputError` for a motion that
  /// is not valid, or for a claim with a quantity that is not bounded on intervals.
  explicit RangeFacts(const RangeCertificate& question);

  /// Requires that the sample has passed `verify`, with the shape as its input.
  void take(const RangeSample& sample);

  // These require that the piece has passed `check_evidence`.
  [[nodiscard]] std::optional<Band> value_on(const RangePiece& piece,
                                             const std::string& name) const;
  [[nodiscard]] std::optional<bool> outcome_on(const RangePiece& piece) const;
  /// The greatest difference of the least radius's two bounds at one value.
  [[nodiscard]] std::optional<Real> bracket_on(const RangePiece& piece) const;
  [[nodiscard]] std::optional<BoundingLines> least_radius_on(const RangePiece& piece) const;

  /// A proof by types that the checker has just `finished` is not walked a second time.
  [[nodiscard]] Fault check_evidence(const RangePiece& piece, const Options& options,
                                     const Exhaustion* finished = nullptr) const;
  /// What must be refuted for the least radius to lie above the line.
  [[nodiscard]] TypeQuestion question_for(const Ends<Ring>& corners, const Ends<Real>& line) const;

 private:
  using Samples = std::map<Real, std::pair<Real, std::optional<Real>>>;  // Lower and upper bounds.
  [[nodiscard]] std::optional<BoundingLines> lines_from(const Samples& samples,
                                                        const Ends<Real>& interval,
                                                        bool is_length) const;

  const RangeCertificate& question_;
  int growth_;
  Samples radii_;
  Samples counts_;
};

/// The longest intervals throughout which the pieces have that outcome.
std::vector<std::pair<Real, Real>> intervals_with(const RangeCertificate& certificate,
                                                  std::optional<bool> outcome);

/// Throws `LimitError`, with the word "undecided", at the time limit or on cancellation.
Verdict verify_range(const RangeCertificate& certificate, const Options& options);

}  // namespace disccover::detail
