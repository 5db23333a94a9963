// Work is in nominal seconds of one core, and a share is a part of the time that is left.
#include <disccover/solvers/points/detail/schedule.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>

namespace disccover::detail {
namespace {

namespace plan {

// Seconds of a time limit that are kept for the check. Too few overrun it, and too many cut the
// search. A driver that counts its own cover again needs that many times as much for each point.
constexpr double kReserve = 0.06;
constexpr double kReservePerPoint = 5e-7;
constexpr double kReservePerDisc = 4e-6;
constexpr double kRecounts = 6;
constexpr double kReserveForDemand = 5e-6;

// The search's work grows with the points. More finds fewer discs.
constexpr double kLeastWork = 0.1;
constexpr double kPointsPerWork = 150;
constexpr double kMostWork = 16;
// For the methods that end by themselves.
constexpr double kConstructionWork = 200;
// The search's share before a proof that was asked for, and before one that was not.
constexpr double kSearchShareBeforeProof = 0.4;
constexpr double kSearchShare = 0.6;
// So few points on a curved surface are solved on their candidate discs, and the chart only gives
// a start.
constexpr double kFewPoints = 500;
constexpr double kStartWork = 0.05;

// The part of the search for the plain cover from which a multiple one, or one under a capacity,
// starts.
constexpr double kPlainCoverShareForTimes = 0.85;
constexpr double kPlainCoverShareForCapacity = 0.5;

// The first weights' part of the search: on all the points, on a sample, and on crowded points.
constexpr double kWeightsShare = 0.5;
constexpr double kSampledWeightsShare = 0.15;
constexpr double kCrowdedWeightsShare = 0.3;
constexpr double kLeastWeightsWork = 2;
constexpr double kPointsPerWeightsWork = 2000;
constexpr double kMostWeightsWork = 30;

// Listing the candidate discs unasked may take the search's work, or this if it is more.
constexpr double kLeastListingWork = 4;
constexpr double kListingShare = 0.4;
constexpr double kListingSearchShare = 0.5;

// Branch and cut: when it is asked for, after a search that stands alone, and after any other.
constexpr double kProofWork = 600;
constexpr double kBriefProofWork = 0.5;
constexpr double kBriefProofShare = 0.025;
constexpr double kUnaskedProofWork = 2;
// The tree's share under the method `exact`, before Cbc takes over.
constexpr double kTreeShare = 0.7;

// The least radius: its work unless a proof is asked for, and the shares of its phases.
constexpr double kRadiusWork = 12;
constexpr double kLayoutsShare = 0.52;
constexpr double kLayoutsWork = 6;
constexpr double kBriefLayoutsShare = 0.1;
constexpr double kBriefLayoutsWork = 1.5;
constexpr double kRelaxationShare = 0.15;
constexpr double kAskedRelaxationShare = 0.25;
constexpr double kAskedSecondRelaxationShare = 0.6;
constexpr double kFirstWholeSearchShare = 0.15;
constexpr double kFirstWholeSearchWork = 10;
constexpr double kRadiusBoundShare = 0.3;
constexpr double kSampledRadiusBoundShare = 0.6;

// A region from sites.
constexpr double kSitesCheckShare = 0.08;
constexpr double kSitesSearchShare = 0.65;
constexpr double kSitesSearchWork = 8;
constexpr double kSitesProofWork = 4;

double reserve_for(const Request& request, const PointSurface& surface, bool recounts) {
  const double per_point = (recounts ? kRecounts : 1) * kReservePerPoint + surface.work_per_point();
  return kReserve + per_point * static_cast<double>(request.points->size());
}

double weights_work(double points) {
  return std::min(kLeastWeightsWork + points / kPointsPerWeightsWork, kMostWeightsWork);
}

}  // namespace plan
}  // namespace

PointsSchedule::PointsSchedule(const Request& request, const PointSurface& surface)
    : request_(request),
      whole_(request.options),
      size_(static_cast<double>(request.points->size())),
      search_work_(std::min(plan::kLeastWork + size_ / plan::kPointsPerWork, plan::kMostWork)),
      is_exact_surface_(surface.resolution() == 0) {
  const bool is_plain =
      !request.restricts_centres() && !request.is_partial() && !request.has_demand();
  stands_alone_ = is_plain && !request.asks_for_proof() &&
                  (is_exact_surface_ || size_ > tuning::points::kMostListedUnasked);
  whole_.reserve(plan::reserve_for(request, surface, !is_plain));
  if (request.has_demand() || request.weights) whole_.reserve(plan::kReserveForDemand * size_);
}

void PointsSchedule::reserve_for_discs(std::size_t count) {
  whole_.reserve(plan::kReservePerDisc * static_cast<double>(count));
}

Budget PointsSchedule::search() {
  if (request_.method == Method::kFast) return whole_.allot({.work = 0, .capped = true});
  if (request_.method != Method::kBest && request_.method != Method::kExact)
    return whole_.allot({.work = plan::kConstructionWork});
  if (!is_exact_surface_ && size_ <= plan::kFewPoints && !request_.sites)
    return whole_.allot(
        {.time_share = plan::kSearchShare, .work = plan::kStartWork, .capped = true});
  if (request_.asks_for_proof())
    return whole_.allot(
        {.time_share = plan::kSearchShareBeforeProof, .work = search_work_, .capped = true});
  // Nothing but the check follows a search for so many points under a demand.
  if (request_.has_demand() && !request_.is_partial() && !request_.sites &&
      size_ > tuning::points::kMostForTree)
    return whole_.allot({.work = search_work_});
  if (!stands_alone_) return whole_.allot({.time_share = plan::kSearchShare, .work = search_work_});
  Budget search = whole_.allot({.work = search_work_});
  if (size_ <= tuning::points::kMostForCheapProof)
    search.reserve(std::min(plan::kBriefProofWork, search.left() * plan::kBriefProofShare));
  return search;
}

Budget PointsSchedule::first_weights(Budget& search, std::size_t discs) const {
  const bool is_crowded = size_ > tuning::points::kCrowdedForRegion * static_cast<double>(discs);
  return search.share(size_ <= tuning::points::kMostAtOnce ? plan::kWeightsShare
                      : is_crowded                         ? plan::kCrowdedWeightsShare
                                                           : plan::kSampledWeightsShare,
                      plan::weights_work(size_));
}

Budget PointsSchedule::plain_cover(Budget& search) const {
  return search.share(request_.capacity ? plan::kPlainCoverShareForCapacity
                                        : plan::kPlainCoverShareForTimes);
}

bool PointsSchedule::affords_listing(double work) const {
  if (request_.asks_for_proof()) return true;
  return work <= (whole_.timed() ? whole_.options().time_limit.value() * plan::kListingShare
                                 : std::max(plan::kLeastListingWork, search_work_));
}

Budget PointsSchedule::weights_on_listing() {
  return whole_.allot(
      {.time_share = plan::kWeightsShare, .work = plan::weights_work(size_), .capped = true});
}

Budget PointsSchedule::search_of_listing() {
  const bool is_last = size_ > tuning::points::kMostForCheapProof && !request_.asks_for_proof();
  return whole_.allot({.time_share = is_last ? 1 : plan::kListingSearchShare,
                       .work = search_work_,
                       .capped = !is_last});
}

Budget PointsSchedule::branch_and_cut() {
  if (stands_alone_) return whole_.allot({.work = plan::kBriefProofWork, .capped = true});
  if (!request_.asks_for_proof()) return whole_.allot({.work = plan::kUnaskedProofWork});
  const double share = request_.method == Method::kExact ? plan::kTreeShare : 1;
  return whole_.allot({.time_share = share, .work = share * plan::kProofWork});
}

Budget PointsSchedule::integer_solver() {
  return whole_.allot({.work = (1 - plan::kTreeShare) * plan::kProofWork});
}

PCentreSchedule::PCentreSchedule(const Request& request, const PointSurface& surface)
    : whole_(request.options, request.proof.prove ? plan::kProofWork : plan::kRadiusWork),
      points_(request.points->size()),
      proves_(request.proof.prove) {
  whole_.reserve(plan::reserve_for(request, surface, true));
}

Budget PCentreSchedule::first_layouts(bool searches_all) {
  if (searches_all) return whole_.share(plan::kBriefLayoutsShare, plan::kBriefLayoutsWork);
  // No tree takes so many points, so the layouts are then all that more time can improve.
  const bool takes_all = whole_.timed() && points_ > tuning::points::kMostForTree;
  return whole_.share(plan::kLayoutsShare, takes_all ? Budget::kUnlimited : plan::kLayoutsWork);
}

Budget PCentreSchedule::first_relaxation() {
  return whole_.share(proves_ ? plan::kAskedRelaxationShare : plan::kRelaxationShare);
}

Budget PCentreSchedule::first_search() {
  return whole_.share(plan::kFirstWholeSearchShare, plan::kFirstWholeSearchWork);
}

Budget PCentreSchedule::bound(bool searches_all) {
  return whole_.share(searches_all ? plan::kRadiusBoundShare : plan::kSampledRadiusBoundShare);
}

Budget PCentreSchedule::second_relaxation() {
  return whole_.share(proves_ ? plan::kAskedSecondRelaxationShare : plan::kRelaxationShare);
}

SitesSchedule::SitesSchedule(const Request& request)
    : whole_(request.options), proves_(request.proof.prove) {
  if (whole_.timed())
    whole_.reserve(plan::kReserve + plan::kSitesCheckShare * *request.options.time_limit);
}

Budget SitesSchedule::search() {
  return whole_.allot({.time_share = plan::kSitesSearchShare, .work = plan::kSitesSearchWork});
}

Budget SitesSchedule::proof() {
  return whole_.allot({.work = proves_ ? plan::kProofWork : plan::kSitesProofWork});
}

}  // namespace disccover::detail
