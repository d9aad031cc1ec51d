#include "sampler/cer/state/elimination.hpp"

#include <algorithm>
#include <functional>

#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

// Room between keys, so that a class that had to wait rarely displaces another.
constexpr std::int64_t key_spacing = 1 << 20;
// The key of a class without members.
constexpr std::int64_t unplaced = -1;

}  // namespace

void Elimination::begin(const WorkingGraph& graph) {
  const int slots = graph.classes().slots();
  if (static_cast<int>(keys_.size()) < slots) {
    keys_.resize(slots, unplaced);
    status_.resize(slots);
  }
  visited_.reset(slots);
  revisited_.clear();
  queue_.clear();
  waiting_ = 0;
  sweep_key_ = last_key_ = -1;
}

void Elimination::set_key(int vertex_class, std::int64_t key) {
  old_keys_.emplace_back(vertex_class, keys_[vertex_class]);
  keys_[vertex_class] = key;
}

void Elimination::undo() {
  for (auto old = old_keys_.rbegin(); old != old_keys_.rend(); ++old) {
    keys_[old->first] = old->second;
  }
  old_keys_.clear();
}

void Elimination::enqueue(int vertex_class) {
  if (!visited_.insert(vertex_class)) return;
  status_[vertex_class] = Status::queued;
  revisited_.push_back(vertex_class);
  queue_.emplace_back(keys_[vertex_class], vertex_class);
  std::push_heap(queue_.begin(), queue_.end(), std::greater<>());
}

bool Elimination::remains(int vertex_class) const {
  return visited_.contains(vertex_class) ? status_[vertex_class] != Status::gone
                                         : keys_[vertex_class] > sweep_key_;
}

bool Elimination::try_removal(const WorkingGraph& graph, int vertex_class) {
  if (!test_.passes(graph, vertex_class, [&](int other) { return remains(other); })) return false;
  status_[vertex_class] = Status::gone;
  if (graph.classes().size(vertex_class) == 0) {
    set_key(vertex_class, unplaced);
    return true;
  }
  last_key_ = std::max(last_key_ + 1, sweep_key_);
  const bool moved = last_key_ != keys_[vertex_class];
  if (moved) set_key(vertex_class, last_key_);
  if (!moved && waiting_ == 0) return true;

  for (const int u : graph.classes().members(vertex_class)) {
    for (const auto& link : graph.links(u)) {
      const int other = graph.class_of(link.vertex);
      if (!visited_.contains(other)) {
        if (keys_[other] > sweep_key_ && keys_[other] <= last_key_) enqueue(other);
      } else if (status_[other] == Status::waiting) {
        status_[other] = Status::retrying;
        retries_.push_back(other);
      }
    }
  }
  return true;
}

void Elimination::wait(const WorkingGraph& graph, int vertex_class) {
  status_[vertex_class] = Status::waiting;
  ++waiting_;
  for (const int u : graph.classes().members(vertex_class)) {
    for (const auto& link : graph.links(u)) {
      const int other = graph.class_of(link.vertex);
      if (keys_[other] > sweep_key_) enqueue(other);
    }
  }
}

bool Elimination::sweep(const WorkingGraph& graph) {
  constexpr std::size_t classes_between_stop_points = 64;
  while (!queue_.empty()) {
    if (queue_.size() % classes_between_stop_points == 0) stop_point();
    std::pop_heap(queue_.begin(), queue_.end(), std::greater<>());
    const auto [key, next] = queue_.back();
    queue_.pop_back();
    sweep_key_ = key;
    if (!try_removal(graph, next)) wait(graph, next);
    while (!retries_.empty()) {
      const int again = retries_.back();
      retries_.pop_back();
      if (try_removal(graph, again)) {
        --waiting_;
      } else {
        status_[again] = Status::waiting;
      }
    }
  }
  return waiting_ == 0;
}

bool Elimination::build(const WorkingGraph& graph) {
  begin(graph);
  keys_.assign(keys_.size(), unplaced);
  // Hubs go last, which keeps the paths that later repairs climb short.
  const int count = graph.classes().count();
  for (int c = 0; c < count; ++c) {
    keys_[c] =
        key_spacing * (std::int64_t{graph.degree(graph.classes().members(c)[0])} * count + c);
    enqueue(c);
  }
  const bool found = sweep(graph);
  commit();
  return found;
}

// A loop concerns the classes that have 2-paths over it: the earlier neighbors.
void Elimination::enqueue_around_vertex(const WorkingGraph& graph, int v, std::int64_t key) {
  for (const auto& link : graph.links(v)) {
    const int other = graph.class_of(link.vertex);
    if (keys_[other] <= key) enqueue(other);
  }
}

// An edge concerns its earlier end and the common neighbors before that.
void Elimination::enqueue_around_edge(const WorkingGraph& graph, int u, int v, bool both_ends) {
  const std::int64_t key = std::min(keys_[graph.class_of(u)], keys_[graph.class_of(v)]);
  for (const int end : {graph.class_of(u), graph.class_of(v)}) {
    if (both_ends || keys_[end] == key) enqueue(end);
  }
  graph.for_common_neighbors(u, v, [&](int w, int, int) {
    if (keys_[graph.class_of(w)] <= key) enqueue(graph.class_of(w));
  });
}

// Returns whether any vertex changed its class. A class that gains members must also agree with the
// members that it had, and any one of those stands for all.
bool Elimination::enqueue_class_changes(const WorkingGraph& graph) {
  const Partition& classes = graph.classes();
  changed_.reset(graph.size());
  bool any = false;
  for (const auto& change : graph.changes()) {
    if (change.u != change.v) continue;
    any = true;
    changed_.insert(change.u);
    // A new class starts at the place of the one that its first member left.
    if (keys_[change.after] == unplaced) set_key(change.after, keys_[change.before]);
  }
  if (!any) return false;

  const auto unchanged_member = [&](int c) {
    for (const int v : classes.members(c)) {
      if (!changed_.contains(v)) return v;
    }
    return none;
  };
  gained_.reset(classes.slots());
  for (const auto& change : graph.changes()) {
    if (change.u != change.v) continue;
    enqueue(change.before);
    enqueue(change.after);
    enqueue_around_vertex(graph, change.u, std::max(keys_[change.before], keys_[change.after]));
    const int witness = gained_.insert(change.after) ? unchanged_member(change.after) : none;
    if (witness != none) enqueue_around_vertex(graph, witness, keys_[change.after]);
  }
  return true;
}

void Elimination::enqueue_color_changes(const WorkingGraph& graph, bool both_ends) {
  changed_.reset(graph.edge_slots());
  for (const auto& change : graph.changes()) {
    if (change.u == change.v) continue;
    enqueue_around_edge(graph, change.u, change.v, both_ends);
    const int edge = graph.edge(change.u, change.v);
    if (edge != none) changed_.insert(edge);
  }
  gained_.reset(graph.colors().slots());
  for (const auto& change : graph.changes()) {
    if (change.u == change.v) continue;
    // Like a class, a color that gains an edge needs a witness.
    if (change.after == none || !gained_.insert(change.after)) continue;
    for (const int edge : graph.colors().members(change.after)) {
      if (changed_.contains(edge)) continue;
      enqueue_around_edge(graph, graph.ends(edge).u, graph.ends(edge).v, both_ends);
      break;
    }
  }
}

bool Elimination::repair(const WorkingGraph& graph) {
  begin(graph);
  enqueue_color_changes(graph, enqueue_class_changes(graph));
  return sweep(graph);
}

}  // namespace cerise
