// The text sections of io/write/results/posterior_output.hpp.
#include <algorithm>
#include <cmath>
#include <ostream>
#include <set>

#include "core/graph/recognition.hpp"
#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/write/classes.hpp"
#include "io/write/results/evidence_output.hpp"
#include "io/write/results/posterior_output.hpp"
#include "io/write/tables.hpp"
#include "io/write/words.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise {
namespace {

constexpr double kListedEdgeProbability = 0.1;
constexpr std::size_t kMostTiedMembers = 12;
constexpr std::size_t kMostSpelledOut = 6;  // variables

std::string probability_text(double probability) {
  return probability > 0.0 && probability < 0.0005 ? "<.001" : fixed_text(probability, 3);
}

std::string pair_in_words(const Pair& pair, const Summary& summary) {
  return edge_in_words(pair.first, pair.second, summary.variables);
}

void write_more_line(std::ostream& out, std::size_t count, const std::string& noun) {
  if (count > kMostListed) out << "  and " << counted(count - kMostListed, "more " + noun) << '\n';
}

struct TieLine {
  double lowest;
  double highest;
  std::vector<std::string> members;
  bool decided = true;
};

// The decided groups, and then the likely ones that are none of those.
std::vector<TieLine> with_undecided(std::vector<TieLine> lines, std::vector<TieLine> likely) {
  std::set<std::vector<std::string>> known;
  for (const TieLine& line : lines) known.insert(line.members);
  for (TieLine& line : likely) {
    line.decided = false;
    if (!known.contains(line.members)) lines.push_back(std::move(line));
  }
  return lines;
}

void write_tie_lines(std::ostream& out, const std::string& title,
                     const std::vector<TieLine>& lines) {
  out << '\n' << title << (lines.empty() ? ": none\n" : "\n");
  for (std::size_t i = 0; i < std::min(lines.size(), kMostListed); ++i) {
    const std::string low = fixed_text(lines[i].lowest, 2);
    const std::string high = fixed_text(lines[i].highest, 2);
    std::string lead = "  " + low;
    lead.append(low == high ? "" : " to " + high).resize(16, ' ');
    write_paragraph(out, lead,
                    listed(lines[i].members, " = ", kMostTiedMembers) +
                        (lines[i].decided ? "" : " (undecided)"));
  }
  write_more_line(out, lines.size(), "group");
}

std::vector<TieLine> vertex_tie_lines(const Summary& summary,
                                      std::vector<int> (*classes)(const Matrix&)) {
  const Matrix& probability = summary.same_class_probability;
  std::vector<TieLine> lines;
  for (const auto& members : vertices_by_class(ColoredGraph(classes(probability), {}))) {
    if (members.size() < 2) continue;
    TieLine line{1.0, 0.0, {}};
    for (auto u = members.begin(); u != members.end(); ++u) {
      line.members.push_back(summary.variables[*u]);
      for (auto v = u + 1; v != members.end(); ++v) {
        line.lowest = std::min(line.lowest, probability(*u, *v));
        line.highest = std::max(line.highest, probability(*u, *v));
      }
    }
    lines.push_back(std::move(line));
  }
  std::stable_sort(lines.begin(), lines.end(),
                   [](const TieLine& a, const TieLine& b) { return a.highest > b.highest; });
  return lines;
}

std::vector<TieLine> edge_tie_lines(const Summary& summary, const std::vector<TiedEdges>& groups) {
  std::vector<TieLine> lines;
  for (const TiedEdges& group : groups) {
    lines.push_back({group.lowest, group.highest, {}});
    for (const Pair& edge : group.edges)
      lines.back().members.push_back(pair_in_words(edge, summary));
  }
  return lines;
}

// Their intervals above reach to 0 merely because the edge may be absent.
void write_doubtful_edges(std::ostream& out, const Summary& summary, const Estimates& estimates,
                          const std::vector<LikelyPair>& edges) {
  TextRows rows{{"", "partial correlation", rounded_text(100 * estimates.level) + "% interval"}};
  for (std::size_t i = 0; i < std::min(edges.size(), kMostListed); ++i) {
    const auto [u, v] = edges[i].pair;
    const bool doubtful = edges[i].probability < 0.5 + 0.5 * estimates.level;
    if (!doubtful || std::isnan(estimates.given_edge_mean(u, v))) continue;
    rows.push_back({pair_in_words(edges[i].pair, summary),
                    fixed_text(estimates.given_edge_mean(u, v), 2),
                    fixed_text(estimates.given_edge_lower(u, v), 2) + " to " +
                        fixed_text(estimates.given_edge_upper(u, v), 2)});
  }
  if (rows.size() == 1) return;
  out << "\nThe less certain of those, given that the edge is there\n";
  write_text_table(out, rows);
}

std::string chosen_graph_words(const ColoredGraph& graph) {
  return counted(graph.edge_count(), "edge") +
         (is_decomposable(graph) ? ", decomposable" : ", not decomposable");
}

void write_comparison_text(std::ostream& out, const GraphComparison& comparison) {
  const auto figure = [](std::optional<double> value) {
    return value ? fixed_text(*value, 3) : "undefined";
  };
  out << "\nAgainst the known graph\n";
  write_text_table(
      out,
      {{"true edges in the median graph", grouped_text(comparison.true_positives)},
       {"false edges", grouped_text(comparison.false_positives)},
       {"missed edges", grouped_text(comparison.false_negatives)},
       {"F1", figure(comparison.f1)},
       {"Matthews correlation (MCC)", figure(comparison.mcc)},
       {"AUC of the edge probabilities", figure(comparison.auc)},
       {"adjusted Rand index, best model's vertex classes", figure(comparison.vertex_class_ari)},
       {"adjusted Rand index, best model's edge classes", figure(comparison.edge_class_ari)}});
}

}  // namespace

