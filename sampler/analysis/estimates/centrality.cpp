#include "sampler/analysis/estimates/centrality.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace cerise {

CentralityDraws::CentralityDraws(const GroupLayout& layout, Communities communities)
    : layout_(layout), communities_(std::move(communities)) {
  for (std::size_t kind = 0; kind < sums_.size(); ++kind) {
    if (kCentralityKinds[kind].bridges && communities_.empty()) continue;
    sums_[kind].resize(layout.places());
  }
}

void CentralityDraws::add(const ColoredGraph& graph, const ClassValues& precision) {
  ++count_;
  for (SeriesOfPlaces& sums : sums_) {
    for (Series& series : sums) series.push_back(0.0);
  }
  const auto community = [this](int place) { return communities_[layout_.variable_at(place)]; };
  for (const Edge& edge : graph.edges()) {
    const double weight = partial_correlation(graph, precision, edge);
    const bool is_bridge = !communities_.empty() && community(edge.u) != community(edge.v);
    for (std::size_t kind = 0; kind < sums_.size(); ++kind) {
      if (kCentralityKinds[kind].bridges && !is_bridge) continue;
      const double term = kCentralityKinds[kind].absolute ? std::abs(weight) : weight;
      for (const int end : {edge.u, edge.v}) sums_[kind][end].back() += term;
    }
  }
}

template <class OfVariable>
Centralities CentralityDraws::summarized(OfVariable of_variable, double level) const {
  Centralities found;
  if (count_ == 0) return found;
  Series global(count_);
  for (std::size_t kind = 0; kind < sums_.size(); ++kind) {
    if (sums_[kind].empty()) continue;
    std::vector<CredibleInterval>& intervals = found.*kCentralityKinds[kind].of_variables;
    for (int v = 0; v < layout_.variables(); ++v) {
      Series series = of_variable(sums_[kind], v);
      if (&intervals == &found.strength) {
        // Each edge counts toward the strength of both its ends.
        for (std::size_t draw = 0; draw < count_; ++draw) global[draw] += series[draw] / 2;
      }
      intervals.push_back(credible_interval(std::move(series), level));
    }
  }
  found.global_strength = credible_interval(std::move(global), level);
  return found;
}

Centralities CentralityDraws::intervals(double level) const {
  return summarized([](const SeriesOfPlaces& sums, int v) { return sums[v]; }, level);
}

Centralities CentralityDraws::differences(int first, int second, double level) const {
  const auto difference = [&](const SeriesOfPlaces& sums, int v) {
    Series series = sums[layout_.place(second, v)];
    std::ranges::transform(series, sums[layout_.place(first, v)], series.begin(), std::minus());
    return series;
  };
  return summarized(difference, level);
}

}  // namespace cerise
