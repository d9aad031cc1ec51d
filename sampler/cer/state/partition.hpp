// Items sorted into classes, with changes in constant time.
#pragma once

#include <cstdint>
#include <vector>

#include "sampler/cer/state/hash.hpp"

namespace cerise {

// No edge, or no class.
inline constexpr int none = -1;

// A class keeps its number while it has members. An emptied number is given out again only after
// recycle(), so that an edit can still be undone.
class Partition {
 public:
  void clear() {
    for (auto& members : members_) members.clear();
    hashes_.assign(members_.size(), 0);
    free_.clear();
    is_free_.assign(members_.size(), 1);
    for (int c = slots() - 1; c >= 0; --c) free_.push_back(c);
    maybe_empty_.clear();
    count_ = lone_ = 0;
    fingerprint_ = 0;
  }

  int slots() const { return static_cast<int>(members_.size()); }
  int count() const { return count_; }
  // The classes of one member.
  int lone_count() const { return lone_; }
  int class_of(int item) const { return class_of_[item]; }
  const std::vector<int>& members(int c) const { return members_[c]; }
  int size(int c) const { return static_cast<int>(members_[c].size()); }
  // The sum of the members' hashes, which does not depend on the number of the class.
  std::uint64_t hash(int c) const { return hashes_[c]; }

  // Equal for equal partitions, whatever the numbers of their classes.
  std::uint64_t fingerprint() const { return fingerprint_; }

  int fresh() {
    if (free_.empty()) {
      free_.push_back(slots());
      members_.emplace_back();
      hashes_.push_back(0);
      is_free_.push_back(1);
    }
    const int c = free_.back();
    free_.pop_back();
    is_free_[c] = 0;
    maybe_empty_.push_back(c);
    return c;
  }

  void insert(int item, int c, std::uint64_t hash) {
    if (item >= static_cast<int>(class_of_.size())) {
      class_of_.resize(item + 1);
      place_.resize(item + 1);
    }
    class_of_[item] = c;
    place_[item] = size(c);
    count_ += members_[c].empty() ? 1 : 0;
    lone_ += (size(c) == 0 ? 1 : 0) - (size(c) == 1 ? 1 : 0);
    members_[c].push_back(item);
    rehash(c, hashes_[c] + hash);
  }

  void erase(int item, std::uint64_t hash) {
    const int c = class_of_[item];
    std::vector<int>& members = members_[c];
    place_[members.back()] = place_[item];
    members[place_[item]] = members.back();
    members.pop_back();
    lone_ += (size(c) == 1 ? 1 : 0) - (size(c) == 0 ? 1 : 0);
    rehash(c, hashes_[c] - hash);
    if (members.empty()) {
      --count_;
      maybe_empty_.push_back(c);
    }
  }

  void recycle() {
    for (const int c : maybe_empty_) {
      if (!members_[c].empty() || is_free_[c] != 0) continue;
      is_free_[c] = 1;
      free_.push_back(c);
    }
    maybe_empty_.clear();
  }

 private:
  void rehash(int c, std::uint64_t hash) {
    fingerprint_ += scramble(hash) - scramble(hashes_[c]);
    hashes_[c] = hash;
  }

  std::uint64_t fingerprint_ = 0;
  std::vector<int> class_of_;
  std::vector<int> place_;
  std::vector<std::vector<int>> members_;
  std::vector<std::uint64_t> hashes_;
  std::vector<int> free_;
  std::vector<char> is_free_;
  std::vector<int> maybe_empty_;
  int count_ = 0;
  int lone_ = 0;
};

}  // namespace cerise
