// The most visited models of a long trace: a first pass finds candidates by their hash in bounded
// memory, and a second counts those exactly.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "cerise/graph.hpp"
#include "sampler/analysis/summary.hpp"

namespace cerise {

std::uint64_t graph_hash(const ColoredGraph& graph);

// The Space-Saving algorithm of Metwally, Agrawal and El Abbadi, evicting half of the table at a
// time. A model that holds more than 2 / capacity of the draws is never lost.
class FrequentModels {
 public:
  explicit FrequentModels(std::size_t capacity = 65'536) : capacity_(capacity) {}

  // Returns the visits to the model that are known so far.
  std::uint64_t record(std::uint64_t hash, double log_posterior);

  // While nothing has been evicted, size() and count() are exact.
  bool complete() const { return evicted_count_ == 0; }
  std::size_t size() const { return entries_.size(); }
  std::uint64_t count(std::uint64_t hash) const { return entries_.at(hash).seen; }

  // The hashes among which the `wanted` most visited models are to be found.
  std::vector<std::uint64_t> candidates(std::size_t wanted) const;

 private:
  struct Entry {
    std::uint64_t seen = 0;
    std::uint64_t missed = 0;  // at most this many visits came before the entry was made
    double log_posterior = 0.0;
  };

  // The `count` best hashes, by visits and then by score, in no particular order.
  std::vector<std::uint64_t> leaders(std::size_t count, bool with_missed) const;
  void evict();

  std::size_t capacity_;
  std::unordered_map<std::uint64_t, Entry> entries_;
  std::uint64_t evicted_count_ = 0;
};

class TopModels {
 public:
  explicit TopModels(const std::vector<std::uint64_t>& candidates);

  void record(std::uint64_t hash, const ScoredGraph& model);

  // Of a candidate.
  double probability(std::uint64_t hash) const;

  // Models that were visited equally often are ranked by their score.
  std::vector<WeightedModel> best(std::size_t count) const;

 private:
  struct Entry {
    ScoredGraph model;
    std::uint64_t visits = 0;
  };

  std::unordered_map<std::uint64_t, Entry> entries_;
  std::uint64_t draws_ = 0;
};

}  // namespace cerise
