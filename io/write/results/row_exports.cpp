#include "io/write/results/row_exports.hpp"

#include <string>
#include <utility>
#include <vector>

#include "io/write/results/export_rows.hpp"
#include "io/write/results/row_parts.hpp"

namespace cerise {
namespace {

ExportRows rows_by_group(std::ostream& out, const RunSummary& summary,
                         std::vector<std::string> columns, RowFormat format) {
  if (summary.comparison) columns.insert(columns.begin(), "group");
  return {out, std::move(columns), format};
}

void write_weighted_pair(ExportRows& rows, const RunSummary& summary,
                         const WeightedNetwork& network, int u, int v) {
  rows.text(summary.variables[u]).text(summary.variables[v]).number(network.probability(u, v));
  rows.number(network.mean(u, v)).number(network.lower(u, v)).number(network.upper(u, v));
}

}  // namespace

void write_arrow_list(std::ostream& out, const RunSummary& summary, RowFormat format) {
  ExportRows rows = rows_by_group(
      out, summary,
      {"lag", "from", "to", "probability", "coefficient", "lower", "upper", "standardized"},
      format);
  for (const RowPart& part : row_parts(summary)) {
    int lag = 0;
    for (const WeightedNetwork& network : part.networks->temporal) {
      ++lag;
      for (const auto& [u, v] : likely_links(network, Links::arrows, 0.0)) {
        if (summary.comparison) rows.text(part.group);
        write_weighted_pair(rows.count(lag), summary, network, u, v);
        rows.number(summary.of_rows.standardized(u, v, network.mean(u, v)));
      }
    }
  }
}

void write_between_list(std::ostream& out, const RunSummary& summary, RowFormat format) {
  ExportRows rows = rows_by_group(
      out, summary, {"from", "to", "probability", "partial_correlation", "lower", "upper"}, format);
  for (const RowPart& part : row_parts(summary)) {
    const auto& network = part.networks->between;
    if (!network) continue;
    for (const auto& [u, v] : likely_links(*network, Links::edges, 0.0)) {
      if (summary.comparison) rows.text(part.group);
      write_weighted_pair(rows, summary, *network, u, v);
    }
  }
}

void write_subject_list(std::ostream& out, const RunSummary& summary, RowFormat format) {
  ExportRows rows = rows_by_group(
      out, summary, {"subject", "n", "from", "to", "partial_correlation", "sd"}, format);
  const std::vector<std::string>& names = summary.variables;
  for (const SubjectFindings& subject : summary.of_rows.subjects) {
    for (int u = 0; u < std::ssize(names); ++u) {
      for (int v = u + 1; v < std::ssize(names); ++v) {
        if (summary.comparison) rows.text(summary.comparison->groups[subject.group].name);
        rows.text(subject.name).count(subject.rows).text(names[u]).text(names[v]);
        rows.number(subject.partial_correlation(u, v)).number(subject.partial_deviation(u, v));
      }
    }
  }
}

void write_row_weight_list(std::ostream& out, const RunSummary& summary, RowFormat format) {
  ExportRows rows(out, {"row", "weight", "outlier"}, format);
  for (const RowWeight& row : summary.of_rows.weights) {
    rows.count(row.number).number(row.weight).truth(row.is_outlier);
  }
}

}  // namespace cerise
