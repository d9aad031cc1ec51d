#include "sampler/discovery/sources/cer_chain.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <utility>

#include "core/graph/automorphisms.hpp"
#include "sampler/cer/cer_kernel.hpp"
#include "sampler/chain/chain.hpp"
#include "sampler/discovery/candidate.hpp"

namespace cerise {
namespace {

constexpr std::uint64_t kShortWarmupByVariable = 4000;
constexpr std::uint64_t kShortThinByVariable = 10;
constexpr std::uint64_t kShortChainDraws = 300;
// Under the wide prior on K, a few variables of most graphs look alike by chance. So a symmetry
// that moves less than half of them needs this much more evidence.
constexpr double kPriceOfMinorSymmetry = 8.0;

// Bounds the sum of the posterior over all graphs from above. Its logarithm is the mean log
// posterior plus the entropy, which is at most the sum of the edges' own.
class PosteriorMassBound : public DrawSink {
 public:
  void record(const Draw& draw) override {
    ++draws_;
    log_posteriors_ += draw.model.log_posterior();
    for (const Edge& edge : draw.model.graph.edges()) ++counts_[{edge.u, edge.v}];
  }

  double log_mass() const {
    double sum = log_posteriors_ / draws_;
    for (const auto& [pair, count] : counts_) {
      const double share = count / draws_;
      if (share < 1.0) sum -= share * std::log(share) + (1.0 - share) * std::log1p(-share);
    }
    return sum;
  }

 private:
  double draws_ = 0.0;
  double log_posteriors_ = 0.0;
  std::map<std::pair<int, int>, double> counts_;
};

// Returns the best graph that it visited.
ScoredGraph run_short_chain(std::shared_ptr<const Target> target, std::uint64_t draws,
                            DrawSink& sink, const Poll& poll) {
  ChainSettings settings;
  settings.warmup = kShortWarmupByVariable * target->size();
  settings.thin = kShortThinByVariable * target->size();
  settings.temperatures = 1;
  const Sampler sampler(cer_kernels(std::move(target), settings), settings);
  Chain chain(sampler, 0);
  chain.advance(settings.warmup + draws * settings.thin, sink, [&] {
    poll();
    return false;
  });
  return chain.report().best;
}

}  // namespace

std::optional<WeighedSymmetry> symmetry_of_cer_chain(const Model& model,
                                                     const std::vector<int>& labels,
                                                     const Poll& poll) {
  TargetSettings settings;
  settings.knowledge.groups = labels;
  PosteriorMassBound untied;
  const ScoredGraph best =
      run_short_chain(std::make_shared<const Target>(model, settings), 0, untied, poll);

  // The variables without an edge are set apart, and may not be tied to earn the odds.
  const int size = model.size();
  std::vector<int> classes(size);
  for (int v = 0; v < size; ++v) classes[v] = size + v;
  for (const Edge& edge : best.graph.edges()) {
    for (const int v : {edge.u, edge.v}) classes[v] = best.graph.vertex_class(v);
  }
  const ColoredGraph graph(classes, best.graph.edges());
  std::vector<Permutation> generators = automorphism_generators(graph);
  if (generators.empty()) return std::nullopt;

  ChainSettings at_graph;
  at_graph.start = graph;
  const auto kernels = cer_kernels(std::make_shared<const Target>(model, settings), at_graph);
  const auto kernel = kernels->make_kernel();
  const auto replica = kernel->make_replica();
  replica->load({graph});
  const bool minor = 2 * std::ssize(moved_variables(generators)) < size;
  const double log_posterior =
      replica->score().log_posterior() - (minor ? kPriceOfMinorSymmetry : 0.0);

  settings.space = Space::uncolored;
  settings.knowledge = {};
  const ScoredGraph rival = run_short_chain(std::make_shared<const Target>(model, settings),
                                            kShortChainDraws, untied, poll);
  return WeighedSymmetry{std::move(generators), SymmetrySource::chain,
                         log_posterior - std::max(untied.log_mass(), rival.log_posterior())};
}

}  // namespace cerise
