#include "io/store/run_store.hpp"

namespace cerise {

std::unique_ptr<TraceSink> RunStore::open_trace(int chain, TraceMark mark) {
  return std::make_unique<TraceWriter>(trace(chain), mark);
}

void copy_run(const RunStore& from, RunStore& to) {
  const RunPlan& plan = from.file()->plan;
  to.create(*from.file());
  std::vector<Checkpoint> checkpoints;
  std::uint64_t iterations = 0;
  for (int chain = 0; chain < plan.chains; ++chain) {
    FoundCheckpoint found = from.checkpoint(chain, TraceCheck::verify);
    iterations = found.iterations(plan);
    if (!found.checkpoint) continue;
    const std::string bytes = trace_bytes(from.trace(chain), found.checkpoint->trace);
    if (!bytes.empty()) write_trace_tail(to.trace(chain), 0, bytes);
    checkpoints.push_back(std::move(*found.checkpoint));
  }
  to.commit(checkpoints);
  if (from.finished_at(iterations)) to.mark_finished(iterations);
  to.release();
}

}  // namespace cerise
