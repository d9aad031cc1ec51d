// Chains that a test writes down itself.
#pragma once

#include <boost/random/mersenne_twister.hpp>
#include <functional>
#include <string>
#include <vector>

#include "sampler/analysis/summary.hpp"

namespace cerise {

using TestEngine = boost::random::mt19937_64;

class MemoryChains final : public ChainSet {
 public:
  // Calls make(chain, index) for each draw, in order.
  MemoryChains(int chains, int draws, const std::function<ScoredGraph(int, int)>& make)
      : models(chains), reports(chains) {
    for (int chain = 0; chain < chains; ++chain) {
      for (int index = 0; index < draws; ++index) models[chain].push_back(make(chain, index));
      reports[chain].best = draws > 0 ? models[chain].front() : make(chain, 0);
    }
  }

  int size() const override { return reports.front().best.graph.size(); }
  int chain_count() const override { return static_cast<int>(models.size()); }
  std::uint64_t draw_count() const override { return models.front().size(); }
  ChainReport report(int chain) const override { return reports[chain]; }
  void replay(int chain, const DrawVisitor& visit) const override {
    std::uint64_t iteration = 0;
    for (const ScoredGraph& model : models[chain]) visit({iteration += 10, model});
  }

  // With the variables a, b, c, ...
  Summary summary(const SummaryOptions& options = {}) const {
    std::vector<std::string> names(size());
    for (int v = 0; v < size(); ++v) names[v].assign(1, static_cast<char>('a' + v % 26));
    return summarize_chains(*this, names, options);
  }

  std::vector<std::vector<ScoredGraph>> models;
  std::vector<ChainReport> reports;
};

}  // namespace cerise
