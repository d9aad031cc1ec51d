// The posterior predictive law of a new row, under one graph or a weighted set of graphs.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "core/algebra/class_shape.hpp"
#include "core/data/adjustment.hpp"
#include "core/data/sample.hpp"
#include "core/model/cer_graph.hpp"
#include "core/model/precision_mixture.hpp"

namespace cerise {

// Rows are in the units of the data file: the sample's normal scores, means and spreads are applied
// here. An adjusted sample needs each row's covariates, and their coefficients are integrated out.
class Predictor {
 public:
  // The sample must outlive the predictor.
  Predictor(const Sample& sample, const Wishart& prior);

  // Weights need not add up to 1. Add at least one graph before asking for anything.
  void add(const CerGraph& graph, double weight);
  // A posterior draw of K on any graph, where K cannot be integrated out. Draws weigh alike, and do
  // not go with graphs. Throws NumericalError unless K is positive definite.
  void add(const ColoredGraph& graph, const ClassValues& precision);

  // The log density of a row without missing values. K is integrated out, and so is the mean
  // of a centered sample, under a flat prior. Throws NumericalError on a row too far out for that.
  double log_density(const std::vector<double>& row, std::span<const double> covariates = {}) const;

  // The rows so far at which too few draws carried the plain mean; see PrecisionMixture.
  std::uint64_t approximated_rows() const { return approximated_rows_; }

  // Replaces each NaN by its normal conditional mean given the rest of the row, at the posterior
  // mean of K. That minimizes the expected value of the error's squared length under K.
  std::vector<double> completed(std::vector<double> row,
                                std::span<const double> covariates = {}) const;

 private:
  struct Member {
    double weight = 0.0;
    std::vector<int> shapes;        // of a symmetric graph
    std::optional<CerGraph> graph;  // any other
    double log_constant = 0.0;      // of the posterior
  };

  void add_to_mean(const ColoredGraph& graph, const ClassValues& precision, double weight);
  double log_density_of_graphs(const std::vector<double>& x, double shrinkage) const;
  double log_density_of_draws(std::vector<double> x, double shrinkage) const;
  int shape_number(ClassShape shape);
  std::vector<double> standardized(std::vector<double> row, const FittedRow& fitted) const;
  FittedRow fitted_at(std::span<const double> covariates) const;

  const Sample& sample_;
  Model model_;
  std::vector<Member> members_;
  PrecisionMixture drawn_;
  mutable std::uint64_t approximated_rows_ = 0;
  double total_weight_ = 0.0;
  Matrix precision_sum_;  // weighted
  // The graphs of a run share most of their classes, so each is scored once for a row.
  std::vector<ClassShape> shapes_;
  std::map<std::vector<int>, int> shape_numbers_;
};

}  // namespace cerise
