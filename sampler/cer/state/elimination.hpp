// The elimination order of a chain's graph, repaired locally after each edit.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "sampler/cer/state/marks.hpp"
#include "sampler/cer/state/removal.hpp"
#include "sampler/cer/state/working_graph.hpp"

namespace cerise {

// Each class has a key; of two adjacent classes, the one with the lower key goes first.
//
// A repair sweeps in the old order over the classes that the edit may have affected. A class that
// cannot be removed in its turn waits, which affects its later neighbors, and is tried again
// whenever a neighbor goes. A removable class stays removable as others go, so the sweep succeeds
// exactly when some order exists: the result never depends on the order that was cached.
class Elimination {
 public:
  // From scratch. False when the graph is not symmetric CER.
  bool build(const WorkingGraph& graph);
  // After the graph's uncommitted changes. False when it is not symmetric CER.
  bool repair(const WorkingGraph& graph);

  // The classes whose members, edges or place may have changed, the emptied ones included.
  const std::vector<int>& revisited() const { return revisited_; }
  bool precedes(int first, int second) const { return keys_[first] < keys_[second]; }

  void commit() { old_keys_.clear(); }
  void undo();

 private:
  enum class Status : std::uint8_t { queued, waiting, retrying, gone };

  void begin(const WorkingGraph& graph);
  void set_key(int vertex_class, std::int64_t key);
  void enqueue(int vertex_class);
  void enqueue_around_vertex(const WorkingGraph& graph, int v, std::int64_t key);
  void enqueue_around_edge(const WorkingGraph& graph, int u, int v, bool both_ends);
  bool enqueue_class_changes(const WorkingGraph& graph);
  void enqueue_color_changes(const WorkingGraph& graph, bool both_ends);
  bool remains(int vertex_class) const;
  bool try_removal(const WorkingGraph& graph, int vertex_class);
  void wait(const WorkingGraph& graph, int vertex_class);
  bool sweep(const WorkingGraph& graph);

  std::vector<std::int64_t> keys_;
  std::vector<std::pair<int, std::int64_t>> old_keys_;
  RemovalTest test_;

  Marks visited_;  // the classes that have a status
  std::vector<Status> status_;
  std::vector<int> revisited_;
  std::vector<std::pair<std::int64_t, int>> queue_;
  std::vector<int> retries_;
  int waiting_ = 0;
  std::int64_t sweep_key_ = 0;  // the old key that the sweep has reached
  std::int64_t last_key_ = 0;   // the latest new key
  Marks changed_, gained_;
};

}  // namespace cerise
