// A summary together with the runs and the choices behind it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/data/choice.hpp"
#include "sampler/analysis/findings/group_comparison.hpp"
#include "sampler/analysis/findings/row_networks.hpp"
#include "sampler/analysis/findings/sensitivity.hpp"
#include "sampler/analysis/summary.hpp"
#include "sampler/target/symmetry_search.hpp"

namespace cerise {

// Which draws of the runs count.
struct Selection {
  std::uint64_t burn_in = 0;  // iterations after warm-up whose draws are left out
  std::uint64_t thin = 1;     // keep every thin-th recorded draw
  std::vector<int> chains;    // from 1, numbered on through pooled runs; empty means all
  std::optional<std::string> group = {};  // of a run that compares groups: the only one to look at
};

// How the analysis was done, for a paper.
struct MethodsParagraph {
  std::string text;
  std::vector<std::string> references;  // those that it cites, by first author
};

struct RunSummary : Summary {
  std::int64_t rows = 0;
  bool normal_scores = false;
  std::vector<std::string> covariates;
  std::uint64_t imputed_cells = 0;
  std::vector<std::string> ordinal;
  RowSummary of_rows;
  std::string by;  // the column that names the groups, if there are any
  // Unless one group is selected. The rest is then about the edges of any group, and their mean K.
  std::optional<GroupComparison> comparison;
  bool ties_are_free = false;            // as in the colored space
  std::vector<std::string> directories;  // none for a run in memory
  Selection selection;
  std::uint64_t iterations = 0;  // after warm-up, of the shortest chain
  bool finished = true;          // false when a run was stopped or is still going
  bool provisional = false;      // from the states of chains that have no draws yet
  std::optional<Sensitivity> sensitivity;
  std::optional<SymmetrySearch> symmetry_search;
  std::vector<Choice> choices;
  MethodsParagraph methods;
};

// What else to derive from the probabilities.
struct GraphChoices {
  double false_discovery_rate = 0.05;
  std::optional<ColoredGraph> truth = std::nullopt;  // a known graph to compare with
};

}  // namespace cerise
