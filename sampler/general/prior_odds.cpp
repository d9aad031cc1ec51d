#include "sampler/general/prior_odds.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

#include "core/numeric/logarithms.hpp"
#include "sampler/general/state/orbit_graph.hpp"

namespace cerise {
namespace {

// Of an orbit with more pairs, one set of edges of each size stands for all of that size, which is
// exact under a prior that treats the pairs alike.
constexpr int kMostListedPairs = 4;
constexpr double kCostOfFlip = 150.0;

class OrbitOdds final : public ConditionalPrior {
 public:
  OrbitOdds(const Target& target, std::optional<int> group)
      : space_(target), structure_(space_), group_(group) {}

  ConditionalChances no_chances_yet() const override {
    const bool ties_whole_orbits = !space_.orbits().empty() && !space_.orbits().hold_in_part();
    return {space_.layout().variables(), ties_whole_orbits && !space_.layout().has_groups()};
  }

  void add(const ColoredGraph& graph, double weight, ConditionalChances& chances) override {
    structure_.load(graph);
    const double now = structure_.log_prior();
    for (int u = 0; u < space_.size(); ++u) {
      for (int v = 0; v < u; ++v) {
        if (space_.orbits().of(u, v) >= 0 || !is_free({u, v})) continue;
        const bool present = structure_.has_edge(u, v);
        structure_.flip(u, v);
        const double gain = structure_.log_prior() - now;
        structure_.flip(u, v);
        chances.edges.add(u, v, weight / (1.0 + std::exp(present ? gain : -gain)));
      }
    }
    for (int orbit = 0; orbit < space_.orbits().count(); ++orbit) {
      if (!space_.orbits()[orbit].is_diagonal()) {
        add_orbit(orbit, weight, chances);
      } else if (chances.has_ties && space_.orbits()[orbit].size() > 1 && space_.may_tie(orbit)) {
        add_variables(orbit, weight, chances);
      }
    }
  }

  double cost(const ColoredGraph& graph) const override {
    const double pairs = 0.5 * space_.size() * space_.layout().variables();
    const double degree = 2.0 * graph.edge_count() / graph.size();
    const double flip = kCostOfFlip + 0.3 * graph.size() + 10 * degree * degree / graph.size();
    return pairs * flip * (space_.orbits().empty() ? 1 : 3);
  }

 private:
  // One way to fill some pairs with edges.
  struct Filling {
    double weight;  // its logarithm at first
    int edges;
    unsigned present;  // by free pair, where the fillings are listed
    bool tied = false;
  };

  bool is_free(Pair pair) const {
    const auto [u, v] = pair;
    return !space_.constraints().requires_edge(u, v) && !space_.constraints().forbids_edge(u, v);
  }

  void add_variables(int orbit, double weight, ConditionalChances& chances) {
    const bool tied = structure_.is_tied(orbit);
    const double now = structure_.log_prior();
    structure_.set_tied(orbit, !tied);
    const double gain = structure_.log_prior() - now;
    structure_.set_tied(orbit, tied);
    const double weighted = weight / (1.0 + std::exp(tied ? gain : -gain));
    const std::vector<Pair>& entries = space_.orbits()[orbit].entries;
    for (std::size_t i = 0; i < entries.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        chances.same_class.add(entries[i].first, entries[j].first, weighted);
      }
    }
  }

  void set_edge(Pair pair, bool present) {
    if (structure_.has_edge(pair.first, pair.second) != present) {
      structure_.flip(pair.first, pair.second);
    }
  }

  // Summed over the ways to tie a part of an orbit. With groups, that term also says who has edges.
  double log_prior_of_edges() const {
    const bool has_groups = space_.layout().has_groups();
    return structure_.log_prior() - (has_groups ? 0.0 : structure_.log_prior_of_partitions());
  }

  // From no free edge on, by one flip at a time.
  void list_fillings(const std::vector<Pair>& entries, bool may_tie) {
    const int pairs = static_cast<int>(free_.size());
    const bool listed = pairs <= kMostListedPairs;
    fillings_.clear();
    for (unsigned step = 0; step <= (listed ? (1U << pairs) - 1 : pairs); ++step) {
      if (step > 0) {
        const auto [u, v] = free_[listed ? std::countr_zero(step) : step - 1];
        structure_.flip(u, v);
      }
      const unsigned present = step ^ (step >> 1U);
      const int edges = listed ? std::popcount(present) : static_cast<int>(step);
      const double log_ways =
          listed ? 0.0 : log_factorial(pairs) - log_factorial(edges) - log_factorial(pairs - edges);
      fillings_.push_back({log_prior_of_edges() + log_ways, edges, present});
      if (edges < pairs || !may_tie) continue;
      structure_.tie(entries);
      fillings_.push_back({log_prior_of_edges(), edges, present, true});
      structure_.untie(entries[0]);
    }
  }

