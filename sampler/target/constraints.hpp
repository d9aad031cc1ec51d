// What a user knows about the graph beforehand.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"
#include "core/data/group_layout.hpp"
#include "sampler/target/space_traits.hpp"

namespace cerise {

using Pair = std::pair<int, int>;

// As the user gave it. Variables count from 0, in the data's column order.
struct Knowledge {
  std::vector<Pair> required;
  std::vector<Pair> forbidden;
  // Empty, or symmetric p x p with the diagonal ignored. 0 forbids an edge and 1 requires it.
  Matrix edge_probabilities;
  // Empty, or a label >= 0 for each variable: only equal labels may share a vertex class.
  std::vector<int> groups;
  // The edges of a fixed graph, whose colorings alone are sampled.
  std::optional<std::vector<Pair>> fixed_graph;
};

// Knowledge, checked and arranged for look-up in constant time.
class Constraints {
 public:
  // Throws InputError, naming the variables, when the knowledge contradicts itself.
  Constraints(const Knowledge& knowledge, Space space, const std::vector<std::string>& variables);

  // The same in each group of rows, with no edge between two groups.
  Constraints in_each_group(const GroupLayout& layout) const;

  bool allows_ties() const { return traits_of(space_).allows_ties(); }
  bool graph_is_fixed() const { return fixed_; }
  bool restricts_edges() const { return !rules_.empty(); }
  bool requires_edge(int u, int v) const { return restricts_edges() && rule(u, v) > 0; }
  bool forbids_edge(int u, int v) const { return restricts_edges() && rule(u, v) < 0; }

  bool has_edge_odds() const { return !log_odds_.empty(); }
  double edge_log_odds(int u, int v) const { return has_edge_odds() ? log_odds_(u, v) : 0.0; }

  int group(int vertex) const { return group_[vertex]; }
  const std::vector<std::vector<int>>& groups() const { return groups_; }

  // Why the graph breaks a constraint, or nothing when it breaks none.
  std::optional<std::string> violation(const ColoredGraph& graph,
                                       const std::vector<std::string>& variables) const;

  // A decomposable graph without ties that obeys the constraints, with few edges.
  // Throws InputError when none is found.
  ColoredGraph sparse_start(const std::vector<std::string>& variables) const;

  // Whether the moves are known to connect all graphs that obey the constraints.
  bool known_connected() const;

 private:
  int rule(int u, int v) const { return rules_[static_cast<std::size_t>(u) * size_ + v]; }

  int size_;
  Space space_;
  bool fixed_ = false;
  std::vector<std::int8_t> rules_;  // 1 required, -1 forbidden; empty when all are free
  std::vector<Pair> required_;
  Matrix log_odds_;
  std::vector<int> group_;
  std::vector<std::vector<int>> groups_;
};

}  // namespace cerise
