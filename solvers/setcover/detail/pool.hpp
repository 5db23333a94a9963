#pragma once

#include <numeric>

#include <disccover/solvers/setcover/detail/cloud.hpp>

namespace disccover::detail {

/// Numbers below a bound, of which any can be added, removed or drawn at once.
class Pool {
 public:
  /// With all of them.
  explicit Pool(std::size_t bound) : members_(bound), places_(bound) {
    std::iota(members_.begin(), members_.end(), 0);
    places_ = members_;
  }
  void add(std::uint32_t k) {
    places_[k] = static_cast<std::uint32_t>(members_.size());
    members_.push_back(k);
  }
  void remove(std::uint32_t k) {
    places_[members_.back()] = places_[k];
    members_[places_[k]] = members_.back();
    members_.pop_back();
  }
  [[nodiscard]] const Group& members() const { return members_; }

 private:
  Group members_;
  Group places_;
};

}  // namespace disccover::detail
