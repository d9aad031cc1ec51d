// The evidence that one entry of K is the image of another, tabulated for loops that try millions
// of permutations. Its sum over a mirror's orbits is close to that mirror's log likelihood ratio.
#pragma once

#include <cstdint>
#include <vector>

#include "sampler/discovery/evidence/entries.hpp"

namespace cerise {

class MatchTable {
 public:
  MatchTable(const Entries& entries, const Poll& poll);

  const Entries& entries() const { return entries_; }
  int size() const { return entries_.size(); }

  // The likelier edges each have a kind of their own, and all other pairs have the kind 0.
  const std::uint16_t* kinds_at(int u) const {
    return &kinds_[static_cast<std::size_t>(u) * size()];
  }
  float of_kinds(int first, int second) const { return matches_[first * kind_count_ + second]; }

  // Of mapping one variable to another; very low where that is not allowed.
  float of_variables(int u, int v) const { return variables_[Entries::index(u, v)]; }
  // What the pair itself adds where exchanged variables are usually joined.
  float of_joining(int u, int v) const { return joinings_[Entries::index(u, v)]; }

  // The likeliest few.
  const std::vector<int>& neighbors(int v) const { return neighbors_[v]; }

 private:
  void tabulate_pairs(const Poll& poll);

  const Entries& entries_;
  int kind_count_ = 1;
  std::vector<std::uint16_t> kinds_;
  std::vector<float> matches_, variables_, joinings_;
  std::vector<std::vector<int>> neighbors_;
};

// What kind of permutation to look for.
struct MatchShape {
  bool mirror = true;   // else its cycles have three or more variables
  bool joined = false;  // whether a mirror's twins are usually joined
};

}  // namespace cerise