  // Leaves the graph as it was, and the weights of the fillings adding up to `weight`.
  void weigh_fillings(const std::vector<Pair>& entries, bool may_tie, double weight) {
    before_.clear();
    for (const Pair& pair : free_) {
      before_.push_back(structure_.has_edge(pair.first, pair.second));
      set_edge(pair, false);
    }
    list_fillings(entries, may_tie);
    for (std::size_t i = 0; i < free_.size(); ++i) set_edge(free_[i], before_[i]);

    const double largest = std::ranges::max(fillings_, {}, &Filling::weight).weight;
    double total = 0.0;
    for (Filling& filling : fillings_) total += filling.weight = std::exp(filling.weight - largest);
    for (Filling& filling : fillings_) filling.weight *= weight / total;
  }

  template <class Share>
  double weight_of(Share share) const {
    double sum = 0.0;
    for (const Filling& filling : fillings_) sum += filling.weight * share(filling);
    return sum;
  }

  // Where an orbit may hold in part, each pair is weighed by itself, in all groups at once.
  void add_orbit(int orbit, double weight, ConditionalChances& chances) {
    const std::vector<Pair>& entries = space_.orbits()[orbit].entries;
    std::vector<std::vector<Pair>> colors;
    for (const Pair& entry : entries) {
      if (structure_.tie_of(entry.first, entry.second) < 0) continue;
      std::vector<Pair>& color = colors.emplace_back();
      structure_.for_color(entry, [&](Pair member) { color.push_back(member); });
      structure_.untie(entry);
    }
    const bool in_part = space_.orbits().hold_in_part();
    const std::size_t units = in_part ? entries.size() / space_.layout().groups() : 1;
    std::vector<Pair> unit;
    for (std::size_t first = 0; first < units; ++first) {
      unit.clear();
      for (std::size_t i = first; i < entries.size(); i += units) unit.push_back(entries[i]);
      add_pairs(unit, weight, chances);
    }
    for (const std::vector<Pair>& color : colors) structure_.tie(color);
  }

  // None of them is tied.
  void add_pairs(const std::vector<Pair>& entries, double weight, ConditionalChances& chances) {
    const bool may_tie = entries.size() > 1 && std::ranges::none_of(entries, [&](Pair pair) {
                           return space_.constraints().forbids_edge(pair.first, pair.second);
                         });
    free_.clear();
    for (const Pair& pair : entries) {
      if (is_free(pair)) free_.push_back(pair);
    }
    weigh_fillings(entries, may_tie, weight);
    if (chances.has_ties && may_tie) {
      const double tied = weight_of([](const Filling& filling) { return filling.tied; });
      for (const auto& [u, v] : entries) chances.tied_edges.add(u, v, tied);
    }
    if (free_.empty()) return;
    const GroupLayout& layout = space_.layout();
    const auto add = [&](Pair pair, double weighted) {
      chances.edges.add(layout.variable_at(pair.first), layout.variable_at(pair.second), weighted);
    };
    if (layout.has_groups() && !group_) {
      return add(free_[0], weight_of([](const Filling& filling) { return filling.edges > 0; }));
    }
    const auto pairs = static_cast<double>(free_.size());
    const double of_each = weight_of([&](const Filling& filling) { return filling.edges / pairs; });
    for (std::size_t i = 0; i < free_.size(); ++i) {
      if (layout.group_at(free_[i].first) != group_.value_or(0)) continue;
      const auto has_it = [i](const Filling& filling) { return (filling.present >> i) & 1U; };
      add(free_[i], pairs <= kMostListedPairs ? weight_of(has_it) : of_each);
    }
  }

  GeneralSpace space_;
  OrbitGraph structure_;
  std::optional<int> group_;
  std::vector<Pair> free_;  // of the pairs at hand, those that no constraint decides
  std::vector<bool> before_;
  std::vector<Filling> fillings_;
};

}  // namespace

std::unique_ptr<ConditionalPrior> general_conditional_prior(const Target& target,
                                                            std::optional<int> group) {
  return std::make_unique<OrbitOdds>(target, group);
}

}  // namespace cerise
