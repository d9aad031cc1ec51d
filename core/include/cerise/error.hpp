// The exceptions that cerise throws.
#pragma once

#include <stdexcept>

namespace cerise {

// Bad usage or input. The message names the place and the cure.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A result that double precision cannot deliver reliably.
class NumericalError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace cerise
