// The general space of one target: what all its chains look up, whatever the data.
#pragma once

#include <vector>

#include "core/model/any_graph/precision.hpp"
#include "sampler/target/symmetry_orbits.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

class GeneralSpace {
 public:
  // With all the ties that the target proposes. It must outlive the space.
  explicit GeneralSpace(const Target& target);
  // With the ties of these generators in their place, and those between groups.
  GeneralSpace(const Target& target, const std::vector<Permutation>& symmetry);
  // Not copyable, since it points into itself.
  GeneralSpace(const GeneralSpace&) = delete;
  GeneralSpace& operator=(const GeneralSpace&) = delete;

  int size() const { return target_.size(); }
  const GroupLayout& layout() const { return target_.model().layout(); }
  const Target& target() const { return target_; }
  const Constraints& constraints() const { return target_.constraints(); }
  const SymmetryOrbits& orbits() const { return orbits_; }
  bool ties_partial_correlations() const { return ties_partial_correlations_; }
  // Whether column updates may change the entries of moved variables, as long as they are not tied.
  bool frees_untied_entries() const {
    return !ties_partial_correlations_ && !layout().has_groups();
  }
  double delta() const { return target_.model().prior().delta; }

  // The logarithm of the stand-in for the graph without edges and ties.
  double empty_stand_in() const { return empty_stand_in_; }
  // Of edge_color_terms(), for an edge by itself and for one of a color of so many.
  const double* lone_edge_terms() const { return tied_edge_terms(1); }
  const double* tied_edge_terms(int members) const { return edge_terms_[members].data(); }

  // D's diagonal at v, half its logarithm, and the stand-in's term of v by itself.
  double scale(int v) const { return target_.model().prior().scale(v, v); }
  double half_log_scale(int v) const { return half_log_scales_[v]; }
  double lone_vertex_term(int v) const { return lone_vertex_terms_[v]; }
  // Whether the constraints let an orbit share one value.
  bool may_tie(int orbit) const { return may_tie_[orbit]; }
  // A variable without units always does, which gives it one unit in all groups.
  bool must_tie(int orbit) const { return must_tie_[orbit]; }
  int forced_ties() const { return forced_ties_; }
  // Whether the stand-in has the terms of lone_ends_term(): for tied variables together, and alone.
  bool pools_ends() const { return !ends_terms_.empty(); }
  double pooled_ends_term(int members, int ends) const;
  double own_ends_term(int ends) const { return ends_terms_[1][ends]; }
  // Up to the size of the largest orbit.
  double log_count(int count) const { return log_counts_[count]; }

  // For the pairs that a column update may flip, D_uu D_vv times the user's odds squared; else 0.
  struct FlipWeights {
    double operator[](int v) const { return v == own ? 0.0 : factor * row[v]; }
    const double* row;
    double factor;
    int own;
  };
  FlipWeights squared_flip_weights(int u) const {
    return all_flip_alike_ ? FlipWeights{flip_weights_[0], flip_weights_[0][u], u}
                           : FlipWeights{flip_weights_[u], 1.0, u};
  }

  // Throws InputError unless the graph obeys the constraints and the orbits allow its ties.
  void require_member(const ColoredGraph& graph) const;
  // The required edges and ties alone.
  ColoredGraph sparsest_graph() const;

 private:
  GeneralSpace(const Target& target, SymmetryOrbits orbits, bool ties_partial_correlations);
  void weigh_flips();
  void describe_orbit(int orbit);

  const Target& target_;
  SymmetryOrbits orbits_;
  bool ties_partial_correlations_;
  double empty_stand_in_ = 0.0;
  std::vector<std::vector<double>> edge_terms_;  // by the size of a color, for those that can occur
  std::vector<double> half_log_scales_, lone_vertex_terms_;
  std::vector<bool> may_tie_, must_tie_;
  int forced_ties_ = 0;
  std::vector<std::vector<double>> ends_terms_;  // by members, then by ends, as far as is common
  std::vector<double> log_counts_;
  bool all_flip_alike_;
  PaddedMatrix flip_weights_;  // in that case only one row, with the diagonal of D
};

}  // namespace cerise
