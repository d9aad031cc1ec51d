// How often two edges share a class, along a sequence of graphs.
//
// A class of m edges ties m (m - 1) / 2 pairs, too many to follow when m is large. Beyond a budget,
// edges are hashed into buckets and only pairs within a bucket are followed: a random share of all
// pairs, each still counted exactly. The buckets split as often as the budget demands.
#pragma once

#include <cstdint>
#include <vector>

#include "cerise/graph.hpp"
#include "sampler/analysis/counting/frequency_table.hpp"
#include "sampler/analysis/counting/parted_pairs.hpp"
#include "sampler/analysis/summary.hpp"

namespace cerise {

// Every segment starts from the empty graph and must return to it before it is closed.
class TieFrequencies {
 public:
  explicit TieFrequencies(std::size_t budget = 400'000) : budget_(budget) {}

  void change(const ColoredGraph& before, const ColoredGraph& after, DrawTime time);
  void close_batch(std::uint64_t draws) { table_.close_batch(draws); }
  void close_segment(std::uint64_t draws) { table_.close_segment(draws); }

  // Sets the edge ties and their agreement.
  void report(Summary& summary) const;

 private:
  // The tied edges of a graph, in order, labelled by class and bucket.
  struct Labelled {
    std::vector<std::uint32_t> codes;
    std::vector<int> labels;
    int label_count = 0;
    std::uint64_t pairs = 0;
  };

  Labelled label_edges(const ColoredGraph& graph) const;
  void count_change(const Labelled& before, const Labelled& after, DrawTime time);
  std::uint32_t bucket(std::uint32_t code) const;
  void split_buckets();

  std::size_t budget_;
  unsigned bucket_bits_ = 0;
  Labelled current_;
  FrequencyTable table_;
  PartedPairs parted_;
};

// Sorts the ties, groups the likely ones and keeps the likeliest.
EdgeTies arrange_edge_ties(std::vector<EdgeTie> pairs);

}  // namespace cerise
