#include "sampler/chain/execution.hpp"

#include "core/stop/stop_point.hpp"

namespace cerise {

RunEnd unless_stopped(const Execution& execution, RunClock::time_point started,
                      const std::function<void()>& work) {
  RunEnd end = RunEnd::finished;
  const StopScope scope([&] {
    const auto& interrupted = execution.callbacks.interrupted;
    if (interrupted && interrupted()) {
      end = RunEnd::interrupted;
    } else if (execution.time_limit &&
               RunClock::now() - started > Seconds(abandon_after(*execution.time_limit))) {
      end = RunEnd::time_limit;
    }
    return end != RunEnd::finished;
  });
  try {
    work();
  } catch (const Stopped&) {
    if (end == RunEnd::finished) throw;
  }
  return end;
}

}  // namespace cerise
