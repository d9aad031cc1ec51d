// Which members of an orbit are tied, where not all of them are.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace cerise {

struct TiedPart {
  std::vector<int> members;  // by their place in the orbit, in order
  double probability = 0.0;  // of the least likely tie between two of them
};

// Counts over the draws in which the orbit is not tied whole.
class PartialTies {
 public:
  // The color of each member, or -1 where it is absent.
  void record(std::span<const int> colors);

  // Those in which any members are tied.
  std::uint64_t draws() const { return draws_; }
  // And in which this one is.
  std::uint64_t draws_of(int member) const {
    return draws_ == 0 ? 0 : counts_[member * (size_ + 1)];
  }

  // Sets of two or more members, any two of which are tied with at least this probability; the
  // largest first. Of all draws, so many more have the whole orbit tied.
  std::vector<TiedPart> parts(double least, std::uint64_t whole, std::uint64_t all) const;

 private:
  std::size_t size_ = 0;
  std::uint64_t draws_ = 0;
  std::vector<std::uint64_t> counts_;  // by pair of members
  std::vector<std::pair<int, int>> by_color_;
};

}  // namespace cerise
