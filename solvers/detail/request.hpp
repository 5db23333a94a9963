// What is asked of the solvers, as one value. Every front and every public function only fills it
// in; request.cpp has the table of which option applies where.
#pragma once

#include <string_view>

#include <disccover/algebra/error.hpp>
#include <disccover/core/options.hpp>
#include <disccover/core/proof_log.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/search/tile.hpp>
#include <disccover/solvers/result.hpp>

namespace disccover::detail {

enum class Goal { kFewestDiscs, kLeastRadius, kMostPoints };

enum class Method {
  kBest,
  // For regions.
  kLattice,
  kAligned,
  kRow,
  kStretched,
  kStrips,
  // For points.
  kFast,
  kExact,
  kGrid,
  kShifting,
  kGreedy,
};

/// These throw `InputError` for an unknown name, and list the known ones.
Method method_for_region(std::string_view name);
Method method_for_points(std::string_view name);
std::string name_of(Method method);

/// An option that was not given is empty, or false.
struct Request {
  Goal goal = Goal::kFewestDiscs;
  /// What is to be covered: just one of these, which must outlive the request.
  const Region* region = nullptr;
  const PointSet* points = nullptr;
  /// The ground or the sky, where coordinates are degrees. None for the plane.
  std::optional<Body> body = {};

  Real radius = 0;        ///< Unless the least one is sought.
  std::size_t discs = 0;  ///< Unless the fewest are sought.
  std::optional<Real> share = {};

  // What the points ask of the discs.
  std::optional<std::vector<Real>> weights = {};
  std::optional<std::size_t> times = {};
  std::optional<Real> capacity = {};

  // Restrictions on the centres.
  PointSet keep = {};
  std::optional<PointSet> sites = {};
  bool centres_inside = false;

  // How to search.
  Method method = Method::kBest;
  PointSet start = {};
  bool polish = false;
  std::optional<Tile> tile = {};
  std::optional<int> digits = {};
  std::optional<int> shifts = {};
  std::optional<int> alpha = {};
  std::optional<std::string> lattice = {};
  bool exact = false;
  ProofOptions proof = {};
  Options options = {};

  [[nodiscard]] bool asks_for_proof() const { return proof.prove || method == Method::kExact; }
  /// Whether a point needs more than to lie in one disc.
  [[nodiscard]] bool has_demand() const { return times > 1U || capacity; }
  /// Whether some points may be left out by choice.
  [[nodiscard]] bool is_partial() const { return share || goal == Goal::kMostPoints; }
  [[nodiscard]] bool restricts_centres() const { return !keep.empty() || sites || centres_inside; }
};

/// An option that does not apply to what was asked, and that cannot be passed over.
class OptionError : public InputError {
 public:
  using InputError::InputError;
};

/// A point whose demand no choice of discs can meet.
class UnservedPoint : public InputError {
 public:
  UnservedPoint(std::size_t point, const std::string& message)
      : InputError(message), index(point) {}
  std::size_t index;  ///< From 0.
};

/// A request that some solver takes.
class ValidRequest {
 public:
  /// Throws `InputError` for any other.
  explicit ValidRequest(Request request);

  const Request& operator*() const { return request_; }
  /// One for each option that was given and has no effect.
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

 private:
  Request request_;
  std::vector<std::string> notes_;
};

/// The way into the solvers for regions and points.
Cover solve(const ValidRequest& valid);

}  // namespace disccover::detail
