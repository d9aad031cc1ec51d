// What the data suggest about where moves should look. It never depends on a chain's state.
#pragma once

#include <span>
#include <vector>

#include "sampler/target/chooser.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

// A pair that regressions suggest as an edge, and about what it would add to the log posterior.
struct Suspect {
  std::pair<int, int> pair;
  double gain;
};

// A step of the walk on twins: the pair u, v as an edge, or as a tie. A tie of u with itself stands
// for the edges inside its class.
struct Place {
  bool is_tie;
  int u, v;
};

class Candidates {
 public:
  explicit Candidates(const Target& target);

  int size() const { return static_cast<int>(log_variances_.size()); }
  const Target& target() const { return target_; }
  const Model& model() const { return model_; }
  double rows() const { return rows_; }

  // These come from D + U.
  double correlation(int u, int v) const { return scatter_(u, v) * scales_[u] * scales_[v]; }
  double log_variance(int v) const { return log_variances_[v]; }
  bool may_tie(int u, int v) const { return constraints_.group(u) == constraints_.group(v); }

  // The variables most correlated with u, strongest first, leaving out forbidden edges.
  std::span<const int> partners(int u) const { return partners_[u]; }

  // The variables that u would best share a class with, as its twin or its mirror image, and its
  // images under a suspected symmetry.
  const std::vector<int>& look_alikes(int u) const { return look_alikes_[u]; }

  const std::vector<Place>& places() const { return places_; }
  // So many of them hold each pair once.
  int places_a_sweep() const;

  // The strongest first, leaving out forbidden edges.
  const std::vector<Suspect>& suspects() const { return suspects_; }

  // Another variable, mostly one of the candidates.
  int partner(int u, Chooser& choose) const;
  double partner_probability(int u, int v) const;

  // Another variable of u's group, often one of similar variance. May be `none`.
  int alike(int u, Chooser& choose) const;
  double alike_probability(int u, int v) const;

 private:
  void find_partners(int u);
  void find_look_alikes(int u);
  double misfit_of_tie(int u, int v) const;
  void list_places();
  int window(int u) const;

  const Target& target_;
  const Model& model_;
  const Scale& scatter_;
  const Constraints& constraints_;
  double rows_;
  std::vector<double> scales_;
  std::vector<double> log_variances_;
  std::vector<std::vector<int>> partners_;
  std::vector<std::vector<int>> look_alikes_;
  std::vector<Suspect> suspects_;
  std::vector<Place> places_;
  std::vector<double> rank_weights_;
  std::vector<double> rank_totals_;
  std::vector<std::vector<int>> by_variance_;  // for each group
  std::vector<int> variance_rank_;
};

}  // namespace cerise
