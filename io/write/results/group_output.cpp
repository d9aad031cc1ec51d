#include "io/write/results/group_output.hpp"

#include <algorithm>
#include <cmath>
#include <ostream>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/write/results/centrality_output.hpp"
#include "io/write/results/symmetry_output.hpp"

namespace cerise {
namespace {

constexpr std::size_t kNamedDifferences = 4;
constexpr double kLeastTabledDifference = 0.05;

std::string entry_name(const OrbitFinding& finding, const Names& variables) {
  const auto [u, v] = finding.members.front().entry;
  return u == v ? variables[u] : variables[u] + " -- " + variables[v];
}

std::string probability_words(double probability) {
  if (probability < 0.005) return "below 0.01";
  return probability > 0.995 ? "above 0.99" : fixed_text(probability, 2);
}

// Those whose probability to differ lies above `low`, and up to `high`.
std::vector<std::string> entries_between(const GroupComparison& comparison, const Names& variables,
                                         bool of_variables, double low, double high) {
  std::vector<std::string> names;
  for (const OrbitFinding& finding : comparison.entries) {
    if (finding.of_variables() != of_variables || finding.differs <= low || finding.differs > high)
      continue;
    names.push_back(entry_name(finding, variables) + " (" + fixed_text(finding.differs, 2) + ")");
  }
  return names;
}

}  // namespace

std::string group_label(const RunSummary& summary, const std::string& name) {
  return summary.by + " = " + name;
}

std::vector<std::string> comparison_in_words(const RunSummary& summary) {
  if (!summary.comparison) return {};
  const GroupComparison& comparison = *summary.comparison;
  std::vector<std::string> sentences{
      "The probability that the groups have the same precision matrix is " +
      probability_words(comparison.none.value) + "."};
  const auto add = [&](bool of_variables, double low, double high, const std::string& verb) {
    const auto names = entries_between(comparison, summary.variables, of_variables, low, high);
    if (names.empty()) return false;
    const char* ending = names.size() == 1 && low >= 0.5 ? "s" : "";
    sentences.push_back(counted(names.size(), of_variables ? "variable" : "edge") + verb + ending +
                        (of_variables ? " in variance given all the others: " : ": ") +
                        listed(names, ", ", kNamedDifferences) + ".");
    return true;
  };
  const bool edges = add(false, 0.5, 1.0, " probably differ");
  if (!add(true, 0.5, 1.0, " probably differ") && !edges) {
    sentences.emplace_back("No single edge or variable is more likely than not to differ.");
  }
  for (const bool of_variables : {false, true})
    add(of_variables, 1 - kDecidedProbability, 0.5, " may differ");
  return sentences;
}

TextRows difference_table(const RunSummary& summary, std::size_t most) {
  if (!summary.comparison) return {};
  const GroupComparison& comparison = *summary.comparison;
  const bool two = comparison.groups.size() == 2;
  TextRows rows{{"", "P(differs)"}};
  for (const GroupSummary& group : comparison.groups)
    rows[0].push_back(two ? group_label(summary, group.name) : group.name);
  rows[0].push_back((two ? "difference (" : "farthest from the mean (") +
                    rounded_text(100 * comparison.level) + "%)");
  for (const OrbitFinding& finding : comparison.entries) {
    if (rows.size() > most || finding.differs < kLeastTabledDifference) break;
    const std::vector<OrbitMember>& members = finding.members;
    std::vector<std::string>& row = rows.emplace_back();
    row = {entry_name(finding, summary.variables) + (finding.of_variables() ? " (sd)" : ""),
           fixed_text(finding.differs, 2)};
    for (const OrbitMember& member : members)
      row.push_back(strength_text(finding, member.strength));
    const auto distance = [](const OrbitMember& member) {
      return std::abs(member.difference.mean);
    };
    const auto shown = two ? 1 : std::ranges::max_element(members, {}, distance) - members.begin();
    row.push_back((two ? "" : comparison.groups[shown].name + ": ") +
                  difference_text(finding, members[shown].difference));
  }
  return rows;
}

std::string difference_legend(const RunSummary& summary) {
  const bool two = summary.comparison && summary.comparison->groups.size() == 2;
  return std::string(
             "Partial correlations of edges, and standard deviations (sd) of variables given all "
             "the others, in each group.") +
         (two ? " A difference is the second less the first." : "");
}

void write_comparison_text(std::ostream& out, const RunSummary& summary, std::size_t most) {
  if (!summary.comparison) return;
  std::vector<std::string> groups;
  for (const GroupSummary& group : summary.comparison->groups) {
    groups.push_back(group_label(summary, group.name) + " (" + counted(group.rows, "row") + ")");
  }
  write_paragraph(out << '\n', "", "The groups: " + listed(groups, ", ", groups.size()));
  for (const std::string& sentence : comparison_in_words(summary))
    write_paragraph(out, "  - ", sentence);
  if (const TextRows rows = difference_table(summary, most); rows.size() > 1) {
    write_paragraph(out << '\n', "", difference_legend(summary));
    write_text_table(out, rows);
  }
  if (most > 0) write_group_centrality_text(out, summary);
  out << "\nFrom here on, an edge is one that any group has, and estimates are means over the "
         "groups.\n";
}

void write_differences_json(JsonWriter& json, const GroupComparison& comparison,
                            const Names& variables) {
  json.member("no_difference_probability", comparison.none.value)
      .member("no_difference_error", comparison.none.error)
      .member("difference_probability", comparison.probability)
      .member("difference_error", comparison.error)
      .member("difference_level", comparison.level);
  json.key("differences").begin_array();
  for (const OrbitFinding& finding : comparison.entries) {
    const auto [u, v] = finding.members.front().entry;
    json.begin_object().member("from", variables[u]).member("to", variables[v]);
    json.member("probability", finding.differs);
    const auto by_group = [&](const char* name, auto part) {
      json.key(name).begin_array();
      for (const OrbitMember& member : finding.members) json.value(part(member));
      json.end_array();
    };
    by_group("strength", [](const OrbitMember& member) { return member.strength; });
    by_group("difference", [](const OrbitMember& member) { return member.difference.mean; });
    by_group("lower", [](const OrbitMember& member) { return member.difference.lower; });
    by_group("upper", [](const OrbitMember& member) { return member.difference.upper; });
    json.end_object();
  }
  json.end_array();
}

}  // namespace cerise
