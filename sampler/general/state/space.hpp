// The general space of one target: what all its chains look up, whatever the data.
#pragma once

#include <map>
#include <vector>

#include "core/model/any_graph/precision.hpp"
#include "sampler/target/symmetry_orbits.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

class GeneralSpace {
 public:
  // Ties lie within the orbits of these generators, or between the groups of a stacked model, which
  // takes none. The target must outlive the space.
  GeneralSpace(const Target& target, const std::vector<Permutation>& symmetry);
  // Not copyable, since it points into itself.
  GeneralSpace(const GeneralSpace&) = delete;
  GeneralSpace& operator=(const GeneralSpace&) = delete;

  int size() const { return target_.size(); }
  const GroupLayout& layout() const { return target_.model().layout(); }
  const Target& target() const { return target_; }
  const Constraints& constraints() const { return target_.constraints(); }
  const SymmetryOrbits& orbits() const { return orbits_; }
  double delta() const { return target_.model().prior().delta; }

  // The logarithm of the stand-in for the graph without edges and ties.
  double empty_stand_in() const { return empty_stand_in_; }
  // Of edge_color_terms(), for an edge by itself and for one of a tied orbit.
  const double* lone_edge_terms() const { return lone_terms_.data(); }
  const double* tied_edge_terms(int orbit) const { return tied_terms_[orbit]; }

  // Half the logarithm of D's diagonal at v, or of its mean over the orbit of v.
  double half_log_scale(int v, bool tied) const { return half_log_scales_[2 * v + (tied ? 1 : 0)]; }
  // What tying an orbit of variables adds to the stand-in's vertex terms.
  double vertex_tie_term(int orbit) const { return vertex_tie_terms_[orbit]; }
  // Whether the constraints let an orbit share one value.
  bool may_tie(int orbit) const { return may_tie_[orbit]; }
  // A variable without units always does, which gives it one unit in all groups.
  bool must_tie(int orbit) const { return must_tie_[orbit]; }
  int forced_ties() const { return forced_ties_; }
  // Of lone_ends_terms(), for the groups together and for one of them.
  double pooled_ends_term(int ends) const { return pooled_ends_terms_[ends]; }
  double own_ends_term(int ends) const { return own_ends_terms_[ends]; }

  // For the pairs that a column update may flip, D_uu D_vv times the user's odds squared; else 0.
  const PaddedMatrix& squared_flip_weights() const { return squared_flip_weights_; }

  // Throws InputError unless the graph obeys the constraints and each of its ties is a whole orbit.
  void require_member(const ColoredGraph& graph) const;
  // The required edges and ties alone.
  ColoredGraph sparsest_graph() const;

 private:
  void describe_orbit(int orbit);

  const Target& target_;
  SymmetryOrbits orbits_;
  double empty_stand_in_ = 0.0;
  std::vector<double> lone_terms_;
  std::map<int, std::vector<double>> terms_by_size_;
  std::vector<const double*> tied_terms_;
  std::vector<double> half_log_scales_;
  std::vector<double> vertex_tie_terms_;
  std::vector<bool> may_tie_, must_tie_;
  int forced_ties_ = 0;
  std::vector<double> pooled_ends_terms_, own_ends_terms_;
  PaddedMatrix squared_flip_weights_;
};

}  // namespace cerise
