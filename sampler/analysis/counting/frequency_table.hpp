// How often each of many events holds, overall and in each chain. An event costs nothing while it
// is unchanged: its count is the sum of the times at which it ended, less those at which it began.
#pragma once

#include <cstdint>
#include <unordered_map>

namespace cerise {

// A draw's place in its chain. Counts are kept modulo 2^32, which is exact for shorter chains.
using DrawTime = std::uint32_t;

class FrequencyTable {
 public:
  using Key = std::uint64_t;

  struct Spread {
    double mean_deviation = 0.0;  // see Agreement
    double largest_difference = 0.0;
    Key worst = 0;
  };

  void begin(Key key, DrawTime time) { entries_[key].count -= time; }
  void end(Key key, DrawTime time) { entries_[key].count += time; }
  // For an event that holds in part of a draw.
  void add(Key key, double share) { entries_[key].shares += share; }

  // Closes a part of a segment, for the errors. Every event must have ended.
  void close_batch(std::uint64_t draws);
  // Closes a chain, or one half of a single chain. Every event must have ended.
  void close_segment(std::uint64_t draws);

  std::size_t size() const { return entries_.size(); }

  template <class Predicate>
  void forget_if(Predicate forget) {
    std::erase_if(entries_, [&](const auto& entry) { return forget(entry.first); });
  }

  // Calls visit(key, frequency over all segments, its error), in no particular order.
  template <class Visit>
  void for_each(Visit visit) const {
    for (const auto& [key, entry] : entries_) visit(key, entry.total / draws_, error_of(entry));
  }

  // Calls visit(key, lowest frequency in a segment, highest), in no particular order.
  template <class Visit>
  void for_ranges(Visit visit) const {
    for (const auto& [key, entry] : entries_) visit(key, entry.lowest, entry.highest);
  }

  Spread spread() const;

 private:
  struct Entry {
    double total = 0.0;
    double shares = 0.0;
    // Of the frequencies by segment, which are 0 until the entry appears.
    double sum = 0.0;
    double squares = 0.0;
    double batched = 0.0;        // the part of this segment's count that is in closed batches
    double batch_squares = 0.0;  // of each batch's count, over its draws
    float lowest = 0.0F;
    float highest = 0.0F;
    DrawTime count = 0;
  };

  double error_of(const Entry& entry) const;

  std::unordered_map<Key, Entry> entries_;
  int batches_ = 0;
  int segments_ = 0;
  double draws_ = 0.0;
};

}  // namespace cerise
