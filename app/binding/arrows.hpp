// The curves of a temporal network, which R and Python only have to fill and stroke.
#pragma once

#include "app/binding/placement.hpp"
#include "cerise/value.hpp"

namespace cerise::binding {

// For each entry (from, to) of `widths` above 0: its ends as places from 1, and the points of its
// `path` and its `head`. All lengths are in ems.
Value drawn_arrows(const Placement& placed, Extent panel, const Matrix& widths);

}  // namespace cerise::binding
