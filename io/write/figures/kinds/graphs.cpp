// Networks whose lines show no strength: single graphs, and the evidence for each edge.
#include "cerise/error.hpp"
#include "io/text/numbers.hpp"
#include "io/write/figures/kinds/evidence.hpp"
#include "io/write/figures/kinds/graph_figure.hpp"
#include "io/write/results/evidence_output.hpp"
#include "io/write/words.hpp"

namespace cerise::figures {
namespace {

constexpr double kLeastDrawnGraph = 0.05;  // in probability
constexpr int kMostWithAbsentEdges = 15;   // variables; among more, they would bury the others

}  // namespace

const Evidence& evidence_of(const Summary& summary) {
  if (summary.evidence && summary.evidence->method) return *summary.evidence;
  throw InputError("this run has no Bayes factors to draw; cerise summarize says why");
}

std::string evidence_title(const Evidence& evidence) {
  return "Evidence for each edge, at a Bayes factor of " + rounded_text(evidence.scale.threshold);
}

std::string finding_count(const Evidence& evidence, Support finding) {
  return grouped_text(count_of(evidence.edges.all(), finding)) + " " +
         support_word({.log = 0.0, .finding = finding});
}

std::vector<WeightedModel> leading_models(const Summary& summary) {
  const std::size_t most = summary.variables.size() > 100 ? 3 : 6;
  std::vector<WeightedModel> models{{summary.map, summary.map_probability}};
  for (const WeightedModel& other : summary.top) {
    if (other.model.graph == summary.map.graph || other.probability < kLeastDrawnGraph) continue;
    if (models.size() < most) models.push_back(other);
  }
  return models;
}

Scene single_graph(const Subject& subject, const Request& request) {
  const RunSummary& summary = subject.summary();
  const auto [model, probability] = leading_models(summary).at(request.item);
  const bool is_median = request.item == 0 && summary.map_kind == MapKind::median;
  GraphFigure figure{is_median           ? "Median graph"
                     : request.item == 0 ? "Best graph"
                                         : "Graph " + std::to_string(request.item + 1),
                     "One graph, with " + graph_counts_in_words(model.graph) + "."};
  if (!std::isnan(model.log_posterior()))
    figure.caption += " Its log posterior is " + number_text(model.log_posterior(), 2) + ".";
  if (!is_median)
    figure.note =
        "Probability " + (probability < 0.001 ? "below 0.001" : fixed_text(probability, 3)) + ".";
  if (request.ties) figure.ties = ties_of_graph(model.graph);
  const Pen pen(graph_figure_size(subject, request, 1), subject.size());
  std::vector<Link>& links = figure.panels.emplace_back().links;
  for (const auto& [u, v, color] : model.graph.edges()) {
    if (subject.place(u) < 0 || subject.place(v) < 0) continue;
    if (links.size() == kMostDrawnLinks) {
      figure.note += " Only its first " + counted(links.size(), "edge") + " are drawn.";
      break;
    }
    const int tie = figure.ties.of_edge({u, v});
    const Color ink =
        figure.ties.edge_classes <= std::ssize(kSeries) && tie > 0 ? kSeries[tie - 1] : kBlue;
    links.push_back(
        {.u = subject.place(u),
         .v = subject.place(v),
         .stroke = tie > 0 ? Stroke{ink, pen.width(0.35)} : Stroke{kGray, pen.width(0.15)},
         .tip = {subject.name({u, v}) + "\nprobability " +
                 fixed_text(summary.edge_probability(u, v), 2)}});
  }
  return draw_graph_figure(subject, request, figure);
}

Scene evidence_network(const Subject& subject, const Request& request) {
  const Evidence& evidence = evidence_of(subject.summary());
  GraphFigure figure{evidence_title(evidence), rule_of_evidence(evidence)};
  const Pen pen(graph_figure_size(subject, request, 1), subject.size());
  const bool is_small = subject.size() <= kMostWithAbsentEdges;
  std::vector<Link>& links = figure.panels.emplace_back().links;
  for (const auto& [finding, stroke] :
       {std::pair(Support::absent, is_small ? Stroke{kRule, 0.6} : Stroke()),
        std::pair(Support::undecided, Stroke{kOrange, pen.width(0.1), true}),
        std::pair(Support::present, Stroke{kBlue, pen.width(0.35)})}) {
    std::vector<Link> found;
    for (int i = 0; i < subject.size() && !stroke.color.is_none(); ++i) {
      for (int j = 0; j < i; ++j) {
        const BayesFactor& factor = evidence.edges(subject.drawn()[j], subject.drawn()[i]);
        if (factor.is_known() && factor.finding == finding) found.push_back({j, i, stroke});
      }
    }
    const bool is_drawn = !stroke.color.is_none() && found.size() <= kMostDrawnLinks;
    if (is_drawn) links.insert(links.end(), found.begin(), found.end());
    figure.key.insert(figure.key.begin(),
                      {finding_count(evidence, finding) + (is_drawn ? "" : " (not drawn)"),
                       is_drawn ? stroke : Stroke()});
  }
  return draw_graph_figure(subject, request, figure);
}

}  // namespace cerise::figures
