// What the stages of the warm-up search work with. The search owes nothing to detailed balance: it
// only has to end near the best graph that it can find.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "sampler/cer/moves/metropolis.hpp"

namespace cerise {

// The neighbors of v in its own class.
int inner_degree(const WorkingGraph& graph, int v);

class SearchState {
 public:
  struct Parts {
    const Target& target;
    const Candidates& candidates;
    const ColoredGraph& start;
    const std::vector<double>& weights;
    State& state;
    Metropolis& kernel;
    Random& random;
    std::vector<Permutation>& symmetries;
    History& history;
    TwinTerms& twin_terms;
    std::function<void()> visited;  // called when the state may be the best so far
  };

  explicit SearchState(Parts parts) : parts_(std::move(parts)) {}

  const Target& target() const { return parts_.target; }
  const Candidates& candidates() const { return parts_.candidates; }
  TwinTerms& twin_terms() { return parts_.twin_terms; }
  Random& random() { return parts_.random; }
  WorkingGraph& graph() { return parts_.state.working(); }
  double value() const { return parts_.state.score().log_posterior(); }
  std::uint64_t numerical_failures() const { return tallies_.numerical_failures; }

  // Keeps the edit of graph() if it is in the space and gains more than `needed`, else undoes it.
  bool keep_edit(double needed = 0.0);

  // What the edit of graph() would gain. It is undone.
  double gain_of_edit();

  // Adds each edge, with its image under any mirror, if it gains more than `needed`. Going one at a
  // time, and only where the result is in the space, repairs chordality.
  void add_edges(const std::vector<Pair>& pairs, double needed,
                 const Permutation* mirror = nullptr);

  // Unties the vertices and deletes their edges, then lets `build` give them a structure of their
  // own. Returns what that gains, and keeps it if that exceeds `needed`.
  double rebuild(const std::vector<int>& vertices, const std::function<void()>& build,
                 double needed = 0.0);

  // Runs `change`, and goes back unless the graph is better afterwards. Returns the gain.
  double attempt(const std::function<void()>& change);

  // Notes the graph as a place for the chain to jump to, and as the best if it is.
  void leave_landmark() const { parts_.visited(); }

  ScoredGraph model() const;
  void leave_landmarks(const std::vector<ScoredGraph>& models) {
    parts_.history.landmarks.add(models);
  }

  // Goes back to a graph that the search has been at.
  void load(const ColoredGraph& graph);

  // Goes back to the graph that a chain starts from.
  void restart();

  // Proposals of the kernel while its noise and any bonus for ties fall from the given levels to 0.
  enum class Moves { all, untied };
  void anneal(std::uint64_t proposals, double noise, Moves moves = Moves::all,
              double tie_bonus = 0.0);

  // The parts of annealing. A step returns whether the graph changed.
  void use_moves(Moves moves);
  bool step(const Heat& heat);

  // Offers the symmetry to the moves that use one.
  void remember(const Permutation& symmetry);
  // But for those that the user suspects.
  void forget_symmetries_on(const std::vector<int>& vertices);

 private:
  // Between edits. When it stops the search, the graph so far counts toward the best.
  void allow_stop();
  Weighing weigh(double needed);
  void release(const std::vector<int>& vertices, bool with_surroundings);

  Parts parts_;
  Tallies tallies_;
  std::uint64_t edits_ = 0;
};

}  // namespace cerise
