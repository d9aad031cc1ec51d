#include "core/model/precision_mixture.hpp"

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <cmath>

#include "cerise/error.hpp"

namespace cerise {
namespace {

// A weighted mean is trusted when it is worth so many draws, or this share of all.
constexpr double kEnoughEffectiveDraws = 100;
constexpr double kEnoughEffectiveShare = 0.1;
constexpr double kFlattening = 0.8;

// Cholesky factors are kept for as many draws as fit into about 100 MB.
constexpr Eigen::Index kMostFactorEntries = 8'000'000;

using Lower = Eigen::SparseMatrix<double>;

struct MeanOfExponentials {
  explicit MeanOfExponentials(const Eigen::ArrayXd& logs) {
    const double top = logs.maxCoeff();
    const Eigen::ArrayXd terms = (logs - top).exp();
    const auto count = static_cast<double>(logs.size());
    log = top + std::log(terms.mean());
    is_rough = terms.sum() * terms.sum() / terms.square().sum() <
               std::min(kEnoughEffectiveDraws, kEnoughEffectiveShare * count);
  }

  double log;
  bool is_rough;
};

}  // namespace

ClassValues split_values(const ColoredGraph& graph, std::span<const double> values) {
  const auto edges = values.begin() + graph.vertex_class_count();
  return {{values.begin(), edges}, {edges, values.end()}};
}

struct PrecisionMixture::Draws {
  void factor();
  double log_density_by_variable(const Eigen::VectorXd& x);

  std::vector<Lower> precisions;
  std::vector<double> log_determinants;
  // One order for all, in which the factors stay sparse. They are made when first needed.
  Eigen::PermutationMatrix<Eigen::Dynamic> order;
  std::vector<Lower> factors;
};

void PrecisionMixture::Draws::factor() {
  const auto factor_of = [&](const Lower& precision) {
    Lower ordered;
    ordered = precision.selfadjointView<Eigen::Lower>().twistedBy(order);
    using Cholesky = Eigen::SimplicialLLT<Lower, Eigen::Lower, Eigen::NaturalOrdering<int>>;
    return Lower(Cholesky(ordered).matrixL());
  };
  const auto count = std::ssize(precisions);
  const auto kept = std::clamp<std::ptrdiff_t>(
      kMostFactorEntries / factor_of(precisions.back()).nonZeros(), 1, count);
  factors.reserve(kept);
  for (std::ptrdiff_t i = 0; i < kept; ++i)
    factors.push_back(factor_of(precisions[i * count / kept]));
}

// With K = LL', column j of L gives the law of variable j given the later ones.
double PrecisionMixture::Draws::log_density_by_variable(const Eigen::VectorXd& x) {
  if (factors.empty()) factor();
  const Eigen::VectorXd ordered = order * x;
  Eigen::ArrayXXd conditionals(factors.size(), x.size());
  for (Eigen::Index i = 0; i < conditionals.rows(); ++i) {
    const Eigen::VectorXd roots = factors[i].diagonal();
    const Eigen::VectorXd residuals = factors[i].transpose() * ordered;
    conditionals.row(i) = roots.array().log() - 0.5 * residuals.array().square();
  }
  Eigen::ArrayXd weights = Eigen::ArrayXd::Zero(conditionals.rows());  // as logarithms
  double sum = 0.0;
  for (Eigen::Index j = x.size() - 1; j >= 0; --j) {
    while (MeanOfExponentials(weights).is_rough) weights *= kFlattening;
    sum -= MeanOfExponentials(weights).log;
    weights += conditionals.col(j);
    sum += MeanOfExponentials(weights).log;
    if (!weights.allFinite()) return -HUGE_VAL;
  }
  return sum;
}

PrecisionMixture::PrecisionMixture() : draws_(std::make_unique<Draws>()) {}
PrecisionMixture::PrecisionMixture(PrecisionMixture&&) noexcept = default;
PrecisionMixture::~PrecisionMixture() = default;

bool PrecisionMixture::empty() const { return draws_->precisions.empty(); }

void PrecisionMixture::add(const ColoredGraph& graph, const ClassValues& values) {
  std::vector<Eigen::Triplet<double>> entries;
  entries.reserve(graph.size() + graph.edge_count());
  for (int v = 0; v < graph.size(); ++v) {
    entries.emplace_back(v, v, values.vertex[graph.vertex_class(v)]);
  }
  for (const auto& [u, v, color] : graph.edges()) entries.emplace_back(v, u, values.edge[color]);
  Lower precision(graph.size(), graph.size());
  precision.setFromTriplets(entries.begin(), entries.end());

  const Eigen::SimplicialLDLT<Lower> factor(precision);
  if (factor.info() != Eigen::Success || !(factor.vectorD().minCoeff() > 0.0)) {
    throw NumericalError("a draw of K is not positive definite");
  }
  draws_->order = factor.permutationP();
  draws_->log_determinants.push_back(factor.vectorD().array().log().sum());
  draws_->precisions.push_back(std::move(precision));
}

PrecisionMixture::Density PrecisionMixture::density(const std::vector<double>& x) const {
  const Eigen::Map<const Eigen::VectorXd> row(x.data(), std::ssize(x));
  Eigen::ArrayXd logs(draws_->precisions.size());
  for (Eigen::Index i = 0; i < logs.size(); ++i) {
    logs[i] = 0.5 * (draws_->log_determinants[i] -
                     row.dot(draws_->precisions[i].selfadjointView<Eigen::Lower>() * row));
  }
  const MeanOfExponentials plain(logs);
  if (!plain.is_rough) return {plain.log};
  return {draws_->log_density_by_variable(row), false};
}

}  // namespace cerise
