// Estimates from a table with gaps. A chain takes from them its start, the hints for its moves and
// the default scale of its prior; it samples the exact posterior whatever they are.
#pragma once

#include <optional>
#include <vector>

#include "cerise/matrix.hpp"
#include "core/data/mean_space.hpp"

namespace cerise {

// Fills the gaps of a column, which are NaN, by the regression of its other cells on the
// design. Returns the variance of those about it, or nothing when they leave a
// coefficient or that variance open.
std::optional<double> fill_by_regression(std::vector<double>& column, const MeanSpace& design);

// Improves such filled columns by the EM algorithm for normal rows, with a ridge toward these
// variances. `observed` has the gaps. Returns what the gaps' spread about their filled values adds
// to the scatter matrix.
Matrix refill_by_em(Columns& filled, const Columns& observed, const MeanSpace& design,
                    const std::vector<double>& variances);

}  // namespace cerise
