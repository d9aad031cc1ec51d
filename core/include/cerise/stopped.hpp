// How an operation ends when it is stopped before it has anything to give.
#pragma once

#include <exception>

namespace cerise {

// It is no std::runtime_error, so that no handler of failures takes it for one.
class Stopped : public std::exception {
 public:
  const char* what() const noexcept override { return "the work was stopped before its end"; }
};

// By its own time limit, and not by the caller.
class OutOfTime : public Stopped {
 public:
  const char* what() const noexcept override {
    return "the time limit is reached before there is a result; allow more time";
  }
};

}  // namespace cerise
