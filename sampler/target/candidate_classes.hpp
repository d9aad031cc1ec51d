// Sets of entries of K that may be tied, from a graph or from the order of the variables.
#pragma once

#include <vector>

#include "cerise/graph.hpp"
#include "sampler/target/constraints.hpp"

namespace cerise {

using CandidateClasses = std::vector<std::vector<Pair>>;

// Its classes of two or more variables or edges.
CandidateClasses classes_of_graph(const ColoredGraph& graph);

// For any two sequences, and for each with itself, a class holds the pairs whose places differ by
// one lag. No variable is in two sequences.
CandidateClasses classes_of_sequences(const std::vector<std::vector<int>>& sequences);

// Whether they are as TargetSettings wants them, on so many variables.
bool are_candidate_classes(const CandidateClasses& classes, int size);

}  // namespace cerise
