// Places on a ring, or on a ring of rings, and the colorings of a clique that depend only on the
// distance between places. Those that are symmetric CER are the symmetric Schur rings of the group
// Z_a x Z_b.
#pragma once

#include <utility>
#include <vector>

#include "sampler/target/priors/block_prices.hpp"

namespace cerise {

// A distance is a pair of opposite steps, and a frequency a pair of opposite characters.
struct RingColoring {
  std::vector<int> color;    // by distance, numbered in order of appearance; distance 0 is alone
  std::vector<int> space;    // by frequency: the eigenspace that it belongs to
  std::vector<int> ranks;    // by eigenspace
  EdgeBlock block = {};      // what a prior asks about
  double log_reading = 0.0;  // that filling the places at random, where they fit, gives one order
};

class RingShape {
 public:
  static constexpr int most_places = 24;
  static constexpr int most_places_of_plain = 64;
  static constexpr int most_distances = most_places_of_plain / 2 + 1;

  static bool can_have(int places) { return places >= 4 && places <= most_places; }
  // The ring first. Empty unless can_have(places).
  static const std::vector<RingShape>& with_places(int places);

  // A ring whose only coloring gives each distance a color. Unlike the others, it is quick to make.
  static const RingShape& plain(int places);

  RingShape(int rows, int columns, bool all_colorings = true);

  int places() const { return places_; }
  int distances() const { return static_cast<int>(steps_.size()); }
  int distance(int i, int j) const { return distance_[i * places_ + j]; }
  // The number of places at this distance from one, and the rank of this frequency.
  int valency(int distance) const { return valencies_[distance]; }
  double cosine(int frequency, int distance) const {
    return cosines_[frequency * distances() + distance];
  }
  const std::vector<RingColoring>& colorings() const { return colorings_; }

  // With `order` filled up to `place`, whether each distance keeps one color when `next` goes
  // there.
  template <typename Color>
  bool fits(const std::vector<int>& order, int place, int next, Color color) const {
    for (int i = place - 1; i >= 0; --i) {
      const auto [x, y] = first_pairs_[distance(i, place)];
      if (color(order[i], next) != color(order[x], y == place ? next : order[y])) return false;
    }
    return true;
  }

  // The index of the coloring with these labels by distance, or the number of colorings.
  int find(const std::vector<int>& labels) const;
  // A place at this distance from place 0.
  int step(int distance) const { return steps_[distance]; }

 private:
  std::vector<int> regular_refinement(std::vector<int> color) const;
  void find_colorings();
  RingColoring described(const std::vector<int>& color) const;

  int places_;
  std::vector<int> distance_, steps_, valencies_;
  std::vector<std::pair<int, int>> first_pairs_;  // by distance, as the places fill
  std::vector<double> cosines_;
  std::vector<RingColoring> colorings_;
};

}  // namespace cerise
