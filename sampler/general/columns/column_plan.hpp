// Where the column updates of a large table spend their time. Warm-up decides that.
//
// The *inflation* of a variable is its variance over its variance given all others. Its column can
// move an entry by only the marginal spread over the root of that, so the edges between two
// inflated variables are the slowest, and a second look at a pair soon after the first sees little
// that is new.
#pragma once

#include <cstdint>
#include <vector>

#include "core/bytes/packing.hpp"
#include "sampler/general/state/general_state.hpp"

namespace cerise {

struct ColumnPlan {
  // The plan that suits this state. For few variables it is the plain one.
  static ColumnPlan suiting(const GeneralState& state);

  void save(Packer& out) const;
  void restore(Unpacker& in, const GeneralSpace& space);

  // A column looks at one of so many parts of its pairs, in turn.
  int parts = 1;
  // Unmoved variables, in increasing order. Their columns have a second update in each sweep, which
  // looks at all pairs among them.
  std::vector<int> inflated = {};
};

// From so many unmoved variables on, a whole sweep is slow enough to warrant more than plain turns.
inline constexpr int many_unmoved_variables = 201;

}  // namespace cerise
