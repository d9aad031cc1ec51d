#include "sampler/cer/state/removal.hpp"

#include "sampler/cer/state/hash.hpp"

namespace cerise {

void RemovalTest::PathTally::reset(int items, int classes) {
  seen_.reset(items);
  seen_classes_.reset(classes);
  items_.clear();
  if (static_cast<int>(sums_.size()) < items) sums_.resize(items);
  if (static_cast<int>(class_sums_.size()) < classes) class_sums_.resize(classes);
}

void RemovalTest::PathTally::add(int item, std::uint64_t path) {
  if (seen_.insert(item)) {
    items_.push_back(item);
    sums_[item] = 0;
  }
  sums_[item] += path;
}

bool RemovalTest::PathTally::is_constant_on(const Partition& partition) {
  std::size_t expected = 0;
  for (const int item : items_) {
    const int c = partition.class_of(item);
    if (seen_classes_.insert(c)) {
      class_sums_[c] = sums_[item];
      expected += partition.size(c);
    } else if (class_sums_[c] != sums_[item]) {
      return false;
    }
  }
  return expected == items_.size();
}

// False when the member is not simplicial. The member's own loop has the color `none`.
bool RemovalTest::add_paths(const WorkingGraph& graph, int member, bool over_spokes) {
  for (int i = starts_[member]; i < starts_[member + 1]; ++i) {
    const auto [v, spoke] = spokes_[i];
    const int color = graph.color_of(spoke);
    if (over_spokes && !graph.is_untied(spoke)) edges_.add(spoke, unordered_hash(none, color));
    if (!graph.is_alone(v)) loops_.add(v, unordered_hash(color, color));
    for (int j = i + 1; j < starts_[member + 1]; ++j) {
      const int base = graph.edge(v, spokes_[j].vertex);
      if (base == none) return false;
      if (graph.is_untied(base)) continue;
      edges_.add(base, unordered_hash(color, graph.color_of(spokes_[j].edge)));
    }
  }
  return true;
}

// Colors k and h commute when each pair v, w has as many paths (k, h) as paths (h, k). Pairs of one
// color may differ in this, so all are checked.
bool RemovalTest::commutes(const WorkingGraph& graph, int vertex_class) const {
  const auto inside = [&](int v) { return graph.class_of(v) == vertex_class; };
  const std::vector<int>& members = graph.classes().members(vertex_class);
  int first_color = none;
  bool several = false;
  for (int i = starts_[0]; i < starts_[1]; ++i) {
    if (!inside(spokes_[i].vertex)) continue;
    if (first_color == none) first_color = graph.color_of(spokes_[i].edge);
    several = several || graph.color_of(spokes_[i].edge) != first_color;
  }
  if (!several) return true;

  for (std::size_t member = 0; member < members.size(); ++member) {
    for (int i = starts_[member]; i < starts_[member + 1]; ++i) {
      const int w = spokes_[i].vertex;
      if (w < members[member] || !inside(w)) continue;
      std::uint64_t balance = 0;
      for (int j = starts_[member]; j < starts_[member + 1]; ++j) {
        if (j == i || !inside(spokes_[j].vertex)) continue;
        const int k = graph.color_of(spokes_[j].edge);
        const int h = graph.color(spokes_[j].vertex, w);
        balance += ordered_hash(k, h) - ordered_hash(h, k);
      }
      if (balance != 0) return false;
    }
  }
  return true;
}

// Equal cliques of one color and nothing else: removable, as seen from the edges alone.
bool RemovalTest::is_exchangeable_blocks(const WorkingGraph& graph, int vertex_class) {
  const std::vector<int>& members = graph.classes().members(vertex_class);
  const int color = graph.color_of(spokes_[0].edge);
  const int degree = starts_[1];
  if (degree < 2 || static_cast<int>(spokes_.size()) != 2 * graph.colors().size(color))
    return false;
  cliques_.resize(graph.size());
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (starts_[i + 1] - starts_[i] != degree) return false;
    std::uint64_t& clique = cliques_[members[i]] = scramble(members[i]);
    for (int j = starts_[i]; j < starts_[i + 1]; ++j) {
      const auto [v, edge] = spokes_[j];
      if (graph.color_of(edge) != color || graph.class_of(v) != vertex_class) return false;
      clique += scramble(v);
    }
  }
  for (std::size_t i = 0; i < members.size(); ++i) {
    for (int j = starts_[i]; j < starts_[i + 1]; ++j) {
      if (cliques_[spokes_[j].vertex] != cliques_[members[i]]) return false;
    }
  }
  return true;
}

// Whether the class is one clique of one color whose members have the same other edges.
bool RemovalTest::are_twins(const WorkingGraph& graph, int vertex_class) const {
  const std::vector<int>& members = graph.classes().members(vertex_class);
  const auto size = static_cast<int>(members.size());
  const int inner = size < 3 ? none : graph.color(members[0], members[1]);
  if (inner == none || 2 * graph.colors().size(inner) != size * (size - 1)) return false;
  for (int i = 0; i < size; ++i) {
    if (starts_[i + 1] - starts_[i] != starts_[1]) return false;
    int inside = 0;
    for (int j = starts_[i]; j < starts_[i + 1]; ++j) {
      const auto [v, edge] = spokes_[j];
      const bool is_inside = graph.class_of(v) == vertex_class;
      if (graph.color_of(edge) != (is_inside ? inner : graph.color(members[0], v))) return false;
      inside += is_inside ? 1 : 0;
    }
    if (inside != size - 1) return false;
  }
  return true;
}

// Twins are removable when one of them would be on its own, and their colors occur nowhere else.
bool RemovalTest::twins_have_regular_paths(const WorkingGraph& graph, int vertex_class) {
  spokes_.resize(starts_[1]);
  std::erase_if(spokes_,
                [&](const auto& link) { return graph.class_of(link.vertex) == vertex_class; });
  starts_[1] = static_cast<int>(spokes_.size());
  for (const auto& spoke : spokes_) {
    const int color = graph.color_of(spoke.edge);
    const auto count = std::count_if(spokes_.begin(), spokes_.end(), [&](const auto& other) {
      return graph.color_of(other.edge) == color;
    });
    if (count * graph.classes().size(vertex_class) != graph.colors().size(color)) return false;
  }
  return add_paths(graph, 0, false) && loops_.is_constant_on(graph.classes()) &&
         edges_.is_constant_on(graph.colors());
}

bool RemovalTest::has_regular_paths(const WorkingGraph& graph, int vertex_class) {
  const int size = graph.classes().size(vertex_class);
  edges_.reset(graph.edge_slots(), graph.colors().slots());
  loops_.reset(graph.size(), graph.classes().slots());
  if (are_twins(graph, vertex_class)) return twins_have_regular_paths(graph, vertex_class);
  for (int member = 0; member < size; ++member) {
    if (!add_paths(graph, member, true)) return false;
  }
  // No scheme on fewer than six points fails to commute.
  return loops_.is_constant_on(graph.classes()) && edges_.is_constant_on(graph.colors()) &&
         (size < 6 || commutes(graph, vertex_class));
}

}  // namespace cerise
