// The search for the permutations of a graph's vertices that keep every vertex and edge color.
#pragma once

#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace cerise {

// Fixes the vertices one after another; the count is the product of the orbit of each under the
// permutations that fix those before it. Chains count regular blocks by the thousand, so it keeps
// its storage. The packaged programs for this take no edge colors.
class AutomorphismCounter {
 public:
  // Starts a graph without edges. The first `first_kind` vertices have one color, the rest another.
  void reset(int vertices, int first_kind);
  // Gives a vertex a color of its own choosing, as a hash.
  void set_label(int vertex, std::uint64_t label) { views_[vertex] = label; }
  // Colors count from 0.
  void add_edge(int u, int v, int color);
  // Call it once for a graph. `generators`, if given, gets the images of the vertices under each of
  // some permutations that generate all.
  double log_count(std::vector<std::vector<int>>* generators = nullptr);

 private:
  struct Link {
    int vertex;
    std::uint64_t key;  // of the color
  };
  struct Level {
    int vertex;
    std::uint64_t view;  // that the vertex has of those before it
    int alike;           // vertices with that view, itself included
    int orbit;           // those of them that can take its place
    int image;           // under the permutation that is being built
  };

  std::uint64_t key(int index);
  void place(int vertex, int level, bool placed);
  void choose_levels();
  bool extends(int level, int image);
  std::vector<int> images_from(int level) const;
  int root(int vertex);

  int size_ = 0;
  std::vector<std::vector<Link>> links_;
  std::vector<std::uint64_t> views_;  // a hash of each vertex's colors to the placed vertices
  std::vector<char> placed_;
  std::vector<Level> levels_;
  std::vector<int> parents_;  // the orbits, as a forest
  std::vector<std::pair<std::uint64_t, int>> waiting_;
  std::vector<std::uint64_t> keys_;
  std::mt19937_64 key_source_;
};

}  // namespace cerise
