#include "core/numeric/spare_threads.hpp"

#include <algorithm>
#include <chrono>
#include <system_error>
#include <utility>

namespace cerise {
namespace {

thread_local SpareThreads* present_spare_threads = nullptr;

// Waking a thread takes longer than many loops do, so it stays awake for the next one.
constexpr std::chrono::microseconds time_awake{300};
// Smaller products lose more by passing their numbers between caches than a second core saves.
constexpr double fewest_shared_products = 1e6;
constexpr int rows_of_a_share = 16;
constexpr int columns_of_a_share = 4 * lane_block;

}  // namespace

SpareThreads::SpareThreads(int count)
    : count_(count), outer_(std::exchange(present_spare_threads, this)) {}

SpareThreads::~SpareThreads() {
  present_spare_threads = outer_;
  {
    const std::lock_guard lock(mutex_);
    ending_ = true;
  }
  news_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void SpareThreads::start() {
  try {
    while (std::ssize(threads_) < count_) threads_.emplace_back([this] { help(); });
  } catch (const std::system_error&) {
    count_ = static_cast<int>(threads_.size());
  }
}

bool SpareThreads::take_part() {
  int left = unclaimed_;
  if (left == 0 || !unclaimed_.compare_exchange_strong(left, left - 1)) return false;
  (*part_)(left);
  --unfinished_;
  return true;
}

void SpareThreads::help() {
  using Clock = std::chrono::steady_clock;
  for (Clock::time_point idle_since = Clock::now(); !ending_;) {
    if (take_part()) {
      idle_since = Clock::now();
    } else if (Clock::now() - idle_since > time_awake) {
      std::unique_lock lock(mutex_);
      ++sleepers_;
      news_.wait(lock, [&] { return unclaimed_ > 0 || ending_; });
      --sleepers_;
      idle_since = Clock::now();
    }
  }
}

// The owner takes what nobody has begun, so it never waits for a thread that has no core.
void SpareThreads::run(int parts, const std::function<void(int)>& part) {
  part_ = &part;
  unfinished_ = parts - 1;
  unclaimed_ = parts - 1;
  if (sleepers_ > 0) {
    const std::lock_guard lock(mutex_);
    news_.notify_all();
  }
  part(0);
  while (unfinished_ > 0) {
    if (!take_part()) std::this_thread::yield();
  }
}

void SpareThreads::share(int length, int unit, const Work& work) {
  const int units = (length + unit - 1) / unit;
  if (present_spare_threads == nullptr || present_spare_threads->count_ <= 0 || units < 2)
    return work(0, length);
  SpareThreads& spare = *present_spare_threads;
  spare.start();
  const int parts = std::min(spare.count_ + 1, units);
  const auto start_of = [&](int part) { return std::min(length, part * units / parts * unit); };
  spare.run(parts, [&](int part) { work(start_of(part), start_of(part + 1)); });
}

void subtract_shared(const Products& products) {
  const Lanes& loops = lanes();
  if (1.0 * products.rows * products.length * products.count < fewest_shared_products)
    return loops.subtract(products);
  const bool by_rows = products.rows >= products.length / 2;
  SpareThreads::share(by_rows ? products.rows : products.length,
                      by_rows ? rows_of_a_share : columns_of_a_share, [&](int begin, int end) {
                        Products part = products;
                        part.out += by_rows ? begin * part.out_stride : begin;
                        part.factors += by_rows ? begin * part.factor_row : 0;
                        part.terms += by_rows ? 0 : begin;
                        (by_rows ? part.rows : part.length) = end - begin;
                        loops.subtract(part);
                      });
}

}  // namespace cerise
