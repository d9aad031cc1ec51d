// The JSON members of io/write/results/posterior_output.hpp.
#include "core/graph/recognition.hpp"
#include "io/write/results/evidence_output.hpp"
#include "io/write/results/posterior_output.hpp"
#include "io/write/results/symmetry_output.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise {
namespace {

void write_named_pair(JsonWriter& json, const Pair& pair, const Summary& summary) {
  json.begin_array().value(summary.variables[pair.first]).value(summary.variables[pair.second]);
  json.end_array();
}

void write_weighted_model(JsonWriter& json, const ScoredGraph& model, double probability) {
  json.begin_object().model_members(model).member("probability", probability).end_object();
}

void write_edge_ties_json(JsonWriter& json, const Summary& summary) {
  const EdgeTies& ties = summary.edge_ties;
  json.key("edge_ties").begin_array();
  for (std::size_t i = 0; i < ties.pairs.size(); ++i) {
    const EdgeTie& tie = ties.pairs[i];
    write_named_pair(json.begin_object().key("first"), tie.first, summary);
    write_named_pair(json.key("second"), tie.second, summary);
    json.member("probability", tie.probability);
    if (summary.evidence) write_factor_members(json, summary.evidence->edge_ties[i]);
    json.end_object();
  }
  json.end_array().member("edge_ties_complete",
                          !ties.sampled && ties.pair_count == ties.pairs.size());
}

void write_chosen_graph_members(JsonWriter& json, const ColoredGraph& graph,
                                const Summary& summary) {
  json.member("colors", graph).key("edges").begin_array();
  for (const Edge& edge : graph.edges()) write_named_pair(json, {edge.u, edge.v}, summary);
  json.end_array().member("decomposable", is_decomposable(graph));
}

void write_comparison_json(JsonWriter& json, const GraphComparison& comparison) {
  json.key("comparison")
      .begin_object()
      .member("true_positives", comparison.true_positives)
      .member("false_positives", comparison.false_positives)
      .member("false_negatives", comparison.false_negatives)
      .member("f1", comparison.f1)
      .member("mcc", comparison.mcc)
      .member("auc", comparison.auc)
      .member("vertex_class_ari", comparison.vertex_class_ari)
      .member("edge_class_ari", comparison.edge_class_ari)
      .end_object();
}

}  // namespace

void write_posterior_members(JsonWriter& json, const Summary& summary,
                             const GraphChoices& choices) {
  json.member("edge_probability", summary.edge_probability)
      .member("same_class_probability", summary.same_class_probability);
  write_edge_ties_json(json, summary);
  if (summary.evidence) write_evidence_members(json, *summary.evidence);

  if (summary.top.empty()) {
    if (summary.map.graph.size() > 0) json.member("map", summary.map);
    if (summary.map_kind != MapKind::best_score) json.key("top").begin_array().end_array();
  } else {
    write_weighted_model(json.key("map"), summary.map, summary.map_probability);
    json.key("top").begin_array();
    for (const auto& [model, probability] : summary.top)
      write_weighted_model(json, model, probability);
    json.end_array();
  }

  if (summary.map_kind != MapKind::best_score) {
    json.member("map_kind", summary.map_kind == MapKind::median ? "median" : "most visited");
  }
  if (summary.symmetry) write_symmetry_json(json, *summary.symmetry, summary.variables);

  json.key("median_graph").begin_object();
  write_chosen_graph_members(json, median_graph(summary.edge_probability), summary);
  const EdgeSelection selection =
      select_edges(summary.edge_probability, choices.false_discovery_rate);
  json.end_object().key("fdr_graph").begin_object();
  write_chosen_graph_members(json, selection.graph, summary);
  json.member("rate", choices.false_discovery_rate)
      .member("expected_rate", selection.expected_rate)
      .member("threshold", selection.threshold)
      .end_object();

  if (!choices.truth) return;
  write_comparison_json(
      json, compare_with_truth(summary.edge_probability, summary.map.graph, *choices.truth));
}

}  // namespace cerise
