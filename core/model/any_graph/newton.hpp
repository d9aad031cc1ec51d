// Newton's method for the mode of K on any colored graph.
#pragma once

#include "core/model/any_graph/curvature.hpp"

namespace cerise {

// Moves K, which lives on the listed colors and comes with its inverse, to the maximum of its
// density. Stops within so many standard deviations of it, or where rounding allows no more, and
// leaves the curvature there. Returns false when there is no maximum, or it is singular up to
// rounding. Needs nu > 2.
bool move_to_mode(Precision& point, Curvature& curvature, const Statistics& statistics,
                  double tolerance);

}  // namespace cerise
