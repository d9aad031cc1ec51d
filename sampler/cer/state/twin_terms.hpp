// The marginal likelihood of a TwinGraph in closed form, with a bounded cache.
//
// Rotating each class to its sum and its contrasts splits K. The sums follow an ordinary
// decomposable model, and the contrasts of a class share one precision. Where twins are not joined,
// their sum has that precision too.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/algebra/class_term.hpp"
#include "core/numeric/dense.hpp"
#include "sampler/cer/state/twin_graph.hpp"

namespace cerise {

// A cached value equals its recomputed one bit for bit, so the cache never shows in a chain. Values
// are NaN where they cannot be computed reliably.
class TwinTerms {
 public:
  explicit TwinTerms(const Model& model);

  struct Entry {
    std::uint64_t key = 0;
    double value = 0.0;
  };

  // After the model's scatter matrix has changed.
  void forget();

  // What flipping the block of two classes adds. `common` is from can_flip(). `recent` is the
  // caller's memory of this pair, which is nearer to the processor than the cache is.
  double flip_gain(const TwinGraph& graph, int a, int b, std::uint64_t common, Entry& recent) {
    const bool deleting = graph.adjacent(a, b);
    const std::uint64_t key =
        salt_ ^ (deleting ? ~common : common) ^ (graph.name(a) | 1U) * (graph.name(b) | 1U);
    if (recent.key == key) return recent.value;
    Entry& entry = entry_of(key);
    if (entry.key != key) {
      entry = {key, deleting ? -present_gain(graph, a, b, common) : block_gain(graph, a, b)};
    }
    recent = entry;
    return entry.value;
  }

  // What an edit of a class adds; the graph is left as it is. Variables that join must have the
  // same neighbors.
  double class_gain(TwinGraph& graph, const TwinEdit& edit);

 private:
  // Of the posterior's scale on the sums of a clique's classes.
  struct Inverse {
    std::uint64_t key = 0;
    bool is_reliable = false;
    PaddedMatrix entries;
  };

  Entry& entry_of(std::uint64_t key) { return cache_[key >> shift_]; }
  double block_gain(const TwinGraph& graph, int a, int b);
  double present_gain(const TwinGraph& graph, int a, int b, std::uint64_t common);
  void invert_clique(const TwinGraph& graph, Inverse& inverse);
  void order_neighbors(const TwinGraph& graph, int a, int b);
  double neighborhood(const TwinGraph& graph, int a, int b);
  // Of the classes of a clique from position `first` on, each given those before it.
  double terms(const TwinGraph& graph, int first);
  double compute_terms(const TwinGraph& graph, int first, int law);
  void gather(const TwinGraph& graph, const Scale& scale);
  bool factor(const TwinGraph& graph, int law);
  bool factor_in_lanes();
  const IsolatedFactor& factor_of(int rank, int dimension, int law);

  std::array<const Wishart*, 2> laws_;  // the posterior and the prior
  int shift_;
  std::uint64_t epoch_ = 0, salt_ = 0;  // the salt is part of every key
  std::vector<Entry> cache_;
  std::vector<Inverse> inverses_;
  std::vector<std::vector<std::array<IsolatedFactor, 2>>> factors_;  // by rank, then dimension
  std::vector<int> classes_, around_, ordered_, weights_;
  std::vector<double> pivots_;
  PaddedMatrix upper_, work_;
};

}  // namespace cerise
