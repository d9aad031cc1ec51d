// Lets long work be abandoned. Loops mark the places where they may end, and whoever started the
// work says when, and throws away what was half done.
#pragma once

#include <chrono>
#include <functional>

#include "cerise/stopped.hpp"

namespace cerise {

// Throws Stopped when a StopScope of this thread wants that. It costs a reading of the clock, so
// call it between pieces of work that take from some microseconds to a tenth of a second.
void stop_point();

// While it lives, the stop points of its thread ask `wanted`, in place of any earlier scope.
class StopScope {
 public:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds kUsualInterval{50};

  // It asks at most once in an interval, and not before the first has passed. An empty function
  // protects the work from all stops.
  explicit StopScope(std::function<bool()> wanted, Clock::duration interval = kUsualInterval);
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;
  ~StopScope();

 private:
  friend void stop_point();

  std::function<bool()> wanted_;
  Clock::duration interval_;
  Clock::time_point next_question_;
  StopScope* outer_;
};

// When work under a time limit is abandoned, in seconds from its start. A step that is about to end
// may do so, and even the shortest limit lets some work be done.
double abandon_after(double time_limit);

}  // namespace cerise
