#include "io/write/results/exports.hpp"

#include <algorithm>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "io/text/json_writer.hpp"
#include "io/write/results/evidence_output.hpp"
#include "io/write/results/export_rows.hpp"
#include "io/write/results/symmetry_output.hpp"
#include "sampler/analysis/convergence/trace_columns.hpp"
#include "sampler/analysis/estimates/averaging.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise {
namespace {

JsonWriter begin_draw_line(std::ostream& out, int chain_number, const Draw& draw) {
  require_writable(out);
  JsonWriter json(out, JsonWriter::Layout::compact);
  json.begin_object().member("chain", chain_number).member("iteration", draw.iteration);
  return json;
}

template <class Visit>
void for_each_precision_draw(const ChainSet& chains, const Model& model, std::uint64_t seed,
                             std::uint64_t per_chain, Visit visit) {
  DrawEngine engine = precision_stream(seed);
  const std::uint64_t total = chains.draw_count();
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    std::uint64_t index = 0;
    chains.replay(chain, [&](const Draw& draw) {
      if (even_share(index++, std::min(per_chain, total), total) == 0) return;
      visit(chains.chain_number(chain), draw,
            dense_matrix(draw.model.graph, precision_of(draw, model, engine)));
    });
  }
}

}  // namespace

void write_trace(std::ostream& out, const ChainSet& chains, RowFormat format, bool has_tails) {
  std::vector<std::string> columns{".chain", ".iteration"};
  columns.insert(columns.end(), kTraceColumns.begin(), kTraceColumns.end());
  if (has_tails) columns.emplace_back("degrees_of_freedom");
  ExportRows rows(out, std::move(columns), format);
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    chains.replay(chain, [&](const Draw& draw) {
      rows.count(chains.chain_number(chain)).count(draw.iteration);
      for (const double value : trace_row(draw.model)) rows.number(value);
      if (has_tails) rows.number(draw.rows.freedom);
    });
  }
}

void write_sampled_graphs(std::ostream& out, const ChainSet& chains) {
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    chains.replay(chain, [&](const Draw& draw) {
      begin_draw_line(out, chains.chain_number(chain), draw).model_members(draw.model).end_object();
    });
  }
}

void write_precision_draws(std::ostream& out, const ChainSet& chains, const Model& model,
                           std::uint64_t seed, std::uint64_t per_chain, RowFormat format) {
  if (format == RowFormat::json_lines) {
    for_each_precision_draw(
        chains, model, seed, per_chain, [&](int chain, const Draw& draw, const Matrix& precision) {
          begin_draw_line(out, chain, draw).member("precision", precision).end_object();
        });
    return;
  }
  std::vector<std::string> columns{".chain", ".iteration"};
  columns.reserve(2 + static_cast<std::size_t>(model.size()) * (model.size() + 1) / 2);
  for (int u = 1; u <= model.size(); ++u) {
    for (int v = u; v <= model.size(); ++v) {
      columns.push_back("K[" + std::to_string(u) + "," + std::to_string(v) + "]");
    }
  }
  ExportRows rows(out, std::move(columns), format);
  for_each_precision_draw(chains, model, seed, per_chain,
                          [&](int chain, const Draw& draw, const Matrix& precision) {
                            rows.count(chain).count(draw.iteration);
                            for (int u = 0; u < model.size(); ++u) {
                              for (int v = u; v < model.size(); ++v) rows.number(precision(u, v));
                            }
                          });
}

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

void write_variable_list(std::ostream& out, const VariableMeasures& measures,
                         const std::vector<std::string>& variables, RowFormat format) {
  ExportRows rows(out,
                  {"variable", "strength", "strength_lower", "strength_upper", "explained_variance",
                   "explained_lower", "explained_upper"},
                  format);
  for (std::size_t v = 0; v < measures.strength.size(); ++v) {
    rows.text(variables[v]);
    for (const CredibleInterval& interval : {measures.strength[v], measures.explained[v]}) {
      rows.number(interval.mean).number(interval.lower).number(interval.upper);
    }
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
