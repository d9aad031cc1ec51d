#include "sampler/augment/steps/scalings.hpp"
#include "sampler/target/constraints.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

namespace cerise {
namespace {

// Calls `visit` with each entry of K that the graph has, the number of its value, and the first
// entry that has that value.
template <class Visit>
void for_entries_with_first(const ColoredGraph& graph, Visit visit) {
  std::vector<Pair> firsts(graph.vertex_class_count() + graph.edge_class_count(), {-1, -1});
  const auto meet = [&](Pair entry, int value) {
    if (firsts[value].first < 0) firsts[value] = entry;
    visit(entry, value, firsts[value]);
  };
  for (int v = 0; v < graph.size(); ++v) meet({v, v}, graph.vertex_class(v));
  for (const auto& [u, v, color] : graph.edges()) meet({u, v}, graph.vertex_class_count() + color);
}

}  // namespace

Scalings::Scalings(MatrixStack& precisions)
    : precisions_(precisions),
      all_(precisions[0].rows),
      powers_(all_.size()),
      factors_(all_.size(), 1.0) {
  std::iota(all_.begin(), all_.end(), 0);
  sets_.reserve(all_.size());
  for (const int v : all_) sets_.push_back({v});
}

Scalings::Scalings(MatrixStack& precisions, const ColoredGraph& graph, const Model& model)
    : Scalings(precisions) {
  const GroupLayout& layout = model.layout();
  scale_ = &model.prior().scale;
  std::ranges::fill(powers_, precisions.count() * (model.prior().delta - 2.0));
  boost::disjoint_sets_with_storage<> joined(layout.variables());
  const auto root = [&](int v) { return static_cast<int>(joined.find_set(layout.variable_at(v))); };
  for_entries_with_first(graph, [&](Pair entry, int /*value*/, Pair first) {
    if (entry == first) {
      for (const int end : {entry.first, entry.second}) ++powers_[layout.variable_at(end)];
    } else if (root(entry.first) != root(first.second) || root(entry.second) != root(first.first)) {
      joined.union_set(root(entry.first), root(first.first));
      joined.union_set(root(entry.second), root(first.second));
    }
  });
  for (ScalingSet& set : sets_) set.clear();
  for (const int v : all_) sets_[root(v)].push_back(v);
  std::erase_if(sets_, [](const ScalingSet& set) { return set.empty(); });
}

ScalingLaw Scalings::law(const ScalingSet& set) const {
  ScalingLaw law;
  if (scale_ == nullptr) return law;
  for (const int u : set) {
    law.linear += powers_[u];
    for (const int v : scale_->is_diagonal() ? std::span<const int>(&u, 1) : std::span(all_)) {
      double trace = 0.0;
      for (int g = 0; g < precisions_.count(); ++g) trace += (*scale_)(u, v) * precisions_[g][u][v];
      if (std::ranges::binary_search(set, v)) {
        law.by_square -= 0.5 * trace;
      } else {
        law.by_factor -= trace;
      }
    }
  }
  return law;
}

void Scalings::apply(const ScalingSet& set, double factor) {
  for (const int v : set) {
    factors_[v] *= factor;
    for (int g = 0; g < precisions_.count(); ++g) multiply_variable(precisions_[g], v, factor);
  }
}

bool Scalings::repeat_on(Point& point) const {
  if (std::ranges::count(factors_, 1.0) == std::ssize(factors_)) return false;
  const GroupLayout layout(static_cast<int>(all_.size()), precisions_.count());
  for_entries_with_first(point.graph, [&](Pair entry, int value, Pair first) {
    if (entry == first) {
      point.values[value] *=
          factors_[layout.variable_at(entry.first)] * factors_[layout.variable_at(entry.second)];
    }
  });
  return true;
}

}  // namespace cerise
