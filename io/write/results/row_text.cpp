// The words and tables of what a summary says of the design of the rows.
#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <ostream>
#include <utility>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/write/results/row_output.hpp"
#include "io/write/words.hpp"

namespace cerise {
namespace {

constexpr std::size_t kNamedOutliers = 12;
// With more degrees of freedom, Student's law can hardly be told from the normal one.
constexpr double kNearlyNormalFreedom = 50;

std::string meaning_of_edges(const RowDesign& design) {
  if (design.lags == 0)
    return "Edges are those within subjects, unless they are said to be between them.";
  return std::string("Edges are those of the contemporaneous network") +
         (design.has_subjects() ? " within subjects" : "") +
         ": they join what the earlier rows leave unexplained.";
}

std::string tails_in_words(const RowSummary& findings, const CredibleInterval& freedom) {
  std::vector<RowWeight> outliers = findings.weights;
  std::erase_if(outliers, [](const RowWeight& row) { return !row.is_outlier; });
  std::ranges::stable_sort(outliers, {}, &RowWeight::weight);
  std::vector<std::string> numbers;
  numbers.reserve(outliers.size());
  for (const RowWeight& row : outliers) numbers.push_back(std::to_string(row.number));
  const std::string tails = freedom.lower > kNearlyNormalFreedom
                                ? "The tails are about those of normal rows."
                                : "The tails have " + rounded_text(freedom.mean, 3) +
                                      " degrees of freedom (" + rounded_text(100 * findings.level) +
                                      "% interval " + rounded_text(freedom.lower, 3) + " to " +
                                      rounded_text(freedom.upper, 3) + ").";
  if (numbers.empty()) return tails + " No row is an outlier.";
  return tails + " " + counted(numbers.size(), "outlier") +
         (numbers.size() == 1 ? " has little weight: row "
                              : " have little weight, the least first: rows ") +
         listed(numbers, ", ", kNamedOutliers) + ".";
}

struct RankedRow {
  double probability, strength;
  std::vector<std::string> cells;
};

std::vector<std::string> weight_cells(const WeightedNetwork& network, int u, int v,
                                      std::string name) {
  return {fixed_text(network.probability(u, v), 3), std::move(name),
          rounded_text(network.mean(u, v), 3),
          rounded_text(network.lower(u, v), 3) + " to " + rounded_text(network.upper(u, v), 3)};
}

TextRows ranked_table(std::vector<std::string> head, std::vector<RankedRow> rows,
                      std::size_t most) {
  std::ranges::stable_sort(rows, std::greater(), [](const RankedRow& row) {
    return std::pair(std::round(100 * row.probability), row.strength);
  });
  TextRows table{std::move(head)};
  for (std::size_t i = 0; i < std::min(most, rows.size()); ++i)
    table.push_back(std::move(rows[i].cells));
  return table;
}

void write_network_table(std::ostream& out, const char* title, const char* noun, TextRows rows,
                         std::size_t most) {
  const std::size_t count = rows.size() - 1;
  out << '\n' << title << ": " << counted(count, noun) << " with probability above 0.5\n";
  if (count == 0) return;
  rows.resize(1 + std::min(count, most));
  write_text_table(out, rows, "rl");
  if (count > most) out << "  and " << grouped_text(count - most) << " more\n";
}

}  // namespace

std::string design_in_heading(const RowSummary& findings) {
  const RowDesign& design = findings.design;
  return (design.has_subjects() ? ", from " + counted(design.subject_names.size(), "subject")
                                : "") +
         (design.lags > 0 ? ", with " + counted(design.lags, "lag") : "") +
         (design.student ? ", with Student's tails" : "") +
         (design.weights.empty() ? "" : ", weighted by " + design.weights);
}

std::vector<std::string> row_findings_in_words(const RunSummary& summary) {
  const RowSummary& findings = summary.of_rows;
  const RowDesign& design = findings.design;
  const auto worth = static_cast<std::uint64_t>(std::round(findings.effective_rows));
  std::vector<std::string> sentences;
  if (design.lags > 0 || design.has_subjects()) sentences.push_back(meaning_of_edges(design));
  if (design.is_discounted()) {
    sentences.push_back("The " + counted(summary.rows, "row") + " count as " +
                        counted(worth, "independent one") + ".");
  } else if (design.lags > 0) {
    sentences.push_back(
        grouped_text(worth) + " of the " + counted(summary.rows, "row") + " have " +
        (design.lags == 1 ? "a row" : counted(design.lags, "row")) +
        " right before them. The others serve only as earlier rows, and for the means.");
  }
  if (findings.freedom) sentences.push_back(tails_in_words(findings, *findings.freedom));
  return sentences;
}

TextRows arrow_table(const RunSummary& summary, const RowNetworks& networks, std::size_t most) {
  const RowSummary& findings = summary.of_rows;
  const std::vector<std::string>& names = summary.variables;
  std::vector<RankedRow> rows;
  for (int lag = 1; lag <= std::ssize(networks.temporal); ++lag) {
    const WeightedNetwork& network = networks.temporal[lag - 1];
    const std::string when = findings.design.lags > 1 ? " (lag " + std::to_string(lag) + ")" : "";
    for (int u = 0; u < std::ssize(names); ++u) {
      for (int v = 0; v < std::ssize(names); ++v) {
        if (network.probability(u, v) <= 0.5) continue;
        rows.push_back({network.probability(u, v),
                        std::abs(findings.standardized(u, v, network.mean(u, v))),
                        weight_cells(network, u, v, names[u] + " -> " + names[v] + when)});
      }
    }
  }
  return ranked_table(
      {"probability", "arrow", "coefficient", rounded_text(100 * findings.level) + "% interval"},
      std::move(rows), most);
}

TextRows between_table(const RunSummary& summary, const RowNetworks& networks, std::size_t most) {
  const RowSummary& findings = summary.of_rows;
  std::vector<RankedRow> rows;
  if (const auto& network = networks.between) {
    for (int u = 0; u < network->mean.rows(); ++u) {
      for (int v = u + 1; v < network->mean.rows(); ++v) {
        if (network->probability(u, v) <= 0.5) continue;
        rows.push_back({network->probability(u, v), std::abs(network->mean(u, v)),
                        weight_cells(*network, u, v, edge_in_words(u, v, summary.variables))});
      }
    }
  }
  return ranked_table({"probability", "edge", "partial correlation",
                       rounded_text(100 * findings.level) + "% interval"},
                      std::move(rows), most);
}

void write_rows_text(std::ostream& out, const RunSummary& summary, std::size_t most) {
  constexpr std::size_t all = std::numeric_limits<std::size_t>::max();
  const RowNetworks& networks = summary.of_rows.networks;
  const std::vector<std::string> sentences = row_findings_in_words(summary);
  if (!sentences.empty()) write_paragraph(out << '\n', "", listed(sentences, " ", all));
  if (!networks.temporal.empty()) {
    write_network_table(out, "Temporal network", "arrow", arrow_table(summary, networks, all),
                        most);
  }
  if (networks.between) {
    write_network_table(out, "Between subjects", "edge", between_table(summary, networks, all),
                        most);
  }
}

}  // namespace cerise
