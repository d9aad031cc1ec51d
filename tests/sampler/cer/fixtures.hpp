// Small data sets, targets and graphs for the sampler's tests.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/data/sample.hpp"
#include "sampler/cer/cer_kernel.hpp"
#include "sampler/chain/chain.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

// Centered, with variables named v1, v2, ...
Sample sample_of_rows(const std::vector<std::vector<double>>& rows);
// Rows whose neighboring columns are correlated, all with about the same variance.
Sample correlated_sample(int size, int rows, std::uint64_t seed, double correlation = 0.5);
// "frets" or "marks", centered.
Sample example_sample(const std::string& name);

// With the default delta and scale.
std::shared_ptr<const Target> make_target(const Sample& sample, TargetSettings settings = {});
TargetSettings with_prior(const std::string& name);

// One class and a complete graph, colored by the distance along the cycle.
ColoredGraph circulant_graph(const std::vector<int>& cycle);

class CallbackSink : public DrawSink {
 public:
  explicit CallbackSink(std::function<void(const Draw&)> callback)
      : callback_(std::move(callback)) {}
  void record(const Draw& draw) override { callback_(draw); }

 private:
  std::function<void(const Draw&)> callback_;
};

inline Sampler cer_sampler(std::shared_ptr<const Target> target, const ChainSettings& settings) {
  return {cer_kernels(std::move(target), settings), settings};
}

// Runs one chain for `iterations` after warm-up.
ChainReport run_chain(const std::shared_ptr<const Target>& target, const ChainSettings& settings,
                      std::uint64_t iterations, const std::function<void(const Draw&)>& visit);

ChainSettings chain_settings(std::uint64_t seed, std::uint64_t warmup, std::uint64_t thin);

}  // namespace cerise
