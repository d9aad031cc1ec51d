// The conditional probabilities of the edges, averaged over the sweeps between two draws.
//
// An average is rounded to a few steps, so that it is small on disk. What the rounding leaves over
// is carried into the next draw, so the errors do not add up: the mean of all draws of a chain is
// off by less than 1 / 1,000.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/bytes/packing.hpp"
#include "sampler/target/draw.hpp"

namespace cerise {

class EdgeAverager {
 public:
  explicit EdgeAverager(int size) : size_(size), owed_(std::size_t{1} * size * (size - 1) / 2) {}

  // The weights of each pair add up to 1 in a sweep.
  void add(int u, int v, double weighted_probability) {
    const std::size_t low = std::min(u, v);
    owed_[low * (2 * size_ - low - 3) / 2 + std::max(u, v) - 1] += weighted_probability;
  }

  // For the draw with this number, from 1, which ends so many sweeps.
  EdgeAverages take(std::uint64_t draw, std::uint64_t sweeps);

  // What is still owed, rounded so that a pair takes a byte or two.
  std::string pack() const;
  // Throws DamageError.
  void unpack(std::string_view bytes);
  // From the unrounded numbers that versions 1 to 4 of the kernel stored.
  void unpack_unrounded(Unpacker& in);

 private:
  std::size_t size_;
  std::vector<double> owed_;  // by pair, row after row, in sweeps
};

}  // namespace cerise
