#include "io/write/report/group_section.hpp"

#include "io/write/report/html.hpp"
#include "io/write/results/group_output.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostDifferenceRows = 1000;

}  // namespace

std::string group_section_html(const RunSummary& summary) {
  if (!summary.comparison) return "";
  std::string html =
      "<section id=\"groups\">\n" + html_element("h2", "How the groups differ") +
      html_list(comparison_in_words(summary)) +
      "<div id=\"group-figures\" class=\"figures\"></div>\n" +
      html_element("p",
                   "Each group's averaged network. Edges that probably differ are in "
                   "color and the others gray; a dotted line marks such an edge in a "
                   "group that lacks it. A dark variable probably differs in its "
                   "variance given all the others.");
  if (const TextRows rows = difference_table(summary, kMostDifferenceRows); rows.size() > 1) {
    html += html_element("h3", "What may differ") + html_element("p", difference_legend(summary)) +
            html_table(rows, "l");
  }
  return html +
         html_element("p",
                      "Everywhere else in this report, an edge is one that any group has, and "
                      "estimates are means over the groups, weighted by their rows.") +
         "</section>\n";
}

}  // namespace cerise
