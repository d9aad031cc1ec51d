// The JSON of a summary of runs.
#include "io/text/json_writer.hpp"
#include "io/write/results/centrality_output.hpp"
#include "io/write/results/evidence_output.hpp"
#include "io/write/results/group_output.hpp"
#include "io/write/results/posterior_output.hpp"
#include "io/write/results/row_output.hpp"
#include "io/write/results/search_output.hpp"
#include "io/write/results/summary_output.hpp"

namespace cerise {
namespace {

void write_verdict_json(JsonWriter& json, const Verdict& verdict) {
  json.member("converged", verdict.converged)
      .member("input_warnings", verdict.input_warnings)
      .key("verdict")
      .begin_object()
      .member("headline", verdict.headline)
      .member("reasons", verdict.reasons)
      .member("notes", verdict.notes)
      .member("advice", verdict.advice);
  if (!verdict.command.empty()) json.member("command", verdict.command);
  if (!verdict.misfit.empty()) {
    json.member("misfit", verdict.misfit).member("misfit_advice", verdict.misfit_advice);
  }
  if (!verdict.misfit_command.empty()) json.member("misfit_command", verdict.misfit_command);
  json.end_object();
}

void write_fit_check_json(JsonWriter& json, const Summary& summary) {
  if (!summary.fit_check) {
    json.member("fit_check", nullptr);
    return;
  }
  const auto write = [&](const char* name, const std::vector<Pair>& pairs) {
    json.key(name).begin_array();
    for (const auto& [u, v] : pairs)
      json.value(std::vector{summary.variables[u], summary.variables[v]});
    json.end_array();
  };
  json.key("fit_check").begin_object().member("adequate", summary.fit_check->adequate);
  write("idle_edges", summary.fit_check->idle_edges);
  write("wanted_edges", summary.fit_check->wanted_edges);
  json.end_object();
}

void write_agreement_json(JsonWriter& json, const char* name, const Agreement& agreement) {
  json.key(name)
      .begin_object()
      .member("mean_deviation", agreement.mean_deviation)
      .member("largest_difference", agreement.largest_difference)
      .end_object();
}

void write_quantity_json(JsonWriter& json, const Diagnostic& quantity) {
  json.key(quantity.name)
      .begin_object()
      .member("mean", quantity.mean)
      .member("rhat", quantity.rhat)
      .member("ess_bulk", quantity.ess_bulk)
      .member("ess_tail", quantity.ess_tail);
  if (!quantity.note.empty()) json.member("note", quantity.note);
  json.end_object();
}

void write_precision_diagnostics_json(JsonWriter& json, const Summary& summary) {
  if (!summary.diagnostics.precision) return;
  json.key("precision_diagnostics").begin_object();
  write_quantity_json(json, summary.diagnostics.precision->log_determinant);
  json.key("least_settled").begin_array();
  for (const auto& [pair, rhat] : summary.diagnostics.precision->entries) {
    json.begin_object().member("from", summary.variables[pair.first]);
    json.member("to", summary.variables[pair.second]).member("rhat", rhat).end_object();
  }
  json.end_array().end_object();
}

void write_diagnostics_json(JsonWriter& json, const Diagnostics& diagnostics) {
  json.key("diagnostics").begin_object();
  for (const Diagnostic& quantity : diagnostics.quantities) write_quantity_json(json, quantity);
  json.end_object().member("diagnostics_thin", diagnostics.stride).key("agreement").begin_object();
  write_agreement_json(json, "edges", diagnostics.edges);
  write_agreement_json(json, "same_class", diagnostics.same_class);
  write_agreement_json(json, "edge_ties", diagnostics.edge_ties);
  json.end_object();
}

void write_unsettled_json(JsonWriter& json, const Summary& summary) {
  json.key("unsettled_edges").begin_array();
  for (const auto& [pair, lowest, highest] : summary.diagnostics.edges.unsettled) {
    json.begin_object().member("from", summary.variables[pair.first]);
    json.member("to", summary.variables[pair.second]);
    json.member("lowest", lowest).member("highest", highest).end_object();
  }
  json.end_array();
}

void write_chains_json(JsonWriter& json, const Summary& summary) {
  json.key("chains").begin_array();
  for (const ChainSummary& chain : summary.chains) {
    json.begin_object()
        .member("chain", chain.number)
        .member("mean_log_posterior", chain.mean_log_posterior)
        .member("best_log_posterior", chain.best_log_posterior)
        .member("numerical_failures", chain.numerical_failures)
        .member("inverse_temperatures", chain.inverse_temperatures)
        .member("swap_rates", chain.swap_rates)
        .member("round_trips", chain.round_trips)
        .end_object();
  }
  json.end_array().key("moves").begin_array();
  for (const MoveTally& move : summary.moves) {
    json.begin_object()
        .member("name", move.name)
        .member("proposed", move.proposed)
        .member("accepted", move.accepted)
        .member("refused", move.refused)
        .member("outside", move.outside)
        .member("rejected", move.rejected)
        .end_object();
  }
  json.end_array().member("numerical_failures", summary.numerical_failures);
}

void write_estimates_json(JsonWriter& json, const Estimates& estimates) {
  json.member("precision_mean", estimates.precision_mean)
      .member("precision_mean_draws", estimates.mean_draws)
      .key("partial_correlation")
      .begin_object()
      .member("level", estimates.level)
      .member("draws", estimates.interval_draws)
      .member("mean", estimates.partial_correlation)
      .member("lower", estimates.partial_lower)
      .member("upper", estimates.partial_upper)
      .key("given_edge")
      .begin_object()
      .member("mean", estimates.given_edge_mean)
      .member("lower", estimates.given_edge_lower)
      .member("upper", estimates.given_edge_upper)
      .end_object()
      .end_object();
  if (!estimates.covariance_mean.empty()) json.member("covariance_mean", estimates.covariance_mean);
  write_variable_members(json, estimates.variables);
}

void write_groups_json(JsonWriter& json, const RunSummary& summary) {
  if (!summary.by.empty()) json.member("by", summary.by);
  if (summary.selection.group) json.member("group", summary.selection.group);
  if (!summary.comparison) return;
  json.key("groups").begin_array();
  auto networks = summary.of_rows.of_groups.begin();
  for (const GroupSummary& group : summary.comparison->groups) {
    json.begin_object().member("name", group.name).member("n", group.rows);
    json.member("edge_probability", group.edge_probability);
    if (group.estimates) write_estimates_json(json, *group.estimates);
    if (networks != summary.of_rows.of_groups.end()) {
      write_row_network_members(json, summary.of_rows, *networks++);
    }
    json.end_object();
  }
  write_differences_json(json.end_array(), *summary.comparison, summary.variables);
  write_centrality_difference_members(json, summary);
}

}  // namespace

void write_summary_json(std::ostream& out, const RunSummary& summary, const GraphChoices& choices) {
  JsonWriter json(out);
  json.begin_object()
      .member("n", summary.rows)
      .member("variables", summary.variables)
      .member("normal_scores", summary.normal_scores)
      .member("adjusted_for", summary.covariates)
      .member("imputed_cells", summary.imputed_cells)
      .member("ordinal", summary.ordinal)
      .member("runs", summary.directories)
      .member("finished", summary.finished)
      .member("provisional", summary.provisional)
      .member("iterations", summary.iterations)
      .member("draws_per_chain", summary.draws);
  write_verdict_json(json, summary.verdict);
  write_search_members(json, summary);
  write_fit_check_json(json, summary);
  write_diagnostics_json(json, summary.diagnostics);
  write_precision_diagnostics_json(json, summary);
  write_unsettled_json(json, summary);
  write_chains_json(json, summary);
  write_posterior_members(json, summary, choices);
  if (summary.estimates) write_estimates_json(json, *summary.estimates);
  write_row_members(json, summary);
  write_groups_json(json, summary);
  write_methods_json(json.key("methods"), summary.methods);
  json.end_object();
}

void write_methods_json(JsonWriter& json, const MethodsParagraph& methods) {
  json.begin_object().member("text", methods.text).member("references", methods.references);
  json.end_object();
}

}  // namespace cerise
