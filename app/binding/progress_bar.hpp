// The progress of a run as one line, which a console or a notebook redraws.
#pragma once

#include <chrono>
#include <string>

#include "cerise/messages.hpp"

namespace cerise::binding {

class ProgressBar {
 public:
  void update(const Progress& progress);
  // Always of one length, so that it covers the line before.
  std::string line() const;

 private:
  using Clock = std::chrono::steady_clock;

  Progress now_;
  Progress first_;  // of the present phase, which has a speed of its own
  Clock::time_point first_time_ = Clock::now();
};

}  // namespace cerise::binding
