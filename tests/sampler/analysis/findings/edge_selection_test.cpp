// Chosen graphs and comparisons, on cases small enough to work out on paper.
#include "sampler/analysis/findings/edge_selection.hpp"

#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// The pairs of four variables, in the order 12, 13, 14, 23, 24, 34.
Matrix pair_matrix(const std::vector<double>& values) {
  Matrix matrix(4, 4);
  auto value = values.begin();
  for (int u = 0; u < 4; ++u) {
    for (int v = u + 1; v < 4; ++v) matrix(u, v) = matrix(v, u) = *value++;
  }
  return matrix;
}

}  // namespace

TEST_CASE("the median graph and classes take what is above one half") {
  const Matrix probability = pair_matrix({0.9, 0.5, 0.0, 0.51, 0.1, 0.2});
  CHECK(median_graph(probability) == ColoredGraph({0, 1, 2, 3}, {{0, 1, 0}, {1, 2, 1}}));
  CHECK(median_classes(probability) == std::vector<int>{0, 0, 0, 1});
}

TEST_CASE("edges are selected while the expected share of false ones allows") {
  const Matrix probability = pair_matrix({1.0, 0.98, 0.8, 0.8, 0.3, 0.0});
  CHECK(select_edges(probability, 0.0).graph.edge_count() == 1);
  // One edge at 0.8 would fit under 0.08, but its equal would not.
  const EdgeSelection strict = select_edges(probability, 0.08);
  CHECK(strict.graph.edge_count() == 2);
  CHECK(strict.threshold == 0.98);
  CHECK(strict.expected_rate == within(0.01, 1e-12));
  CHECK(select_edges(probability, 0.105).graph.edge_count() == 4);
  CHECK(select_edges(probability, 1.0).graph.edge_count() == 5);
  CHECK_FALSE(select_edges(pair_matrix({0.5, 0, 0, 0, 0, 0}), 0.05).threshold);
}

TEST_CASE("a posterior is compared with a known graph") {
  const ColoredGraph truth({0, 0, 1, 1}, {{0, 1, 0}, {0, 2, 0}, {0, 3, 1}});
  const ColoredGraph best({0, 0, 0, 1}, {{0, 1, 0}, {0, 2, 0}, {1, 2, 0}});
  const GraphComparison found =
      compare_with_truth(pair_matrix({0.9, 0.6, 0.0, 0.7, 0.0, 0.0}), best, truth);
  CHECK(found.true_positives == 2);
  CHECK(found.false_positives == 1);
  CHECK(found.false_negatives == 1);
  CHECK(found.f1 == within(2.0 / 3, 1e-12));
  CHECK(found.mcc.value() == within(1.0 / 3, 1e-12));
  CHECK(found.auc.value() == within((3 + 2 + 1) / 9.0, 1e-12));
  CHECK(found.vertex_class_ari == within(0.0, 1e-12));
  CHECK(found.edge_class_ari == 1.0);
  const ColoredGraph crossed({0, 0, 1, 1}, {{0, 1, 0}, {0, 2, 1}, {0, 3, 1}});
  CHECK(compare_with_truth(Matrix(4, 4), crossed, truth).edge_class_ari.value() ==
        within(-0.5, 1e-12));

  const ColoredGraph empty = ColoredGraph::empty(4);
  const GraphComparison nothing = compare_with_truth(Matrix(4, 4), empty, empty);
  CHECK(nothing.f1 == 1.0);
  CHECK_FALSE((nothing.mcc || nothing.auc || nothing.edge_class_ari));
  CHECK(nothing.vertex_class_ari == 1.0);
}

TEST_CASE("the adjusted Rand index ignores labels") {
  CHECK(adjusted_rand_index({0, 0, 1, 2}, {7, 7, 5, 3}) == 1.0);
  CHECK(adjusted_rand_index({0, 0, 1, 2}, {0, 0, 1, 1}) == within(4.0 / 7, 1e-12));
  CHECK(adjusted_rand_index({0, 0, 1, 1}, {0, 1, 0, 1}) == within(-0.5, 1e-12));
}
