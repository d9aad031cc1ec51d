#include "sampler/augment/cells/latent_table.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/data/normal_scores.hpp"

namespace cerise {
namespace {

// Rows are turned into the layout of the vector loops so many at a time, within the cache.
constexpr int rows_of_a_block = 64;

}  // namespace

std::vector<double> prepared_column(const Sample& sample, const Columns& design, int v) {
  std::vector<double> column = sample.kept->variables[v];
  const bool ordinal = std::ranges::binary_search(sample.kept->ordinal, v);
  if (ordinal || !sample.normal_scores.empty()) take_normal_scores(column);
  const std::vector<double> fitted =
      ordinal ? std::vector<double>(column.size()) : fitted_column(sample, design, v);
  for (std::size_t i = 0; i < column.size(); ++i) {
    column[i] = std::isnan(column[i]) ? 0.0 : (column[i] - fitted[i]) / sample.spread[v];
  }
  return column;
}

std::vector<double> fitted_column(const Sample& sample, const Columns& design, int variable) {
  std::vector<double> fitted(sample.rows, sample.mean[variable]);
  for (int k = 0; k < sample.adjustment.rank; ++k) {
    const std::vector<double>& term = design[k + (sample.centered ? 1 : 0)];
    for (std::size_t i = 0; i < fitted.size(); ++i) {
      fitted[i] += sample.adjustment.coefficients(k, variable) * term[i];
    }
  }
  return fitted;
}

LatentTable::LatentTable(const Sample& sample)
    : size(sample.size()),
      centered(sample.centered),
      degrees_of_freedom(sample.degrees_of_freedom()),
      ordinal(sample.kept->ordinal) {
  const KeptRows& kept = *sample.kept;
  const Columns design = design_columns(sample.adjustment, kept.covariates, centered, sample.rows);
  terms = static_cast<int>(design.size());
  // The terms that take no degree of freedom have a proper prior, worth one row.
  const auto all_rows = static_cast<double>(sample.rows);
  shrinkage.assign(terms, all_rows / (all_rows + 1.0));
  std::fill_n(shrinkage.begin(), sample.mean_parameters(), 1.0);

  std::vector<int> others;
  std::map<std::vector<int>, std::vector<int>> rows_by_gaps;
  for (int i = 0; i < sample.rows; ++i) {
    std::vector<int> gaps;
    for (int v = 0; v < size; ++v) {
      if (std::isnan(kept.variables[v][i])) gaps.push_back(v);
    }
    if (!gaps.empty()) rows_by_gaps[gaps].push_back(rows());
    (gaps.empty() && ordinal.empty() ? others : places).push_back(i);
  }
  patterns.reserve(rows_by_gaps.size());
  for (auto& [gaps, members] : rows_by_gaps) patterns.push_back({gaps, std::move(members)});
  levels.reserve(ordinal.size());
  for (const int v : ordinal) levels.emplace_back(kept.variables[v]);

  start.reset(size + terms, rows());
  PaddedMatrix other_cells(size + terms, static_cast<int>(others.size()));
  for (int c = 0; c < size + terms; ++c) {
    const std::vector<double> column =
        c < size ? prepared_column(sample, design, c) : design[c - size];
    for (int i = 0; i < rows(); ++i) start[c][i] = column[places[i]];
    for (std::size_t i = 0; i < others.size(); ++i) other_cells[c][i] = column[others[i]];
  }
  settled.reset(size + terms, size);
  subtract_products(other_cells, static_cast<int>(others.size()), settled);
}

void LatentTable::subtract_products(const PaddedMatrix& cells, int count,
                                    PaddedMatrix& products) const {
  PaddedMatrix block(rows_of_a_block, size);
  for (int first = 0; first < count; first += rows_of_a_block) {
    const int length = std::min(rows_of_a_block, count - first);
    for (int v = 0; v < size; ++v) {
      for (int i = 0; i < length; ++i) block[i][v] = cells[v][first + i];
    }
    const auto subtract = [&](int top, int height, int width) {
      lanes().subtract({products[top], products.stride(), height, width, cells[top] + first,
                        cells.stride(), 1, block[0], block.stride(), length});
    };
    for (int top = 0; top < size; top += lane_block) {
      subtract(top, std::min(lane_block, size - top), top + lane_block);
    }
    if (terms > 0) subtract(size, terms, padded(size));
  }
}

double LatentTable::cost() const {
  const double columns = size + terms;
  double sum = (rows() + size) * columns * (size + 16.0) / 16 +
               10.0 * rows() * static_cast<double>(ordinal.size());
  for (const GapPattern& pattern : patterns) {
    const auto gaps = static_cast<double>(pattern.variables.size());
    sum += gaps * (gaps * gaps / 3 + static_cast<double>(pattern.rows.size()) * (40 + 2 * gaps));
  }
  return sum;
}

}  // namespace cerise
