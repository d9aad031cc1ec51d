// Threads that help one chain with its largest loops, where a run has more cores than chains.
//
// A loop is cut into parts that write different numbers, so the result has the same bits with any
// number of them.
#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "core/numeric/lanes.hpp"

namespace cerise {

// While it lives, it serves the thread that made it. Its threads start when they are first needed.
class SpareThreads {
 public:
  explicit SpareThreads(int count);
  SpareThreads(const SpareThreads&) = delete;
  SpareThreads& operator=(const SpareThreads&) = delete;
  ~SpareThreads();

  using Work = std::function<void(int begin, int end)>;

  // Covers the range from 0 to `length` with calls whose ranges begin at multiples of `unit`. The
  // work must not throw.
  static void share(int length, int unit, const Work& work);

 private:
  void start();
  void run(int parts, const std::function<void(int)>& part);
  bool take_part();
  void help();

  int count_;
  SpareThreads* outer_;
  std::vector<std::thread> threads_;
  const std::function<void(int)>* part_ = nullptr;
  std::atomic<int> unclaimed_ = 0;
  std::atomic<int> unfinished_ = 0;
  std::atomic<int> sleepers_ = 0;
  std::atomic<bool> ending_ = false;
  std::mutex mutex_;
  std::condition_variable news_;
};

// As Lanes::subtract(), for products that may be large. The output overlaps no factor or term.
void subtract_shared(const Products& products);

}  // namespace cerise
