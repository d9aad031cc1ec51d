#include "sampler/cer/moves/guides/neighborhoods.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <map>

#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

constexpr int most_regressors = 12;
constexpr double least_residual = 1e-8;

struct Regressor {
  int variable;
  double evidence;  // the log likelihood that is lost without it
};

double evidence_of(const Candidates& candidates, double squared_partial_correlation) {
  return -0.5 * candidates.rows() *
         std::log(std::max(1.0 - squared_partial_correlation, least_residual));
}

// A Cholesky factorization of the correlations, whose pivots are those that explain the target
// best.
std::vector<int> select_forward(const Candidates& candidates, int target, double cost) {
  const int size = candidates.size();
  const auto column_of = [&](int u) {
    return Eigen::VectorXd::NullaryExpr(
        size, [&, u](Eigen::Index v) { return candidates.correlation(u, static_cast<int>(v)); });
  };
  Eigen::VectorXd with_target = column_of(target);
  Eigen::VectorXd residuals = Eigen::VectorXd::Ones(size);
  std::vector<Eigen::VectorXd> factor;
  std::vector<int> chosen;
  while (chosen.size() < most_regressors && residuals[target] > least_residual) {
    int best = target;
    double explained = 0.0;
    for (int v = 0; v < size; ++v) {
      const double product = with_target[v] * with_target[v];
      if (v == target || residuals[v] < least_residual || product <= explained * residuals[v])
        continue;
      best = v;
      explained = product / residuals[v];
    }
    if (best == target || evidence_of(candidates, explained / residuals[target]) < cost) break;
    Eigen::VectorXd column = column_of(best);
    for (const Eigen::VectorXd& earlier : factor) column -= earlier[best] * earlier;
    column /= std::sqrt(residuals[best]);
    with_target -= column[target] * column;
    residuals -= column.cwiseAbs2();
    factor.push_back(std::move(column));
    chosen.push_back(best);
  }
  return chosen;
}

// Each given all the others, by the sweep operator.
std::vector<Regressor> weigh_regressors(const Candidates& candidates, int target,
                                        std::vector<int> chosen) {
  chosen.push_back(target);
  const auto last = static_cast<int>(chosen.size()) - 1;
  Matrix swept(last + 1, last + 1);
  for (int i = 0; i <= last; ++i) {
    for (int j = 0; j <= last; ++j) swept(i, j) = candidates.correlation(chosen[i], chosen[j]);
  }
  for (int k = 0; k < last; ++k) {
    const double pivot = std::max(swept(k, k), least_residual);
    for (int i = 0; i <= last; ++i) {
      for (int j = 0; j <= last; ++j) {
        if (i != k && j != k) swept(i, j) -= swept(i, k) * swept(k, j) / pivot;
      }
    }
    for (int i = 0; i <= last; ++i) swept(i, k) = swept(k, i) /= pivot;
    swept(k, k) = -1.0 / pivot;
  }
  std::vector<Regressor> regressors;
  for (int k = 0; k < last; ++k) {
    const double explained = -swept(k, last) * swept(k, last) / swept(k, k);
    const double residual = std::max(swept(last, last), least_residual);
    regressors.push_back({chosen[k], evidence_of(candidates, explained / (explained + residual))});
  }
  return regressors;
}

// Those worth more than `cost` each.
std::vector<Regressor> select_neighbors(const Candidates& candidates, int target, double cost) {
  stop_point();
  // A cheaper entry lets in a variable whose worth shows only beside another.
  std::vector<int> chosen = select_forward(candidates, target, 0.7 * cost);
  for (;;) {
    std::vector<Regressor> regressors = weigh_regressors(candidates, target, chosen);
    const auto weakest = std::ranges::min_element(regressors, {}, &Regressor::evidence);
    if (weakest == regressors.end() || weakest->evidence >= cost) return regressors;
    std::erase(chosen, weakest->variable);
  }
}

}  // namespace

std::vector<Suspect> suspect_edges(const Candidates& candidates) {
  // About what the posterior charges for an edge of a sparse graph.
  const double cost = 0.5 * std::log(candidates.rows() + 1.0) + std::log(candidates.size() / 2.0);
  std::map<std::pair<int, int>, double> evidence;
  for (int u = 0; u < candidates.size(); ++u) {
    for (const Regressor& regressor : select_neighbors(candidates, u, 0.6 * cost)) {
      evidence[std::minmax(u, regressor.variable)] += 0.5 * regressor.evidence;
    }
  }
  std::vector<Suspect> suspects;
  suspects.reserve(evidence.size());
  for (const auto& [pair, worth] : evidence) suspects.push_back({pair, worth - cost});
  std::ranges::stable_sort(suspects, std::greater(), &Suspect::gain);
  return suspects;
}

}  // namespace cerise
