// What the plots of both languages draw, on the layout of the report.
#pragma once

#include "cerise/run.hpp"

namespace cerise::binding {

// The settings are the `width` and `height` of the panel, and the `names`' widths, one for each
// variable, all in ems. `vertices` is a table of `name`, `x`, `y`, `name_x`, `name_y` as in a
// Placement, and the `letter` and `color` of a likely tie; `size` is that of the Placement.
// `edge_ties` is a matrix that numbers the decided ties of edges from 1, and is 0 elsewhere.
// With `arrows`, a list of matrices of widths, the result has drawn_arrows() for each of them.
Value drawn_network(const Run& run, const Settings& settings);

}  // namespace cerise::binding
