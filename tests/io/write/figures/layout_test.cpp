// Orders of variables, and layouts that follow the findings.
#include "io/write/figures/layout/choice.hpp"
#include "io/write/figures/layout/ordering.hpp"
#include "io/write/figures/layout/spring.hpp"
#include "io/write/figures/network/frame.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;
using figures::Form;

namespace {

void join_both_ways(Matrix& matrix, int u, int v, double value) {
  matrix(u, v) = matrix(v, u) = value;
}

Matrix strength_along(const std::vector<int>& walk) {
  Matrix strength(std::ranges::max(walk) + 1, std::ranges::max(walk) + 1);
  for (std::size_t i = 1; i < walk.size(); ++i) join_both_ways(strength, walk[i - 1], walk[i], 0.4);
  return strength;
}

}  // namespace

TEST_CASE("a ring is a circle on which neighbors adjoin, suspected or not") {
  const std::vector<int> ring{3, 0, 5, 2, 6, 1, 4, 3};
  figures::LayoutClues clues{strength_along(ring)};
  // Three steps at a time generate the same symmetry.
  std::vector<int> image(7);
  for (int i = 0; i < 7; ++i) image[ring[i]] = ring[(i + 3) % 7];
  if (GENERATE(false, true)) clues.symmetry = {Permutation(image)};
  const figures::Points points = fitting_layout(clues);
  CHECK(form_of(points) == Form::circle);
  for (int i = 0; i < 7; ++i) CHECK(distance(points[ring[i]], points[ring[i + 1]]) < 0.9);
}

TEST_CASE("a sequence runs from left to right, also against its edges") {
  const std::vector<int> order{1, 4, 0, 5, 2, 3};
  figures::LayoutClues clues{strength_along(order)};
  if (GENERATE(false, true)) {
    clues.strength = strength_along({0, 1, 2, 3, 4, 5, 0});
    clues.candidate_classes = classes_of_sequences({order});
  }
  const figures::Points points = fitting_layout(clues);
  CHECK(form_of(points) == Form::line);
  for (int i = 1; i < 6; ++i) CHECK(points[order[i - 1]].x < points[order[i]].x);
}

TEST_CASE("twins mirror each other, each network on its own side") {
  // Two stars, whose twins are 0-1, 2-3, 4-5 and 6-7; 8 has none.
  figures::LayoutClues clues{Matrix(9, 9)};
  for (const int v : {3, 4, 7}) {
    join_both_ways(clues.strength, 0, v, 0.3);
    join_both_ways(clues.strength, 1, v ^ 1, 0.3);
  }
  if (GENERATE(false, true)) {
    clues.symmetry = {{1, 0, 3, 2, 5, 4, 7, 6, 8}};
  } else {
    clues.vertex_classes = {0, 0, 1, 1, 2, 2, 3, 3, 4};
  }
  const figures::Points points = fitting_layout(clues);
  for (const int v : {0, 3, 4, 7}) {
    CHECK(points[v].x < 0);
    CHECK(points[v ^ 1].x == -points[v].x);
    CHECK(points[v ^ 1].y == points[v].y);
  }
  CHECK(points[8].x == 0);
}

TEST_CASE("clusters are taken for no ring and no sequence") {
  Matrix strength(12, 12);
  for (int u = 0; u < 12; ++u) {
    for (int v = 0; v < u; ++v)
      join_both_ways(strength, u, v, u / 4 == v / 4 ? 0.3 : u == v + 1 ? 0.05 : 0.0);
  }
  CHECK(figures::sequences_of({strength}).empty());
  CHECK(form_of(figures::fitting_layout({strength})) == Form::free);
}

TEST_CASE("the order keeps scattered blocks together and walks a ring") {
  Matrix blocks(9, 9);
  for (int u = 0; u < 9; ++u) {
    for (int v = 0; v < u; ++v) join_both_ways(blocks, u, v, u % 3 == v % 3 ? 0.9 : 0.1);
  }
  const std::vector<int> order = figures::structure_order(blocks);
  for (int i = 0; i < 9; ++i) CHECK(order[i] % 3 == order[i - i % 3] % 3);

  const std::vector<int> cycle{3, 0, 5, 2, 6, 1, 4};
  Matrix ring(7, 7, 0.2);
  for (int i = 0; i < 7; ++i) join_both_ways(ring, cycle[i], cycle[(i + 1) % 7], 0.8);
  const std::vector<int> walk = figures::structure_order(ring);
  for (int i = 0; i < 7; ++i) CHECK(ring(walk[i], walk[(i + 1) % 7]) == 0.8);
}

TEST_CASE("a layout keeps vertices apart and neighbors near") {
  // A binary tree, a path, a clique, a single edge, and four variables alone.
  Matrix strength(32, 32);
  for (int v = 1; v < 15; ++v) join_both_ways(strength, v, (v - 1) / 2, 1);
  for (int v = 16; v < 21; ++v) join_both_ways(strength, v, v - 1, 1);
  for (int u = 21; u < 26; ++u) {
    for (int v = 21; v < u; ++v) join_both_ways(strength, u, v, 1);
  }
  join_both_ways(strength, 26, 27, 1);

  const figures::Points points = figures::spring_layout(strength);
  for (int u = 0; u < 32; ++u) {
    for (int v = 0; v < u; ++v) {
      CHECK(distance(points[u], points[v]) > 0.6);
      if (strength(u, v) > 0) CHECK(distance(points[u], points[v]) < 2.5);
    }
  }
}

TEST_CASE("a dense network is laid out by its strong edges") {
  // Four clusters of five, and weak edges between three quarters of the other pairs.
  Matrix strength(20, 20);
  for (int u = 0; u < 20; ++u) {
    for (int v = 0; v < u; ++v) {
      join_both_ways(strength, u, v, u % 4 == v % 4 ? 0.3 : (u * v + u + v) % 5 == 0 ? 0.0 : 0.05);
    }
  }
  const figures::Points points = figures::spring_layout(strength);
  for (int u = 0; u < 20; ++u) {
    std::vector<double> sums(4);
    for (int v = 0; v < 20; ++v) sums[v % 4] += distance(points[u], points[v]);
    CHECK(std::ranges::min_element(sums) - sums.begin() == u % 4);
  }
}
