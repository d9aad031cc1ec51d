// The source of every random choice in a chain.
#pragma once

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/seed_seq.hpp>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "sampler/target/chooser.hpp"

namespace cerise {

class Random final : public Chooser {
 public:
  // A chain takes a stream of its own for each round, so a checkpoint holds no generator state.
  Random(std::uint64_t seed, int chain, std::uint64_t round) {
    boost::random::seed_seq words{
        static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32),
        static_cast<std::uint32_t>(chain), static_cast<std::uint32_t>(round),
        static_cast<std::uint32_t>(round >> 32)};
    engine_.seed(words);
  }

  std::uint64_t bits() { return engine_(); }

  // In (0, 1).
  double uniform() { return (static_cast<double>(engine_() >> 12) + 0.5) * 0x1p-52; }

  // The bias, count / 2^64, is far below the rounding of any score.
  int index(int count) override {
    return static_cast<int>((static_cast<__uint128_t>(engine_()) * count) >> 64);
  }
  bool chance(double probability) override { return uniform() < probability; }
  int weighted(std::span<const double> weights, double total) override {
    double left = uniform() * total;
    int last = 0;
    for (int i = 0; i < static_cast<int>(weights.size()); ++i) {
      if (weights[i] <= 0.0) continue;
      last = i;
      left -= weights[i];
      if (left < 0.0) break;
    }
    return last;
  }

  // Unlike std::shuffle, the same in every standard library.
  template <typename T>
  void shuffle(std::vector<T>& items) {
    for (int i = static_cast<int>(items.size()); i > 1; --i)
      std::swap(items[i - 1], items[index(i)]);
  }

 private:
  boost::random::mt19937_64 engine_;
};

}  // namespace cerise
