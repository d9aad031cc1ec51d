// The best graphs that warm-up came by, between which a chain jumps. Copies share their contents.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

class Landmarks {
 public:
  // Graphs further below the best, in log posterior, are hardly ever visited.
  static constexpr double range = 9.0;
  // A chain on many variables never returns to a graph.
  static bool are_kept(int size) { return size <= 40; }

  Landmarks() = default;
  explicit Landmarks(const std::vector<ScoredGraph>& models) { add(models); }

  void add(const std::vector<ScoredGraph>& models);

  // Distinct, best first.
  const std::vector<ScoredGraph>& models() const { return contents_->models; }
  // Their posterior probabilities among them, as warm-up scored them.
  std::span<const double> weights() const { return contents_->weights; }
  // The place of the graph with this WorkingGraph::fingerprint(), or `none`.
  int find(std::uint64_t fingerprint) const;

 private:
  struct Contents {
    std::vector<ScoredGraph> models;
    std::vector<double> weights;
    std::vector<std::pair<std::uint64_t, int>> places;  // by fingerprint, sorted
  };
  std::shared_ptr<const Contents> contents_ = std::make_shared<const Contents>();
};

}  // namespace cerise
