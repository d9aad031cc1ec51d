#include "sampler/target/constraints.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "cerise/error.hpp"
#include "core/graph/chordal_cover.hpp"
#include "core/graph/recognition.hpp"

namespace cerise {
namespace {

std::string constrained_pair(const std::vector<std::string>& variables, int u, int v) {
  return "'" + variables[u] + "' and '" + variables[v] + "'";
}

// Collects what each source says about each pair, and names both sources of a contradiction.
class EdgeRules {
 public:
  enum Source : std::int8_t {
    required = 1,
    certain = 2,
    in_fixed_graph = 3,
    forbidden = -1,
    excluded = -2,
    not_in_fixed_graph = -3
  };

  EdgeRules(std::vector<std::int8_t>& rules, const std::vector<std::string>& variables)
      : rules_(rules), variables_(variables), size_(variables.size()) {}

  void set(Pair pair, Source source) {
    const auto [u, v] = pair;
    if (std::min(u, v) < 0 || std::max(u, v) >= static_cast<int>(size_) || u == v) {
      throw InputError("a constraint on an edge must name two different variables of the data");
    }
    rules_.resize(size_ * size_, 0);
    const auto earlier = static_cast<Source>(rules_[u * size_ + v]);
    if (earlier * source < 0) {
      throw InputError("the edge between " + constrained_pair(variables_, u, v) + " " +
                       words(earlier) + " but " + words(source) + "; drop one of the two");
    }
    rules_[u * size_ + v] = rules_[v * size_ + u] = source;
  }

 private:
  static std::string words(Source source) {
    static const std::map<Source, std::string> all = {
        {required, "is required"},
        {certain, "has prior probability 1"},
        {in_fixed_graph, "is in the fixed graph"},
        {forbidden, "is forbidden"},
        {excluded, "has prior probability 0"},
        {not_in_fixed_graph, "is missing from the fixed graph"}};
    return all.at(source);
  }

