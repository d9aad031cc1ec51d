// One process's part in taking the chains of a run directory to the run's end.
#pragma once

#include <filesystem>
#include <memory>

#include "io/store/chain_pool.hpp"
#include "io/store/ranks.hpp"

namespace cerise {

class RunSession {
 public:
  // Throws InputError when the plan cannot be sampled. Touches no file.
  RunSession(std::filesystem::path directory, std::shared_ptr<const PlanFile> file,
             const Execution& execution, Ranks& ranks, RunClock::time_point started);

  const Target& target() const { return sampler_.target(); }
  int thread_count() const { return pool_.thread_count(); }

  bool owns(int chain) const { return chain % ranks_.count() == ranks_.rank(); }
  void add_chain(int chain, std::optional<Checkpoint> checkpoint);

  // Every rank calls it, with the iterations of the longest chain that it knows of.
  RunEnd run(std::uint64_t longest);

 private:
  // What a rank tells the others at each tick; the largest counts.
  enum class State : std::uint64_t { at_goal, busy, out_of_time, interrupted, failed };

  std::uint64_t goal_after(std::uint64_t iterations) const;
  State advance_to(std::uint64_t iterations);
  State tick();
  void commit();
  bool passes_check(std::uint64_t iterations) const;

  std::filesystem::path directory_;
  std::shared_ptr<const PlanFile> file_;
  const Execution& execution_;
  Ranks& ranks_;
  Sampler sampler_;
  ChainPool pool_;
};

}  // namespace cerise
