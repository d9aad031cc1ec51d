#include "sampler/general/state/space.hpp"

#include <algorithm>
#include <cmath>

#include "cerise/error.hpp"
#include "sampler/general/state/stand_in.hpp"

namespace cerise {

GeneralSpace::GeneralSpace(const Target& target, const std::vector<Permutation>& symmetry)
    : target_(target),
      orbits_(layout().has_groups() ? SymmetryOrbits::of_groups(layout())
                                    : SymmetryOrbits(size(), symmetry)),
      lone_terms_(edge_color_terms(delta(), 1, size())),
      tied_terms_(orbits_.count()),
      half_log_scales_(2 * static_cast<std::size_t>(size())),
      vertex_tie_terms_(orbits_.count()),
      may_tie_(orbits_.count()),
      must_tie_(orbits_.count()),
      squared_flip_weights_(size(), size()) {
  const Scale& scale = target.model().prior().scale;
  const Constraints& rules = constraints();
  for (int u = 0; u < size(); ++u) {
    empty_stand_in_ += vertex_color_term(delta(), 1, scale(u, u));
    half_log_scales_[2 * u] = 0.5 * std::log(scale(u, u));
    for (int v = 0; v < u; ++v) {
      if (orbits_.of(u, v) >= 0 || rules.requires_edge(u, v) || rules.forbids_edge(u, v)) continue;
      const double odds = rules.has_edge_odds() ? std::exp(rules.edge_log_odds(u, v)) : 1.0;
      squared_flip_weights_.set_symmetric(u, v, scale(u, u) * scale(v, v) * odds * odds);
    }
  }
  for (int orbit = 0; orbit < orbits_.count(); ++orbit) describe_orbit(orbit);
  if (!layout().has_groups()) return;
  pooled_ends_terms_ = lone_ends_terms(delta(), layout().groups(), size());
  own_ends_terms_ = lone_ends_terms(delta(), 1, layout().variables());
}

void GeneralSpace::describe_orbit(int orbit) {
  const std::vector<Pair>& entries = orbits_[orbit].entries;
  const int members = orbits_[orbit].size();
  const Constraints& rules = constraints();
  if (!orbits_[orbit].is_diagonal()) {
    std::vector<double>& terms = terms_by_size_[members];
    if (terms.empty()) terms = edge_color_terms(delta(), members, size());
    tied_terms_[orbit] = terms.data();
    may_tie_[orbit] = members > 1 && std::ranges::none_of(entries, [&](Pair pair) {
                        return rules.forbids_edge(pair.first, pair.second);
                      });
    return;
  }
  const Scale& scale = target_.model().prior().scale;
  double mean = 0.0;
  for (const auto& [v, same] : entries) {
    mean += scale(v, v) / members;
    vertex_tie_terms_[orbit] -= vertex_color_term(delta(), 1, scale(v, v));
  }
  vertex_tie_terms_[orbit] += vertex_color_term(delta(), members, mean);
  for (const auto& [v, same] : entries) half_log_scales_[2 * v + 1] = 0.5 * std::log(mean);
  may_tie_[orbit] = std::ranges::all_of(
      entries, [&](Pair pair) { return rules.group(pair.first) == rules.group(entries[0].first); });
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

  std::vector<std::vector<Pair>> classes(graph.vertex_class_count() + graph.edge_class_count());
  for (int v = 0; v < size(); ++v) classes[graph.vertex_class(v)].emplace_back(v, v);
  for (const auto& [u, v, color] : graph.edges()) {
    classes[graph.vertex_class_count() + color].emplace_back(u, v);
  }
  for (const std::vector<Pair>& members : classes) {
    const auto [u, v] = members[0];
    const int orbit = orbits_.of(u, v);
    const auto within = [&](Pair pair) { return orbits_.of(pair.first, pair.second) == orbit; };
    if (members.size() == 1 || (orbit >= 0 && orbits_[orbit].size() == std::ssize(members) &&
                                std::ranges::all_of(members, within))) {
      continue;
    }
    throw InputError("the class of '" + variables[u] + (u == v ? "" : "' -- '" + variables[v]) +
                     "' is no orbit of the symmetry, and the general space has no other ties; "
                     "untie it, or give the symmetry that it comes from");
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
