#include "sampler/discovery/evidence/edge_priors.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace cerise {
namespace {

enum PriorTerm { kIntercept, kTriangles, kDegree, kSquares, kEcho, kPriorTerms };
using Coefficients = std::array<double, kPriorTerms>;

constexpr int kLogisticSweeps = 60;
// Of the normal priors on the coefficients.
constexpr double kWidePrecision = 0.1;
constexpr double kPlainSlopePrecision = 2.0;
// In the log likelihood, for the plain slopes to be more than chance.
constexpr double kLeastGainOfSlopes = 4.0;
// Where degrees are even, the rest of the graph all but gives each edge away, and the regression
// takes the credit at both of its ends. So a falling slope counts only in part.
constexpr double kShareOfFallingSlope = 0.5;
// Terms are rounded to this, so that few pairs differ.
constexpr double kTermStep = 0.125;

struct PairsAlike {
  Coefficients terms = {};  // centered
  double pairs = 0.0;
  double edges = 0.0;
  double prior = 0.0;
};
using PriorCells = std::map<Coefficients, PairsAlike>;

Coefficients terms_of(const Surroundings& around, double noise, Baseline baseline) {
  Coefficients terms = {1.0, std::log1p(around.triangles), std::log1p(around.degree)};
  if (baseline == Baseline::patterned) {
    terms[kSquares] = std::log1p(around.squares);
    terms[kEcho] = 3.0 * std::abs(around.echo) / (std::sqrt(noise) + std::abs(around.echo));
  }
  for (double& term : terms) term = kTermStep * std::round(term / kTermStep);
  return terms;
}

void center_terms(PriorCells& cells, double pairs) {
  Coefficients means = {};
  for (const auto& [terms, cell] : cells) {
    for (int i = kTriangles; i < kPriorTerms; ++i) means[i] += terms[i] * cell.pairs / pairs;
  }
  for (auto& [terms, cell] : cells) {
    for (int i = 0; i < kPriorTerms; ++i) cell.terms[i] = terms[i] - means[i];
  }
}

double logistic_prior(const Coefficients& coefficients, const Coefficients& terms) {
  double log_odds = 0.0;
  for (std::size_t i = 0; i < terms.size(); ++i) log_odds += coefficients[i] * terms[i];
  return std::clamp(1.0 / (1.0 + std::exp(-log_odds)), 1e-9, 0.95);
}

// Newton's method on one of the first `count` coefficients at a time. Returns the log likelihood.
double fit_cell_priors(PriorCells& cells, Coefficients& coefficients, int count, Baseline baseline,
                       const Poll& poll) {
  const bool plain = baseline == Baseline::plain;
  for (int sweep = 0; sweep < kLogisticSweeps; ++sweep) {
    poll();
    for (int i = 0; i < count; ++i) {
      double curvature = plain && i != kIntercept ? kPlainSlopePrecision : kWidePrecision;
      double slope = -curvature * coefficients[i];
      for (auto& [terms, cell] : cells) {
        cell.prior = logistic_prior(coefficients, cell.terms);
        slope += cell.terms[i] * (cell.edges - cell.pairs * cell.prior);
        curvature += cell.terms[i] * cell.terms[i] * cell.pairs * cell.prior * (1.0 - cell.prior);
      }
      coefficients[i] += std::clamp(slope / curvature, -1.0, 1.0);
      const bool may_fall = i == kIntercept || (i == kDegree && !plain);
      if (!may_fall) coefficients[i] = std::max(coefficients[i], 0.0);
    }
  }
  double sum = 0.0;
  for (const auto& [terms, cell] : cells) {
    sum += cell.edges * std::log(cell.prior) + (cell.pairs - cell.edges) * std::log1p(-cell.prior);
  }
  return sum;
}

}  // namespace

void fit_edge_priors(std::vector<PairEstimate>& pairs, const std::vector<Surroundings>& around,
                     Baseline baseline, const Poll& poll) {
  PriorCells cells;
  std::vector<const PairsAlike*> cell_of;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (i % 4096 == 0) poll();
    PairsAlike& cell = cells[terms_of(around[i], pairs[i].noise, baseline)];
    ++cell.pairs;
    cell.edges += pairs[i].probability;
    cell_of.push_back(&cell);
  }
  center_terms(cells, static_cast<double>(pairs.size()));
  Coefficients coefficients = {};
  const double without_slopes = fit_cell_priors(cells, coefficients, 1, baseline, poll);
  const double with_slopes = fit_cell_priors(cells, coefficients, kPriorTerms, baseline, poll);
  if (with_slopes < without_slopes + kLeastGainOfSlopes) coefficients = {};
  if (coefficients[kDegree] < 0.0) coefficients[kDegree] *= kShareOfFallingSlope;
  fit_cell_priors(cells, coefficients, 1, baseline, poll);
  for (std::size_t i = 0; i < pairs.size(); ++i) pairs[i].prior = cell_of[i]->prior;
}

}  // namespace cerise
