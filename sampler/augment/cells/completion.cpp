#include "sampler/augment/cells/completion.hpp"

#include <algorithm>
#include <cmath>

#include "core/bytes/packing.hpp"
#include "core/data/group_layout.hpp"
#include "core/numeric/small_cholesky.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {

void write_precision(const ColoredGraph& graph, const std::vector<double>& values,
                     PaddedMatrix& precision, int group, int groups) {
  const auto layout = GroupLayout::of_places(graph.size(), groups);
  precision.reset(layout.variables(), layout.variables());
  for (int v = 0; v < layout.variables(); ++v) {
    precision[v][v] = values[graph.vertex_class(layout.place(group, v))];
  }
  for (const auto& [u, v, color] : graph.edges()) {
    if (layout.group_at(u) != group) continue;
    precision.set_symmetric(layout.variable_at(u), layout.variable_at(v),
                            values[graph.vertex_class_count() + color]);
  }
}

Completion::Completion(const LatentTable& table)
    : table_(table),
      cells_(table.start),
      pulls_(table.size),
      reciprocals_(table.size),
      unknowns_(table.size),
      means_(table.ordinal.empty() ? 0 : padded(table.rows())),
      rank_moves_(static_cast<int>(means_.size())) {}

void Completion::update_products() {
  if (!products_are_stale_) return;
  products_ = table_.settled;
  table_.subtract_products(cells_, table_.level_terms, products_);
  products_are_stale_ = false;
}

Matrix Completion::scatter() {
  update_products();
  const int size = table_.size;
  Matrix scatter(size, size);
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v <= u; ++v) scatter(u, v) = -products_[u][v];
    for (int t = 0; t < table_.terms; ++t) {
      const double* fitted = products_[size + t];
      const double share = table_.shrinkage[t] * fitted[u];
      for (int v = 0; v <= u; ++v) scatter(u, v) -= share * fitted[v];
    }
    for (int v = 0; v < u; ++v) scatter(v, u) = scatter(u, v);
  }
  return scatter;
}

// The coefficients b of each term are N(s b_hat, s K^-1) by themselves,
// and b K is N(s b_hat K, s K).
bool Completion::draw_means(const PaddedMatrix& precision, Random& random) {
  if (table_.terms == 0) return true;
  const int size = table_.size;
  factor_ = precision;
  if (!factor_upper(factor_, size)) return false;
  update_products();
  mean_pulls_.reset(table_.terms, size);
  for (int t = 0; t < table_.terms; ++t) {
    double* pull = mean_pulls_[t];
    subtract_rows(pull, padded(size), products_[size + t], precision[0], precision.stride(), size);
    lanes().scale(pull, pull, table_.shrinkage[t], padded(size));
    for (int u = 0; u < size; ++u) {
      const double noise = std::sqrt(table_.shrinkage[t]) * standard_normal(random);
      for (int v = u; v < size; ++v) pull[v] += noise * factor_[u][v];
    }
  }
  return true;
}

void Completion::list_pulls(const PaddedMatrix& precision) {
  for (int v = 0; v < table_.size; ++v) {
    std::vector<Pull>& pulls = pulls_[v];
    pulls.clear();
    for (int u = 0; u < table_.size; ++u) {
      if (u != v && precision[v][u] != 0.0) pulls.push_back({u, precision[v][u]});
    }
    for (int t = 0; t < table_.columns; ++t) pulls.push_back({table_.size + t, -mean_pulls_[t][v]});
  }
}

double Completion::pull_of_level(int row, int variable) const {
  const int term = table_.level_terms[row];
  return term < 0 ? 0.0 : table_.heights[term] * mean_pulls_[term][variable];
}

