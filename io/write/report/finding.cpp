#include "io/write/report/finding.hpp"

#include <algorithm>
#include <cmath>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/write/classes.hpp"
#include "io/write/report/html.hpp"
#include "io/write/words.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise {
namespace {

constexpr std::size_t kNamedInFinding = 3;

std::string with_figure(const std::string& text, double value) {
  return text + " (" + fixed_text(value, 2) + ")";
}

// "{a, b}, {c, d}, {e, f} and 2 more groups"
std::string groups_in_words(const std::vector<std::vector<std::string>>& groups, std::size_t most) {
  std::vector<std::string> items;
  items.reserve(groups.size());
  for (const auto& members : groups) items.push_back("{" + listed(members, ", ", most) + "}");
  const std::string text = listed(items, ", ", kNamedInFinding);
  if (groups.size() <= kNamedInFinding) return text + ".";
  return text + (groups.size() == kNamedInFinding + 1 ? " group." : " groups.");
}

std::string strongest_edges_sentence(const Summary& summary, std::vector<LikelyPair> edges) {
  if (!summary.estimates) return {};
  const auto partial = [&](const LikelyPair& edge) {
    return summary.estimates->partial_correlation(edge.pair.first, edge.pair.second);
  };
  std::stable_sort(edges.begin(), edges.end(), [&](const LikelyPair& a, const LikelyPair& b) {
    return std::abs(partial(a)) > std::abs(partial(b));
  });
  edges.resize(std::min(edges.size(), kNamedInFinding));
  std::vector<std::string> items;
  items.reserve(edges.size());
  for (const LikelyPair& edge : edges) {
    items.push_back(with_figure(pair_label(edge.pair, summary.variables), partial(edge)));
  }
  return " Strongest partial correlations: " + listed(items, ", ", kNamedInFinding) + ".";
}

std::string edges_sentence(const Summary& summary) {
  const auto edges = pairs_above(summary.edge_probability, 0.5);
  if (edges.empty()) {
    return "No edge is more likely than not: the data show no direct dependence between variables.";
  }
  const std::size_t size = summary.variables.size();
  return "Of " + counted(size * (size - 1) / 2, "pair") + " of variables, " +
         grouped_text(edges.size()) + (edges.size() == 1 ? " is" : " are") +
         " more likely than not to depend on each other directly, given all the others." +
         strongest_edges_sentence(summary, edges);
}

std::string open_edges_sentence(const Summary& summary) {
  std::vector<std::string> items;
  for (const auto& [pair, probability] :
       pairs_above(summary.edge_probability, 1 - kDecidedProbability)) {
    if (is_decided(probability)) continue;
    items.push_back(with_figure(pair_label(pair, summary.variables), probability));
  }
  if (items.empty()) return "No edge is in doubt: none has a probability between 0.25 and 0.75.";
  return "In doubt, with a probability between 0.25 and 0.75: " +
         listed(items, ", ", kNamedInFinding) + ".";
}

std::string none_tied_words() {
  return " are tied with a probability of " + exact_text(kDecidedProbability) + " or more.";
}

std::string tied_variables_sentence(const Summary& summary) {
  const Matrix& probability = summary.same_class_probability;
  std::vector<std::vector<std::string>> groups;
  for (const auto& members : vertices_by_class(ColoredGraph(decided_classes(probability), {}))) {
    if (members.size() < 2) continue;
    auto& names = groups.emplace_back();
    for (const int v : members) names.push_back(summary.variables[v]);
  }
  if (!groups.empty()) {
    return "Variables that are tied, with the same variance given all the others: " +
           groups_in_words(groups, 6);
  }
  std::string text = "No two variables" + none_tied_words();
  const auto pairs = pairs_above(probability, 0.1);
  if (pairs.empty()) return text;
  const auto [u, v] = pairs.front().pair;
  const std::string names = summary.variables[u] + " and " + summary.variables[v];
  return text + " The closest are " + with_figure(names, probability(u, v)) + ".";
}

std::string tied_edges_sentence(const Summary& summary) {
  std::vector<std::vector<std::string>> groups;
  for (const TiedEdges& group : summary.edge_ties.decided) {
    auto& names = groups.emplace_back();
    for (const Pair& edge : group.edges) names.push_back(pair_label(edge, summary.variables));
  }
  if (groups.empty()) return "No two edges" + none_tied_words();
  return "Edges that are tied, with the same entry of the precision matrix: " +
         groups_in_words(groups, 3);
}

std::string best_graph_sentence(const Summary& summary) {
  if (summary.map_kind == MapKind::median) {
    return "No single graph is frequent. The median graph, of all that is more likely than not, "
           "has " +
           graph_counts_in_words(summary.map.graph) + ".";
  }
  const std::string text = "The best graph has " + graph_counts_in_words(summary.map.graph) + ". ";
  const double probability = summary.map_probability;
  if (probability >= 0.5) return text + "Its probability is " + fixed_text(probability, 2) + ".";
  return text + "Its probability is " +
         (probability < 0.01 ? "below 0.01" : fixed_text(probability, 2)) +
         ", so rely on the probabilities of edges and ties more than on any one graph.";
}

}  // namespace

std::vector<std::string> finding_in_words(const Summary& summary, bool colored) {
  if (summary.variables.size() == 1) return {"With one variable there is only one graph."};
  std::vector<std::string> sentences;
  if (!summary.verdict.misfit.empty() && !summary.fit_check.value_or(FitCheck()).any_graph) {
    sentences.emplace_back(
        "All that follows describes the nearest decomposable graphs, which fit poorly.");
  }
  if (!summary.verdict.converged) {
    sentences.emplace_back("All that follows is provisional until the run has converged.");
  }
  sentences.push_back(edges_sentence(summary));
  sentences.push_back(open_edges_sentence(summary));
  if (colored) {
    sentences.push_back(tied_variables_sentence(summary));
    sentences.push_back(tied_edges_sentence(summary));
  }
  sentences.push_back(best_graph_sentence(summary));
  return sentences;
}

}  // namespace cerise
