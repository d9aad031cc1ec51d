// Ways to pick a vertex or an edge near another, each with its probability.
#pragma once

#include "sampler/cer/moves/move.hpp"

namespace cerise {

// A vertex that u might be joined to: one that the data suggest, or one two steps away, where an
// edge can keep the graph chordal. May be u itself or a neighbor.
int reach(const MoveContext& context, int u);
double reach_probability(const MoveContext& context, int u, int v);

// A vertex that u might share a class with. Depends on the edges but not on the colors.
// May be `none` or u itself.
int relative(const MoveContext& context, int u);
double relative_probability(const MoveContext& context, int u, int v);

// Two variables to tie or untie: look-alikes, a pair that was tied in warm-up, or a pair a step or
// two apart. The choice depends on no tie, so it cancels. The second may be `none`.
WorkingGraph::Ends tie_anchors(const MoveContext& context);

// An edge that touches the class of an end of the given one, as all edges of a color do.
// May be `none` or the edge itself.
int sibling_edge(const MoveContext& context, int edge);
double sibling_edge_probability(const WorkingGraph& graph, int edge, int sibling);

// A uniform edge, in a uniform direction. There must be one.
WorkingGraph::Ends directed_edge(const MoveContext& context);

// Adds or deletes the untied edge u, v. When `mirrored`, the edge is instead tied to its image, if
// exchanging the members of each class of two gives it one. False when the edge is there with other
// ties, or only its image is. Doing it again undoes it.
bool toggle_edge(WorkingGraph& graph, int u, int v, bool mirrored);

// A quick necessary condition for u and v, now in different classes, to share one.
bool may_share_class(const WorkingGraph& graph, int u, int v);
// The same for two edges to share a color.
bool may_share_color(const WorkingGraph& graph, int edge, int other);

}  // namespace cerise
