// The text of a summary of runs, brief and in full.
#include <algorithm>
#include <ostream>

#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/write/results/centrality_output.hpp"
#include "io/write/results/evidence_output.hpp"
#include "io/write/results/group_output.hpp"
#include "io/write/results/posterior_output.hpp"
#include "io/write/results/row_output.hpp"
#include "io/write/results/search_output.hpp"
#include "io/write/results/summary_output.hpp"
#include "io/write/results/symmetry_output.hpp"
#include "io/write/tables.hpp"
#include "io/write/words.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostListedBriefly = 12;

std::string ordinal_in_words(const RunSummary& summary) {
  if (summary.ordinal.empty()) return "";
  const bool all = summary.ordinal.size() == summary.variables.size();
  return ", " + (all ? "all" : grouped_text(summary.ordinal.size())) +
         " ordinal (with latent variance 1)";
}

std::string groups_of_data(const RunSummary& summary) {
  if (summary.selection.group) return " with " + group_label(summary, *summary.selection.group);
  return summary.by.empty() ? "" : " by " + summary.by;
}

void write_summary_heading(std::ostream& out, const RunSummary& summary) {
  std::string text = listed(summary.directories, ", ", kMostListedBriefly) +
                     (summary.directories.empty() ? "" : ": ") + data_in_words(summary) + "; " +
                     counted(summary.chains.size(), "chain");
  text += summary.provisional ? " without draws"
                              : " of " + counted(summary.iterations, "iteration") + ", " +
                                    counted(summary.draws, "draw") + " each";
  const Selection& selection = summary.selection;
  if (selection.burn_in > 0) text += " after a burn-in of " + grouped_text(selection.burn_in);
  if (selection.thin > 1) text += ", thinned by " + grouped_text(selection.thin);
  write_paragraph(out, "", text + ".");
  write_verdict(out, summary.verdict);
}

void write_best_model(std::ostream& out, const Summary& summary, std::size_t most) {
  if (summary.map.graph.size() == 0) return;
  if (summary.map_kind == MapKind::best_score) {
    out << "\nBest model visited, log posterior " << fixed_text(summary.map.log_posterior(), 2);
  } else {
    out << (summary.map_kind == MapKind::median ? "\nMedian model, as no graph is frequent"
                                                : "\nMost visited model");
  }
  out << ": " << graph_counts_in_words(summary.map.graph) << '\n';
  write_graph_in_words(out, summary.map.graph, summary.variables, 2, most);
}

void write_fit_check(std::ostream& out, const FitCheck& check,
                     const std::vector<std::string>& variables) {
  const auto write = [&](const char* label, const std::vector<Pair>& pairs) {
    write_paragraph(out, label,
                    pairs.empty() ? "none" : pairs_in_words(pairs, variables, kMostListed));
  };
  out << "\nCheck of fit: " << (check.adequate ? "adequate" : "poor") << '\n';
  if (!check.any_graph) write("  likely edges that are only chords: ", check.idle_edges);
  write("  absent edges that the data call for: ", check.wanted_edges);
}

void write_quantity_table(std::ostream& out, const Summary& summary) {
  const Diagnostics& diagnostics = summary.diagnostics;
  const auto figure = [](std::optional<double> value, int decimals) {
    return value ? fixed_text(*value, decimals) : "-";
  };
  TextRows rows{{"", "mean", "R-hat", "bulk ESS", "tail ESS"}};
  std::vector<std::string> notes;
  for (const Diagnostic& quantity : diagnostics.all_quantities()) {
    rows.push_back({quantity.name, fixed_text(quantity.mean, 2), figure(quantity.rhat, 3),
                    figure(quantity.ess_bulk, 0), figure(quantity.ess_tail, 0)});
    if (quantity.note.empty()) continue;
    auto note = std::find(notes.begin(), notes.end(), quantity.note);
    if (note == notes.end()) note = notes.insert(note, quantity.note);
    rows.back().push_back("(" + std::to_string(note - notes.begin() + 1) + ")");
  }
  if (diagnostics.precision && !diagnostics.precision->entries.empty()) {
    const auto& [pair, rhat] = diagnostics.precision->entries.front();
    rows.push_back({"K[" + summary.variables[pair.first] + ", " + summary.variables[pair.second] +
                        "], least settled",
                    "-", fixed_text(rhat, 3), "-", "-"});
  }
  write_text_table(out, rows);
  for (std::size_t i = 0; i < notes.size(); ++i) out << "  (" << i + 1 << ") " << notes[i] << '\n';
}

void write_agreement_table(std::ostream& out, const Summary& summary) {
  const auto row = [](const char* name, const Agreement& agreement) {
    return std::vector<std::string>{name, fixed_text(agreement.mean_deviation, 3),
                                    fixed_text(agreement.largest_difference, 3)};
  };
  const Diagnostics& diagnostics = summary.diagnostics;
  write_text_table(out, {{summary.chains.size() > 1 ? "between chains" : "between halves",
                          "mean standard deviation", "largest difference"},
                         row("edge probabilities", diagnostics.edges),
                         row("same-class probabilities", diagnostics.same_class),
                         row("edge tie probabilities", diagnostics.edge_ties)});
}

