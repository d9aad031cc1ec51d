// The frequencies of edges and of same-class pairs along a sequence of graphs.
#pragma once

#include <cstdint>
#include <vector>

#include "cerise/graph.hpp"
#include "sampler/analysis/counting/frequency_table.hpp"
#include "sampler/analysis/counting/parted_pairs.hpp"
#include "sampler/analysis/summary.hpp"

namespace cerise {

// A pair of variables, u < v, as one number that sorts as the pairs do.
inline std::uint32_t pair_code(int u, int v) {
  return static_cast<std::uint32_t>(u) << 16U | static_cast<std::uint32_t>(v);
}
inline Pair coded_pair(std::uint64_t code) {
  return {static_cast<int>(code >> 16U & 0xFFFFU), static_cast<int>(code & 0xFFFFU)};
}
inline constexpr int kMostCodedVariables = 1 << 16;

// Every segment starts from the empty graph and must return to it before it is closed.
class PairFrequencies {
 public:
  explicit PairFrequencies(int size) : size_(size) {}

  void change(const ColoredGraph& before, const ColoredGraph& after, DrawTime time);
  // Once a draw has brought averages, they count in place of the edges of the graphs. So all draws
  // must have them, or none, and they come before the change to the draw's graph.
  void average(const EdgeAverages& averages);
  void close_batch(std::uint64_t draws);
  void close_segment(std::uint64_t draws);

  // Sets the two probability matrices and their agreement, and after batches their errors.
  void report(Summary& summary) const;

 private:
  void change_edges(const std::vector<Edge>& before, const std::vector<Edge>& after, DrawTime time);
  void change_classes(const ColoredGraph& before, const ColoredGraph& after, DrawTime time);
  void gather_classes();
  DrawTime& class_count(int u, int v) {
    return class_counts_[static_cast<std::size_t>(v) * (v - 1) / 2 + u];
  }

  int size_;
  bool averaged_ = false;
  bool batched_ = false;
  FrequencyTable edges_;
  FrequencyTable classes_;
  // A variable that leaves a large class changes many pairs, so a segment counts them in an array.
  std::vector<DrawTime> class_counts_;
  PartedPairs parted_;
};

}  // namespace cerise
