// The prior of groups on three variables, written out graph by graph, and exact draws from it. Of
// the kernel's code it shares only the stand-in of a colored graph.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "sampler/general/state/stand_in.hpp"
#include "tests/sampler/augment/small_tables.hpp"

namespace cerise {

enum class LostTerm { none, shared_units, choice_of_entries };

class GroupsPrior {
 public:
  struct Member {
    ColoredGraph graph;
    int differences = 0;
    double log_prior = 0.0;     // w
    double log_stand_in = 0.0;  // Ĩ
  };

  // The target has the prior `orbits`.
  explicit GroupsPrior(const Target& target, LostTerm lost = LostTerm::none)
      : model_(target.model()),
        lost_(lost),
        copies_(model_.layout().groups()),
        tied_(1 << copies_) {
    // A pair has an edge in some of the groups, or a tied one. A variable is tied or not.
    const int states = tied_ + 1;
    for (int code = 0; code < 8 * states * states * states; ++code) {
      add(target, code % 8,
          {code / 8 % states, code / 8 / states % states, code / 8 / states / states});
    }
  }

  const std::vector<Member>& members() const { return members_; }

  // With each edge class written as r sqrt(K_uu K_vv) for its first edge, the density is a product
  // of gamma densities, times a power of the determinant of a correlation matrix.
  Point draw(Random& random) const {
    for (;;) {
      const auto chosen =
          std::ranges::lower_bound(cumulative_, random.uniform() * cumulative_.back());
      Point point{members_[chosen - cumulative_.begin()].graph};
      const ColoredGraph& graph = point.graph;
      for (const auto& [shape, rate] : gamma_laws(graph)) {
        point.values.push_back(standard_gamma(shape, random) / rate);
      }
      for (const auto& [u, v, color] : first_edges(graph)) {
        const double product =
            point.values[graph.vertex_class(u)] * point.values[graph.vertex_class(v)];
        point.values.push_back((2 * random.uniform() - 1) * std::sqrt(product));
      }
      double determinant = 1.0;
      for (int copy = 0; copy < copies_; ++copy) {
        const Matrix k = block_of(point, copy);
        const auto r = [&](int u, int v) { return k(u, v) / std::sqrt(k(u, u) * k(v, v)); };
        const double minor = 1 - r(0, 1) * r(0, 1);
        const double whole =
            minor - r(0, 2) * r(0, 2) - r(1, 2) * r(1, 2) + 2 * r(0, 1) * r(0, 2) * r(1, 2);
        determinant *= minor > 0 ? std::max(whole, 0.0) : 0.0;
      }
      if (random.uniform() < std::pow(determinant, (model_.prior().delta - 2) / 2)) return point;
    }
  }

  static Matrix block_of(const Point& point, int copy) {
    const ColoredGraph& graph = point.graph;
    Matrix block(3, 3);
    for (int v = 0; v < 3; ++v) block(v, v) = point.values[graph.vertex_class(3 * copy + v)];
    for (const auto& [u, v, color] : graph.edges()) {
      if (u / 3 != copy) continue;
      block(u % 3, v % 3) = block(v % 3, u % 3) = point.values[graph.vertex_class_count() + color];
    }
    return block;
  }

 private:
  static double log_choose(int n, int k) {
    return std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1);
  }

  static std::vector<Edge> first_edges(const ColoredGraph& graph) {
    std::vector<Edge> firsts;
    for (const Edge& edge : graph.edges()) {
      if (edge.color == std::ssize(firsts)) firsts.push_back(edge);
    }
    return firsts;
  }

  // The shape and the rate of each vertex class.
  std::vector<std::pair<double, double>> gamma_laws(const ColoredGraph& graph) const {
    std::vector<std::pair<double, double>> laws(graph.vertex_class_count(), {1.0, 0.0});
    for (int v = 0; v < graph.size(); ++v) {
      laws[graph.vertex_class(v)].first += (model_.prior().delta - 2) / 2;
      laws[graph.vertex_class(v)].second += model_.prior().scale(v, v) / 2;
    }
    for (const Edge& edge : first_edges(graph)) {
      for (const int v : {edge.u, edge.v}) laws[graph.vertex_class(v)].first += 0.5;
    }
    return laws;
  }

