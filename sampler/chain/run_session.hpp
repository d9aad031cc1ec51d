// One process's part in taking the chains of a run to its end: the stopping rule.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "sampler/chain/chain_pool.hpp"
#include "sampler/chain/pace.hpp"
#include "sampler/chain/ranks.hpp"

namespace cerise {

// `give_up` ends the run as finished and unconverged.
enum class CheckResult { go_on, converged, give_up };

// Asked by the first rank, once every chain is committed at these iterations. It must depend on the
// stored run alone, so that a resumed run ends where an undisturbed one does.
using ConvergenceCheck = std::function<CheckResult(std::uint64_t iterations)>;

class RunSession {
 public:
  // All that it is given must outlive it. The time limit counts from `started`.
  RunSession(const Sampler& sampler, RunStorage& storage, const Execution& execution, Ranks& ranks,
             RunClock::time_point started);

  int thread_count() const { return pool_.thread_count(); }

  bool owns(int chain) const { return chain % ranks_.count() == ranks_.rank(); }
  // Without a checkpoint, the chain stands at its start.
  void add_chain(int chain, std::optional<Checkpoint> checkpoint);

  // Every rank calls it, with the iterations of the longest chain that it knows of.
  RunEnd run(RunLength length, std::uint64_t longest, const ConvergenceCheck& check);
  // Whether that took any chain of this process further.
  bool has_advanced() const { return pool_.progress().done > done_before_; }

 private:
  // What a rank tells the others at each tick; the largest counts.
  enum class State : std::uint64_t { at_goal, busy, finished, out_of_time, interrupted, failed };

  std::uint64_t goal_after(std::uint64_t iterations) const;
  State advance_to(std::uint64_t iterations);
  State judge(std::uint64_t goal, const ConvergenceCheck& check);
  State tick();
  void commit();

  const Sampler& sampler_;
  RunStorage& storage_;
  const Execution& execution_;
  Ranks& ranks_;
  RunClock::time_point started_;
  Pace pace_;
  RunLength length_;
  std::uint64_t done_before_ = 0;
  ChainPool pool_;
};

}  // namespace cerise
