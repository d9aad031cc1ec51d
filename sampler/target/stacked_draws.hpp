// The draws of a stacked model, seen on the variables of one group.
#pragma once

#include <optional>
#include <vector>

#include "core/algebra/model.hpp"
#include "core/data/sample.hpp"
#include "sampler/target/constraints.hpp"
#include "sampler/target/draw.hpp"

namespace cerise {

// Weights that pick one group, or else pool all by their rows.
std::vector<double> group_weights(const Sample& sample, std::optional<int> group);

// Has the edges of any group with a positive weight, the weighted sum of their K, and the ties that
// hold in each of them. Of the rows' values it has only what the groups share.
Draw merged_groups(const Draw& stacked, const std::vector<double>& weights);

// The entries u <= v of K that the groups do not share, in order.
std::vector<Pair> differing_entries(const ColoredGraph& stacked, int groups);

}  // namespace cerise
