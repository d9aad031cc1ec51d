// Where a chain on several groups begins.
#pragma once

#include "sampler/general/state/general_state.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

// Each group has this graph of one group, and shares only what it must. Throws InputError unless
// the graph is without ties and obeys the constraints.
ColoredGraph graph_for_each_group(const GeneralSpace& space, const ColoredGraph& graph);

// Gives each group a K of its own by column updates, and unless the graph is kept a graph too.
// Jumps then tie what agrees. From a common K they could not reach groups that are far apart.
void find_group_start(GeneralState& state, const Model& model, bool keeps_graph, Random& random);

}  // namespace cerise
