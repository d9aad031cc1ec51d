#include "sampler/augment/cells/latent_table.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/data/mean_space.hpp"
#include "core/data/normal_scores.hpp"

namespace cerise {
namespace {

// Rows are turned into the layout of the vector loops so many at a time, within the cache.
constexpr int rows_of_a_block = 64;

}  // namespace

std::vector<double> prepared_column(const Sample& sample, int v) {
  std::vector<double> column = sample.kept->variables[v];
  const bool ordinal = std::ranges::binary_search(sample.kept->ordinal, v);
  if (ordinal || !sample.normal_scores.empty()) take_normal_scores(column);
  const std::vector<double> fitted =
      ordinal ? std::vector<double>(column.size()) : fitted_column(sample, v);
  for (std::size_t i = 0; i < column.size(); ++i) {
    column[i] = std::isnan(column[i]) ? 0.0 : (column[i] - fitted[i]) / sample.spread[v];
  }
  return column;
}

std::vector<double> fitted_column(const Sample& sample, int variable) {
  std::vector<double> fitted =
      covariate_shifts(sample.adjustment, sample.kept->covariates, variable, sample.rows);
  for (double& value : fitted) value += sample.mean[variable];
  return fitted;
}

LatentTable::LatentTable(const Sample& sample)
    : size(sample.size()),
      centered(sample.centered),
      degrees_of_freedom(sample.degrees_of_freedom()),
      ordinal(sample.kept->ordinal) {
  const KeptRows& kept = *sample.kept;
  MeanSpace space(sample.adjustment.covariates, kept.covariates, centered, sample.rows);
  const auto all_rows = static_cast<double>(sample.rows);
  const bool has_levels = space.first_level_term >= 0;
  Columns design = std::move(space.others.columns);
  if (centered) design.emplace(design.begin(), sample.rows, 1.0 / std::sqrt(all_rows));
  columns = static_cast<int>(design.size());
  heights.resize(columns);
  for (std::size_t level = 0; has_levels && level < space.counts.size(); ++level) {
    heights.push_back(1.0 / std::sqrt(std::max(1.0, space.counts[level])));
  }
  terms = static_cast<int>(heights.size());
  // Under ranks, the effects of covariates have a proper prior, worth one row.
  const double share = sample.has_ordinal() ? all_rows / (all_rows + 1.0) : 1.0;
  shrinkage.assign(terms, share);
  if (centered) shrinkage[0] = has_levels ? 1.0 - share : 1.0;
  const auto level_terms_of = [&](std::vector<int> rows) {
    for (int& row : rows) row = has_levels ? columns + space.level_of[row] : -1;
    return rows;
  };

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

  level_terms = level_terms_of(places);
  start.reset(size + columns, rows());
  PaddedMatrix other_cells(size + columns, static_cast<int>(others.size()));
  for (int c = 0; c < size + columns; ++c) {
    const std::vector<double> column = c < size ? prepared_column(sample, c) : design[c - size];
    for (int i = 0; i < rows(); ++i) start[c][i] = column[places[i]];
    for (std::size_t i = 0; i < others.size(); ++i) other_cells[c][i] = column[others[i]];
  }
  settled.reset(size + terms, size);
  subtract_products(other_cells, level_terms_of(others), settled);
}

void LatentTable::subtract_products(const PaddedMatrix& cells,
                                    const std::vector<int>& terms_of_levels,
                                    PaddedMatrix& products) const {
  const auto count = static_cast<int>(terms_of_levels.size());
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
    if (columns > 0) subtract(size, columns, padded(size));
    for (int i = 0; i < length && terms > columns; ++i) {
      const int term = terms_of_levels[first + i];
      subtract_rows(products[size + term], padded(size), &heights[term], block[i], 0, 1);
    }
  }
}

double LatentTable::cost() const {
  const double width = size + columns;
  double sum = (rows() + size) * width * (size + 16.0) / 16 +
               (terms - columns) * size * (size + 10.0) +
               10.0 * rows() * static_cast<double>(ordinal.size());
  for (const GapPattern& pattern : patterns) {
    const auto gaps = static_cast<double>(pattern.variables.size());
    sum += gaps * (gaps * gaps / 3 + static_cast<double>(pattern.rows.size()) * (40 + 2 * gaps));
  }
  return sum;
}

}  // namespace cerise
