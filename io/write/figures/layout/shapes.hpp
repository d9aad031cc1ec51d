// Layouts that show an order or a symmetry. In each, `strength` is positive for the edges.
#pragma once

#include <vector>

#include "cerise/matrix.hpp"
#include "io/write/figures/scene/geometry.hpp"

namespace cerise::figures {

// Lists of variables, no two of which have one in common.
using Walks = std::vector<std::vector<int>>;

// Clockwise from the top, one ring within another. The other variables form the outermost.
Points ring_layout(Walks rings, int size);

// Each from left to right, above one another, and the other variables in a last row. A single one
// that is too long for a line runs along an open circle.
Points sequence_layout(Walks sequences, int size);

// A small circle for each group, and one for the other variables, around a large one.
Points group_layout(Walks groups, int size);

// Pairs of a left and a right twin. Each pair has a row of its own, so that the edges between
// twins pass no other variable, and so has each variable without a twin, on the axis.
Points mirror_layout(const Walks& twins, const Matrix& strength);

}  // namespace cerise::figures