  std::vector<std::int8_t>& rules_;
  const std::vector<std::string>& variables_;
  std::size_t size_;
};

Matrix log_odds_from(const Matrix& probabilities, const std::vector<std::string>& variables,
                     EdgeRules& rules) {
  const int size = static_cast<int>(variables.size());
  if (probabilities.rows() != size || probabilities.columns() != size) {
    throw InputError("the matrix of edge probabilities needs a row and a column for each variable");
  }
  Matrix log_odds(size, size);
  for (int u = 0; u < size; ++u) {
    for (int v = u + 1; v < size; ++v) {
      const double probability = probabilities(u, v);
      if (!(probability >= 0.0 && probability <= 1.0) || probability != probabilities(v, u)) {
        throw InputError(
            "the prior probability of the edge between " + constrained_pair(variables, u, v) +
            " must lie between 0 and 1, and be the same on both sides of the diagonal");
      }
      if (probability == 0.0 || probability == 1.0) {
        rules.set({u, v}, probability == 0.0 ? EdgeRules::excluded : EdgeRules::certain);
      } else {
        log_odds(u, v) = log_odds(v, u) = std::log(probability / (1.0 - probability));
      }
    }
  }
  return log_odds;
}

void fix_graph(const std::vector<Pair>& edges, const std::vector<std::string>& variables,
               Space space, EdgeRules& rules) {
  const int size = static_cast<int>(variables.size());
  for (const Pair& pair : edges) rules.set(pair, EdgeRules::in_fixed_graph);
  const ColoredGraph graph = untied_graph(size, edges);
  for (int u = 0; u < size; ++u) {
    for (int v = u + 1; v < size; ++v) {
      if (graph.edge_class(u, v) < 0) rules.set({u, v}, EdgeRules::not_in_fixed_graph);
    }
  }
  if (traits_of(space).decomposable && !is_decomposable(graph)) {
    throw InputError("the fixed graph must be decomposable: " + recognize(graph, variables).reason);
  }
}

}  // namespace

Constraints::Constraints(const Knowledge& knowledge, Space space,
                         const std::vector<std::string>& variables)
    : size_(static_cast<int>(variables.size())),
      space_(space),
      fixed_(knowledge.fixed_graph.has_value()),
      group_(size_) {
  EdgeRules rules(rules_, variables);
  for (const Pair& pair : knowledge.required) rules.set(pair, EdgeRules::required);
  for (const Pair& pair : knowledge.forbidden) rules.set(pair, EdgeRules::forbidden);
  if (!knowledge.edge_probabilities.empty()) {
    log_odds_ = log_odds_from(knowledge.edge_probabilities, variables, rules);
  }
  if (fixed_) fix_graph(*knowledge.fixed_graph, variables, space, rules);
  for (int u = 0; restricts_edges() && u < size_; ++u) {
    for (int v = u + 1; v < size_; ++v) {
      if (requires_edge(u, v)) required_.emplace_back(u, v);
    }
  }

  if (!knowledge.groups.empty() && static_cast<int>(knowledge.groups.size()) != size_) {
    throw InputError("the groups must give one label for each variable");
  }
  std::map<int, int> numbers;
  for (int v = 0; v < size_; ++v) {
    const int label = knowledge.groups.empty() ? 0 : knowledge.groups[v];
    group_[v] = numbers.try_emplace(label, static_cast<int>(numbers.size())).first->second;
    groups_.resize(numbers.size());
    groups_[group_[v]].push_back(v);
  }
}

Constraints Constraints::in_each_group(const GroupLayout& layout) const {
  Constraints all = *this;
  if (!layout.has_groups()) return all;
  const std::size_t size = all.size_ = layout.places();
  all.rules_.assign(size * size, EdgeRules::forbidden);
  if (has_edge_odds()) all.log_odds_ = Matrix(all.size_, all.size_);
  for (int group = 0; group < layout.groups(); ++group) {
    const auto at = [&](int v) { return layout.place(group, v); };
    for (int u = 0; u < size_; ++u) {
      for (int v = 0; v < size_; ++v) {
        all.rules_[at(u) * size + at(v)] =
            static_cast<std::int8_t>(restricts_edges() ? rule(u, v) : 0);
        if (has_edge_odds()) all.log_odds_(at(u), at(v)) = log_odds_(u, v);
      }
      if (group == 0) continue;
      all.group_.push_back(group_[u]);
      all.groups_[group_[u]].push_back(at(u));
    }
    for (const auto& [u, v] : required_) {
      if (group > 0) all.required_.emplace_back(at(u), at(v));
    }
  }
  return all;
}

std::optional<std::string> Constraints::violation(const ColoredGraph& graph,
                                                  const std::vector<std::string>& variables) const {
  if (!allows_ties() && graph.has_ties()) {
    return "the graph has ties, which the uncolored space excludes; give each vertex and each edge "
           "its own color, or choose the colored space";
  }
  for (const Edge& edge : graph.edges()) {
    if (forbids_edge(edge.u, edge.v)) {
      return "the graph has an edge between " + constrained_pair(variables, edge.u, edge.v) +
             ", which the constraints forbid; delete it or drop the constraint";
    }
  }
  for (const auto& [u, v] : required_) {
    if (graph.edge_class(u, v) < 0) {
      return "the graph lacks the edge between " + constrained_pair(variables, u, v) +
             ", which the constraints require; add it or drop the constraint";
    }
  }
  std::vector<int> first_member(graph.vertex_class_count(), -1);
  for (int v = 0; v < size_; ++v) {
    int& first = first_member[graph.vertex_class(v)];
    if (first < 0) first = v;
    if (group(first) != group(v)) {
      return "the graph puts " + constrained_pair(variables, first, v) +
             " in one class, but they are in different groups; untie them or join the groups";
    }
  }
  return std::nullopt;
}

ColoredGraph Constraints::sparse_start(const std::vector<std::string>& variables) const {
  ColoredGraph required = untied_graph(size_, required_);
  if (is_decomposable(required)) return required;
  if (auto cover = chordal_cover(required, [&](int u, int v) { return !forbids_edge(u, v); })) {
    return *std::move(cover);
  }
  throw InputError(
      "no decomposable graph was found that has all required edges and no forbidden one. Among the "
      "required edges, " +
      recognize(required, variables).reason +
      ". Allow a chord of that cycle, drop one of its edges, or give a start graph");
}

bool Constraints::known_connected() const {
  const bool forbids = std::any_of(rules_.begin(), rules_.end(), [](int rule) { return rule < 0; });
  return !forbids || !traits_of(space_).decomposable ||
         is_decomposable(untied_graph(size_, required_));
}

}  // namespace cerise
