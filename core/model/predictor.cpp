#include "core/model/predictor.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "cerise/error.hpp"
#include "core/algebra/class_regression.hpp"
#include "core/algebra/class_term.hpp"
#include "core/algebra/constant.hpp"
#include "core/data/normal_scores.hpp"
#include "core/stop/stop_point.hpp"

namespace cerise {

Predictor::Predictor(const Sample& sample, const Wishart& prior)
    : sample_(sample), model_(sample, prior), precision_sum_(sample.size(), sample.size()) {}

int Predictor::shape_number(ClassShape shape) {
  std::vector<int> key{shape.size(), static_cast<int>(shape.inner.size())};
  key.insert(key.end(), shape.members.begin(), shape.members.end());
  for (const auto& [a, b, color] : shape.inner) key.insert(key.end(), {a, b, color});
  for (const auto& [a, vertex, color] : shape.outgoing) key.insert(key.end(), {a, vertex, color});
  const auto [entry, is_new] = shape_numbers_.try_emplace(std::move(key), shapes_.size());
  if (is_new) shapes_.push_back(std::move(shape));
  return entry->second;
}

void Predictor::add(const CerGraph& graph, double weight) {
  Member member{weight, {}, {}, graph.log_constant(model_.posterior())};
  const ColoredGraph& colors = graph.graph();
  if (graph.symmetric()) {
    for (ClassShape& shape : class_shapes(colors, graph.order())) {
      member.shapes.push_back(shape_number(std::move(shape)));
    }
  } else {
    member.graph = graph;
  }
  members_.push_back(std::move(member));
  add_to_mean(colors, graph.precision_law(model_.posterior()).mean(), weight);
}

void Predictor::add(const ColoredGraph& graph, const ClassValues& precision) {
  drawn_.add(graph, precision);
  add_to_mean(graph, precision, 1.0);
}

void Predictor::add_to_mean(const ColoredGraph& colors, const ClassValues& mean, double weight) {
  stop_point();
  for (int v = 0; v < colors.size(); ++v) {
    precision_sum_(v, v) += weight * mean.vertex[colors.vertex_class(v)];
  }
  for (const auto& [u, v, color] : colors.edges()) {
    precision_sum_(v, u) = precision_sum_(u, v) += weight * mean.edge[color];
  }
  total_weight_ += weight;
}

FittedRow Predictor::fitted_at(std::span<const double> covariates) const {
  if (covariates.size() != sample_.adjustment.covariates.size()) {
    throw InputError("a new row needs a value for each covariate");
  }
  if (covariates.empty()) return {std::vector<double>(sample_.size())};
  return fitted_row(sample_.adjustment, covariates);
}

std::vector<double> Predictor::standardized(std::vector<double> row,
                                            const FittedRow& fitted) const {
  for (int v = 0; v < sample_.size(); ++v) {
    if (!sample_.normal_scores.empty())
      row[v] = score_of_value(sample_.normal_scores[v], row[v]).score;
    row[v] = (row[v] - sample_.mean[v] - fitted.shift[v]) / sample_.spread[v];
  }
  return row;
}

// On each graph, the ratio of the posterior's constants with and without the row.
double Predictor::log_density_of_graphs(const std::vector<double>& x, double shrinkage) const {
  const int size = sample_.size();
  Matrix scale = model_.posterior().scale.dense();
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < size; ++v) scale(u, v) += shrinkage * (x[u] * x[v]);
  }
  const Wishart updated{model_.posterior().delta + 1.0, Scale(scale)};

  std::vector<double> terms;
  terms.reserve(shapes_.size());
  for (const ClassShape& shape : shapes_) terms.push_back(class_log_constant(shape, updated));
  std::vector<double> logs;
  for (const Member& member : members_) {
    if (member.graph) stop_point();
    double log_constant = member.graph ? member.graph->log_constant(updated) : 0.0;
    for (const int shape : member.shapes) log_constant += terms[shape];
    logs.push_back(log_constant - member.log_constant + std::log(member.weight / total_weight_));
  }
  const double largest = *std::max_element(logs.begin(), logs.end());
  double sum = 0.0;
  for (const double value : logs) sum += std::exp(value - largest);
  return largest + std::log(sum);
}

double Predictor::log_density_of_draws(std::vector<double> x, double shrinkage) const {
  for (double& value : x) value *= std::sqrt(shrinkage);
  const PrecisionMixture::Density density = drawn_.density(x);
  approximated_rows_ += density.is_plain_mean ? 0 : 1;
  return density.log;
}

double Predictor::log_density(const std::vector<double>& row,
                              std::span<const double> covariates) const {
  const int size = sample_.size();
  const auto all_rows = static_cast<double>(sample_.rows);
  const double rows = sample_.effective_rows > 0.0 ? sample_.effective_rows : all_rows;
  // Around an estimated mean, a new row varies a little more than around the true one.
  const FittedRow fitted = fitted_at(covariates);
  const double shrinkage =
      rows / (rows + (sample_.centered ? 1.0 : 0.0) + all_rows * fitted.leverage);
  const std::vector<double> x = standardized(row, fitted);
  double density =
      drawn_.empty() ? log_density_of_graphs(x, shrinkage) : log_density_of_draws(x, shrinkage);
  density += 0.5 * size * std::log(0.5 * shrinkage / std::numbers::pi);
  for (const double spread : sample_.spread) density -= std::log(spread);
  for (std::size_t v = 0; v < sample_.normal_scores.size(); ++v) {
    density += std::log(score_of_value(sample_.normal_scores[v], row[v]).slope);
  }
  if (!std::isfinite(density)) {
    throw NumericalError("the row lies too far from the data for its density to be computed");
  }
  return density;
}

std::vector<double> Predictor::completed(std::vector<double> row,
                                         std::span<const double> covariates) const {
  std::vector<int> missing;
  for (int v = 0; v < sample_.size(); ++v) {
    if (std::isnan(row[v])) missing.push_back(v);
  }
  if (missing.empty()) return row;
  const FittedRow fitted = fitted_at(covariates);
  const std::vector<double> x = standardized(row, fitted);
  const int count = static_cast<int>(missing.size());
  Eigen::MatrixXd precision(count, count);
  Eigen::VectorXd pull = Eigen::VectorXd::Zero(count);
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) precision(i, j) = precision_sum_(missing[i], missing[j]);
    for (int v = 0; v < sample_.size(); ++v) {
      if (!std::isnan(x[v])) pull[i] -= precision_sum_(missing[i], v) * x[v];
    }
  }
  const Eigen::LLT<Eigen::MatrixXd> cholesky(precision);
  if (cholesky.info() != Eigen::Success) throw_nearly_singular();
  const Eigen::VectorXd mean = cholesky.solve(pull);
  for (int i = 0; i < count; ++i) {
    const int v = missing[i];
    row[v] = sample_.mean[v] + fitted.shift[v] + sample_.spread[v] * mean[i];
    if (!sample_.normal_scores.empty()) row[v] = value_of_score(sample_.normal_scores[v], row[v]);
  }
  return row;
}

}  // namespace cerise
