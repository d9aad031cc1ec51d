#include "sampler/general/state/space.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "cerise/error.hpp"
#include "core/graph/class_entries.hpp"
#include "sampler/general/state/stand_in.hpp"

namespace cerise {

namespace {

// The work on one that holds in part grows with the cube of its size.
constexpr int largest_partial_orbit = 1000;
// The terms of lone ends are looked up for classes up to this size, with so many ends.
constexpr int most_tabulated_members = 64;
constexpr int ends_for_a_variable = 4;

SymmetryOrbits orbits_of_generators(const Model& model, const std::vector<Permutation>& symmetry) {
  TargetSettings settings;
  settings.symmetry = symmetry;
  return {model.layout(), settings};
}

}  // namespace

GeneralSpace::GeneralSpace(const Target& target)
    : GeneralSpace(target, {target.model().layout(), target.settings()},
                   has_partial_values(target.settings())) {}

GeneralSpace::GeneralSpace(const Target& target, const std::vector<Permutation>& symmetry)
    : GeneralSpace(target, orbits_of_generators(target.model(), symmetry), false) {}

GeneralSpace::GeneralSpace(const Target& target, SymmetryOrbits orbits,
                           bool ties_partial_correlations)
    : target_(target),
      orbits_(std::move(orbits)),
      ties_partial_correlations_(ties_partial_correlations),
      edge_terms_{{}, edge_color_terms(delta(), 1, size())},
      half_log_scales_(size()),
      lone_vertex_terms_(size()),
      may_tie_(orbits_.count()),
      must_tie_(orbits_.count()),
      all_flip_alike_(orbits_.empty() && !constraints().restricts_edges() &&
                      !constraints().has_edge_odds()),
      flip_weights_(all_flip_alike_ ? 1 : size(), size()) {
  for (int u = 0; u < size(); ++u) {
    empty_stand_in_ += lone_vertex_terms_[u] = vertex_color_term(delta(), 1, scale(u));
    half_log_scales_[u] = 0.5 * std::log(scale(u));
  }
  weigh_flips();
  for (int orbit = 0; orbit < orbits_.count(); ++orbit) describe_orbit(orbit);
  if (!layout().has_groups() && !orbits_.hold_in_part()) return;
  ends_terms_.resize(std::max(layout().groups(), std::min(size(), most_tabulated_members)) + 1);
  for (int members = 1; members < std::ssize(ends_terms_); ++members) {
    for (int ends = 0; ends <= ends_for_a_variable * size(); ++ends)
      ends_terms_[members].push_back(lone_ends_term(delta(), members, ends));
  }
}

void GeneralSpace::weigh_flips() {
  if (all_flip_alike_) {
    for (int v = 0; v < size(); ++v) flip_weights_[0][v] = scale(v);
    return;
  }
  const Constraints& rules = constraints();
  for (int u = 0; u < size(); ++u) {
    for (int v = 0; v < u; ++v) {
      if (orbits_.of(u, v) >= 0 && !frees_untied_entries()) continue;
      if (rules.requires_edge(u, v) || rules.forbids_edge(u, v)) continue;
      const double odds = rules.has_edge_odds() ? std::exp(rules.edge_log_odds(u, v)) : 1.0;
      flip_weights_.set_symmetric(u, v, scale(u) * scale(v) * odds * odds);
    }
  }
}

double GeneralSpace::pooled_ends_term(int members, int ends) const {
  return members < std::ssize(ends_terms_) && ends < std::ssize(ends_terms_[members])
             ? ends_terms_[members][ends]
             : lone_ends_term(delta(), members, ends);
}

void GeneralSpace::describe_orbit(int orbit) {
  const std::vector<Pair>& entries = orbits_[orbit].entries;
  const int members = orbits_[orbit].size();
  const Constraints& rules = constraints();
  if (orbits_.hold_in_part() && members > largest_partial_orbit) {
    throw InputError("a class that may hold in part has " + std::to_string(members) +
                     " entries, and can have at most " + std::to_string(largest_partial_orbit) +
                     "; split it");
  }
  while (std::ssize(log_counts_) <= members) log_counts_.push_back(std::log(log_counts_.size()));
  if (!orbits_[orbit].is_diagonal()) {
    edge_terms_.resize(std::max<std::size_t>(edge_terms_.size(), members + 1));
    for (int count = orbits_.hold_in_part() ? 2 : members; count <= members; ++count) {
      if (!edge_terms_[count].empty()) continue;
      edge_terms_[count] = ties_partial_correlations_ ? partial_color_terms(delta(), count, size())
                                                      : edge_color_terms(delta(), count, size());
    }
    may_tie_[orbit] = members > 1 && std::ranges::none_of(entries, [&](Pair pair) {
                        return rules.forbids_edge(pair.first, pair.second);
                      });
    return;
  }
  may_tie_[orbit] = members > 1 && std::ranges::all_of(entries, [&](Pair pair) {
                      return rules.group(pair.first) == rules.group(entries[0].first);
                    });
  must_tie_[orbit] = target_.model().lacks_units(entries[0].first);
  forced_ties_ += must_tie_[orbit] ? 1 : 0;
}

void GeneralSpace::require_member(const ColoredGraph& graph) const {
  const std::vector<std::string>& variables = target_.model().variables();
  if (graph.size() != size()) throw InputError("the graph has other variables than the data");
  if (const auto reason = constraints().violation(graph, variables)) throw InputError(*reason);
  for (int v = layout().variables(); v < size(); ++v) {
    if (!must_tie(orbits_.of(v, v)) ||
        graph.vertex_class(v) == graph.vertex_class(layout().variable_at(v)))
      continue;
    throw InputError("the groups do not share the unit of '" + variables[v] + "'");
  }
  if (!graph.has_ties()) return;

  for (const std::vector<Pair>& members : entries_by_class(graph)) {
    const auto [u, v] = members[0];
    const int orbit = orbits_.of(u, v);
    const auto within = [&](Pair pair) { return orbits_.of(pair.first, pair.second) == orbit; };
    if (members.size() == 1 ||
        (orbit >= 0 && (orbits_.hold_in_part() || orbits_[orbit].size() == std::ssize(members)) &&
         std::ranges::all_of(members, within))) {
      continue;
    }
    throw InputError(
        "the class of '" + variables[u] + (u == v ? "" : "' -- '" + variables[v]) +
        (orbits_.hold_in_part()
             ? "' lies in no candidate class; untie it, or add it to the candidates"
             : "' is no orbit of the symmetry, and the general space has no other ties; "
               "untie it, or give the symmetry that it comes from"));
  }
}

ColoredGraph GeneralSpace::sparsest_graph() const {
  std::vector<Edge> edges;
  for (int u = 0; u < size() && constraints().restricts_edges(); ++u) {
    for (int v = u + 1; v < size(); ++v) {
      if (constraints().requires_edge(u, v))
        edges.push_back({u, v, static_cast<int>(edges.size())});
    }
  }
  std::vector<int> labels(size());
  for (int v = 0; v < size(); ++v)
    labels[v] = target_.model().lacks_units(v) ? layout().variable_at(v) : v;
  return {std::move(labels), std::move(edges)};
}

}  // namespace cerise
