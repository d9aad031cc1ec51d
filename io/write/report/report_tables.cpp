#include "io/write/report/report_tables.hpp"

#include <algorithm>
#include <cmath>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/write/report/html.hpp"
#include "io/write/results/evidence_output.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostTableRows = 1000;
constexpr std::size_t kRowsInView = 14;  // under the max-height of a table in report.css
constexpr double kLeastListedProbability = 0.1;

// `rows` holds the header and the first of `total` entries.
std::string shortened_table(const TextRows& rows, std::string_view alignment, std::size_t total) {
  if (total == 0) return html_element("p", "None has a probability above 0.1.");
  std::string table = html_table(rows, alignment);
  const std::size_t shown = rows.size() - 1;
  if (shown <= kRowsInView) return table;
  const std::string extent =
      shown == total ? "All " : "The likeliest " + grouped_text(shown) + " of ";
  return table + html_element("small", extent + grouped_text(total) + "; scroll within the table.");
}

// Null where there are no Bayes factors.
const Evidence* evidence_to_show(const Summary& summary, TextRows& rows) {
  if (!summary.evidence || !summary.evidence->method) return nullptr;
  rows[0].insert(rows[0].end(), {"Log BF", "Evidence"});
  return &*summary.evidence;
}

void add_factor_cells(TextRows& rows, const BayesFactor& factor) {
  rows.back().insert(rows.back().end(), {log_factor_text(factor), support_word(factor)});
}

std::string given_edge_text(const Estimates& estimates, int u, int v) {
  if (std::isnan(estimates.given_edge_mean(u, v))) return "";
  return fixed_text(estimates.given_edge_mean(u, v), 2) + " (" +
         fixed_text(estimates.given_edge_lower(u, v), 2) + " to " +
         fixed_text(estimates.given_edge_upper(u, v), 2) + ")";
}

std::string edge_groups_html(const Summary& summary) {
  TextRows rows{{"Class", "Edges that are tied", "Probability of their ties"}};
  for (const TiedEdges& group : summary.edge_ties.decided) {
    if (rows.size() > kMostTableRows) break;
    std::vector<std::string> names;
    names.reserve(group.edges.size());
    for (const Pair& edge : group.edges) names.push_back(pair_label(edge, summary.variables));
    const std::string lowest = fixed_text(group.lowest, 2);
    const std::string highest = fixed_text(group.highest, 2);
    rows.push_back({std::to_string(rows.size()), listed(names, ", ", 12), lowest});
    if (lowest != highest) rows.back().back().append(" to ").append(highest);
  }
  return rows.size() == 1 ? "" : shortened_table(rows, "rl", summary.edge_ties.decided.size());
}

std::string quantities_html(const Diagnostics& diagnostics) {
  const auto cell = [](std::optional<double> value, int decimals) {
    return value ? fixed_text(*value, decimals) : "–";
  };
  TextRows rows{{"Quantity", "Mean", "R-hat", "Bulk ESS", "Tail ESS", ""}};
  for (const Diagnostic& quantity : diagnostics.all_quantities()) {
    std::string name = quantity.name;
    std::replace(name.begin(), name.end(), '_', ' ');
    rows.push_back({name, fixed_text(quantity.mean, 2), cell(quantity.rhat, 3),
                    cell(quantity.ess_bulk, 0), cell(quantity.ess_tail, 0), quantity.note});
  }
  std::string table = html_table(rows, "lrrrrl");
  if (diagnostics.stride == 1) return table;
  return table + html_element("p", "R-hat and ESS are those of 1 in " +
                                       counted(diagnostics.stride, "draw") + ".");
}

std::string agreement_html(const Summary& summary) {
  TextRows rows{{"Agreement of the chains on", "Mean deviation", "Largest difference", "Where"}};
  const auto add = [&](const char* name, const Agreement& agreement) {
    std::vector<std::string> where;
    where.reserve(agreement.worst.size());
    for (const Pair& pair : agreement.worst) where.push_back(pair_label(pair, summary.variables));
    rows.push_back({name, fixed_text(agreement.mean_deviation, 3),
                    fixed_text(agreement.largest_difference, 3), listed(where, " and ", 2)});
  };
  add("edges", summary.diagnostics.edges);
  add("ties between variables", summary.diagnostics.same_class);
  add("ties between edges", summary.diagnostics.edge_ties);
  return html_table(rows, "lrrl");
}