  // For a shared K_vv, with so many edges of their own in the groups.
  double log_shared_unit(const std::vector<int>& ends) const {
    const auto log_moment = [&](int members, int power) {
      const double shape = (members * (model_.prior().delta - 2) + 2) / 2;
      return std::lgamma(shape + power / 2.0) - std::lgamma(shape) -
             power / 2.0 * std::log(members);
    };
    double sum = log_moment(copies_, std::accumulate(ends.begin(), ends.end(), 0));
    for (const int own : ends) sum -= log_moment(1, own);
    return lost_ == LostTerm::shared_units ? 0.0 : sum;
  }

  void add(const Target& target, int tied_variables, const std::vector<int>& states) {
    Member member;
    std::vector<Edge> edges;
    std::vector<std::vector<int>> ends(3, std::vector<int>(copies_));
    int joined = 0;
    int further = 0;
    int others = 0;
    for (int pair = 0; pair < 3; ++pair) {
      const int u = pair / 2;
      const int v = 1 + (pair + 1) / 2;
      const bool tied = states[pair] == tied_;
      int present = 0;
      for (int copy = 0; copy < copies_; ++copy) {
        if (!tied && (states[pair] >> copy & 1) == 0) continue;
        edges.push_back({3 * copy + u, 3 * copy + v, pair + (tied ? 0 : 3 * copy)});
        ++present;
        for (const int end : {u, v}) ends[end][copy] += tied ? 0 : 1;
      }
      joined += present > 0 ? 1 : 0;
      if (tied || present == 0) continue;
      ++member.differences;
      if (target.constraints().requires_edge(u, v)) continue;
      further += present - 1;
      others += copies_ - 1;
      member.log_prior += std::log(1.0 * present / copies_);
    }
    std::vector<int> labels = ColoredGraph::empty(3 * copies_).vertex_classes();
    int entries = joined;
    for (int v = 0; v < 3; ++v) {
      const bool tied = (tied_variables >> v & 1) != 0;
      if (!tied && model_.lacks_units(v)) return;
      entries += model_.lacks_units(v) ? 0 : 1;
      member.differences += tied ? 0 : 1;
      member.log_stand_in += tied ? log_shared_unit(ends[v]) : 0.0;
      for (int copy = 0; copy < copies_ && tied; ++copy) labels[3 * copy + v] = v;
    }
    member.graph = ColoredGraph(labels, edges);
    if (target.constraints().violation(member.graph, model_.variables())) return;
    member.log_stand_in += log_stand_in(member.graph, model_.prior());
    member.log_prior += log_count_prior(member.differences, entries) - std::log(4) -
                        log_choose(3, joined) - std::log(others + 1) - log_choose(others, further);
    double log_mass = member.log_prior - member.log_stand_in +
                      member.graph.edge_class_count() * std::numbers::ln2;
    for (const auto& [shape, rate] : gamma_laws(member.graph))
      log_mass += std::lgamma(shape) - shape * std::log(rate);
    cumulative_.push_back((cumulative_.empty() ? 0.0 : cumulative_.back()) + std::exp(log_mass));
    members_.push_back(std::move(member));
  }

  double log_count_prior(int differences, int entries) const {
    if (differences == 0) return entries == 0 ? 0.0 : std::log(0.5);
    double total = 0.0;
    for (int k = 1; k <= entries; ++k) total += 1.0 / ((k + 1) * (k + 2));
    return -std::log(2 * total * (differences + 1) * (differences + 2)) -
           (lost_ == LostTerm::choice_of_entries ? 0.0 : log_choose(entries, differences));
  }

  Model model_;
  LostTerm lost_;
  int copies_;
  int tied_;  // the state of a tied pair; those below it are sets of groups
  std::vector<Member> members_;
  std::vector<double> cumulative_;
};

}  // namespace cerise
