// Draws and summaries as tables for other programs.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>

#include "core/algebra/model.hpp"
#include "core/data/sample.hpp"
#include "sampler/analysis/chain_set.hpp"
#include "sampler/analysis/findings/group_comparison.hpp"
#include "sampler/analysis/summary.hpp"

namespace cerise {

// CSV under one header, or JSON Lines with the same names as keys.
enum class RowFormat { csv, json_lines };

// .chain, .iteration and the numbers that describe each draw, as R's posterior reads them.
void write_trace(std::ostream& out, const ChainSet& chains, RowFormat format,
                 bool has_tails = false);

// JSON Lines: chain, iteration and the model.
void write_sampled_graphs(std::ostream& out, const ChainSet& chains);

// One exact draw of K for each of `per_chain` evenly spaced draws of each chain. The CSV holds the
// upper triangle as K[i,j]; a JSON line holds the matrix as `precision`.
void write_precision_draws(std::ostream& out, const ChainSet& chains, const Model& model,
                           std::uint64_t seed, std::uint64_t per_chain, RowFormat format);

// The partial correlations of those same draws, in each of the sample's groups. The CSV names them
// partial_correlation[a,b] or [a,b,group]; a JSON line holds the matrix of one group.
void write_partial_correlation_draws(std::ostream& out, const ChainSet& chains,
                                     const Sample& sample, const Model& model, std::uint64_t seed,
                                     std::uint64_t per_chain, RowFormat format);

// Hands each of some completed tables to its argument.
using TableSource = std::function<void(const std::function<void(const Matrix&)>&)>;

// The long form of R's mice: .imp, .id, the variables and the covariates. Table 0 is the sample's
// kept rows, with their gaps.
void write_imputed_tables(std::ostream& out, const Sample& sample, const TableSource& tables,
                          RowFormat format);

// Every edge that was drawn, likeliest first, with its partial correlation where there is one.
void write_edge_list(std::ostream& out, const Summary& summary, RowFormat format);
// The pairs on which the chains disagree, with the least and the greatest of their probabilities.
void write_unsettled_list(std::ostream& out, const Summary& summary, RowFormat format);

// Every pair of variables, likeliest first, with the Bayes factor of its edge.
void write_evidence_list(std::ostream& out, const Summary& summary, const Evidence& evidence,
                         RowFormat format);

void write_edge_tie_list(std::ostream& out, const Summary& summary, RowFormat format);

// A row for each group in each entry of the comparison.
void write_difference_list(std::ostream& out, const GroupComparison& comparison,
                           const std::vector<std::string>& variables, RowFormat format);

// A row for each member of each orbit of a symmetry.
void write_orbit_list(std::ostream& out, const SymmetryFindings& findings,
                      const std::vector<std::string>& variables, RowFormat format);

}  // namespace cerise
