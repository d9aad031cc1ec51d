// Column updates of the entries among a few strongly correlated variables, whose edges mix slowest.
//
// Given the rest of K, the inverse of the cluster's block of the covariance is its block of K less
// a fixed matrix. So a column costs what it would if there were no other variables.
#pragma once

#include <cstdint>
#include <vector>

#include "sampler/general/columns/column_plan.hpp"
#include "sampler/general/columns/neighbor_choice.hpp"

namespace cerise {

using Cluster = std::vector<int>;  // of unmoved variables

// None where whole sweeps are cheap. The statistics only suggest them.
std::vector<Cluster> correlated_clusters(const GeneralSpace& space, const Statistics& statistics);

void sweep_cluster(const Cluster& cluster, int sweeps, GeneralState& state,
                   const Statistics& statistics, Random& random, MoveCounts& counts);

// Those whose turn it is in the whole sweep with this number.
void sweep_clusters(const std::vector<Cluster>& clusters, const ColumnPlan& plan,
                    std::uint64_t number, GeneralState& state, const Statistics& statistics,
                    Random& random, MoveCounts& counts);

}  // namespace cerise
