#include "sampler/cer/moves/edges/edge_pattern.hpp"

#include <algorithm>
#include <array>

#include "sampler/cer/state/hash.hpp"

namespace cerise {
namespace {

enum PatternKind { single_pair, two_pairs, matching, same_paths };
constexpr std::array<double, 4> pattern_weights = {0.2, 0.3, 0.15, 0.35};

// Beyond this, a whole block is too costly to try and all but sure to fail. Large cliques grow one
// row at a time instead.
constexpr std::size_t largest_patterned_block = 256;

bool block_is_small(const WorkingGraph& graph, int u, int v) {
  return graph.classmates(u).size() * graph.classmates(v).size() <= largest_patterned_block;
}

bool spans_block(const WorkingGraph& graph, int x, int y, int u, int v) {
  return graph.class_of(x) == graph.class_of(u) && graph.class_of(y) == graph.class_of(v);
}

std::uint64_t path_signature(const WorkingGraph& graph, int u, int v) {
  std::uint64_t sum = 0;
  graph.for_common_neighbors(u, v, [&](int, int to_u, int to_v) {
    sum += unordered_hash(graph.color_of(to_u), graph.color_of(to_v));
  });
  return sum;
}

}  // namespace

void EdgePattern::find_same_paths(const WorkingGraph& graph, int u, int v, Pairs& found) {
  found.clear();
  const std::uint64_t signature = path_signature(graph, u, v);
  const bool inner = graph.class_of(u) == graph.class_of(v);
  for (const int x : graph.classmates(u)) {
    for (const int y : graph.classmates(v)) {
      if ((inner && x >= y) || graph.adjacent(x, y)) continue;
      if (path_signature(graph, x, y) == signature) found.push_back({x, y});
    }
  }
}

bool EdgePattern::draw_matching(const MoveContext& context, int u, int v) {
  const WorkingGraph& graph = context.graph;
  const bool inner = graph.class_of(u) == graph.class_of(v);
  const auto others = [&](int end, std::vector<int>& list) {
    list = graph.classmates(end);
    std::erase_if(list, [&](int x) { return x == u || x == v; });
  };
  others(u, left_);
  others(v, right_);
  if (inner ? left_.size() % 2 != 0 : left_.size() != right_.size()) return false;
  std::vector<int>& free = inner ? left_ : right_;
  while (!left_.empty()) {
    const int x = left_.back();
    left_.pop_back();
    std::swap(free[context.choose.index(static_cast<int>(free.size()))], free.back());
    pairs_.push_back({x, free.back()});
    free.pop_back();
  }
  return true;
}

double EdgePattern::matching_probability(const WorkingGraph& graph, int u, int v) {
  const bool inner = graph.class_of(u) == graph.class_of(v);
  const std::size_t count = pairs_.size();
  if (graph.classmates(u).size() != (inner ? 2 * count : count)) return 0.0;
  if (graph.classmates(v).size() != graph.classmates(u).size()) return 0.0;
  left_.clear();
  for (const auto& [x, y] : pairs_) left_.insert(left_.end(), {x, y});
  std::sort(left_.begin(), left_.end());
  if (std::adjacent_find(left_.begin(), left_.end()) != left_.end()) return 0.0;
  double matchings = 1.0;
  for (std::size_t i = 1; i < count; ++i) matchings *= static_cast<double>(inner ? 2 * i - 1 : i);
  return 1.0 / matchings;
}

bool EdgePattern::draw(const MoveContext& context, int u, int v) {
  const WorkingGraph& graph = context.graph;
  pairs_.assign(1, {u, v});
  if (graph.is_alone(u) && graph.is_alone(v)) return true;
  const int kind = context.choose.weighted(pattern_weights, 1.0);
  if (kind == two_pairs) {
    const int x = context.choose.among(graph.classmates(u));
    const int y = context.choose.among(graph.classmates(v));
    if (x == y || std::minmax(x, y) == std::minmax(u, v)) return false;
    pairs_.push_back({x, y});
  } else if (kind != single_pair) {
    if (!block_is_small(graph, u, v)) return false;
    if (kind == matching && !draw_matching(context, u, v)) return false;
    if (kind == same_paths) find_same_paths(graph, u, v, pairs_);
  }
  return std::none_of(pairs_.begin(), pairs_.end(),
                      [&](const auto& pair) { return graph.adjacent(pair.u, pair.v); });
}

// Several kinds can give the same pattern, so their probabilities add. The pairs are non-edges.
double EdgePattern::probability(const WorkingGraph& graph, int u, int v) {
  const std::size_t count = pairs_.size();
  if (graph.is_alone(u) && graph.is_alone(v)) return count == 1 ? 1.0 : 0.0;
  for (const auto& [x, y] : pairs_) {
    if (!spans_block(graph, x, y, u, v) && !spans_block(graph, y, x, u, v)) return 0.0;
  }
  double sum = count == 1 ? pattern_weights[single_pair] : 0.0;
  if (count == 2) {
    const double routes = graph.class_of(u) == graph.class_of(v) ? 2.0 : 1.0;
    sum += pattern_weights[two_pairs] * routes /
           static_cast<double>(graph.classmates(u).size() * graph.classmates(v).size());
  }
  if (!block_is_small(graph, u, v)) return sum;
  sum += pattern_weights[matching] * matching_probability(graph, u, v);

  const std::uint64_t signature = path_signature(graph, u, v);
  if (std::all_of(pairs_.begin(), pairs_.end(), [&](const auto& pair) {
        return path_signature(graph, pair.u, pair.v) == signature;
      })) {
    find_same_paths(graph, u, v, same_paths_);
    if (same_paths_.size() == count) sum += pattern_weights[same_paths];
  }
  return sum;
}

double EdgePattern::add(const MoveContext& context, int u, int v) {
  if (!draw(context, u, v)) return 0.0;
  const double result = probability(context.graph, u, v);
  const int color = context.graph.fresh_color();
  for (const auto& [x, y] : pairs_) context.graph.set_color(x, y, color);
  return result;
}

double EdgePattern::remove(WorkingGraph& graph, int u, int v) {
  const int color = graph.color(u, v);
  if (graph.colors().size(color) > 2 && !block_is_small(graph, u, v)) return 0.0;
  pairs_.clear();
  for (const int edge : graph.colors().members(color)) pairs_.push_back(graph.ends(edge));
  graph.merge_colors(color, none);
  return probability(graph, u, v);
}

}  // namespace cerise
