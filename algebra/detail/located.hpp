#pragma once

#include <disccover/algebra/error.hpp>

namespace disccover::detail {

/// Puts the place before the message of any `InputError` that the call throws.
template <class Call, class Place>
auto located(const Place& place, const Call& call) {
  try {
    return call();
  } catch (const LimitError& error) {
    throw LimitError(place() + ": " + error.what());
  } catch (const InputError& error) {
    throw InputError(place() + ": " + error.what());
  }
}

}  // namespace disccover::detail
