// How long a run goes on, and how its work is done.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>

namespace cerise {

class Ranks;
struct Checkpoint;

using RunClock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

// In proposals per chain after warm-up.
struct RunLength {
  std::uint64_t iterations = 0;
  // Then the run ends at the first check that passes, and `iterations` is its cap.
  bool until_converged = false;

  bool operator==(const RunLength&) const = default;
};

struct RunProgress {
  // Proposals, warm-up included, summed over the chains of this process. While a run waits for
  // convergence, `total` reaches to the next check.
  std::uint64_t done = 0;
  std::uint64_t total = 0;
  bool warming_up = false;
  bool until_converged = false;
  // At the pace of this phase so far, or to the time limit where that comes first.
  std::optional<double> seconds_left = {};
  bool ends_at_limit = false;
};

// Any may be empty. All are called on the thread that started the run.
struct RunCallbacks {
  std::function<void(const RunProgress&)> progress;  // about ten times a second
  std::function<bool()> interrupted;                 // as often; true stops at a checkpoint
  std::function<void(const Checkpoint&)> saved;
};

// None of it changes the draws.
struct Execution {
  int threads = 0;                   // 0 is all cores
  std::optional<int> open_chains;    // the most that hold their memory at a time
  double checkpoint_every = 30.0;    // seconds
  std::optional<double> time_limit;  // seconds
  Ranks* ranks = nullptr;            // the processes that share the chains, under MPI
  RunCallbacks callbacks;
};

enum class RunEnd { finished, time_limit, interrupted };

// Does the work on this thread, and abandons it at a stop point when the run is interrupted or its
// time, which counts from `started`, is well over.
RunEnd unless_stopped(const Execution& execution, RunClock::time_point started,
                      const std::function<void()>& work);

}  // namespace cerise
