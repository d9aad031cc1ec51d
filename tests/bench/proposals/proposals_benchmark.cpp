// The cost of a proposal on sparse data as the variables grow, and beside whole-graph rescoring.
#include <algorithm>
#include <chrono>
#include <cstdio>

#include "core/algebra/constant.hpp"
#include "core/data/sample.hpp"
#include "core/graph/recognition.hpp"
#include "core/model/gaussian.hpp"
#include "core/model/planted.hpp"
#include "sampler/cer/cer_kernel.hpp"
#include "sampler/chain/chain.hpp"
#include "sampler/chain/defaults.hpp"

namespace cerise {
namespace {

constexpr int benchmark_rows = 500;
constexpr int benchmark_repeats = 5;

class LastDraw : public DrawSink {
 public:
  void record(const Draw& draw) override { graph = draw.model.graph; }
  ColoredGraph graph;
};

// The median over a few calls.
template <typename Work>
double microseconds_of(Work work) {
  std::vector<double> times;
  for (int repeat = 0; repeat < benchmark_repeats; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    work();
    times.push_back(
        std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start)
            .count());
  }
  std::sort(times.begin(), times.end());
  return times[benchmark_repeats / 2];
}

Model sparse_model(int size) {
  DrawEngine engine(1);
  const PlantedModel planted = planted_model("sparse", size, engine);
  const SparseGaussian law(planted.graph, planted.precision);
  Sample sample{std::vector<std::string>(size), benchmark_rows, false, {}, {}, Matrix(size, size)};
  for (int row = 0; row < benchmark_rows; ++row) {
    const std::vector<double> x = law.draw_row(engine);
    for (int u = 0; u < size; ++u) {
      for (int v = 0; v < size; ++v) sample.scatter(u, v) += x[u] * x[v];
    }
  }
  return {sample, {3.0, variances_scale(sample)}};
}

// With the default warm-up and thinning, recording and the start of rounds included.
double proposal_microseconds(int size) {
  ChainSettings settings;
  settings.warmup = cer_lengths(size).warmup;
  settings.thin = cer_lengths(size).thin;
  const Sampler sampler(
      cer_kernels(std::make_shared<Target>(sparse_model(size), TargetSettings{}), settings),
      settings);
  Chain chain(sampler, 0);
  LastDraw last;
  chain.advance(settings.warmup, last);
  constexpr int proposals = 400'000;
  const double proposal =
      microseconds_of([&] { chain.advance(chain.position() + proposals, last); }) / proposals;

  const std::vector<int> order = recognize(last.graph).order;
  constexpr int rescorings = 50;
  const double whole = microseconds_of([&] {
                         for (int i = 0; i < rescorings; ++i) {
                           log_marginal_likelihood(last.graph, order, sampler.target().model());
                         }
                       }) /
                       rescorings;
  std::printf("p = %d: a proposal takes %.2f us; whole-graph rescoring %.0f us, %.0f times more\n",
              size, proposal, whole, whole / proposal);
  return proposal;
}

}  // namespace
}  // namespace cerise

// NOLINTNEXTLINE(bugprone-exception-escape)
int main() {
  const double small = cerise::proposal_microseconds(100);
  const double large = cerise::proposal_microseconds(1000);
  std::printf("a proposal at p = 1,000 costs %.2f times one at p = 100\n", large / small);
}
