// The prior on which arrows a group has. At each lag, those from a variable to itself are there
// with one unknown probability and the others with another. Both are uniform, and integrated out.
#pragma once

#include <cmath>
#include <vector>

#include "core/numeric/matrix_view.hpp"

namespace cerise {

class ArrowCounts {
 public:
  explicit ArrowCounts(ConstView arrows)
      : size_(arrows.columns), counts_(2 * static_cast<std::size_t>(arrows.rows / size_)) {
    for (int a = 0; a < arrows.rows; ++a) {
      for (int v = 0; v < size_; ++v) counts_[kind_of(a, v)] += arrows[a][v] != 0.0 ? 1 : 0;
    }
  }

  int kind_of(int a, int v) const { return 2 * (a / size_) + (a % size_ == v ? 1 : 0); }

  static bool leads_to_itself(int kind) { return kind % 2 == 1; }

  // Of an arrow of this kind being there, given the others.
  double log_odds(int kind, bool is_there) const {
    const double others = counts_[kind] - (is_there ? 1 : 0);
    const double all = leads_to_itself(kind) ? size_ : size_ * (size_ - 1.0);
    return std::log((others + 1.0) / (all - others));
  }

  void flip(int kind, bool was_there) { counts_[kind] += was_there ? -1 : 1; }

 private:
  int size_;
  std::vector<int> counts_;
};

}  // namespace cerise
