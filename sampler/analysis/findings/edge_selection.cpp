#include "sampler/analysis/findings/edge_selection.hpp"
#include "sampler/analysis/findings/decision.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <map>
#include <span>
#include <utility>

namespace cerise {
namespace {

ColoredGraph untied_graph_of(int size, std::span<const LikelyPair> pairs) {
  std::vector<Edge> edges;
  for (const auto& [pair, probability] : pairs) {
    edges.push_back({pair.first, pair.second, static_cast<int>(edges.size())});
  }
  return {ColoredGraph::empty(size).vertex_classes(), std::move(edges)};
}

double pairs_among(double count) { return count * (count - 1) / 2; }

template <class Label>
double pairs_within(const std::map<Label, int>& sizes) {
  double pairs = 0.0;
  for (const auto& [label, size] : sizes) pairs += pairs_among(size);
  return pairs;
}

// The chance that a true edge is likelier than a false one, with ties counting half.
std::optional<double> area_under_roc(const Matrix& probability, const ColoredGraph& truth) {
  const double positives = truth.edge_count();
  const double negatives = pairs_among(truth.size()) - positives;
  if (positives == 0 || negatives == 0) return std::nullopt;
  std::map<double, std::pair<double, double>> levels{{0.0, {positives, negatives}}};
  for (const auto& [pair, value] : pairs_above(probability, 0.0)) {
    const bool present = truth.edge_class(pair.first, pair.second) >= 0;
    ++(present ? levels[value].first : levels[value].second);
    --(present ? levels[0.0].first : levels[0.0].second);
  }
  double wins = 0.0;
  double negatives_below = 0.0;
  for (const auto& [value, counts] : levels) {
    wins += counts.first * (negatives_below + counts.second / 2);
    negatives_below += counts.second;
  }
  return wins / (positives * negatives);
}

std::optional<double> edge_class_agreement(const ColoredGraph& best, const ColoredGraph& truth) {
  std::vector<int> found;
  std::vector<int> known;
  for (const Edge& edge : truth.edges()) {
    const int color = best.edge_class(edge.u, edge.v);
    if (color < 0) continue;
    found.push_back(color);
    known.push_back(edge.color);
  }
  if (found.size() < 2) return std::nullopt;
  return adjusted_rand_index(found, known);
}

std::vector<int> linked_classes(const Matrix& same_class_probability, bool (*links)(double)) {
  const int size = same_class_probability.rows();
  boost::disjoint_sets_with_storage<> sets(size);
  for (int u = 0; u < size; ++u) {
    for (int v = u + 1; v < size; ++v) {
      if (links(same_class_probability(u, v))) sets.union_set(u, v);
    }
  }
  std::vector<int> labels(size);
  for (int v = 0; v < size; ++v) labels[v] = static_cast<int>(sets.find_set(v));
  return ColoredGraph(std::move(labels), {}).vertex_classes();
}

}  // namespace

std::vector<LikelyPair> pairs_above(const Matrix& probability, double limit) {
  std::vector<LikelyPair> pairs;
  for (int u = 0; u < probability.rows(); ++u) {
    for (int v = u + 1; v < probability.rows(); ++v) {
      if (probability(u, v) > limit) pairs.push_back({{u, v}, probability(u, v)});
    }
  }
  std::stable_sort(pairs.begin(), pairs.end(), [](const LikelyPair& a, const LikelyPair& b) {
    return a.probability > b.probability;
  });
  return pairs;
}

ColoredGraph median_graph(const Matrix& edge_probability) {
  return untied_graph_of(edge_probability.rows(), pairs_above(edge_probability, 0.5));
}

std::vector<int> median_classes(const Matrix& same_class_probability) {
  return linked_classes(same_class_probability,
                        [](double probability) { return probability > 0.5; });
}

std::vector<int> decided_classes(const Matrix& same_class_probability) {
  return linked_classes(same_class_probability, is_decided);
}

EdgeSelection select_edges(const Matrix& edge_probability, double rate) {
  const std::vector<LikelyPair> pairs = pairs_above(edge_probability, 0.0);
  EdgeSelection selection;
  std::size_t taken = 0;
  double expected_false = 0.0;
  for (std::size_t count = 1; count <= pairs.size(); ++count) {
    const double probability = pairs[count - 1].probability;
    expected_false += 1.0 - probability;
    const double expected_rate = expected_false / static_cast<double>(count);
    if (expected_rate > rate + 1e-12) break;  // 1 - 0.95 is a hair above 0.05
    if (count < pairs.size() && pairs[count].probability == probability) continue;
    taken = count;
    selection.threshold = probability;
    selection.expected_rate = expected_rate;
  }
  selection.graph = untied_graph_of(edge_probability.rows(), std::span(pairs).first(taken));
  return selection;
}

double adjusted_rand_index(const std::vector<int>& first, const std::vector<int>& second) {
  std::map<int, int> first_sizes;
  std::map<int, int> second_sizes;
  std::map<Pair, int> joint_sizes;
  for (std::size_t i = 0; i < first.size(); ++i) {
    ++first_sizes[first[i]];
    ++second_sizes[second[i]];
    ++joint_sizes[{first[i], second[i]}];
  }
  const double in_first = pairs_within(first_sizes);
  const double in_second = pairs_within(second_sizes);
  const double in_both = pairs_within(joint_sizes);
  if (in_both == in_first && in_both == in_second) return 1.0;
  const double by_chance = in_first * in_second / pairs_among(static_cast<double>(first.size()));
  return (in_both - by_chance) / ((in_first + in_second) / 2 - by_chance);
}

GraphComparison compare_with_truth(const Matrix& edge_probability, const ColoredGraph& best,
                                   const ColoredGraph& truth) {
  GraphComparison result;
  for (const auto& [pair, probability] : pairs_above(edge_probability, 0.5)) {
    ++(truth.edge_class(pair.first, pair.second) >= 0 ? result.true_positives
                                                      : result.false_positives);
  }
  result.false_negatives = truth.edge_count() - result.true_positives;
  const double tp = result.true_positives;
  const double fp = result.false_positives;
  const double fn = result.false_negatives;
  const double tn = pairs_among(truth.size()) - tp - fp - fn;
  result.f1 = fp + fn == 0 ? 1.0 : 2 * tp / (2 * tp + fp + fn);
  const double margins = (tp + fp) * (tp + fn) * (tn + fp) * (tn + fn);
  if (margins > 0) result.mcc = (tp * tn - fp * fn) / std::sqrt(margins);
  result.auc = area_under_roc(edge_probability, truth);
  result.vertex_class_ari = adjusted_rand_index(best.vertex_classes(), truth.vertex_classes());
  result.edge_class_ari = edge_class_agreement(best, truth);
  return result;
}

}  // namespace cerise
