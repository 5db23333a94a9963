#pragma once

#include <stdexcept>

namespace disccover {

/// Bad data. The message names the cause and the place. A caller's broken contract is a
/// `std::invalid_argument` instead, and a spent budget is no error at all.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Well-formed input that passes one of the limits in docs/limits.md.
class LimitError : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace disccover
