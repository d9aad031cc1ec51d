// How many times more the estimates of K vary than those from independent normal rows would.
//
// With y = K x, a row moves the estimate of an entry by y_u y_v less its mean. The sums of that
// over independent clusters give the entry's variance (a sandwich estimate). Without clusters, runs
// of consecutive rows take their place, each several times as long as the rows' memory.
#pragma once

#include <vector>

#include "sampler/augment/rows/row_table.hpp"

namespace cerise {

// At least 1. `innovations` are those of all the table's rows, and `clusters` those of the group's.
// Throws InputError on too few clusters.
double design_effect(const RowTable& table, int group, ConstView innovations,
                     const std::vector<int>& clusters);

}  // namespace cerise
