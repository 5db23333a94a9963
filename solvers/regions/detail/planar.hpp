// The solvers for regions in the plane, as the public entries and the ground call them.
#pragma once

#include <disccover/solvers/regions/cover.hpp>

namespace disccover::detail {

/// These throw `InputError` for a request that no solver takes. The functions below require that
/// it has passed, and ignore `on_ground`.
void check_request(const ProofOptions& options);
void check_request(const Real& radius, std::string_view method, const CoverOptions& options);
void check_request(const Region& region, std::size_t discs, const RadiusOptions& options);

Cover cover_in_plane(const Region& region, const Real& radius, std::string_view method,
                     const CoverOptions& options);
Cover radius_in_plane(const Region& region, std::size_t discs, const RadiusOptions& options);

/// The work for proofs, where there is no time limit.
double proof_work(double cover_work, const ProofOptions& options);

}  // namespace disccover::detail
