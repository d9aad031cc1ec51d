// The measures of variables and networks, as JSON and as exported tables.
#include <optional>
#include <utility>

#include "io/write/results/centrality_output.hpp"
#include "io/write/results/export_rows.hpp"

namespace cerise {
namespace {

constexpr const char* kGlobalStrengthKey = "global_strength";
constexpr std::array kIntervalParts{std::pair("mean", &CredibleInterval::mean),
                                    std::pair("lower", &CredibleInterval::lower),
                                    std::pair("upper", &CredibleInterval::upper)};

// Visits the key of each measure, its variable and its value. The global strength has no variable.
template <class Visit>
void for_each_centrality(const Centralities& found, const std::vector<std::string>& variables,
                         Visit visit) {
  if (found.strength.empty()) return;
  visit(kGlobalStrengthKey, std::optional<std::string>(), found.global_strength);
  for (const CentralityKind& kind : kCentralityKinds) {
    const std::vector<CredibleInterval>& values = found.*kind.of_variables;
    for (std::size_t v = 0; v < values.size(); ++v) {
      visit(kind.key, std::optional(variables[v]), values[v]);
    }
  }
}

// Each row starts with the names of its groups.
void write_centrality_rows(ExportRows& rows, const std::vector<std::string>& groups,
                           const Centralities& found, const std::vector<std::string>& variables) {
  for_each_centrality(found, variables, [&](const char* measure, const auto& variable, auto value) {
    for (const std::string& group : groups) rows.text(group);
    rows.text(measure);
    variable ? rows.text(*variable) : rows.missing();
    rows.number(value.mean).number(value.lower).number(value.upper);
  });
}

}  // namespace

void write_variable_members(JsonWriter& json, const VariableMeasures& measures) {
  if (measures.draws == 0) return;
  const auto begin = [&](const char* name) {
    json.key(name).begin_object().member("level", measures.level).member("draws", measures.draws);
  };
  const auto write = [&](const char* name, const std::vector<CredibleInterval>& intervals) {
    if (intervals.empty()) return;
    begin(name);
    for (const auto& [key, part] : kIntervalParts) {
      json.key(key).begin_array();
      for (const CredibleInterval& interval : intervals) json.value(interval.*part);
      json.end_array();
    }
    json.end_object();
  };
  for (const CentralityKind& kind : kCentralityKinds) write(kind.key, measures.*kind.of_variables);
  write("explained_variance", measures.explained);
  begin(kGlobalStrengthKey);
  for (const auto& [key, part] : kIntervalParts) json.member(key, measures.global_strength.*part);
  json.end_object();
}

void write_centrality_difference_members(JsonWriter& json, const RunSummary& summary) {
  if (!summary.comparison || summary.comparison->centralities.empty()) return;
  const std::vector<GroupSummary>& groups = summary.comparison->groups;
  json.key("centrality_differences").begin_array();
  for (const CentralityDifference& pair : summary.comparison->centralities) {
    const auto write = [&](const char* measure, const auto& variable, auto value) {
      json.begin_object().member("first", groups[pair.first].name);
      json.member("second", groups[pair.second].name);
      json.member("measure", measure).member("variable", variable);
      json.member("difference", value.mean).member("lower", value.lower);
      json.member("upper", value.upper).end_object();
    };
    for_each_centrality(pair.difference, summary.variables, write);
  }
  json.end_array();
}

void write_variable_list(std::ostream& out, const VariableMeasures& measures,
                         const std::vector<std::string>& variables, RowFormat format) {
  std::vector<std::string> columns{"variable",       "strength",           "strength_lower",
                                   "strength_upper", "explained_variance", "explained_lower",
                                   "explained_upper"};
  std::vector shown{&measures.strength, &measures.explained};
  for (const CentralityKind& kind : kCentralityKinds) {
    const std::vector<CredibleInterval>* values = &(measures.*kind.of_variables);
    if (values == &measures.strength || values->empty()) continue;
    shown.push_back(values);
    for (const char* end : {"", "_lower", "_upper"}) columns.push_back(kind.key + std::string(end));
  }
  ExportRows rows(out, std::move(columns), format);
  for (std::size_t v = 0; v < measures.strength.size(); ++v) {
    rows.text(variables[v]);
    for (const std::vector<CredibleInterval>* values : shown) {
      for (const auto& [key, part] : kIntervalParts) rows.number((*values)[v].*part);
    }
  }
}

void write_centrality_list(std::ostream& out, const RunSummary& summary, RowFormat format) {
  std::vector<std::string> columns{"measure", "variable", "mean", "lower", "upper"};
  if (summary.comparison) columns.insert(columns.begin(), "group");
  ExportRows rows(out, std::move(columns), format);
  const auto write = [&](const std::vector<std::string>& groups, const auto& estimates) {
    if (estimates) write_centrality_rows(rows, groups, estimates->variables, summary.variables);
  };
  if (!summary.comparison) return write({}, summary.estimates);
  for (const GroupSummary& group : summary.comparison->groups) write({group.name}, group.estimates);
}

void write_centrality_difference_list(std::ostream& out, const RunSummary& summary,
                                      RowFormat format) {
  ExportRows rows(out, {"first", "second", "measure", "variable", "difference", "lower", "upper"},
                  format);
  if (!summary.comparison) return;
  const std::vector<GroupSummary>& groups = summary.comparison->groups;
  for (const auto& [first, second, difference] : summary.comparison->centralities) {
    write_centrality_rows(rows, {groups[first].name, groups[second].name}, difference,
                          summary.variables);
  }
}

}  // namespace cerise
