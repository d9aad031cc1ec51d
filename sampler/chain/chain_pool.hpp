// Chains on worker threads.
//
// A free thread takes the chain that is furthest behind, for a short turn. So all threads stay busy
// to the end even when chains differ in speed, and a stopped run has chains of about equal length.
// Where only some chains may be open at a time, a thread keeps its chain for a whole round, and
// then closes it: nothing but its saved state stays in memory.
// Threads beyond the number of open chains help those with their large loops.
// Workers never wait for the storage to sync: they leave checkpoints for the owner to collect.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "sampler/chain/chain.hpp"
#include "sampler/chain/execution.hpp"
#include "sampler/chain/storage.hpp"

namespace cerise {

class ChainPool {
 public:
  // The time limit counts from `started`.
  ChainPool(const Sampler& sampler, const Execution& execution, RunClock::time_point started);
  ~ChainPool();

  // A checkpoint without a state stands for the start.
  void add(Checkpoint start, std::unique_ptr<TraceSink> trace);
  int thread_count() const;

  // Sets the workers going, until every chain is at this position or the time is up.
  void start(std::uint64_t goal);
  // Until there are checkpoints to collect, but at most `longest`. Says whether workers are left.
  bool wait(Seconds longest);
  // Ends the workers, and leaves a checkpoint of every sound chain that has moved since its last.
  // A step that goes on for long is abandoned, here and after the time limit.
  void stop();

  std::vector<Checkpoint> collect();
  bool reached_goal() const;
  RunProgress progress() const;
  // The first exception that a chain or its trace threw; it ended the workers.
  std::exception_ptr failure() const;

 private:
  // While `busy`, all but `position` and `waiting` belongs to one worker.
  struct Slot {
    int index;
    std::unique_ptr<TraceSink> trace;
    std::string saved_state;  // until the chain is built from it
    std::uint64_t position = 0;
    std::optional<Chain> chain = {};
    std::optional<Checkpoint> waiting = {};
    RunClock::time_point saved_at = RunClock::now();
    bool unsaved = false;
    bool busy = false;
  };

  void work();
  Slot* furthest_behind();
  bool closes_chains() const;
  void serve(Slot& slot);
  void take_turn(Slot& slot);
  bool advance(Slot& slot);
  bool must_abandon() const;
  void save(Slot& slot, bool closes = false);
  void fail(Slot& slot);
  void join();
  bool out_of_time(RunClock::time_point now) const;

  const Sampler& sampler_;
  const Execution& execution_;
  RunClock::time_point started_;
  RunClock::time_point goal_set_;
  std::uint64_t goal_ = 0;
  std::vector<Slot> slots_;
  std::vector<std::thread> workers_;
  std::atomic<bool> stopping_ = false;
  std::atomic<bool> abandoning_ = false;

  mutable std::mutex mutex_;
  std::condition_variable news_;
  int active_workers_ = 0;
  bool checkpoint_due_ = false;
  std::exception_ptr failure_;
};

}  // namespace cerise
