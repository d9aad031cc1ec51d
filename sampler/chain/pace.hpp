// Tells the time that remains from the pace of a run.
#pragma once

#include <algorithm>
#include <optional>

#include "sampler/chain/execution.hpp"

namespace cerise {

class Pace {
 public:
  explicit Pace(std::optional<double> time_limit) : time_limit_(time_limit) {}

  // Fills in what is left, at so many seconds from the start.
  void estimate(RunProgress& progress, double seconds) {
    // Warm-up and sampling go at different speeds.
    if (!first_ || first_->warming_up != progress.warming_up) {
      first_ = progress;
      first_seconds_ = seconds;
    }
    if (progress.done > first_->done && progress.done < progress.total) {
      progress.seconds_left = (seconds - first_seconds_) *
                              static_cast<double>(progress.total - progress.done) /
                              static_cast<double>(progress.done - first_->done);
    }
    if (!time_limit_) return;
    const double to_limit = std::max(0.0, *time_limit_ - seconds);
    progress.ends_at_limit = to_limit <= progress.seconds_left.value_or(to_limit);
    if (progress.ends_at_limit) progress.seconds_left = to_limit;
  }

 private:
  std::optional<double> time_limit_;
  std::optional<RunProgress> first_;  // of this phase
  double first_seconds_ = 0.0;
};

}  // namespace cerise
