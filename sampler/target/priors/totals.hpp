// The sums over a graph that the built-in priors need, kept up to date by difference.
#pragma once

namespace cerise {

struct GraphTotals {
  int tied_classes = 0;           // vertex classes of two or more
  double class_log_sizes = 0.0;   // log n over the vertex classes
  double class_log_gammas = 0.0;  // log (n - 1)! over the vertex classes
  double color_log_gammas = 0.0;  // the same over the edge classes
  double group_bases = 0.0;       // log_partition_base() over the groups of variables
  double edge_log_odds = 0.0;     // from the user's matrix of edge probabilities
  int blocks = 0;                 // see BlockSums
  int cells = 0;
  double block_cost = 0.0;
  double clique_refund = 0.0;
};

}  // namespace cerise
