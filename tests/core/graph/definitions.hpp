// The paper's definitions, read literally and with no regard for speed.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <set>
#include <utility>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

// A colored graph under one order of its vertex classes.
class OrderedDefinitions {
 public:
  OrderedDefinitions(const ColoredGraph& graph, const std::vector<int>& order)
      : p_(graph.size()), c_(graph.matrix()) {
    for (int v = 0; v < p_; ++v) {
      turn_.push_back(static_cast<int>(
          std::find(order.begin(), order.end(), graph.vertex_class(v)) - order.begin()));
    }
  }

  bool cpeo() const {
    for (int v = 0; v < p_; ++v) {
      const auto later_neighbor = [&](int w) { return c_[v][w] != 0 && turn_[w] >= turn_[v]; };
      if (!for_all_pairs([&](int w, int x) {
            return !later_neighbor(w) || !later_neighbor(x) || c_[w][x] != 0;
          })) {
        return false;
      }
    }
    return true;
  }

  bool m1() const {
    std::map<int, Counts> of_color;
    return for_all_pairs([&](int v, int w) {
      Counts both_ways;
      for (const auto& [colors, count] : two_paths(v, w)) {
        both_ways[colors] += count;
        both_ways[{colors.second, colors.first}] += count;
      }
      return c_[v][w] == 0 || of_color.emplace(c_[v][w], both_ways).first->second == both_ways;
    });
  }

  bool m2() const {
    std::set<int> inner;
    for_all_pairs([&](int v, int w) {
      if (turn_[v] == turn_[w]) inner.insert(c_[v][w]);
      return true;
    });
    const auto restricted = [&](Counts counts) {
      std::erase_if(counts, [&](const auto& entry) {
        return !inner.contains(entry.first.first) || !inner.contains(entry.first.second);
      });
      return counts;
    };
    return for_all_pairs([&](int v, int w) {
      return turn_[v] != turn_[w] || restricted(two_paths(v, w)) == restricted(two_paths(w, v));
    });
  }

  bool cer() const { return cpeo() && m1(); }

  // Whether each product of two block triangular color matrices is a combination of them.
  bool closed_under_products() const {
    std::map<int, Counts> of_color{{0, {}}};
    return for_all_pairs([&](int v, int w) {
      Counts products;
      for (int u = 0; u < p_; ++u) {
        const bool between = turn_[w] <= turn_[u] && turn_[u] <= turn_[v];
        if (between && c_[v][u] != 0 && c_[u][w] != 0) ++products[{c_[v][u], c_[u][w]}];
      }
      return turn_[v] < turn_[w] || of_color.emplace(c_[v][w], products).first->second == products;
    });
  }

 private:
  using Counts = std::map<std::pair<int, int>, int>;

  bool for_all_pairs(const std::function<bool(int, int)>& holds) const {
    for (int i = 0; i < p_ * p_; ++i) {
      if (!holds(i / p_, i % p_)) return false;
    }
    return true;
  }

  Counts two_paths(int v, int w) const {
    Counts counts;
    for (int u = 0; u < p_; ++u) {
      const bool early = turn_[u] <= std::min(turn_[v], turn_[w]);
      if (early && c_[v][u] != 0 && c_[u][w] != 0) ++counts[{c_[v][u], c_[u][w]}];
    }
    return counts;
  }

  int p_;
  ColorMatrix c_;
  std::vector<int> turn_;
};

inline bool in_some_order(const ColoredGraph& graph,
                          const std::function<bool(const OrderedDefinitions&)>& holds) {
  std::vector<int> order(graph.vertex_class_count());
  std::iota(order.begin(), order.end(), 0);
  do {
    if (holds(OrderedDefinitions(graph, order))) return true;
  } while (std::next_permutation(order.begin(), order.end()));
  return false;
}

// Visits each partition of `size` things, as labels that count by first appearance.
inline void for_each_labelling(int size, const std::function<void(const std::vector<int>&)>& visit,
                               const std::vector<int>& start = {}) {
  if (static_cast<int>(start.size()) == size) return visit(start);
  const int used = start.empty() ? 0 : 1 + *std::max_element(start.begin(), start.end());
  std::vector<int> longer = start;
  for (longer.push_back(0); longer.back() <= used; ++longer.back()) {
    for_each_labelling(size, visit, longer);
  }
}

// The pairs are partitioned together with one more thing, whose part holds the pairs not joined.
inline void for_each_colored_graph(int size,
                                   const std::function<void(const ColoredGraph&)>& visit) {
  for_each_labelling(size * (size - 1) / 2 + 1, [&](const std::vector<int>& colors) {
    std::vector<Edge> edges;
    for (int u = 0, i = 1; u < size; ++u) {
      for (int v = u + 1; v < size; ++v, ++i) {
        if (colors[i] != 0) edges.push_back({u, v, colors[i]});
      }
    }
    for_each_labelling(size, [&](const std::vector<int>& labels) { visit({labels, edges}); });
  });
}

}  // namespace cerise
