// Graphs chosen from edge probabilities, and how close a posterior comes to a known graph.
#pragma once

#include <optional>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"
#include "sampler/target/constraints.hpp"

namespace cerise {

struct LikelyPair {
  Pair pair;
  double probability = 0.0;
};

// The pairs whose probability is above the limit, likeliest first.
std::vector<LikelyPair> pairs_above(const Matrix& probability, double limit);

// The edges of probability above 1/2, without ties.
ColoredGraph median_graph(const Matrix& edge_probability);

// Classes of the variables that are linked by same-class probabilities above 1/2.
std::vector<int> median_classes(const Matrix& same_class_probability);
// The same for the ties that are decided.
std::vector<int> decided_classes(const Matrix& same_class_probability);

struct EdgeSelection {
  ColoredGraph graph;               // without ties
  std::optional<double> threshold;  // the lowest probability among its edges
  double expected_rate = 0.0;       // the expected share of false edges among them
};

// The largest set of likeliest edges whose expected share of false edges is at most `rate`. Edges
// of equal probability are taken or left together.
EdgeSelection select_edges(const Matrix& edge_probability, double rate);

// A measure is missing where it would divide by zero.
struct GraphComparison {
  int true_positives = 0;  // of the median graph, as are F1 and MCC
  int false_positives = 0;
  int false_negatives = 0;
  double f1 = 0.0;  // 1 when neither graph has an edge
  std::optional<double> mcc;
  std::optional<double> auc;  // of the edge probabilities
  // Adjusted Rand indices of the best model's classes; that of the edges is over those in both
  // graphs.
  double vertex_class_ari = 0.0;
  std::optional<double> edge_class_ari;
};

GraphComparison compare_with_truth(const Matrix& edge_probability, const ColoredGraph& best,
                                   const ColoredGraph& truth);

// 1 for equal partitions, about 0 for unrelated ones.
double adjusted_rand_index(const std::vector<int>& first, const std::vector<int>& second);

}  // namespace cerise
