#pragma once

#include <disccover/algebra/error.hpp>

namespace disccover::detail {

/// What a `Deadline` throws.
class OutOfTime : public LimitError {
 public:
  using LimitError::LimitError;
};

}  // namespace disccover::detail
