#include "sampler/cer/moves/cliques/ring_walk.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace cerise {

bool is_walkable_clique(const WorkingGraph& graph, int v) {
  const std::vector<int>& members = graph.classmates(v);
  if (!RingShape::can_have(static_cast<int>(members.size()))) return false;
  const auto is_plain = [&](const auto& link) {
    return graph.class_of(link.vertex) == graph.class_of(v) ||
           std::ranges::all_of(members, [&](int u) {
             return graph.color(u, link.vertex) == graph.color_of(link.edge);
           });
  };
  return std::ranges::all_of(members,
                             [&](int u) {
                               return graph.degree(u) == graph.degree(v) &&
                                      (u == v || graph.adjacent(u, v));
                             }) &&
         std::ranges::all_of(graph.links(v), is_plain);
}

bool RingWalk::start(const RingShape& shape, const std::vector<int>& order, int coloring) {
  if (std::exchange(shape_, &shape) != &shape) {
    log_priors_.clear();
    for (const RingColoring& one : shape.colorings())
      log_priors_.push_back(target_.log_class_prior(one.block));
  }
  now_.order = order;
  now_.coloring = coloring;
  sums_ = {};
  for (int i = 0; i < shape.places(); ++i) {
    for (int j = 0; j < shape.places(); ++j)
      add(sums_, i, j, terms_.entry(order[i], order[j]), 1.0);
  }
  now_.value = value_of(sums_, coloring);
  return std::isfinite(now_.value);
}

void RingWalk::add(Sums& sums, int i, int j, const LawSums& entry, double times) const {
  LawSums& sum = sums[shape_->distance(i, j)];
  for (int law = 0; law < 2; ++law) sum[law] += times * entry[law];
}

double RingWalk::value_of(const Sums& sums, int coloring) {
  const RingColoring& chosen = shape_->colorings()[coloring];
  Sums lambdas{};
  for (int frequency = 0; frequency < shape_->distances(); ++frequency) {
    LawSums trace{};
    for (int distance = 0; distance < shape_->distances(); ++distance) {
      for (int law = 0; law < 2; ++law)
        trace[law] += shape_->cosine(frequency, distance) * sums[distance][law];
    }
    const int space = chosen.space[frequency];
    const double share =
        static_cast<double>(shape_->valency(frequency)) / (shape_->places() * chosen.ranks[space]);
    for (int law = 0; law < 2; ++law) lambdas[space][law] += share * trace[law];
  }
  double sum = log_priors_[coloring];
  for (std::size_t space = 0; space < chosen.ranks.size(); ++space) {
    sum += terms_.idempotent(chosen.ranks[space], lambdas[space]);
  }
  return sum;
}

bool RingWalk::accept(Chooser& choose, const Sums& sums, int coloring, double noise) {
  const double value = value_of(sums, coloring);
  const std::vector<RingColoring>& colorings = shape_->colorings();
  const double gain = (value - now_.value) / noise + colorings[coloring].log_reading -
                      colorings[now_.coloring].log_reading;
  if (!std::isfinite(value) || (gain < 0.0 && !choose.chance(std::exp(gain)))) return false;
  now_.value = value;
  now_.coloring = coloring;
  return true;
}

void RingWalk::try_swap(Chooser& choose, double noise) {
  std::vector<int>& order = now_.order;
  const int places = shape_->places();
  const int i = choose.index(places);
  const int j = (i + 1 + choose.index(places - 1)) % places;
  Sums sums = sums_;
  for (int k = 0; k < places; ++k) {
    if (k == i || k == j) continue;
    const LawSums leaving = terms_.entry(order[i], order[k]);
    const LawSums coming = terms_.entry(order[j], order[k]);
    const LawSums change = {coming[0] - leaving[0], coming[1] - leaving[1]};
    add(sums, i, k, change, 2.0);
    add(sums, j, k, change, -2.0);
  }
  if (!accept(choose, sums, now_.coloring, noise)) return;
  std::swap(order[i], order[j]);
  sums_ = sums;
}

void RingWalk::step(Chooser& choose, double noise) {
  if (choose.chance(0.75)) return try_swap(choose, noise);
  accept(choose, sums_, choose.index(static_cast<int>(shape_->colorings().size())), noise);
}

void RingWalk::paint(WorkingGraph& graph, const Position& position) const {
  const std::vector<int>& color = shape_->colorings()[position.coloring].color;
  std::array<int, RingShape::most_distances> labels{};
  std::generate_n(labels.begin() + 1, *std::max_element(color.begin(), color.end()),
                  [&] { return graph.fresh_color(); });
  for (int i = 0; i < shape_->places(); ++i) {
    for (int j = 0; j < i; ++j) {
      graph.set_color(position.order[i], position.order[j], labels[color[shape_->distance(i, j)]]);
    }
  }
}

}  // namespace cerise
