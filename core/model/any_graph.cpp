#include "core/model/any_graph.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <string>
#include <utility>

#include "cerise/error.hpp"
#include "core/model/any_graph/hamiltonian_chain.hpp"
#include "core/model/cholesky_weights.hpp"
#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

constexpr double kMostStoredValues = 5e7;  // 400 MB
// Above this delta - 2, the gradient of the log density has a finite fourth moment.
constexpr double kExponentForControlVariate = 6.0;

// The draws on one rung of the bridge: about a tenth of a second's worth, within these limits.
constexpr double kRungOperations = 1e8;
constexpr double kFewestRungDraws = 200;
constexpr double kMostRungDraws = 20'000;
constexpr int kRungTuning = 20;
// The normal is narrowed by this factor until half of its draws are positive definite.
constexpr double kNarrowing = 0.9;
constexpr int kNarrowingTrials = 40;

// Importance sampling gets about a second.
constexpr double kWeightOperations = 2e9;
constexpr double kFewestWeights = 1000;
constexpr double kMostWeights = 200'000;
constexpr double kFewestEffectiveWeights = 50;

// The variance of the mean of a reversible chain's values, by Geyer's initial positive sequence.
double variance_of_chain_mean(Eigen::ArrayXd series) {
  const Eigen::Index count = series.size();
  series -= series.mean();
  const auto covariance = [&](Eigen::Index lag) {
    return (series.head(count - lag) * series.tail(count - lag)).sum() / static_cast<double>(count);
  };
  double sum = -covariance(0);
  for (Eigen::Index lag = 0; lag + 1 < count; lag += 2) {
    const double pair = covariance(lag) + covariance(lag + 1);
    if (!(pair > 0.0)) break;
    sum += 2.0 * pair;
  }
  return std::max(sum, covariance(0)) / static_cast<double>(count);
}

class StoredDraws : public PrecisionLaw::Method {
 public:
  StoredDraws(ClassValues mean, ClassValues mode, std::vector<ClassValues> draws)
      : mean_(std::move(mean)), mode_(std::move(mode)), draws_(std::move(draws)) {}

  ClassValues mean() const override { return mean_; }
  ClassValues mode() const override { return mode_; }
  ClassValues draw(DrawEngine& /*engine*/) const override {
    return draws_[next_++ % draws_.size()];
  }

 private:
  ClassValues mean_, mode_;
  std::vector<ClassValues> draws_;
  mutable std::size_t next_ = 0;
};

// Log ratios of the density to the normal, at draws from the normal; minus infinity off the cone.
Eigen::ArrayXd ratios_under_normal(HamiltonianChain& chain, int draws) {
  Eigen::ArrayXd ratios(draws);
  for (double& ratio : std::span(ratios.data(), ratios.size())) {
    stop_point();
    ratio =
        chain.jump_to_normal_draw() ? chain.log_ratio() : -std::numeric_limits<double>::infinity();
  }
  return ratios;
}

// Rungs are one standard deviation of the log ratio apart, which keeps the bridges' weights even.
double rung_gap(const Eigen::ArrayXd& ratios) {
  const auto inside = static_cast<double>(ratios.isFinite().count());
  const double mean = ratios.isFinite().select(ratios, 0.0).sum() / inside;
  return std::sqrt(inside / ratios.isFinite().select(ratios - mean, 0.0).square().sum());
}

// The log of the mean of exp(logs), and each term over that mean.
std::pair<double, Eigen::ArrayXd> log_mean_and_shares(const Eigen::ArrayXd& logs) {
  const double top = logs.maxCoeff();
  const Eigen::ArrayXd terms = logs.unaryExpr([top](double x) { return std::exp(x - top); });
  return {top + std::log(terms.mean()), terms / terms.mean()};
}

