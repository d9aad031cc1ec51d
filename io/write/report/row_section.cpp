#include "io/write/report/row_section.hpp"

#include <algorithm>
#include <limits>
#include <string_view>
#include <utility>

#include "io/text/numbers.hpp"
#include "io/write/report/figure_html.hpp"
#include "io/write/results/row_output.hpp"
#include "io/write/results/row_parts.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostRowsOfDesignTable = 1000;

std::string capped_table_html(TextRows rows, std::string_view alignment, const std::string& kind,
                              const Reword& reword) {
  const std::size_t count = rows.size() - 1;
  if (count == 0) return html_element("p", "None has a probability above 0.5.");
  if (count <= kMostRowsOfDesignTable) return html_table(rows, alignment);
  rows.resize(1 + kMostRowsOfDesignTable);
  return html_table(rows, alignment) +
         html_element("small", "And " + grouped_text(count - kMostRowsOfDesignTable) + " more; " +
                                   reword("`cerise export --what " + kind + "`") + " has all.");
}

std::string row_figures_html(const figures::Subject& subject) {
  const RunSummary& summary = subject.summary();
  const RowNetworks& networks = summary.of_rows.networks;
  std::string frames;
  for (int lag = 0; lag < std::ssize(networks.temporal); ++lag)
    frames += figure_html({{"", figures::temporal_network(subject, {.item = lag})}});
  if (networks.between) frames += figure_html(subject, figures::between_network);
  std::string key = "These networks have the layout of the one above.";
  if (!networks.temporal.empty()) key += " The table of arrows has the data's units.";
  if (summary.comparison) {
    key += std::string(" The comparison of the groups below is about the ") +
           (networks.temporal.empty() ? "network within subjects" : "contemporaneous network") +
           " alone.";
  }
  return figure_row_html(frames) + html_element("p", key);
}

std::string row_networks_html(const figures::Subject& subject, const Reword& reword) {
  const RunSummary& summary = subject.summary();
  constexpr std::size_t all = std::numeric_limits<std::size_t>::max();
  std::string arrows;
  std::string between;
  for (const auto& [group, networks] : row_parts(summary)) {
    const std::string of = summary.comparison ? ", " + summary.by + " = " + group : "";
    if (!networks->temporal.empty()) {
      TextRows rows = arrow_table(summary, *networks, all);
      for (std::vector<std::string>& row : rows) {
        if (const auto at = row[1].find(" -> "); at != std::string::npos)
          row[1].replace(at + 1, 2, "→");
      }
      arrows += "<div>" + html_element("h3", "Likely arrows" + of) +
                capped_table_html(std::move(rows), "rl", "arrows", reword) + "</div>\n";
    }
    if (!networks->between) continue;
    between += "<div>" + html_element("h3", "Likely edges between subjects" + of) +
               capped_table_html(between_table(summary, *networks, all), "rl", "between-subjects",
                                 reword) +
               "</div>\n";
  }
  if (arrows.empty() && between.empty()) return "";
  return row_figures_html(subject) + "<div class=\"figures\">\n" + arrows + between + "</div>\n";
}

std::string outliers_html(std::vector<RowWeight> weights, const Reword& reword) {
  std::erase_if(weights, [](const RowWeight& row) { return !row.is_outlier; });
  if (weights.empty()) return "";
  std::ranges::stable_sort(weights, {}, &RowWeight::weight);
  TextRows rows{{"row", "weight"}};
  for (const RowWeight& row : weights) {
    rows.push_back({std::to_string(row.number), rounded_text(row.weight, 2)});
  }
  return html_element("h3", "Outliers") +
         html_element("p",
                      "Rows count from 1, without the header. An ordinary row has a weight of "
                      "about 1.") +
         capped_table_html(std::move(rows), "", "row-weights", reword);
}

}  // namespace

std::string row_section_html(const figures::Subject& subject, const Reword& reword) {
  const std::vector<std::string> sentences = row_findings_in_words(subject.summary());
  if (sentences.empty()) return "";
  return "<section id=\"rows\">\n" + html_element("h2", "The rows") +
         html_list(reworded_all(sentences, reword)) + row_networks_html(subject, reword) +
         outliers_html(subject.summary().of_rows.weights, reword) + "</section>\n";
}

}  // namespace cerise
