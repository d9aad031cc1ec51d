#include "sampler/analysis/counting/unscored_models.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise {
namespace {

constexpr double kLeastRankedShare = 0.01;
constexpr double kLeastRankedVisits = 20;
constexpr double kNoScore = std::numeric_limits<double>::quiet_NaN();

double draws_of_all_chains(const Summary& summary) {
  return static_cast<double>(summary.draws * summary.chains.size());
}

bool can_be_ranked(double share, const Summary& summary) {
  return share >= std::max(kLeastRankedShare, kLeastRankedVisits / draws_of_all_chains(summary));
}

ColoredGraph median_colored_graph(const Summary& summary) {
  std::map<Pair, int> colors;
  const ColoredGraph untied = median_graph(summary.edge_probability);
  for (const auto& [u, v, color] : untied.edges()) colors[{u, v}] = color;
  int color = untied.edge_count();
  for (std::size_t i = 0; summary.symmetry && i < summary.symmetry->orbits.size(); ++i, ++color) {
    const OrbitFinding& orbit = summary.symmetry->orbits[i];
    if (orbit.of_variables()) continue;
    for (const TiedPart& part : orbit.parts) {
      for (const int member : part.members) colors[orbit.members[member].entry] = color;
      ++color;
    }
    if (orbit.tied <= 0.5) continue;
    for (const OrbitMember& member : orbit.members) colors[member.entry] = color;
  }
  for (std::size_t i = 0; !summary.symmetry && i < summary.edge_ties.groups.size(); ++i, ++color) {
    for (const Pair& edge : summary.edge_ties.groups[i].edges) colors[edge] = color;
  }
  std::vector<Edge> edges;
  edges.reserve(colors.size());
  for (const auto& [pair, label] : colors) edges.push_back({pair.first, pair.second, label});
  return {median_classes(summary.same_class_probability), std::move(edges)};
}

}  // namespace

void MostVisited::report(Summary& summary) const {
  const bool ranked =
      can_be_ranked(static_cast<double>(visits_) / draws_of_all_chains(summary), summary);
  summary.map_kind = ranked ? MapKind::most_visited : MapKind::median;
  summary.map = ranked ? ScoredGraph{model_.graph, kNoScore, model_.log_prior}
                       : ScoredGraph{median_colored_graph(summary), kNoScore, kNoScore};
}

void keep_rankable_models(Summary& summary) {
  std::erase_if(summary.top,
                [&](const WeightedModel& top) { return !can_be_ranked(top.probability, summary); });
  for (WeightedModel& top : summary.top) top.model.log_marginal_likelihood = kNoScore;
}

}  // namespace cerise
