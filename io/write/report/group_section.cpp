#include "io/write/report/group_section.hpp"

#include "io/write/report/figure_html.hpp"
#include "io/write/report/finding.hpp"
#include "io/write/report/html.hpp"
#include "io/write/results/centrality_output.hpp"
#include "io/write/results/group_output.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostDifferenceRows = 1000;

}  // namespace

std::string group_section_html(const figures::Subject& subject) {
  const RunSummary& summary = subject.summary();
  if (!summary.comparison) return "";
  std::string html = "<section id=\"groups\">\n" + html_element("h2", "How the groups differ") +
                     html_element("p", comparison_in_words(summary).front() + " " +
                                           groups_sentence(*summary.comparison)) +
                     figure_row_html(figure_html(subject, figures::difference_chart));
  if (TextRows rows = difference_table(summary, kMostDifferenceRows); rows.size() > 1) {
    rows[0][0] = "entry";
    html += html_element("h3", "What may differ") + html_element("p", difference_legend(summary)) +
            html_table(rows, "l");
  }
  if (const TextRows rows = group_strength_table(summary); !rows.empty()) {
    html += html_element("h3", "Strength and influence") + html_table(rows, "l") +
            html_element("p",
                         "The differences in global strength, and those of single variables whose "
                         "interval excludes 0:") +
            html_table(centrality_difference_table(summary, kMostDifferenceRows), "ll");
  }
  return html +
         html_element("p",
                      "Further down in this report, an edge is one that any group has, and "
                      "estimates are means over the groups, weighted by their rows.") +
         "</section>\n";
}

}  // namespace cerise
