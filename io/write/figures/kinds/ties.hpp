// The letters of tied variables and the numbers of tied edges, which figures and tables share.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/write/figures/scene/colors.hpp"
#include "sampler/analysis/summary.hpp"

namespace cerise::figures {

// Classes of two or more members count from 1. All else is 0.
struct Ties {
  std::vector<int> variables;
  std::map<Pair, int> edges = {};
  int variable_classes = 0;
  int edge_classes = 0;

  int of_edge(Pair edge) const;
};

// Edge classes are numbered as in Summary::edge_ties.decided.
Ties decided_ties(const Summary& summary);
Ties ties_of_graph(const ColoredGraph& graph);

// A to Z, then AA. Empty for 0.
std::string tie_letter(int number);

// One of its own for each of few classes. Many all have the same, which then only says "tied".
Color tie_fill(int number, int classes);

}  // namespace cerise::figures