// A ladder of densities leads from a normal, whose integral is 1, to the law. The ratio of the
// integrals of two neighbors is that of the means of the square root of their ratio under each: the
// geometric bridge, whose variance is always finite.
MonteCarloValue constant_by_ladder(const ColoredGraph& graph, const Wishart& law,
                                   DrawEngine& engine, double effort) {
  HamiltonianChain chain(graph, law, engine);
  const double size = graph.size();
  const double dimension = chain.dimension();
  const double operations =
      size * size * (size + 100.0) / 3.0 + 2.0 * dimension * dimension + 5000.0;
  const int draws = static_cast<int>(
      effort * std::clamp(kRungOperations / operations, kFewestRungDraws, kMostRungDraws));

  double spread = 1.0;
  chain.temper(0.0, spread);
  while (2 * ratios_under_normal(chain, kNarrowingTrials).isFinite().count() < kNarrowingTrials) {
    chain.temper(0.0, spread *= kNarrowing);
  }
  double sum = log_unit_volume(graph);
  double variance = 0.0;
  Eigen::ArrayXd ratios = ratios_under_normal(chain, draws);
  chain.jump_to_center();
  Eigen::ArrayXd influence = Eigen::ArrayXd::Zero(draws);  // of each draw of a rung on the sum
  for (double beta = 0.0; beta < 1.0;) {
    const double next = std::min(1.0, beta + rung_gap(ratios));
    if (!(next > beta)) throw NumericalError("the integral on this graph cannot be estimated");
    const auto [up, up_shares] = log_mean_and_shares(0.5 * (next - beta) * ratios);
    variance += variance_of_chain_mean(influence + up_shares);

    chain.temper(next, spread);
    chain.tune(kRungTuning);
    for (double& ratio : std::span(ratios.data(), ratios.size())) {
      chain.step();
      ratio = chain.log_ratio();
    }
    const auto [down, down_shares] = log_mean_and_shares(0.5 * (beta - next) * ratios);
    sum += up - down;
    influence = -down_shares;
    beta = next;
  }
  return {sum, std::sqrt(variance + variance_of_chain_mean(influence))};
}

// Nothing when a few draws carry most of the weight, so that no standard error can be trusted.
std::optional<MonteCarloValue> constant_by_weights(const ColoredGraph& graph, const Wishart& law,
                                                   DrawEngine& engine, double effort) {
  CholeskyWeights weights(graph, law);
  Eigen::ArrayXd logs(static_cast<int>(
      effort * std::clamp(kWeightOperations / weights.operations(), kFewestWeights, kMostWeights)));
  for (double& value : std::span(logs.data(), logs.size())) {
    stop_point();
    value = weights.draw(engine);
  }
  const auto [value, shares] = log_mean_and_shares(logs);
  const auto count = static_cast<double>(logs.size());
  if (!(count / shares.square().mean() >= kFewestEffectiveWeights)) return std::nullopt;
  return MonteCarloValue{value, std::sqrt((shares - 1.0).square().mean() / count)};
}

}  // namespace

SampledLaw sample_precision(const ColoredGraph& graph, const Wishart& law, int draws,
                            std::uint64_t seed) {
  require_dense_size(graph);
  const int dimension = graph.vertex_class_count() + graph.edge_class_count();
  if (const int most = static_cast<int>(kMostStoredValues / (dimension + 10)); draws > most) {
    throw InputError("on this graph, which is not CER, take at most " + std::to_string(most) +
                     " draws");
  }
  DrawEngine engine(seed);
  HamiltonianChain chain(graph, law, engine);
  std::vector<ClassValues> stored;
  stored.reserve(draws);
  // The gradient has mean 0 and is close to minus the position, so their sum varies far less.
  const double control = law.delta - 2.0 > kExponentForControlVariate ? 1.0 : 0.0;
  AlignedDoubles mean(padded(dimension));
  for (int i = 0; i < draws; ++i) {
    chain.step();
    stored.push_back(values_by_class(graph, chain.precision()));
    for (int k = 0; k < dimension; ++k) {
      mean[k] += (chain.position()[k] + control * chain.gradient()[k]) / draws;
    }
  }

  double effective = draws;
  Eigen::ArrayXd series(draws);
  for (const auto kind : {&ClassValues::vertex, &ClassValues::edge}) {
    for (std::size_t color = 0; color < (stored[0].*kind).size(); ++color) {
      for (int i = 0; i < draws; ++i) series[i] = (stored[i].*kind)[color];
      const double variance = (series - series.mean()).square().mean();
      effective =
          std::min(effective, variance > 0.0 ? variance / variance_of_chain_mean(series) : 1.0);
    }
  }
  return {PrecisionLaw(std::make_shared<StoredDraws>(
              values_by_class(graph, chain.precision_at(mean)), chain.mode(), std::move(stored))),
          effective};
}

MonteCarloValue estimate_log_constant(const ColoredGraph& graph, const Wishart& law,
                                      DrawEngine& engine, double effort) {
  require_dense_size(graph);
  if (!graph.has_ties() && law.scale.is_diagonal()) {
    if (const auto estimate = constant_by_weights(graph, law, engine, effort)) return *estimate;
  }
  return constant_by_ladder(graph, law, engine, effort);
}

MonteCarloValue estimate_log_marginal_likelihood(const ColoredGraph& graph, const Model& model,
                                                 std::uint64_t seed, double effort) {
  DrawEngine engine(seed);
  const MonteCarloValue after = estimate_log_constant(graph, model.posterior(), engine, effort);
  const MonteCarloValue before = estimate_log_constant(graph, model.prior(), engine, effort);
  return {model.log_density_offset() + after.value - before.value,
          std::hypot(after.standard_error, before.standard_error)};
}

}  // namespace cerise
