// A set of small integers that empties in constant time.
#pragma once

#include <cstdint>
#include <vector>

namespace cerise {

class Marks {
 public:
  // Empties the set and makes room for the integers below `size`.
  void reset(int size) {
    if (static_cast<int>(stamps_.size()) < size) stamps_.resize(size, 0);
    ++now_;
  }
  bool contains(int i) const { return stamps_[i] == now_; }
  // Whether i is new.
  bool insert(int i) {
    if (contains(i)) return false;
    stamps_[i] = now_;
    return true;
  }

 private:
  std::vector<std::uint64_t> stamps_;
  std::uint64_t now_ = 0;
};

}  // namespace cerise
