#include "tests/sampler/cer/moves/transitions.hpp"

#include <cmath>

namespace cerise {
namespace {

// Gives each sequence of choices in turn, like an odometer.
class EveryPath : public Chooser {
 public:
  int index(int count) override { return choose(std::vector<double>(count, 1.0 / count)); }
  bool chance(double probability) override { return choose({1 - probability, probability}) == 1; }
  int weighted(std::span<const double> weights, double total) override {
    std::vector<double> probabilities(weights.begin(), weights.end());
    for (double& probability : probabilities) probability /= total;
    return choose(probabilities);
  }

  double probability() const {
    double product = 1.0;
    for (const Fork& fork : forks_) product *= fork.probabilities[fork.taken];
    return product;
  }

  bool next() {
    depth_ = 0;
    while (!forks_.empty() && !forks_.back().advance()) forks_.pop_back();
    return !forks_.empty();
  }

 private:
  struct Fork {
    std::vector<double> probabilities;
    int taken = -1;

    bool advance() {
      const int count = static_cast<int>(probabilities.size());
      while (++taken < count && probabilities[taken] <= 0.0) {
      }
      return taken < count;
    }
  };

  int choose(std::vector<double> probabilities) {
    if (depth_ == forks_.size()) forks_.emplace_back(Fork{std::move(probabilities)}).advance();
    return forks_[depth_++].taken;
  }

  std::vector<Fork> forks_;
  std::size_t depth_ = 0;
};

}  // namespace

Transitions::Transitions(const Target& target, Propose propose, Adaptation adaptation)
    : candidates_(target),
      twin_terms_(target.model()),
      scorer_(target.model()),
      state_(target, scorer_),
      propose_(std::move(propose)),
      adaptation_(std::move(adaptation)) {}

double Transitions::log_posterior(const ColoredGraph& graph) {
  const auto [entry, is_new] = log_posteriors_.try_emplace(graph, impossible);
  if (is_new && state_.load(graph) == Weighing::enough)
    entry->second = state_.score().log_posterior();
  return entry->second;
}

const Transitions::Row& Transitions::from(const ColoredGraph& graph) {
  const auto [entry, is_new] = rows_.try_emplace(graph);
  if (!is_new) return entry->second;
  EveryPath paths;
  bool edited = true;
  do {
    // Undoing reorders the lists that choices index into.
    if (edited) state_.load(graph);
    const double log_hastings =
        propose_({state_.working(), paths, candidates_, adaptation_, twin_terms_});
    edited = !state_.working().changes().empty();
    if (edited && log_hastings != refused && state_.weigh() == Weighing::enough) {
      const double gain = state_.proposed_score().log_posterior() - state_.score().log_posterior();
      entry->second[state_.graph()] +=
          paths.probability() * std::exp(std::min(0.0, gain + log_hastings));
    }
    state_.reject();
  } while (paths.next());
  entry->second.erase(graph);
  return entry->second;
}

double Transitions::imbalance(const ColoredGraph& graph, std::size_t most) {
  const Row& row = from(graph);
  const std::size_t stride = row.size() / most + 1;
  double largest = 0.0;
  std::size_t seen = 0;
  for (const auto& [other, forth] : row) {
    if (seen++ % stride != 0) continue;
    const auto back = from(other).find(graph);
    if (back == from(other).end()) return -impossible;
    const double gap = log_posterior(graph) - log_posterior(other) + std::log(forth / back->second);
    if (!(std::abs(gap) <= largest)) largest = std::abs(gap);
  }
  return largest;
}

}  // namespace cerise
