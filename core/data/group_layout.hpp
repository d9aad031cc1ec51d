// A chain that compares groups has one graph, on a copy of the variables for each group. Only this
// type knows where each copy lies.
#pragma once

#include <vector>

#include "cerise/matrix.hpp"

namespace cerise {

// A place is a vertex of that graph. The places of the first group are the variables' own numbers.
class GroupLayout {
 public:
  explicit GroupLayout(int variables, int groups = 1) : variables_(variables), groups_(groups) {}
  static GroupLayout of_places(int places, int groups) {
    return GroupLayout(places / groups, groups);
  }

  int variables() const { return variables_; }
  int groups() const { return groups_; }
  bool has_groups() const { return groups_ > 1; }
  int places() const { return variables_ * groups_; }

  int place(int group, int variable) const { return group * variables_ + variable; }
  int group_at(int place) const { return place / variables_; }
  int variable_at(int place) const { return place % variables_; }
  // By group.
  std::vector<int> places_of(int variable) const {
    std::vector<int> found(groups_);
    for (int group = 0; group < groups_; ++group) found[group] = place(group, variable);
    return found;
  }

  // Writes a matrix over the variables into one over the places.
  void set_block(Matrix& whole, int group, const Matrix& block) const {
    for (int u = 0; u < variables_; ++u) {
      for (int v = 0; v < variables_; ++v) whole(place(group, u), place(group, v)) = block(u, v);
    }
  }

 private:
  int variables_;
  int groups_;
};

}  // namespace cerise
