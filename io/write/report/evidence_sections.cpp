#include "io/write/report/evidence_sections.hpp"

#include "io/write/report/figure_html.hpp"
#include "io/write/results/centrality_output.hpp"
#include "io/write/results/evidence_output.hpp"
#include "io/write/results/sensitivity_output.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostEvidenceRows = 1000;

}  // namespace

std::string evidence_html(const Summary& summary, const Reword& reword) {
  if (!summary.evidence) return "";
  return html_element("h3", "Evidence") +
         html_element("p",
                      "The Bayes factor (BF) is how far the data have moved the odds of an edge "
                      "or a tie, and tables give its natural logarithm. " +
                          rule_of_evidence(*summary.evidence)) +
         html_list(reworded_all(evidence_in_words(*summary.evidence), reword));
}

std::string variables_section_html(const figures::Subject& subject) {
  const RunSummary& summary = subject.summary();
  if (!summary.estimates || summary.estimates->variables.draws == 0) return "";
  const VariableMeasures& measures = summary.estimates->variables;
  return "<section id=\"variables\">\n" + html_element("h2", "Variables") +
         html_element("p", global_strength_in_words(measures)) +
         figure_row_html(figure_html(subject, figures::centrality_chart)) +
         html_table(variable_table(measures, summary.variables, kMostEvidenceRows), "l") +
         html_table(bridge_table(measures, summary.variables, kMostEvidenceRows), "l") +
         "</section>\n";
}

std::string sensitivity_section_html(const RunSummary& summary, const Reword& reword) {
  if (!summary.sensitivity) return "";
  const Sensitivity& found = *summary.sensitivity;
  TextRows variants = variant_table(found);
  for (std::vector<std::string>& row : variants) row[0] = reword(row[0]);
  std::string html = "<section id=\"sensitivity\">\n" + html_element("h2", "Other priors") +
                     html_list(reworded_all(sensitivity_in_words(found), reword)) +
                     html_element("p",
                                  "The findings above 0.5, with those gained and lost; and the "
                                  "edges by their Bayes factors.") +
                     html_table(variants, "l");
  TextRows rows = unsteady_table(found, kMostEvidenceRows);
  if (rows.size() > 1) {
    rows[0] = reworded_all(rows[0], reword);
    html += html_element("h3", "Probabilities that cross 0.5, under each of those priors");
    html += html_table(rows, "l");
  }
  return html + "</section>\n";
}

}  // namespace cerise
