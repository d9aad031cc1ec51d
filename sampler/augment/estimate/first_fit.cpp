#include "sampler/augment/estimate/first_fit.hpp"

#include <cmath>
#include <utility>

#include "sampler/augment/estimate/design_effect.hpp"
#include "sampler/augment/laws/normal_laws.hpp"
#include "sampler/augment/row_chain.hpp"

namespace cerise {
namespace {

// The later steps of the fit are averaged.
constexpr int steps_of_first_fit = 24;
constexpr int averaged_steps = 8;
static_assert(steps_of_first_fit <= RowChain::steps_without_departures);

struct DesignFit {
  std::vector<Matrix> scatters;  // by group
  DenseMatrix innovations;       // by row, each times the root of its weight under Student's tails
};

void multiply_entries(Matrix& matrix, double factor) {
  for (int i = 0; i < matrix.rows() * matrix.columns(); ++i) matrix.data()[i] *= factor;
}

void write_plug_in(MatrixView precision, const Matrix& scatter, double rows) {
  DenseMatrix covariance(scatter.rows(), scatter.rows());
  for (int u = 0; u < scatter.rows(); ++u) {
    for (int v = 0; v < scatter.rows(); ++v) covariance[u][v] = scatter(u, v) / rows;
  }
  set_copy(precision, ridge_inverse(covariance, rows));
}

// The chain of the rows, with an estimate in place of each draw of K.
DesignFit fit_by_chain(const RowTable& table) {
  const int size = table.size;
  RowChain chain(table);
  Random random(0, -1, 0);
  MatrixStack precisions(table.group_count(), size, size);
  DesignFit fit{std::vector(table.group_count(), Matrix(size, size)), {}};
  for (int left = steps_of_first_fit; left > 0; --left) {
    for (int g = 0; g < table.group_count(); ++g) {
      const Matrix scatter = chain.scatter(g);
      write_plug_in(precisions[g], scatter, table.groups[g].worth);
      if (left > averaged_steps) continue;
      add_multiple(fit.scatters[g].data(), 1.0 / averaged_steps, scatter.data(), size * size);
    }
    Scalings scalings(precisions);
    chain.step(precisions, &scalings, random);
  }
  if (table.worths.empty()) return fit;
  Innovations innovations(table);
  innovations.follow(chain.unknowns(), chain.laws());
  fit.innovations = DenseMatrix(table.rows(), size);
  for (int t = 0; t < table.rows(); ++t) {
    add_multiple(fit.innovations[t], std::sqrt(chain.unknowns().weight_of(t)), innovations[t],
                 size);
  }
  return fit;
}

// Weighted least squares, which also corrects the sample's means and coefficients.
Matrix fit_weighted_means(Sample& part, const RowTable& table, const RowGroup& group,
                          MatrixView residuals) {
  const int size = table.size;
  const Columns design =
      design_columns(part.adjustment, part.kept->covariates, part.centered, part.rows);
  const auto terms = static_cast<int>(design.size());
  DenseMatrix products(terms, terms);
  DenseMatrix fits(size, terms);
  for (int k = 0; k < terms; ++k) {
    for (int i = 0; i < residuals.rows; ++i) {
      const double weighted = table.worth_of(group.begin + i) * design[k][i];
      for (int l = k; l < terms; ++l) products[k][l] += weighted * design[l][i];
      for (int v = 0; v < size; ++v) fits[v][k] += weighted * residuals[i][v];
    }
  }
  factor_or_throw(products);
  const int first = part.centered ? 1 : 0;
  for (int v = 0; v < size; ++v) {
    solve_transposed_upper(products, fits[v]);
    solve_upper(products, fits[v]);
    for (int k = 0; k < terms; ++k) {
      for (int i = 0; i < residuals.rows; ++i) residuals[i][v] -= fits[v][k] * design[k][i];
      const double change = part.spread[v] * fits[v][k];
      if (k < first) part.mean[v] += change * design[0][0];
      if (k >= first) part.adjustment.coefficients(k - first, v) += change;
    }
  }
  Matrix scatter(size, size);
  for (int i = 0; i < residuals.rows; ++i) {
    for (int u = 0; u < size; ++u) {
      add_multiple(&scatter(u, 0), table.worth_of(group.begin + i) * residuals[i][u], residuals[i],
                   u + 1);
    }
  }
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < u; ++v) scatter(v, u) = scatter(u, v);
  }
  return scatter;
}

DesignFit fit_by_least_squares(std::span<Sample> parts, const RowTable& table) {
  DesignFit fit{{}, table.cells};
  for (int g = 0; g < table.group_count(); ++g) {
    const RowGroup& group = table.groups[g];
    const MatrixView own = fit.innovations.view().part(group.begin, group.end - group.begin);
    fit.scatters.push_back(fit_weighted_means(parts[g], table, group, own));
  }
  return fit;
}

double rows_in_likelihood(const Sample& part) {
  return needs_row_table(part) ? modelled_rows(part) : static_cast<double>(part.rows);
}

// The degrees of freedom of the scatter matrix, before any discount.
double full_freedom(const Sample& part) {
  return rows_in_likelihood(part) - (needs_row_table(part) ? 0 : part.mean_parameters());
}

}  // namespace

void fit_design(Sample& sample) {
  const RowDesign design = sample.design;
  if (!design.is_modelled() && !design.is_discounted()) return;
  const std::span<Sample> parts = sample.groups.empty() ? std::span(&sample, 1) : sample.groups;
  double rows = 0.0;
  for (const Sample& part : parts) rows += rows_in_likelihood(part);
  std::vector<double> shares(parts.size(),
                             design.discount == Discount::given ? design.given_rows / rows : 1.0);
  const bool is_estimated = design.is_discounted() && design.discount != Discount::given;
  if (needs_row_table(sample) || is_estimated || !design.weights.empty()) {
    const RowTable table(sample);
    DesignFit fit =
        needs_row_table(sample) ? fit_by_chain(table) : fit_by_least_squares(parts, table);
    for (int g = 0; g < table.group_count(); ++g) {
      parts[g].scatter = std::move(fit.scatters[g]);
      if (!is_estimated) continue;
      shares[g] = 1.0 / design_effect(table, g, fit.innovations, parts[g].kept->labels.clusters);
    }
  }
  for (std::size_t g = 0; g < parts.size(); ++g) {
    multiply_entries(parts[g].scatter, shares[g]);
    parts[g].effective_rows = shares[g] * full_freedom(parts[g]);
  }
  if (!sample.groups.empty()) sample = pooled_sample(sample.by, std::move(sample.groups));
}

double worth_of_rows(const Sample& sample) {
  double worth = 0.0;
  for (const Sample& part : sample.parts()) {
    worth += part.effective_rows == 0.0
                 ? static_cast<double>(part.rows)
                 : part.effective_rows / full_freedom(part) * rows_in_likelihood(part);
  }
  return worth;
}

}  // namespace cerise
