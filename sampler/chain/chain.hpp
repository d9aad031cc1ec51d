// One Markov chain: its warm-up, its tempered replicas and its draws.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sampler/target/draw.hpp"
#include "sampler/target/kernel.hpp"

namespace cerise {

// What the chains of a run share. Immutable, so threads need no lock for it.
class Sampler {
 public:
  // Throws InputError on settings out of range.
  Sampler(std::shared_ptr<const KernelFactory> kernels, ChainSettings settings);

  const KernelFactory& kernels() const { return *kernels_; }
  const Target& target() const { return kernels_->target(); }
  const ChainSettings& settings() const { return settings_; }
  const Schedule& schedule() const { return schedule_; }

 private:
  std::shared_ptr<const KernelFactory> kernels_;
  ChainSettings settings_;
  Schedule schedule_;
};

// What a chain knows about itself, besides its draws.
struct ChainReport {
  std::uint64_t position = 0;
  int kernel_version = 0;  // of the kernel that made the latest draws
  ScoredGraph best;        // the best model visited, warm-up included, recorded or not
  std::vector<MoveTally> moves;
  std::uint64_t numerical_failures = 0;      // proposals rejected because they could not be scored
  std::vector<double> inverse_temperatures;  // starts with 1
  std::vector<double> swap_rates;            // between neighbors of the ladder
  std::uint64_t round_trips = 0;  // from the cold rung to the hottest and back, after warm-up
  // Until its first draw, the state that it has reached, where draws hold K. Otherwise `best`
  // serves.
  std::optional<Draw> latest = {};
};

// The draws, report() and save() depend on the sampler, the index and the position alone: never on
// where advance() paused, nor on whether the chain was saved and restored on the way.
class Chain {
 public:
  // The index counts from 0 and selects the random stream. The sampler must outlive the chain.
  Chain(const Sampler& sampler, int index);
  // Continues from save(). Throws InputError when the bytes are damaged or of a later version.
  Chain(const Sampler& sampler, int index, std::string_view saved);
  Chain(Chain&&) noexcept;
  Chain& operator=(Chain&&) noexcept;
  ~Chain();

  // Proposals made so far, warm-up included.
  std::uint64_t position() const;

  // Whether a chain that is restored from save() would have nothing to replay.
  bool is_between_rounds() const;

  // Runs until position() is `until`, or until `pause` returns true. `pause` is asked after every
  // short stretch of work (milliseconds, or one step or stage of search of a large problem), and
  // each call of advance() makes progress. In warm-up, position() may jump past `until`, though
  // never past the end of warm-up.
  // A stop point may end it with Stopped. The chain can then only be saved, as of its last whole
  // step; its report may tell of the abandoned one.
  void advance(std::uint64_t until, DrawSink& sink, const std::function<bool()>& pause = {});

  std::string save() const;
  ChainReport report() const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

// The report inside the bytes of Chain::save(), without building a sampler.
// Throws InputError when the bytes are damaged or of a later version.
ChainReport saved_report(std::string_view saved);

}  // namespace cerise
