#include "sampler/target/prior_probabilities.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cerise {
namespace {

// A class of more members is represented by random pairs of them, so many for each member.
constexpr int largest_counted_class = 12;
constexpr int pairs_a_member = 2;

// Weights stay below exp() of this, so that their squares are finite.
constexpr double largest_log_weight = 100.0;

// Calls visit(a, b, how many pairs these two stand for).
template <class Member, class Visit>
void for_some_pairs(const std::vector<Member>& members, Random& random, Visit visit) {
  const int size = static_cast<int>(members.size());
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < i && size <= largest_counted_class; ++j) visit(members[j], members[i], 1.0);
    for (int turn = 0; turn < pairs_a_member && size > largest_counted_class; ++turn) {
      const int j = (i + 1 + random.index(size - 1)) % size;
      visit(members[j], members[i], 0.5 * (size - 1) / pairs_a_member);
    }
  }
}

// Two edges with a common end get it as their first.
bool turn_to_common_end(Pair& a, Pair& b) {
  if (a.second == b.first || a.second == b.second) std::swap(a.first, a.second);
  if (a.first == b.second) std::swap(b.first, b.second);
  return a.first == b.first;
}

}  // namespace

PriorProbabilities::PriorProbabilities(const Target& target, PriorMethod method, int batches)
    : kinds_(target),
      method_(method),
      totals_(batches),
      classes_(totals_.size() * kinds_.count()) {}

double PriorProbabilities::weight_of(double log_weight) {
  const bool first = std::ranges::max(totals_) == 0.0;
  if (first || log_weight > log_unit_ + largest_log_weight) {
    const double factor = first ? 0.0 : std::exp(log_unit_ - log_weight);
    const auto shrink = [factor](Sums& sums) {
      for (double& sum : sums) sum *= factor;
    };
    for (Sums* sums : {&totals_, &classes_}) shrink(*sums);
    for (auto& [key, sums] : edge_ties_) shrink(sums);
    log_unit_ = log_weight;
  }
  return std::exp(log_weight - log_unit_);
}

void PriorProbabilities::add(int batch, const ColoredGraph& graph, double log_weight) {
  const double weight = weight_of(log_weight);
  totals_[batch] += weight;
  if (graph.has_ties()) add_ties(batch, graph, weight);
}

void PriorProbabilities::add_ties(int batch, const ColoredGraph& graph, double weight) {
  std::vector<std::vector<int>> variables(graph.vertex_class_count());
  for (int v = 0; v < graph.size(); ++v) variables[graph.vertex_class(v)].push_back(v);
  for (const std::vector<int>& members : variables) {
    for_some_pairs(members, random_, [&](int u, int v, double pairs) {
      classes_[kinds_.of(u, v) * totals_.size() + batch] += weight * pairs;
    });
  }
  if (graph.edge_class_count() == graph.edge_count()) return;
  std::vector<std::vector<Pair>> edges(graph.edge_class_count());
  for (const auto& [u, v, color] : graph.edges()) edges[color].emplace_back(u, v);
  for (const std::vector<Pair>& members : edges) {
    for_some_pairs(members, random_, [&](Pair first, Pair second, double pairs) {
      edge_ties_.try_emplace(key_of(first, second), totals_.size()).first->second[batch] +=
          weight * pairs;
    });
  }
}

PriorProbabilities::TieKey PriorProbabilities::key_of(Pair first, Pair second) const {
  const int a = kinds_.of(first.first, first.second);
  const int b = kinds_.of(second.first, second.second);
  const bool meet = turn_to_common_end(first, second);
  return {meet ? kinds_.of_variable(first.first) : -1, std::min(a, b), std::max(a, b)};
}

// The number of pairs of edges with the same key: the ways to choose their ends in turn, over the
// orders that give the same two edges.
double PriorProbabilities::ties_like(Pair first, Pair second) const {
  const TieKey key = key_of(first, second);
  const bool meet = turn_to_common_end(first, second);
  std::vector<int> ends{first.first, first.second, second.second};
  if (!meet) ends.push_back(second.first);
  for (int& end : ends) end = kinds_.of_variable(end);
  double ways = key[1] == key[2] ? 0.5 : 1.0;
  for (auto end = ends.begin(); end != ends.end(); ++end) {
    ways *=
        static_cast<double>(kinds_.variables_of_kind(*end) - std::count(ends.begin(), end, *end));
  }
  return meet ? ways : ways * (ends[0] == ends[1] ? 0.5 : 1.0) * (ends[2] == ends[3] ? 0.5 : 1.0);
}

Chance PriorProbabilities::edge_tie(Pair first, Pair second) const {
  const auto found = edge_ties_.find(key_of(first, second));
  if (found == edge_ties_.end()) return {};
  return estimate(found->second.data(), ties_like(first, second));
}

Chance PriorProbabilities::same_class(int u, int v) const {
  const int kind = kinds_.of(u, v);
  return estimate(&classes_[kind * totals_.size()], kinds_.pairs_of_kind(kind));
}

Chance PriorProbabilities::estimate(const double* sums, double events) const {
  const std::size_t batches = totals_.size();
  const double total = std::accumulate(totals_.begin(), totals_.end(), 0.0);
  const double ratio = std::accumulate(sums, sums + batches, 0.0) / total;
  double squares = 0.0;
  for (std::size_t b = 0; b < batches; ++b) squares += std::pow(sums[b] - ratio * totals_[b], 2);
  const double widening =
      batches > 1 ? static_cast<double>(batches) / static_cast<double>(batches - 1) : 0.0;
  return {ratio / events, std::sqrt(widening * squares) / total / events};
}

PriorProbabilities enumerated_prior(const Target& target, const std::vector<ScoredGraph>& models) {
  PriorProbabilities prior(target, PriorMethod::enumeration, 1);
  for (const ScoredGraph& model : models) prior.add(0, model.graph, model.log_prior);
  return prior;
}

}  // namespace cerise
