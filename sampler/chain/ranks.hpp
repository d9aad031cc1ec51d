// The processes that share the chains of one run. They exchange single numbers; all else goes
// through the storage, which they all must see.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <stdexcept>

namespace cerise {

// Another rank failed, and says why itself.
class OtherRankFailed : public std::runtime_error {
 public:
  OtherRankFailed() : std::runtime_error("another MPI rank failed, and its message says why") {}
};

// As it stands, one process on its own.
class Ranks {
 public:
  virtual ~Ranks() = default;

  virtual int rank() const { return 0; }
  virtual int count() const { return 1; }
  // Waits until every rank has offered a value, and returns the largest.
  virtual std::uint64_t maximum(std::uint64_t value) { return value; }

  bool leads() const { return rank() == 0; }

  // The largest result of a step that every rank takes. When it throws in one, it throws in all,
  // so that none is left waiting.
  std::uint64_t together(const std::function<std::uint64_t()>& step) {
    std::uint64_t value = 0;
    before_next_step([&] { value = step(); });
    value = maximum(value);
    if (value == kFailed) throw OtherRankFailed();
    return value;
  }

  // Work of this rank alone. When it throws, so does the others' next together().
  void before_next_step(const std::function<void()>& work) {
    try {
      work();
    } catch (...) {
      maximum(kFailed);
      throw;
    }
  }

 private:
  static constexpr std::uint64_t kFailed = std::numeric_limits<std::uint64_t>::max();
};

}  // namespace cerise
