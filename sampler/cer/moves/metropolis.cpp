#include "sampler/cer/moves/metropolis.hpp"

#include <algorithm>
#include <numeric>

#include "cerise/error.hpp"

namespace cerise {

namespace {

// A move that makes steps of its own takes a greedy search as this cold.
constexpr double least_noise = 0.1;

}  // namespace

Tallies::Tallies() {
  for (const MoveDefinition& definition : move_definitions()) moves.push_back({definition.name});
}

Metropolis::Metropolis(const Candidates& candidates, TwinTerms& twin_terms)
    : candidates_(candidates), twin_terms_(twin_terms) {
  for (const MoveDefinition& definition : move_definitions()) moves_.push_back(definition.make());
}

void Metropolis::configure(const std::vector<double>& weights, Adaptation adaptation) {
  adaptation_ = std::move(adaptation);
  const unsigned lacking =
      (adaptation_.history.landmarks.models().size() < 2 ? MoveDefinition::landmarks : 0U) |
      (adaptation_.symmetries.empty() ? MoveDefinition::symmetries : 0U) |
      (adaptation_.history.edges.empty() && adaptation_.history.ties.empty()
           ? MoveDefinition::history
           : 0U);
  lots_.clear();
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (std::size_t i = 0; i < moves_.size() && candidates_.size() > 1; ++i) {
    if ((move_definitions()[i].needs & lacking) != 0 || weights[i] <= 0.0) continue;
    lots_.insert(lots_.end(), static_cast<std::size_t>(std::ceil(1000.0 * weights[i] / total)),
                 static_cast<std::uint8_t>(i));
  }
}

bool Metropolis::step(State& state, Random& random, Tallies& tallies, const Heat& heat) {
  if (lots_.empty()) return false;
  const int move = lots_[random.index(static_cast<int>(lots_.size()))];
  MoveTally& tally = tallies.moves[move];
  ++tally.proposed;
  const int classes = state.working().classes().count();
  const double log_hastings =
      moves_[move]->propose({state.working(), random, candidates_, adaptation_, twin_terms_,
                             1.0 / std::max(heat.noise, least_noise)});
  if (log_hastings == refused || !state.working().differs()) {
    ++tally.refused;
    state.reject();
    return false;
  }
  const double bonus = heat.tie_bonus * (classes - state.working().classes().count());
  const Weighing weighing =
      state.weigh(heat.noise * (std::log(random.uniform()) - log_hastings) - bonus);
  if (weighing == Weighing::enough) {
    state.accept();
    ++tally.accepted;
    return true;
  }
  ++(weighing == Weighing::outside ? tally.outside : tally.rejected);
  if (weighing == Weighing::numerical_failure) ++tallies.numerical_failures;
  state.reject();
  return false;
}

std::vector<double> move_weights(const Target& target, const std::vector<std::string>& names) {
  const std::vector<MoveDefinition>& moves = move_definitions();
  const unsigned lacking =
      (target.constraints().allows_ties() ? 0U : MoveDefinition::ties) |
      (target.constraints().graph_is_fixed() ? MoveDefinition::free_edges : 0U);
  std::vector<double> weights(moves.size(), 0.0);
  for (std::size_t i = 0; i < moves.size() && names.empty(); ++i) {
    if ((moves[i].needs & lacking) == 0) weights[i] = moves[i].weight;
  }
  for (const std::string& name : names) {
    const int move = find_move(name);
    if (move == none) {
      std::string message = "there is no move named '" + name + "'; choose among ";
      for (const MoveDefinition& other : moves)
        message += other.name + (&other == &moves.back() ? "" : ", ");
      throw InputError(message);
    }
    weights[move] = moves[move].weight;
  }
  return weights;
}

}  // namespace cerise
