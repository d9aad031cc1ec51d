#include "io/write/report/finding.hpp"

#include <algorithm>
#include <cmath>

#include "io/text/numbers.hpp"
#include "io/write/figures/kinds/ties.hpp"
#include "io/write/report/html.hpp"
#include "io/write/results/row_parts.hpp"
#include "io/write/results/symmetry_shape.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise {
namespace {

// "1 is", "none is", "3 are"
std::string count_with_verb(std::size_t count, const char* singular, const char* plural) {
  return (count == 0 ? "none" : grouped_text(count)) + " " + (count <= 1 ? singular : plural);
}

std::string edges_sentence(const Summary& summary) {
  const auto edges = pairs_above(summary.edge_probability, 0.5);
  const std::size_t open =
      std::ranges::count_if(pairs_above(summary.edge_probability, 1 - kDecidedProbability),
                            [](const LikelyPair& edge) { return !is_decided(edge.probability); });
  const std::string doubt = "The data leave " + (open == 0 ? "no edge" : counted(open, "edge")) +
                            " in doubt, with a probability between 0.25 and 0.75.";
  if (edges.empty()) {
    return "No edge is more likely than not: the data show no direct dependence between "
           "variables. " +
           doubt;
  }
  const std::size_t size = summary.variables.size();
  std::string text = "Of " + counted(size * (size - 1) / 2, "pair") + " of variables, " +
                     count_with_verb(edges.size(), "is", "are") +
                     " more likely than not to depend on each other directly. ";
  if (summary.estimates) {
    const Matrix& partial = summary.estimates->partial_correlation;
    const auto [u, v] = std::ranges::max(edges, {}, [&](const LikelyPair& edge) {
                          return std::abs(partial(edge.pair.first, edge.pair.second));
                        }).pair;
    text += "The strongest is " + pair_label({u, v}, summary.variables) +
            ", with a partial correlation of " + fixed_text(partial(u, v), 2) + ". ";
  }
  return text + doubt;
}

std::string ties_sentence(const Summary& summary) {
  const figures::Ties ties = figures::decided_ties(summary);
  const auto part = [](std::size_t members, int classes, const char* noun) {
    return classes == 0 ? "no " + std::string(noun) + "s"
                        : counted(members, noun) + " in " + counted(classes, "class");
  };
  const std::size_t variables =
      std::ranges::count_if(ties.variables, [](int tie) { return tie > 0; });
  const std::string rule = "a probability of " + exact_text(kDecidedProbability) + " or more";
  if (ties.variable_classes + ties.edge_classes == 0) return "No tie has " + rule + ".";
  return "Ties with " + rule + " join " + part(variables, ties.variable_classes, "variable") +
         ", and " + part(ties.edges.size(), ties.edge_classes, "edge") + ".";
}

std::string symmetry_sentence(const RunSummary& summary, const SymmetryFindings& findings) {
  const auto count = [&](Likeness likeness) -> std::size_t {
    return std::ranges::count(findings.orbits, likeness, &OrbitFinding::likeness);
  };
  const std::string source = findings.has_candidate_classes || findings.generators.empty()
                                 ? "candidate classes"
                                 : shape_of_symmetry(findings.generators, summary.variables).kind;
  const std::size_t partly = count(Likeness::partly);
  return "The run tested " + source + ". Of the sets of variables or edges that may be tied, " +
         count_with_verb(count(Likeness::alike), "is", "are") + " alike, " +
         (partly > 0 ? count_with_verb(partly, "is", "are") + " partly alike, " : "") +
         count_with_verb(count(Likeness::differs), "differs", "differ") + " and " +
         count_with_verb(count(Likeness::undecided), "is", "are") + " undecided.";
}

std::string arrows_sentence(const RowNetworks& networks) {
  std::size_t arrows = 0;
  std::size_t loops = 0;
  for (const WeightedNetwork& network : networks.temporal) {
    for (const auto& [from, to] : likely_links(network, Links::arrows, 0.5))
      ++(from == to ? loops : arrows);
  }
  return "Over time, there are " + counted(arrows, "likely arrow") +
         " from one variable to another, and " + grouped_text(loops) +
         " from a variable to itself.";
}

std::string best_graph_sentence(const Summary& summary) {
  const double probability = summary.map_probability;
  if (probability >= 0.5)
    return "One graph stands out, with a probability of " + fixed_text(probability, 2) + ".";
  const std::string rely =
      ", so rely on the probabilities of edges and ties more than on any one graph.";
  if (summary.map_kind == MapKind::median) return "No single graph is frequent" + rely;
  return "The best graph has a probability " +
         (probability < 0.01 ? "below 0.01" : "of " + fixed_text(probability, 2)) + rely;
}

}  // namespace

std::string groups_sentence(const GroupComparison& comparison) {
  const auto count = [&](bool of_variables) -> std::size_t {
    return std::ranges::count_if(comparison.entries, [&](const OrbitFinding& entry) {
      return entry.of_variables() == of_variables && entry.differs > 0.5;
    });
  };
  if (count(false) + count(true) == 0)
    return "No single edge or variable is more likely than not to differ between the groups.";
  return "Between the groups, " + counted(count(false), "edge") + " and " +
         counted(count(true), "variable") + " are more likely than not to differ.";
}

std::vector<std::string> finding_in_words(const RunSummary& summary, bool colored) {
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
  if (!summary.of_rows.networks.temporal.empty())
    sentences.push_back(arrows_sentence(summary.of_rows.networks));
  if (summary.comparison) sentences.push_back(groups_sentence(*summary.comparison));
  if (summary.symmetry) sentences.push_back(symmetry_sentence(summary, *summary.symmetry));
  if (colored && !summary.symmetry) sentences.push_back(ties_sentence(summary));
  sentences.push_back(best_graph_sentence(summary));
  return sentences;
}

}  // namespace cerise
