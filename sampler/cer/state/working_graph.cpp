#include "sampler/cer/state/working_graph.hpp"

#include <algorithm>

#include "core/numeric/logarithms.hpp"
#include "sampler/cer/state/hash.hpp"

namespace cerise {
namespace {

constexpr int largest_tabled_graph = 200;
// In a larger graph that is this dense, searching the links costs more than a table that misses the
// cache, and the table is no larger than the rest.
constexpr std::size_t pairs_per_tabled_edge = 32;

double log_of_count(int n) { return log_factorial(n) - log_factorial(n - 1); }

}  // namespace

void WorkingGraph::load(const ColoredGraph& graph) {
  const std::size_t pairs = static_cast<std::size_t>(graph.size()) * graph.size();
  const bool tabled =
      graph.size() <= largest_tabled_graph || pairs <= pairs_per_tabled_edge * graph.edges().size();
  if (size_ != graph.size() || tabled == table_.empty()) {
    size_ = graph.size();
    table_.assign(tabled ? pairs : 0, none);
  } else if (!table_.empty()) {
    for (const int edge : edges_) {
      const auto [u, v] = ends_[edge];
      table_[u * size_ + v] = table_[v * size_ + u] = none;
    }
  }
  links_.resize(size_);
  for (auto& links : links_) links.clear();
  ends_.clear();
  edges_.clear();
  edge_place_.clear();
  free_edges_.clear();
  classes_.clear();
  colors_.clear();
  color_log_gammas_ = 0.0;

  for (int c = 0; c < graph.vertex_class_count(); ++c) fresh_class();
  for (int c = 0; c < graph.edge_class_count(); ++c) fresh_color();
  for (int v = 0; v < size_; ++v) classes_.insert(v, graph.vertex_class(v), ordered_hash(v, v));
  for (const Edge& edge : graph.edges()) write_color(edge.u, edge.v, none, edge.color);
  commit();
}

ColoredGraph WorkingGraph::canonical() const {
  std::vector<int> labels(size_);
  std::vector<Edge> edges;
  edges.reserve(edges_.size());
  for (int u = 0; u < size_; ++u) {
    labels[u] = class_of(u);
    const auto first = static_cast<std::ptrdiff_t>(edges.size());
    for (const Link& link : links_[u]) {
      if (link.vertex > u) edges.push_back({u, link.vertex, color_of(link.edge)});
    }
    std::sort(edges.begin() + first, edges.end());
  }
  return {std::move(labels), std::move(edges)};
}

std::uint64_t WorkingGraph::fingerprint(const ColoredGraph& graph) {
  std::vector<std::uint64_t> hashes(graph.vertex_class_count() + graph.edge_class_count());
  for (int v = 0; v < graph.size(); ++v) hashes[graph.vertex_class(v)] += ordered_hash(v, v);
  for (const auto& [u, v, color] : graph.edges())
    hashes[graph.vertex_class_count() + color] += ordered_hash(u, v);
  std::uint64_t sum = 0;
  for (const std::uint64_t hash : hashes) sum += scramble(hash) - scramble(0);
  return sum;
}

int WorkingGraph::attach(int u, int v) {
  if (free_edges_.empty()) {
    free_edges_.push_back(edge_slots());
    ends_.emplace_back();
    edge_place_.push_back(0);
  }
  const int edge = free_edges_.back();
  free_edges_.pop_back();
  ends_[edge] = {u, v};
  edge_place_[edge] = edge_count();
  edges_.push_back(edge);
  links_[u].push_back({v, edge});
  links_[v].push_back({u, edge});
  if (!table_.empty()) table_[u * size_ + v] = table_[v * size_ + u] = edge;
  return edge;
}

void WorkingGraph::detach(int edge) {
  const auto [u, v] = ends_[edge];
  for (const int end : {u, v}) {
    std::vector<Link>& links = links_[end];
    auto link = links.rbegin();
    while (link->edge != edge) ++link;
    *link = links.back();
    links.pop_back();
  }
  edge_place_[edges_.back()] = edge_place_[edge];
  edges_[edge_place_[edge]] = edges_.back();
  edges_.pop_back();
  free_edges_.push_back(edge);
  if (!table_.empty()) table_[u * size_ + v] = table_[v * size_ + u] = none;
}

void WorkingGraph::write_color(int u, int v, int edge, int color) {
  const std::uint64_t hash = ordered_hash(u, v);
  if (edge == none) {
    edge = attach(u, v);
  } else {
    const int rest = colors_.size(color_of(edge)) - 1;
    if (rest > 1) color_log_gammas_ -= log_of_count(rest);
    colors_.erase(edge, hash);
  }
  if (color == none) {
    detach(edge);
  } else {
    if (colors_.size(color) > 1) color_log_gammas_ += log_of_count(colors_.size(color));
    colors_.insert(edge, color, hash);
  }
}

void WorkingGraph::write_class(int v, int vertex_class) {
  const std::uint64_t hash = ordered_hash(v, v);
  classes_.erase(v, hash);
  classes_.insert(v, vertex_class, hash);
}

void WorkingGraph::set_class(int v, int vertex_class) {
  if (class_of(v) == vertex_class) return;
  changes_.push_back({v, v, class_of(v), vertex_class});
  write_class(v, vertex_class);
}

void WorkingGraph::set_color(int u, int v, int color) {
  if (u > v) std::swap(u, v);
  const int found = edge(u, v);
  const int before = found == none ? none : color_of(found);
  if (before == color) return;
  changes_.push_back({u, v, before, color});
  write_color(u, v, found, color);
}

void WorkingGraph::merge_classes(int from, int to) {
  while (classes_.size(from) > 0) set_class(classes_.members(from).back(), to);
}

void WorkingGraph::merge_colors(int from, int to) {
  while (colors_.size(from) > 0) recolor(colors_.members(from).back(), to);
}

void WorkingGraph::isolate(int v) {
  while (degree(v) > 0) recolor(links_[v].back().edge, none);
}

void WorkingGraph::commit() {
  changes_.clear();
  classes_.recycle();
  colors_.recycle();
  committed_log_gammas_ = color_log_gammas_;
  committed_fingerprint_ = fingerprint();
}

void WorkingGraph::undo() {
  for (auto change = changes_.rbegin(); change != changes_.rend(); ++change) {
    if (change->u == change->v) {
      write_class(change->u, change->before);
    } else {
      write_color(change->u, change->v, edge(change->u, change->v), change->before);
    }
  }
  color_log_gammas_ = committed_log_gammas_;
  commit();
}

}  // namespace cerise
