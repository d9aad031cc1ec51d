#include "io/write/report/row_section.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <string_view>
#include <utility>

#include "io/text/numbers.hpp"
#include "io/write/report/html.hpp"
#include "io/write/results/row_output.hpp"
#include "io/write/results/row_parts.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostRowsOfDesignTable = 1000;
constexpr double kLeastDrawnLink = 0.25;  // as for the edges of the main network

std::string capped_table_html(TextRows rows, std::string_view alignment, const std::string& kind) {
  const std::size_t count = rows.size() - 1;
  if (count == 0) return html_element("p", "None has a probability above 0.5.");
  if (count <= kMostRowsOfDesignTable) return html_table(rows, alignment);
  rows.resize(1 + kMostRowsOfDesignTable);
  return html_table(rows, alignment) +
         html_element("small", "And " + grouped_text(count - kMostRowsOfDesignTable) +
                                   " more; cerise export --what " + kind + " has all.");
}

std::string key_of_row_figures(const RunSummary& summary) {
  const RowDesign& design = summary.of_rows.design;
  std::string key = "The networks share one layout. ";
  if (design.lags > 0) {
    key +=
        "An arrow says that one variable predicts another in a later row, given all the others, "
        "and a loop that it predicts itself. Its width is the coefficient in standard deviations; "
        "the table has the data's units. ";
  }
  if (design.has_subjects()) {
    key +=
        "An edge between subjects joins two variables whose means go together from subject to "
        "subject, given the other means. ";
  }
  key += "Blue is positive and orange negative; dashes mark a probability between 0.25 and 0.75.";
  if (!summary.comparison) return key;
  return key + " The comparison of the groups below is about the " +
         (design.lags > 0 ? "contemporaneous network" : "network within subjects") + " alone.";
}

std::string row_networks_html(const RunSummary& summary) {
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
                capped_table_html(std::move(rows), "rl", "arrows") + "</div>\n";
    }
    if (!networks->between) continue;
    between += "<div>" + html_element("h3", "Likely edges between subjects" + of) +
               capped_table_html(between_table(summary, *networks, all), "rl", "between-subjects") +
               "</div>\n";
  }
  if (arrows.empty() && between.empty()) return "";
  return "<div id=\"row-figures\" class=\"figures\"></div>\n" +
         html_element("p", key_of_row_figures(summary)) + "<div class=\"figures\">\n" + arrows +
         between + "</div>\n";
}

std::string outliers_html(std::vector<RowWeight> weights) {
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
         capped_table_html(std::move(rows), "", "row-weights");
}

// Each link has its ends, its probability, the weight that is drawn, its mean and its interval.
void write_drawn_links(JsonWriter& json, const RowSummary& findings, const WeightedNetwork& network,
                       Links links, const std::vector<int>& place) {
  json.begin_array();
  for (const auto& [u, v] : likely_links(network, links, kLeastDrawnLink)) {
    if (place[u] < 0 || place[v] < 0) continue;
    const double mean = network.mean(u, v);
    const double weight = links == Links::arrows ? findings.standardized(u, v, mean) : mean;
    json.begin_array().value(place[u]).value(place[v]);
    for (const double value : {network.probability(u, v), weight}) {
      json.value(std::round(1000 * value) / 1000);
    }
    for (const double value : {mean, network.lower(u, v), network.upper(u, v)}) {
      json.value(std::string_view(rounded_text(value, 3)));
    }
    json.end_array();
  }
  json.end_array();
}

}  // namespace

std::string row_section_html(const RunSummary& summary) {
  const std::vector<std::string> sentences = row_findings_in_words(summary);
  if (sentences.empty()) return "";
  return "<section id=\"rows\">\n" + html_element("h2", "The rows") + html_list(sentences) +
         row_networks_html(summary) + outliers_html(summary.of_rows.weights) + "</section>\n";
}

void write_row_figures(JsonWriter& json, const RunSummary& summary, const std::vector<int>& place) {
  const RowSummary& findings = summary.of_rows;
  if (findings.networks.temporal.empty() && !findings.networks.between) return;
  json.key("rowNetworks").begin_array();
  for (const auto& [group, networks] : row_parts(summary)) {
    json.begin_object().member("level", findings.level).key("temporal").begin_array();
    for (const WeightedNetwork& network : networks->temporal) {
      write_drawn_links(json, findings, network, Links::arrows, place);
    }
    json.end_array();
    if (const auto& network = networks->between) {
      write_drawn_links(json.key("between"), findings, *network, Links::edges, place);
    }
    json.end_object();
  }
  json.end_array();
}

}  // namespace cerise
