// With the graph and K drawn from the prior, credible intervals cover at their stated rate.
#include <boost/random/discrete_distribution.hpp>
#include <cmath>

#include "core/data/sample.hpp"
#include "core/model/cer_graph.hpp"
#include "core/model/gaussian.hpp"
#include "core/model/intervals.hpp"
#include "sampler/analysis/estimates/averaging.hpp"
#include "sampler/cer/cer_kernel.hpp"
#include "sampler/cer/enumeration.hpp"
#include "sampler/chain/defaults.hpp"
#include "tests/sampler/analysis/memory_chains.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

constexpr int kCalibratedSize = 5;
constexpr double kCalibratedLevel = 0.9;

// The intervals of one data set are dependent, so the standard error is taken between data sets.
class Coverage {
 public:
  void next_data_set() { counts_.emplace_back(0.0, 0.0); }
  void add(double truth, double lower, double upper) {
    counts_.back().first += lower <= truth && truth <= upper ? 1.0 : 0.0;
    ++counts_.back().second;
  }

  // The rate of coverage and its standard error.
  std::pair<double, double> rate() const {
    double covered = 0.0;
    double total = 0.0;
    for (const auto& [hits, intervals] : counts_) {
      covered += hits;
      total += intervals;
    }
    double squares = 0.0;
    for (const auto& [hits, intervals] : counts_) {
      squares += std::pow(hits - intervals * covered / total, 2);
    }
    return {covered / total, std::sqrt(squares) / total};
  }

  void check_stated_rate(double largest_error) const {
    const auto [value, error] = rate();
    CHECK(error < largest_error);
    CHECK(value == within(kCalibratedLevel, 3.0 * error));
  }

 private:
  std::vector<std::pair<double, double>> counts_;
};

struct CalibrationCase {
  ColoredGraph graph;
  ClassValues precision;
  Sample sample;
};

// Draws from the joint law of graph, K and twelve centered rows, under the default prior on graphs.
class PriorSimulator {
 public:
  explicit PriorSimulator(std::uint64_t seed) : engine_(seed) {}

  static Wishart prior() {
    Matrix scale(kCalibratedSize, kCalibratedSize, 0.3);
    for (int v = 0; v < kCalibratedSize; ++v) scale(v, v) = 1.0 + 0.2 * v;
    return {3.0, Scale(scale)};
  }

  CalibrationCase next() {
    static const std::vector<ScoredGraph> models =
        enumerate_posterior(Target(Model(empty_sample(), prior()), {})).models;
    static const boost::random::discrete_distribution<std::size_t> choose = [] {
      std::vector<double> weights;
      weights.reserve(models.size());
      for (const ScoredGraph& model : models) weights.push_back(std::exp(model.log_prior));
      return boost::random::discrete_distribution<std::size_t>(weights);
    }();
    const ColoredGraph& graph = models[choose(engine_)].graph;
    const ClassValues precision = CerGraph(graph).precision_law(prior()).draw(engine_);
    return {graph, precision, sample_from(SparseGaussian(graph, precision))};
  }

 private:
  static Sample empty_sample() {
    return {{"a", "b", "c", "d", "e"},
            12,
            true,
            std::vector<double>(kCalibratedSize, 0.0),
            std::vector<double>(kCalibratedSize, 1.0),
            Matrix(kCalibratedSize, kCalibratedSize)};
  }

  Sample sample_from(const SparseGaussian& law) {
    Sample sample = empty_sample();
    for (int seen = 1; seen <= sample.rows; ++seen) {
      std::vector<double> x = law.draw_row(engine_);
      for (int u = 0; u < kCalibratedSize; ++u) {
        x[u] -= sample.mean[u];
        sample.mean[u] += x[u] / seen;
      }
      for (int u = 0; u < kCalibratedSize; ++u) {
        for (int v = 0; v < kCalibratedSize; ++v)
          sample.scatter(u, v) += x[u] * x[v] * (seen - 1) / seen;
      }
    }
    return sample;
  }

  DrawEngine engine_;
};