// With L L' the block of K on the gaps and b their pull, they are L'^-1 (L^-1 b + noise).
bool Completion::fill_gaps(const GapPattern& pattern, const PaddedMatrix& precision,
                           Random& random) {
  const std::vector<int>& gaps = pattern.variables;
  const auto count = static_cast<int>(gaps.size());
  lower_.resize(gaps.size() * gaps.size());
  for (int a = 0; a < count; ++a) {
    for (int b = 0; b <= a; ++b) lower_[a * count + b] = precision[gaps[a]][gaps[b]];
    if (!(eliminate_row(lower_.data(), count, a) > 0.0)) return false;
    reciprocals_[a] = 1.0 / lower_[a * count + a];
  }
  for (const int row : pattern.rows) {
    for (const int v : gaps) cells_[v][row] = 0.0;
    for (int a = 0; a < count; ++a) {
      double sum = pull_of_level(row, gaps[a]);
      for (const auto& [column, weight] : pulls_[gaps[a]]) sum -= weight * cells_[column][row];
      for (int b = 0; b < a; ++b) sum -= lower_[a * count + b] * unknowns_[b];
      unknowns_[a] = sum * reciprocals_[a];
    }
    for (int a = 0; a < count; ++a) unknowns_[a] += standard_normal(random);
    for (int a = count - 1; a >= 0; --a) {
      const double value = cells_[gaps[a]][row] = unknowns_[a] * reciprocals_[a];
      for (int b = 0; b < a; ++b) unknowns_[b] -= lower_[a * count + b] * value;
    }
  }
  return true;
}

bool Completion::redraw(const PaddedMatrix& precision, Random& random) {
  if (!draw_means(precision, random)) return false;
  products_are_stale_ = true;
  list_pulls(precision);
  for (const GapPattern& pattern : table_.patterns) {
    if (!fill_gaps(pattern, precision, random)) return false;
  }
  for (std::size_t k = 0; k < table_.ordinal.size(); ++k) {
    const int v = table_.ordinal[k];
    const double variance = 1.0 / precision[v][v];
    std::ranges::fill(means_, 0.0);
    for (int row = 0; row < table_.rows() && table_.terms > table_.columns; ++row) {
      means_[row] = pull_of_level(row, v) * variance;
    }
    for (const auto& [column, weight] : pulls_[v]) {
      const double slope = weight * variance;
      subtract_rows(means_.data(), static_cast<int>(means_.size()), &slope, cells_[column], 0, 1);
    }
    const LatentColumn column{table_.levels[k], cells_[v], means_.data(), variance};
    rank_moves_.redraw(column, random);
    rank_moves_.stretch(column, random);
  }
  return true;
}

// The first term of a centered table is constant, and 0 in the padding.
void Completion::rescale(int variable, double factor) {
  double* column = cells_[variable];
  const int length = padded(table_.rows());
  if (table_.centered) {
    const double mean = lanes().dot(column, cells_[table_.size], length);
    subtract_rows(column, length, &mean, cells_[table_.size], 0, 1);
  }
  lanes().scale(column, column, factor, length);
  products_are_stale_ = true;
}

template <class Cells, class Visit>
void Completion::for_each_latent(Cells& cells, Visit visit) const {
  for (const GapPattern& pattern : table_.patterns) {
    for (const int v : pattern.variables) {
      for (const int row : pattern.rows) visit(cells[v][row]);
    }
  }
  for (std::size_t k = 0; k < table_.ordinal.size(); ++k) {
    for (const int row : table_.levels[k].rows) visit(cells[table_.ordinal[k]][row]);
  }
}

std::vector<double> Completion::latents() const {
  std::vector<double> latents;
  for_each_latent(cells_, [&](double value) { latents.push_back(value); });
  return latents;
}

void Completion::load(const std::vector<double>& latents) {
  std::size_t next = 0;
  for_each_latent(cells_, [&](double& value) {
    Unpacker::require(next < latents.size() && std::isfinite(latents[next]));
    value = latents[next++];
  });
  Unpacker::require(next == latents.size());
  products_are_stale_ = true;
}

}  // namespace cerise
