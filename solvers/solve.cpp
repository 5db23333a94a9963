// Sends a request to its driver, and adds the notes that are the same for all drivers.
#include <disccover/solvers/ground/detail/drivers.hpp>
#include <disccover/solvers/points/detail/drivers.hpp>
#include <disccover/solvers/regions/detail/drivers.hpp>

namespace disccover::detail {
namespace {

Answer by_driver(const Request& request) {
  const bool seeks_radius = request.goal == Goal::kLeastRadius;
  const auto curved = request.body ? ellipsoid_surface(*request.body) : nullptr;
  const PointSurface& surface = curved ? *curved : plane_surface();
  if (request.points != nullptr)
    return seeks_radius ? solve_p_centre(request, surface) : cover_points(request, surface);
  if (request.sites && !request.region->empty())
    return cover_from_sites(request, surface,
                            request.body ? flattened_in_patches(request) : as_it_is(request));
  if (request.body) return seeks_radius ? radius_on_ground(request) : cover_on_ground(request);
  return seeks_radius ? radius_in_plane(request) : cover_in_plane(request);
}

// A search with a time limit, or for a proof, is expected to go on until its gap is closed.
bool stops_early(const Request& request, const Budget& clock) {
  constexpr double kUnusedShare = 0.3;
  constexpr double kLeastUnusedSeconds = 0.5;
  const Options& given = request.options;
  if (given.cancel != nullptr && *given.cancel) return false;
  if (!given.time_limit) return request.asks_for_proof();
  return (request.asks_for_proof() || request.method == Method::kBest) &&
         clock.options().time_limit >
             std::max(kLeastUnusedSeconds, *given.time_limit * kUnusedShare);
}

// Passes on to a journal, and remembers whether any proof has asked it.
class WatchedLog : public ProofLog {
 public:
  explicit WatchedLog(ProofLog* log) : log_(log) {}

  bool has(std::uint64_t proof, std::size_t part) override {
    is_used = true;
    return log_->has(proof, part);
  }
  void add(std::uint64_t proof, std::size_t part) override { log_->add(proof, part); }

  bool is_used = false;

 private:
  ProofLog* log_;
};

}  // namespace

Cover solve(const ValidRequest& valid) {
  Request request = *valid;
  const Budget clock(request.options);
  WatchedLog journal(request.proof.log);
  if (request.proof.log != nullptr) request.proof.log = &journal;

  auto [cover, why_gap_remains] = by_driver(request);
  cover.notes.insert(cover.notes.begin(), valid.notes().begin(), valid.notes().end());
  if (!cover.optimal && why_gap_remains && stops_early(request, clock))
    cover.notes.push_back("the search stopped with a gap: " + *why_gap_remains);
  if (request.proof.log != nullptr && !journal.is_used && !cover.optimal && why_gap_remains)
    cover.notes.emplace_back("--journal was not used, since no proof by types ran in parts");
  return std::move(cover);
}

}  // namespace disccover::detail
