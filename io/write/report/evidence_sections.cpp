#include "io/write/report/evidence_sections.hpp"

#include "io/write/report/html.hpp"
#include "io/write/results/centrality_output.hpp"
#include "io/write/results/evidence_output.hpp"
#include "io/write/results/sensitivity_output.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostEvidenceRows = 1000;

}  // namespace

std::string evidence_html(const Summary& summary) {
  if (!summary.evidence) return "";
  return html_element("h3", "Evidence") +
         html_element("p",
                      "The Bayes factor (BF) is how far the data have moved the odds of an edge "
                      "or a tie, and tables give its natural logarithm. " +
                          rule_of_evidence(*summary.evidence)) +
         html_list(evidence_in_words(*summary.evidence));
}

std::string variables_html(const Summary& summary) {
  if (!summary.estimates || summary.estimates->variables.draws == 0) return "";
  return html_table(
      variable_table(summary.estimates->variables, summary.variables, kMostEvidenceRows), "l");
}

std::string sensitivity_section_html(const RunSummary& summary) {
  if (!summary.sensitivity) return "";
  const Sensitivity& found = *summary.sensitivity;
  std::string html = "<section id=\"sensitivity\">\n" + html_element("h2", "Other priors") +
                     html_list(sensitivity_in_words(found)) +
                     html_element("p",
                                  "The findings above 0.5, with those gained and lost; and the "
                                  "edges by their Bayes factors.") +
                     html_table(variant_table(found), "l");
  const TextRows rows = unsteady_table(found, kMostEvidenceRows);
  if (rows.size() > 1) {
    html += html_element("h3", "Probabilities that cross 0.5, under each of those priors");
    html += html_table(rows, "l");
  }
  return html + "</section>\n";
}

}  // namespace cerise