MemoryChains sampled_chain(const Model& model, std::uint64_t seed) {
  struct Recorder : DrawSink {
    void record(const Draw& draw) override { models.push_back(draw.model); }
    std::vector<ScoredGraph> models;
  } recorder;
  constexpr int draws = 400;
  ChainSettings settings;
  settings.seed = seed;
  settings.warmup = cer_lengths(kCalibratedSize).warmup / 4;
  settings.thin = 50;
  const Sampler sampler(cer_kernels(std::make_shared<Target>(model, TargetSettings()), settings),
                        settings);
  Chain(sampler, 0).advance(settings.warmup + draws * settings.thin, recorder);
  return {1, draws, [&](int, int index) { return recorder.models.at(index); }};
}

void add_diagonal_coverage(Coverage& coverage, const CalibrationCase& truth,
                           const MemoryChains& chain, const Model& model, DrawEngine engine) {
  std::vector<std::vector<double>> draws(kCalibratedSize);
  for (const ScoredGraph& visited : chain.models[0]) {
    const ClassValues precision = posterior_law(visited.graph, model).draw(engine);
    for (int v = 0; v < kCalibratedSize; ++v) {
      draws[v].push_back(precision.vertex[visited.graph.vertex_class(v)]);
    }
  }
  for (int v = 0; v < kCalibratedSize; ++v) {
    const CredibleInterval interval = credible_interval(draws[v], kCalibratedLevel);
    coverage.add(truth.precision.vertex[truth.graph.vertex_class(v)], interval.lower,
                 interval.upper);
  }
}

Coverage coverage_on_the_true_graph(const Wishart& assumed, int data_sets) {
  PriorSimulator simulator(1);
  Coverage coverage;
  for (int i = 0; i < data_sets; ++i) {
    const auto [graph, precision, sample] = simulator.next();
    const auto intervals = partial_correlation_intervals(
        graph, posterior_law(graph, Model(sample, assumed)), 600, kCalibratedLevel, i);
    coverage.next_data_set();
    for (int e = 0; e < graph.edge_count(); ++e) {
      coverage.add(partial_correlation(graph, precision, graph.edges()[e]), intervals[e].lower,
                   intervals[e].upper);
    }
  }
  return coverage;
}

}  // namespace

TEST_CASE("the intervals of one model are calibrated, and are not under a wrong prior", "[slow]") {
  coverage_on_the_true_graph(PriorSimulator::prior(), 2000).check_stated_rate(0.007);
  const Wishart wrong{30.0, Scale(std::vector<double>(kCalibratedSize, 10.0))};
  CHECK(coverage_on_the_true_graph(wrong, 200).rate().first < 0.8);
}

// An absent edge has a partial correlation of exactly 0, so an interval that ends there holds more
// than its level. Which intervals do depends on the data alone, so the others must be exact.
TEST_CASE("intervals averaged over a chain's graphs are calibrated", "[slow]") {
  PriorSimulator simulator(2);
  Coverage diagonal;
  Coverage partial;
  Coverage ending_at_zero;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const CalibrationCase truth = simulator.next();
    const Model model(truth.sample, PriorSimulator::prior());
    const MemoryChains chain = sampled_chain(model, seed);
    for (Coverage* coverage : {&diagonal, &partial, &ending_at_zero}) coverage->next_data_set();
    add_diagonal_coverage(diagonal, truth, chain, model, precision_stream(seed));

    const Estimates estimates =
        chain.summary({.model = &model, .level = kCalibratedLevel, .seed = seed})
            .estimates.value_or(Estimates());
    const Matrix k = dense_matrix(truth.graph, truth.precision);
    for (int u = 0; u < kCalibratedSize; ++u) {
      for (int v = 0; v < u; ++v) {
        const double lower = estimates.partial_lower(u, v);
        const double upper = estimates.partial_upper(u, v);
        (lower == 0.0 || upper == 0.0 ? ending_at_zero : partial)
            .add(-k(u, v) / std::sqrt(k(u, u) * k(v, v)), lower, upper);
      }
    }
  }
  diagonal.check_stated_rate(0.015);
  partial.check_stated_rate(0.015);
  CHECK(ending_at_zero.rate().first >= kCalibratedLevel);
}
