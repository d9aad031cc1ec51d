// People differ in how closely their variables move together. Each partial correlation then changes
// a little, but all in step, and departures that were independent would make too little of it.
#pragma once

#include "core/numeric/matrix_view.hpp"

namespace cerise {

// The departures from a network, in these units, that strengthen its common factors. Those are the
// principal components that vary more than they would without edges, the strongest first. There
// is a row for each entry, and at most so many columns, which are orthonormal.
DenseMatrix factor_directions(ConstView precision, ConstView units, int most);

}  // namespace cerise
