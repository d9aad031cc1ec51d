// The widths of the priors on the unknowns of the rows. They follow the units of the variables, and
// are each worth about one row. Stored runs rely on these rules staying as they are.
#pragma once

#include "sampler/augment/rows/row_table.hpp"

namespace cerise {

// The delta of the prior on the network between subjects.
inline constexpr double between_delta = 3.0;

// The table has all else. Throws InputError on a variable that varies within no subject.
RowPriors row_priors(const RowTable& table, const Sample& sample);

}  // namespace cerise
