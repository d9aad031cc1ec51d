#include "sampler/chain/chain_pool.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "core/numeric/spare_threads.hpp"
#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

// That a stop gives the present steps to end.
constexpr Seconds patience_of_stop(0.25);

// Threads end within one turn of each other, and a switch of chains costs a refill of the cache.
// Turns that grow with the time spent keep both losses small.
Seconds turn_length(Seconds elapsed, Seconds checkpoint_every) {
  return std::clamp(std::min(elapsed / 50, checkpoint_every), Seconds(0.004), Seconds(0.2));
}

}  // namespace

ChainPool::ChainPool(const Sampler& sampler, const Execution& execution,
                     RunClock::time_point started)
    : sampler_(sampler), execution_(execution), started_(started) {}

ChainPool::~ChainPool() { join(); }

void ChainPool::add(Checkpoint start, std::unique_ptr<TraceSink> trace) {
  slots_.push_back({start.chain, std::move(trace), std::move(start.state), start.position});
}

int ChainPool::thread_count() const {
  const int chains = static_cast<int>(slots_.size());
  return std::min(
      {std::max(execution_.threads, 1), chains, execution_.open_chains.value_or(chains)});
}

bool ChainPool::closes_chains() const {
  return execution_.open_chains && *execution_.open_chains < std::ssize(slots_);
}

void ChainPool::start(std::uint64_t goal) {
  const std::lock_guard lock(mutex_);
  goal_ = goal;
  goal_set_ = RunClock::now();
  stopping_ = abandoning_ = false;
  try {
    for (; active_workers_ < thread_count(); ++active_workers_) {
      workers_.emplace_back([this] { work(); });
    }
  } catch (const std::system_error& error) {
    // Fewer threads give the same draws.
    if (workers_.empty()) throw std::system_error(error.code(), "cannot start a thread");
  }
}

bool ChainPool::wait(Seconds longest) {
  std::unique_lock lock(mutex_);
  news_.wait_for(lock, longest, [&] { return active_workers_ == 0 || checkpoint_due_; });
  return active_workers_ > 0;
}

void ChainPool::stop() {
  join();
  for (Slot& slot : slots_) {
    try {
      if (slot.unsaved) save(slot);
    } catch (...) {
      fail(slot);
    }
  }
}

void ChainPool::join() {
  stopping_ = true;
  {
    std::unique_lock lock(mutex_);
    news_.wait_for(lock, patience_of_stop, [&] { return active_workers_ == 0; });
  }
  abandoning_ = true;
  for (std::thread& worker : workers_) worker.join();
  workers_.clear();
}

std::vector<Checkpoint> ChainPool::collect() {
  const std::lock_guard lock(mutex_);
  checkpoint_due_ = false;
  std::vector<Checkpoint> checkpoints;
  for (Slot& slot : slots_) {
    if (slot.waiting) checkpoints.push_back(std::move(*slot.waiting));
    slot.waiting.reset();
  }
  return checkpoints;
}

bool ChainPool::reached_goal() const {
  const RunProgress now = progress();
  return now.done == now.total;
}

RunProgress ChainPool::progress() const {
  const std::lock_guard lock(mutex_);
  RunProgress progress;
  for (const Slot& slot : slots_) {
    progress.done += slot.position;
    progress.total += goal_;
    progress.warming_up |= slot.position < sampler_.settings().warmup;
  }
  return progress;
}

std::exception_ptr ChainPool::failure() const {
  const std::lock_guard lock(mutex_);
  return failure_;
}

// The clock is read after a turn, not before, so that even the shortest time limit gets work done.
void ChainPool::work() {
  const SpareThreads spare(execution_.threads / thread_count() - 1);
  std::unique_lock lock(mutex_);
  for (Slot* slot = furthest_behind(); slot != nullptr && !stopping_; slot = furthest_behind()) {
    slot->busy = true;
    lock.unlock();
    try {
      serve(*slot);
    } catch (...) {
      fail(*slot);
    }
    lock.lock();
    slot->busy = false;
    if (out_of_time(RunClock::now())) break;
  }
  if (--active_workers_ == 0) news_.notify_one();
}

ChainPool::Slot* ChainPool::furthest_behind() {
  Slot* last = nullptr;
  for (Slot& slot : slots_) {
    if (slot.busy || slot.position >= goal_) continue;
    if (last == nullptr || slot.position < last->position) last = &slot;
  }
  return last;
}

bool ChainPool::must_abandon() const {
  return abandoning_ ||
         (execution_.time_limit &&
          RunClock::now() - started_ > Seconds(abandon_after(*execution_.time_limit)));
}

// Returns false when the turn was abandoned, which happens only as the workers end.
bool ChainPool::advance(Slot& slot) try {
  const StopScope scope([this] { return must_abandon(); });
  if (!slot.chain) {
    const std::string state = std::exchange(slot.saved_state, {});
    slot.chain = state.empty() ? Chain(sampler_, slot.index) : Chain(sampler_, slot.index, state);
  }
  const RunClock::time_point begun = RunClock::now();
  const Seconds length = turn_length(begun - goal_set_, Seconds(execution_.checkpoint_every));
  slot.unsaved = true;
  slot.chain->advance(goal_, *slot.trace, [&] {
    const RunClock::time_point now = RunClock::now();
    return now - begun >= length || stopping_ || out_of_time(now) ||
           (closes_chains() && slot.chain->is_between_rounds());
  });
  return true;
} catch (const Stopped&) {
  return false;
}

void ChainPool::serve(Slot& slot) {
  do {
    take_turn(slot);
  } while (closes_chains() && slot.chain && !stopping_ && !out_of_time(RunClock::now()));
}

void ChainPool::take_turn(Slot& slot) {
  if (!advance(slot)) {
    stopping_ = true;
    const std::lock_guard lock(mutex_);
    if (slot.chain) slot.position = slot.chain->position();
    return;
  }
  const Seconds checkpoint_every(execution_.checkpoint_every);
  std::unique_lock lock(mutex_);
  slot.position = slot.chain->position();
  const bool done = slot.position >= goal_;
  // While the disk is behind, another checkpoint would only replace the one that waits.
  const bool due = RunClock::now() - slot.saved_at >= checkpoint_every && !slot.waiting;
  lock.unlock();
  const bool closes = closes_chains() && (done || slot.chain->is_between_rounds());
  if (done || due || closes) save(slot, closes);
  // Chains reach the goal close together, so their last checkpoints wait and share one sync.
  if ((due || closes) && !done) {
    lock.lock();
    checkpoint_due_ = true;
    news_.notify_one();
  }
}

void ChainPool::save(Slot& slot, bool closes) {
  Checkpoint checkpoint{slot.index, slot.chain->position(), slot.trace->flush(),
                        slot.chain->save()};
  if (closes) {
    slot.chain.reset();
    slot.saved_state = checkpoint.state;
  }
  slot.unsaved = false;
  slot.saved_at = RunClock::now();
  const std::lock_guard lock(mutex_);
  slot.waiting = std::move(checkpoint);
}

// The chain may have been cut off in the middle of a step, so it must not be saved.
void ChainPool::fail(Slot& slot) {
  slot.unsaved = false;
  stopping_ = true;
  const std::lock_guard lock(mutex_);
  if (!failure_) failure_ = std::current_exception();
}

bool ChainPool::out_of_time(RunClock::time_point now) const {
  return execution_.time_limit && now - started_ >= Seconds(*execution_.time_limit);
}

}  // namespace cerise