void write_top_models(std::ostream& out, const Summary& summary) {
  if (summary.top.empty()) return;
  const bool by_changes = summary.top.size() > 1 && summary.variables.size() > kMostSpelledOut;
  out << "\nMost probable models"
      << (by_changes ? ", each told by its changes to the first\n" : "\n");
  double covered = 0.0;
  for (std::size_t i = 0; i < summary.top.size(); ++i) {
    const auto& [model, probability] = summary.top[i];
    out << (i < 9 ? "  " : " ") << i + 1 << ". probability " << probability_text(probability);
    if (summary.map_kind == MapKind::best_score) {
      out << ", log posterior " << fixed_text(model.log_posterior(), 2);
    }
    out << ": " << graph_counts_in_words(model.graph) << '\n';
    covered += probability;
    // Larger models are hard to tell apart when each is spelled out.
    const ColoredGraph& first = summary.top.front().model.graph;
    if (i > 0 && by_changes) {
      write_graph_changes(out, first, model.graph, summary.variables, 5, kMostTiedMembers);
    } else {
      write_graph_in_words(out, model.graph, summary.variables, 5, kMostListed);
    }
  }
  out << "  Together they hold " << rounded_text(100 * covered, 3) << "% of the posterior"
      << (covered < 0.5 ? ", so rely on the probabilities below.\n" : ".\n");
}

void write_likely_edges(std::ostream& out, const Summary& summary) {
  const auto edges = pairs_above(summary.edge_probability, kListedEdgeProbability);
  out << "\nEdges with probability above " << exact_text(kListedEdgeProbability)
      << (edges.empty() ? ": none\n" : "\n");
  if (edges.empty()) return;
  const auto& estimates = summary.estimates;
  const Evidence* evidence =
      summary.evidence && summary.evidence->method ? &*summary.evidence : nullptr;
  TextRows rows{{"", "probability"}};
  if (evidence != nullptr) rows.front().insert(rows.front().end(), {"log BF", ""});
  if (estimates) {
    rows.front().emplace_back("partial correlation");
    rows.front().push_back(rounded_text(100 * estimates->level) + "% interval");
  }
  for (std::size_t i = 0; i < std::min(edges.size(), kMostListed); ++i) {
    rows.push_back({pair_in_words(edges[i].pair, summary), probability_text(edges[i].probability)});
    const auto [u, v] = edges[i].pair;
    if (evidence != nullptr) {
      rows.back().push_back(log_factor_text(evidence->edges(u, v)));
      rows.back().push_back(support_word(evidence->edges(u, v)));
    }
    if (!estimates) continue;
    rows.back().push_back(fixed_text(estimates->partial_correlation(u, v), 2));
    rows.back().push_back(fixed_text(estimates->partial_lower(u, v), 2) + " to " +
                          fixed_text(estimates->partial_upper(u, v), 2));
  }
  write_text_table(out, rows);
  write_more_line(out, edges.size(), "edge");
  if (estimates) write_doubtful_edges(out, summary, *estimates, edges);
}

void write_likely_ties(std::ostream& out, const Summary& summary) {
  write_tie_lines(out, "Variables tied with probability above 0.5",
                  with_undecided(vertex_tie_lines(summary, decided_classes),
                                 vertex_tie_lines(summary, median_classes)));
  write_tie_lines(out, "Edges tied with probability above 0.5",
                  with_undecided(edge_tie_lines(summary, summary.edge_ties.decided),
                                 edge_tie_lines(summary, summary.edge_ties.groups)));
  if (summary.edge_ties.sampled) {
    out << "  These are from a random share of the tied pairs, which are too many to follow.\n";
  }
}

void write_chosen_graphs(std::ostream& out, const Summary& summary, const GraphChoices& choices) {
  const EdgeSelection selection =
      select_edges(summary.edge_probability, choices.false_discovery_rate);
  out << "\nMedian-probability graph: "
      << chosen_graph_words(median_graph(summary.edge_probability))
      << "\nAt a false discovery rate of " << rounded_text(choices.false_discovery_rate) << ": "
      << chosen_graph_words(selection.graph);
  if (selection.threshold)
    out << ", down to probability " << probability_text(*selection.threshold);
  out << '\n';
  if (!choices.truth) return;
  write_comparison_text(
      out, compare_with_truth(summary.edge_probability, summary.map.graph, *choices.truth));
}

void write_precision_mean(std::ostream& out, const Matrix& mean, const Summary& summary) {
  if (mean.rows() > 7) return;
  out << "\nPosterior mean of the precision matrix\n";
  write_text_matrix(out, mean, summary.variables);
}

}  // namespace cerise
