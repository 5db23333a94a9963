#pragma once

#include <disccover/algebra/error.hpp>
#include <disccover/core/certificate.hpp>

namespace disccover::detail {

/// For a kind of claim that says what the bounds are about: the one of that kind, or null. Throws
/// `InputError` if there are two.
template <class T>
const T* claim_of(const std::vector<Claim>& claims) {
  const T* found = nullptr;
  for (const Claim& claim : claims) {
    if (!std::holds_alternative<T>(claim)) continue;
    if (found != nullptr)
      throw InputError(
          "`partial_cover`, `kept`, `sites`, `point_weights`, `times` and `capacity` are each "
          "claimed once at most");
    found = &std::get<T>(claim);
  }
  return found;
}

}  // namespace disccover::detail
