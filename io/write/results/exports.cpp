#include "io/write/results/exports.hpp"

#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "io/write/results/evidence_output.hpp"
#include "io/write/results/export_rows.hpp"
#include "io/write/results/symmetry_output.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise {

void write_imputed_tables(std::ostream& out, const Sample& sample, const TableSource& tables,
                          RowFormat format) {
  const KeptRows& kept = *sample.kept;
  const std::vector<Covariate>& covariates = sample.adjustment.covariates;
  std::vector<std::string> columns{".imp", ".id"};
  columns.insert(columns.end(), sample.variables.begin(), sample.variables.end());
  columns.reserve(columns.size() + covariates.size());
  for (const Covariate& covariate : covariates) columns.push_back(covariate.name);
  ExportRows rows(out, std::move(columns), format);
  std::uint64_t number = 0;
  const auto write = [&](const auto& cell) {
    for (int i = 0; i < sample.rows; ++i) {
      rows.count(number).count(kept.numbers[i]);
      for (int v = 0; v < sample.size(); ++v) rows.number(cell(i, v));
      for (std::size_t c = 0; c < covariates.size(); ++c) {
        const std::vector<std::string>& levels = covariates[c].levels;
        const double value = kept.covariates[c][i];
        levels.empty() ? rows.number(value) : rows.text(levels[static_cast<std::size_t>(value)]);
      }
    }
    ++number;
  };
  write([&](int i, int v) { return kept.variables[v][i]; });
  tables(write);
}

void write_edge_list(std::ostream& out, const Summary& summary, RowFormat format) {
  const auto& estimates = summary.estimates;
  std::vector<std::string> columns{"from", "to", "probability"};
  if (estimates)
    columns.insert(columns.end(), {"partial_correlation", "lower", "upper", "given_edge",
                                   "given_edge_lower", "given_edge_upper"});
  ExportRows rows(out, std::move(columns), format);
  for (const LikelyPair& edge : pairs_above(summary.edge_probability, 0.0)) {
    const auto [u, v] = edge.pair;
    rows.text(summary.variables[u]).text(summary.variables[v]).number(edge.probability);
    if (!estimates) continue;
    rows.number(estimates->partial_correlation(u, v))
        .number(estimates->partial_lower(u, v))
        .number(estimates->partial_upper(u, v))
        .number(estimates->given_edge_mean(u, v))
        .number(estimates->given_edge_lower(u, v))
        .number(estimates->given_edge_upper(u, v));
  }
}

void write_unsettled_list(std::ostream& out, const Summary& summary, RowFormat format) {
  ExportRows rows(out, {"from", "to", "probability", "lowest", "highest"}, format);
  for (const auto& [pair, lowest, highest] : summary.diagnostics.edges.unsettled) {
    rows.text(summary.variables[pair.first]).text(summary.variables[pair.second]);
    rows.number(summary.edge_probability(pair.first, pair.second)).number(lowest).number(highest);
  }
}

void write_evidence_list(std::ostream& out, const Summary& summary, const Evidence& evidence,
                         RowFormat format) {
  ExportRows rows(out,
                  {"from", "to", "probability", "prior_probability", "log_bayes_factor", "error",
                   "bound", "finding"},
                  format);
  for (const auto& [pair, probability] : pairs_above(summary.edge_probability, -1.0)) {
    const BayesFactor& factor = evidence.edges(pair.first, pair.second);
    rows.text(summary.variables[pair.first]).text(summary.variables[pair.second]);
    rows.number(probability).number(factor.prior).number(factor.log).number(factor.error);
    rows.number(factor.bound).text(support_word(factor));
  }
}

void write_orbit_list(std::ostream& out, const SymmetryFindings& findings,
                      const std::vector<std::string>& variables, RowFormat format) {
  ExportRows rows(out,
                  {"orbit", "finding", "tied", "empty", "differs", "from", "to", "probability",
                   "strength", "difference", "lower", "upper", "member_tied", "part"},
                  format);
  for (std::size_t i = 0; i < findings.orbits.size(); ++i) {
    const OrbitFinding& orbit = findings.orbits[i];
    for (std::size_t member = 0; member < orbit.members.size(); ++member) {
      const auto& [entry, probability, strength, difference] = orbit.members[member];
      rows.count(i + 1).text(likeness_word(orbit.likeness()));
      rows.number(orbit.tied).number(orbit.empty).number(orbit.differs);
      rows.text(variables[entry.first]).text(variables[entry.second]).number(probability);
      rows.number(strength)
          .number(difference.mean)
          .number(difference.lower)
          .number(difference.upper);
      rows.number(orbit.member_tied[member]).count(part_of(orbit, member));
    }
  }
}

void write_difference_list(std::ostream& out, const GroupComparison& comparison,
                           const std::vector<std::string>& variables, RowFormat format) {
  ExportRows rows(out,
                  {"from", "to", "difference_probability", "group", "edge_probability", "strength",
                   "difference", "lower", "upper"},
                  format);
  for (const OrbitFinding& finding : comparison.entries) {
    const auto [u, v] = finding.members.front().entry;
    for (std::size_t group = 0; group < finding.members.size(); ++group) {
      const auto& [entry, probability, strength, difference] = finding.members[group];
      rows.text(variables[u]).text(variables[v]).number(finding.differs);
      rows.text(comparison.groups[group].name).number(probability).number(strength);
      rows.number(difference.mean).number(difference.lower).number(difference.upper);
    }
  }
}

void write_edge_tie_list(std::ostream& out, const Summary& summary, RowFormat format) {
  ExportRows rows(out, {"first_from", "first_to", "second_from", "second_to", "probability"},
                  format);
  for (const EdgeTie& tie : summary.edge_ties.pairs) {
    for (const auto& [u, v] : {tie.first, tie.second}) {
      rows.text(summary.variables[u]).text(summary.variables[v]);
    }
    rows.number(tie.probability);
  }
}

}  // namespace cerise