std::string chains_html(const Summary& summary) {
  TextRows rows{{"Chain", "Mean log posterior", "Best", "Temperatures", "Lowest swap rate",
                 "Numerical failures"}};
  for (const ChainSummary& chain : summary.chains) {
    const auto lowest = std::min_element(chain.swap_rates.begin(), chain.swap_rates.end());
    rows.push_back({std::to_string(chain.number), fixed_text(chain.mean_log_posterior, 2),
                    fixed_text(chain.best_log_posterior, 2),
                    std::to_string(chain.inverse_temperatures.size()),
                    lowest == chain.swap_rates.end() ? "–" : fixed_text(*lowest, 2),
                    grouped_text(chain.numerical_failures)});
  }
  return html_table(rows, "l");
}

}  // namespace

std::string likely_edges_html(const Summary& summary) {
  const auto edges = pairs_above(summary.edge_probability, kLeastListedProbability);
  const auto& estimates = summary.estimates;
  TextRows rows{{"Edge", "Probability"}};
  const Evidence* evidence = evidence_to_show(summary, rows);
  if (estimates) {
    rows[0].emplace_back("Partial correlation");
    rows[0].push_back(rounded_text(100 * estimates->level) + "% interval");
    rows[0].emplace_back("Given the edge");
  }
  for (const auto& [edge, probability] : edges) {
    if (rows.size() > kMostTableRows) break;
    rows.push_back({pair_label(edge, summary.variables), fixed_text(probability, 2)});
    const auto [u, v] = edge;
    if (evidence != nullptr) add_factor_cells(rows, evidence->edges(u, v));
    if (!estimates) continue;
    rows.back().push_back(fixed_text(estimates->partial_correlation(u, v), 2));
    rows.back().push_back(fixed_text(estimates->partial_lower(u, v), 2) + " to " +
                          fixed_text(estimates->partial_upper(u, v), 2));
    rows.back().push_back(given_edge_text(*estimates, u, v));
  }
  return shortened_table(rows, "l", edges.size());
}

std::string variable_ties_html(const Summary& summary) {
  const auto pairs = pairs_above(summary.same_class_probability, kLeastListedProbability);
  TextRows rows{{"Variable", "Variable", "Probability"}};
  const Evidence* evidence = evidence_to_show(summary, rows);
  for (const auto& [pair, probability] : pairs) {
    if (rows.size() > kMostTableRows) break;
    rows.push_back({summary.variables[pair.first], summary.variables[pair.second],
                    fixed_text(probability, 2)});
    if (evidence != nullptr) add_factor_cells(rows, evidence->same_class(pair.first, pair.second));
  }
  return shortened_table(rows, "ll", pairs.size());
}

std::string edge_ties_html(const Summary& summary) {
  const EdgeTies& ties = summary.edge_ties;
  TextRows rows{{"Edge", "Edge", "Probability"}};
  const Evidence* evidence = evidence_to_show(summary, rows);
  std::size_t likely = 0;
  for (const EdgeTie& tie : ties.pairs) {
    if (tie.probability <= kLeastListedProbability) break;
    if (++likely > kMostTableRows) continue;
    rows.push_back({pair_label(tie.first, summary.variables),
                    pair_label(tie.second, summary.variables), fixed_text(tie.probability, 2)});
    if (evidence != nullptr) add_factor_cells(rows, evidence->edge_ties[likely - 1]);
  }
  if (likely == ties.pairs.size()) likely = std::max<std::size_t>(likely, ties.pair_count);
  const std::string html = edge_groups_html(summary) + shortened_table(rows, "ll", likely);
  return html + (ties.sampled ? html_element("p",
                                             "There were too many pairs of edges to follow "
                                             "them all, so these come from a random share.")
                              : "");
}

std::string diagnostics_html(const Summary& summary) {
  return quantities_html(summary.diagnostics) + agreement_html(summary) + chains_html(summary);
}

}  // namespace cerise
