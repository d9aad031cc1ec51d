#include "sampler/cer/moves/metropolis.hpp"

#include <algorithm>
#include <numeric>

#include "cerise/error.hpp"

namespace cerise {

Metropolis::Metropolis(const Candidates& candidates) : candidates_(candidates) {
  for (const MoveDefinition& definition : move_definitions()) moves_.push_back(definition.make());
}

void Metropolis::configure(const std::vector<double>& weights, Adaptation adaptation) {
  adaptation_ = std::move(adaptation);
  const unsigned lacking =
      (adaptation_.history.landmarks.size() < 2 ? MoveDefinition::landmarks : 0U) |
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
  ++tallies.proposed[move];
  const int classes = state.working().classes().count();
  const double log_hastings =
      moves_[move]->propose({state.working(), random, candidates_, adaptation_});

  Weighing weighing = Weighing::outside;
  if (log_hastings != refused && state.working().differs()) {
    const double bonus = heat.tie_bonus * (classes - state.working().classes().count());
    weighing =
        state.weigh(heat.noise * (std::log(random.uniform()) - log_hastings) - bonus, heat.beta);
  }
  if (weighing == Weighing::enough) {
    state.accept();
    ++tallies.accepted[move];
    return true;
  }
  if (weighing == Weighing::numerical_failure) ++tallies.numerical_failures;
  state.reject();
  return false;
}

std::vector<double> move_weights(const Target& target, const std::vector<std::string>& names) {
  std::vector<std::string> known;
  for (const MoveDefinition& definition : move_definitions()) known.push_back(definition.name);
  for (const std::string& name : names) {
    if (std::find(known.begin(), known.end(), name) != known.end()) continue;
    std::string message = "there is no move named '" + name + "'; choose among ";
    for (const std::string& other : known) message += other + (other == known.back() ? "" : ", ");
    throw InputError(message);
  }
  const unsigned lacking =
      (target.constraints().allows_ties() ? 0U : MoveDefinition::ties) |
      (target.constraints().graph_is_fixed() ? MoveDefinition::free_edges : 0U);
  std::vector<double> weights;
  for (const MoveDefinition& definition : move_definitions()) {
    const bool wanted = names.empty()
                            ? (definition.needs & lacking) == 0
                            : std::find(names.begin(), names.end(), definition.name) != names.end();
    weights.push_back(wanted ? definition.weight : 0.0);
  }
  return weights;
}

}  // namespace cerise
