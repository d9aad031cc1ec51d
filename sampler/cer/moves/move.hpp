// The interface of a move, and the list of all moves.
#pragma once

#include <cmath>
#include <limits>
#include <memory>
#include <string>
#include <vector>

#include "core/graph/permutation.hpp"
#include "sampler/cer/moves/guides/candidates.hpp"
#include "sampler/cer/moves/guides/history.hpp"
#include "sampler/cer/state/working_graph.hpp"
#include "sampler/target/chooser.hpp"

namespace cerise {

// What a move returns when its choices lead nowhere. That is a rejection, never a retry.
inline constexpr double refused = -std::numeric_limits<double>::infinity();

// What a chain learned in warm-up. It is fixed during a round, and for good after warm-up.
struct Adaptation {
  Adaptation() = default;
  Adaptation(int size, std::vector<Permutation> found, History seen);

  std::vector<Permutation> symmetries;
  History history;
  std::vector<std::vector<int>> changing_neighbors;  // history.edges, by variable
};

class TwinTerms;

struct MoveContext {
  WorkingGraph& graph;  // of at least two vertices
  Chooser& choose;
  const Candidates& candidates;
  const Adaptation& adaptation;
  TwinTerms& twin_terms;
  double power = 1.0;  // of the posterior that is aimed at; only the search departs from 1
};

class Move {
 public:
  virtual ~Move() = default;
  // Edits the graph and returns the log Hastings ratio, log q(back) - log q(forth), or `refused`.
  // The kernel checks that the result is in the space, and undoes the edit if it rejects it.
  virtual double propose(const MoveContext& context) = 0;
};

struct MoveDefinition {
  enum Needs : unsigned { ties = 1, free_edges = 2, symmetries = 4, history = 8, landmarks = 16 };

  std::string name;
  double weight;
  unsigned needs;  // without these, the move is left out
  std::unique_ptr<Move> (*make)();
  // Of released moves whose work this one has taken over.
  std::vector<std::string> former_names = {};
};

const std::vector<MoveDefinition>& move_definitions();

// The place in move_definitions() of the move with this name or former name, or `none`.
int find_move(const std::string& name);

inline double log_ratio(double back, double forth) {
  return back > 0.0 ? std::log(back / forth) : refused;
}

}  // namespace cerise
