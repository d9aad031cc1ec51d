// Shows how far a run is: a bar on a terminal, and a plain line now and then elsewhere.
#pragma once

#include <chrono>

#include "cerise/messages.hpp"

namespace cerise {

class ProgressDisplay {
 public:
  ProgressDisplay();
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay();

  void update(const Progress& progress);

 private:
  bool terminal_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  double next_line_;  // seconds
};

}  // namespace cerise
