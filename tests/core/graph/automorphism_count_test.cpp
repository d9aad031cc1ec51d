// The count of automorphisms, against all permutations and against known groups.
#include "core/graph/automorphism_count.hpp"

#include <cmath>

#include "tests/support/catch.hpp"
#include "tests/support/example_graphs.hpp"

using namespace cerise;

namespace {

double counted_automorphisms(int size, int first_kind, const std::vector<Edge>& edges) {
  static AutomorphismCounter counter;
  counter.reset(size, first_kind);
  for (const auto& [u, v, color] : edges) counter.add_edge(u, v, color);
  return std::exp(counter.log_count());
}

}  // namespace

TEST_CASE("automorphisms are those found by trying every permutation") {
  std::mt19937 engine(1);
  for (int trial = 0; trial < 150; ++trial) {
    std::vector<Edge> edges;
    ColorMatrix colors(6, std::vector<int>(6));
    for (int v = 0; v < 6; ++v) {
      for (int u = 0; u < v; ++u) {
        if (engine() % 8 > trial % 8U) continue;
        edges.push_back({u, v, engine() % 6 == 0 ? 1 : 0});
        colors[u][v] = colors[v][u] = edges.back().color + 1;
      }
    }
    const int first_kind = trial % 3 == 0 ? 2 : 6;
    std::vector<int> image = {0, 1, 2, 3, 4, 5};
    int count = 0;
    do {
      const auto kept = [&](const Edge& e) {
        return colors[image[e.u]][image[e.v]] == e.color + 1;
      };
      const bool kinds_kept = std::max(image[0], image[1]) < first_kind;
      count += kinds_kept && std::all_of(edges.begin(), edges.end(), kept) ? 1 : 0;
    } while (std::next_permutation(image.begin(), image.end()));
    CHECK(counted_automorphisms(6, first_kind, edges) == Approx(count));
  }
}

TEST_CASE("vertices that look alike are not taken for exchangeable") {
  std::vector<Edge> edges = shrikhande_example().edges();
  CHECK(counted_automorphisms(16, 16, edges) == Approx(192));
  // The rook's graph has the same numbers of paths, and 2 * 4! * 4! automorphisms.
  for (int v = 0; v < 16; ++v) {
    for (int u = 0; u < v; ++u)
      edges.push_back({16 + u, 16 + v, u / 4 == v / 4 || u % 4 == v % 4 ? 0 : 1});
  }
  CHECK(counted_automorphisms(32, 32, edges) == Approx(192 * 1152));
}