void write_chain_table(std::ostream& out, const Summary& summary) {
  TextRows rows{{"chain", "mean log posterior", "best", "temperatures", "swap rates"}};
  for (const ChainSummary& chain : summary.chains) {
    const auto [low, high] = std::minmax_element(chain.swap_rates.begin(), chain.swap_rates.end());
    rows.push_back(
        {std::to_string(chain.number), fixed_text(chain.mean_log_posterior, 2),
         fixed_text(chain.best_log_posterior, 2), std::to_string(chain.swap_rates.size() + 1),
         chain.swap_rates.empty() ? "-" : fixed_text(*low, 2) + " to " + fixed_text(*high, 2)});
  }
  write_text_table(out, rows);
}

void write_move_table(std::ostream& out, const Summary& summary) {
  TextRows rows{{"move", "proposed", "refused", "outside", "rejected", "accepted", "rate"}};
  for (const MoveTally& move : summary.moves) {
    if (move.proposed == 0) continue;
    const double rate = static_cast<double>(move.accepted) / static_cast<double>(move.proposed);
    rows.push_back({move.name, grouped_text(move.proposed), grouped_text(move.refused),
                    grouped_text(move.outside), grouped_text(move.rejected),
                    grouped_text(move.accepted), fixed_text(100 * rate, 2) + "%"});
  }
  write_text_table(out, rows);
}

}  // namespace

std::string data_in_words(const RunSummary& summary) {
  return counted(summary.rows, "row") + " of " + counted(summary.variables.size(), "variable") +
         groups_of_data(summary) + design_in_heading(summary.of_rows) +
         (summary.imputed_cells > 0 ? ", " + counted(summary.imputed_cells, "cell") + " imputed"
                                    : "") +
         ordinal_in_words(summary) + (summary.normal_scores ? ", as normal scores" : "") +
         (summary.covariates.empty() ? "" : ", adjusted for ") +
         listed(summary.covariates, ", ", kMostListedBriefly);
}

void write_verdict(std::ostream& out, const Verdict& verdict) {
  write_paragraph(out, "", verdict.headline);
  for (const std::string& finding : verdict.misfit) write_paragraph(out, "  - ", finding);
  if (!verdict.misfit_advice.empty()) write_paragraph(out, "  ", verdict.misfit_advice);
  if (!verdict.misfit_command.empty())
    out << "    " << terminal_text(verdict.misfit_command) << '\n';
  for (const std::string& warning : verdict.input_warnings) {
    write_paragraph(out, "  Input: ", warning);
  }
  for (const std::string& reason : verdict.reasons) write_paragraph(out, "  - ", reason);
  for (const std::string& note : verdict.notes) write_paragraph(out, "  Note: ", note);
  for (const std::string& advice : verdict.advice) write_paragraph(out, "  ", advice);
  if (!verdict.command.empty()) out << "    " << terminal_text(verdict.command) << '\n';
}

void write_brief_summary(std::ostream& out, const RunSummary& summary) {
  write_summary_heading(out, summary);
  write_search_text(out, summary, kMostListedBriefly);
  write_rows_text(out, summary, kMostListedBriefly);
  write_comparison_text(out, summary, 0);
  if (summary.symmetry) {
    write_symmetry_text(out, *summary.symmetry, summary.variables, 0);
  } else if (summary.map_kind != MapKind::median || summary.ties_are_free) {
    write_best_model(out, summary, kMostListedBriefly);
  }
  if (summary.draws == 0) return;
  const auto edges = pairs_above(summary.edge_probability, 0.5);
  out << '\n'
      << (edges.empty() ? "No edge" : counted(edges.size(), "edge"))
      << " with probability above 0.5\n";
  TextRows rows;
  for (std::size_t i = 0; i < std::min(edges.size(), kMostListedBriefly); ++i) {
    rows.push_back({fixed_text(edges[i].probability, 3),
                    edge_in_words(edges[i].pair.first, edges[i].pair.second, summary.variables)});
  }
  write_text_table(out, rows, "rl");
  if (edges.size() > rows.size()) {
    out << "  and " << grouped_text(edges.size() - rows.size()) << " more\n";
  }
}

void write_summary_text(std::ostream& out, const RunSummary& summary, const GraphChoices& choices) {
  write_summary_heading(out, summary);
  write_search_text(out, summary, kMostListed);
  write_rows_text(out, summary, kMostListed);
  write_comparison_text(out, summary, kMostListed);
  if (summary.top.empty() || summary.top.front().model.graph != summary.map.graph) {
    write_best_model(out, summary, kMostListed);
  }
  write_top_models(out, summary);
  write_likely_edges(out, summary);
  if (summary.symmetry) {
    write_symmetry_text(out, *summary.symmetry, summary.variables, kMostListed);
  } else if (summary.map_kind == MapKind::best_score || summary.ties_are_free) {
    write_likely_ties(out, summary);
  }
  write_evidence_text(out, summary);
  write_chosen_graphs(out, summary, choices);
  if (summary.estimates) write_variables_text(out, summary.estimates->variables, summary.variables);
  if (summary.estimates) write_precision_mean(out, summary.estimates->precision_mean, summary);
  if (summary.fit_check) write_fit_check(out, *summary.fit_check, summary.variables);
  out << "\nConvergence\n";
  write_quantity_table(out, summary);
  write_agreement_table(out << '\n', summary);
  write_chain_table(out << '\n', summary);
  write_move_table(out << '\n', summary);
  if (!summary.methods.text.empty()) write_methods_text(out << "\nMethods\n", summary.methods);
}

void write_methods_text(std::ostream& out, const MethodsParagraph& methods) {
  write_paragraph(out, "", methods.text);
  out << '\n';
  for (const std::string& reference : methods.references) write_paragraph(out, "- ", reference);
}

}  // namespace cerise
