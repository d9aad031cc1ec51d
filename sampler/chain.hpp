// One Markov chain: its warm-up, its tempered replicas and its draws.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sampler/draw.hpp"
#include "sampler/target.hpp"

namespace cerise {

struct ChainSettings {
  std::uint64_t seed = 0;
  std::uint64_t warmup = 0;
  std::uint64_t thin = 1;
  std::optional<ColoredGraph> start;  // given, it replaces the search
  bool search = true;
  int temperatures = 0;            // replicas: 1 is no tempering, 0 lets warm-up decide
  std::vector<std::string> moves;  // by name; empty means all that suit the target
};

// The names that ChainSettings::moves takes.
std::vector<std::string> move_names();

// What the chains of a run share. Immutable, so threads need no lock for it.
class Sampler {
 public:
  // Throws InputError on an unknown move, on a start outside the target's space, and when no
  // graph is found that obeys the constraints.
  Sampler(std::shared_ptr<const Target> target, ChainSettings settings);
  ~Sampler();

  const Target& target() const { return *target_; }
  const ChainSettings& settings() const { return settings_; }

  struct Shared;
  const Shared& shared() const { return *shared_; }

 private:
  std::shared_ptr<const Target> target_;
  ChainSettings settings_;
  std::unique_ptr<const Shared> shared_;
};

// What a chain knows about itself, besides its draws.
struct ChainReport {
  std::uint64_t position = 0;
  ScoredGraph best;  // the best model visited, warm-up included, recorded or not
  std::vector<MoveTally> moves;
  std::uint64_t numerical_failures = 0;      // proposals rejected because they could not be scored
  std::vector<double> inverse_temperatures;  // starts with 1
  std::vector<double> swap_rates;            // between neighbors of the ladder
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

  // Runs until position() is `until`, or until `pause` returns true. `pause` is asked after every
  // short stretch of work (milliseconds, or up to seconds in the search of a large problem), and
  // each call of advance() makes progress. In warm-up, position() may jump past `until`, though
  // never past the end of warm-up.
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
