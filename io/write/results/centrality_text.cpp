// The measures of variables and networks, in tables for people.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <ostream>

#include "io/text/numbers.hpp"
#include "io/write/results/centrality_output.hpp"
#include "io/write/results/group_output.hpp"
#include "io/write/results/posterior_output.hpp"

namespace cerise {
namespace {

using Intervals = std::vector<CredibleInterval>;

struct MeasureColumn {
  const char* title;
  const Intervals* values;
};

std::string interval_title(double level) { return rounded_text(100 * level) + "% interval"; }

std::string measure_interval(const CredibleInterval& interval) {
  return fixed_text(interval.lower, 2) + " to " + fixed_text(interval.upper, 2);
}

// In the order of the first column, the largest first.
TextRows measure_table(const std::vector<MeasureColumn>& columns, double level,
                       const std::vector<std::string>& variables, std::size_t most) {
  const Intervals& leading = *columns.front().values;
  std::vector<std::size_t> order(leading.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t v) { return -leading[v].mean; });
  order.resize(std::min(order.size(), most));
  TextRows rows{{""}};
  for (const MeasureColumn& column : columns) {
    rows[0].insert(rows[0].end(), {column.title, interval_title(level)});
  }
  for (const std::size_t v : order) {
    std::vector<std::string>& row = rows.emplace_back(1, variables[v]);
    for (const MeasureColumn& column : columns) {
      const CredibleInterval& value = (*column.values)[v];
      row.insert(row.end(), {fixed_text(value.mean, 2), measure_interval(value)});
    }
  }
  return rows;
}

struct NamedDifference {
  std::string name;
  const CentralityDifference* groups;
  CredibleInterval value;
};

// The largest first.
void sort_by_size(std::vector<NamedDifference>& differences) {
  std::ranges::stable_sort(differences, {},
                           [](const NamedDifference& one) { return -std::abs(one.value.mean); });
}

std::vector<NamedDifference> clear_differences_of_variables(const RunSummary& summary,
                                                            const GroupComparison& comparison) {
  std::vector<NamedDifference> found;
  for (const CentralityKind& kind : kCentralityKinds) {
    std::string measure = kind.key;
    std::ranges::replace(measure, '_', ' ');
    for (const CentralityDifference& pair : comparison.centralities) {
      const Intervals& values = pair.difference.*kind.of_variables;
      for (std::size_t v = 0; v < values.size(); ++v) {
        if (values[v].lower <= 0 && values[v].upper >= 0) continue;
        found.push_back({measure + " of " + summary.variables[v], &pair, values[v]});
      }
    }
  }
  sort_by_size(found);
  return found;
}

}  // namespace

TextRows variable_table(const VariableMeasures& measures, const std::vector<std::string>& variables,
                        std::size_t most) {
  return measure_table({{"strength", &measures.strength},
                        {"influence", &measures.expected_influence},
                        {"explained variance", &measures.explained}},
                       measures.level, variables, most);
}

TextRows bridge_table(const VariableMeasures& measures, const std::vector<std::string>& variables,
                      std::size_t most) {
  if (measures.bridge_strength.empty()) return {};
  return measure_table({{"bridge strength", &measures.bridge_strength},
                        {"bridge influence", &measures.bridge_influence}},
                       measures.level, variables, most);
}

std::string global_strength_in_words(const VariableMeasures& measures) {
  return "The global strength, which is the sum of all absolute partial correlations, is " +
         fixed_text(measures.global_strength.mean, 2) + " (" + interval_title(measures.level) +
         " " + measure_interval(measures.global_strength) + ").";
}

TextRows group_strength_table(const RunSummary& summary) {
  if (!summary.comparison || summary.comparison->centralities.empty()) return {};
  TextRows rows{{"", "global strength", interval_title(summary.comparison->level)}};
  for (const GroupSummary& group : summary.comparison->groups) {
    if (!group.estimates) continue;
    const CredibleInterval& value = group.estimates->variables.global_strength;
    rows.push_back(
        {group_label(summary, group.name), fixed_text(value.mean, 2), measure_interval(value)});
  }
  return rows;
}

TextRows centrality_difference_table(const RunSummary& summary, std::size_t most) {
  if (!summary.comparison || summary.comparison->centralities.empty()) return {};
  const GroupComparison& comparison = *summary.comparison;
  std::vector<NamedDifference> shown;
  shown.reserve(comparison.centralities.size());
  for (const CentralityDifference& pair : comparison.centralities) {
    shown.push_back({"global strength", &pair, pair.difference.global_strength});
  }
  sort_by_size(shown);
  // Many groups must leave room for the variables.
  shown.resize(std::min(shown.size(), (most + 1) / 2));
  const auto clear = clear_differences_of_variables(summary, comparison);
  shown.insert(shown.end(), clear.begin(), clear.end());
  shown.resize(std::min(shown.size(), most));
  TextRows rows{{"", summary.by, "difference", interval_title(comparison.level)}};
  for (const auto& [name, pair, value] : shown) {
    rows.push_back(
        {name,
         comparison.groups[pair->second].name + " less " + comparison.groups[pair->first].name,
         fixed_text(value.mean, 2), measure_interval(value)});
  }
  return rows;
}

void write_variables_text(std::ostream& out, const VariableMeasures& measures,
                          const std::vector<std::string>& variables) {
  if (measures.draws == 0 || variables.size() < 2) return;
  const auto write = [&](const char* title, const TextRows& rows) {
    if (rows.empty()) return;
    write_paragraph(out << '\n', "", title);
    write_text_table(out, rows);
    if (variables.size() <= kMostListed) return;
    out << "  and " << counted(variables.size() - kMostListed, "weaker variable") << '\n';
  };
  write(
      "Variables, by the sum of their absolute partial correlations; expected influence keeps the "
      "signs",
      variable_table(measures, variables, kMostListed));
  write("The same sums over the edges to other communities",
        bridge_table(measures, variables, kMostListed));
  write_paragraph(out << '\n', "", global_strength_in_words(measures));
}

void write_group_centrality_text(std::ostream& out, const RunSummary& summary) {
  const TextRows strengths = group_strength_table(summary);
  if (strengths.empty()) return;
  write_text_table(out << '\n', strengths);
  write_paragraph(out << '\n', "",
                  "The largest differences in global strength, and in the measures of variables "
                  "where the interval excludes 0");
  write_text_table(out, centrality_difference_table(summary, kMostListed), "ll");
}

}  // namespace cerise
