// The first stage of a jump: which pattern to try, by its weight under the normal approximation.
// Most visits to a block end here, before K is factored.
#pragma once

#include <vector>

#include "sampler/general/ties/block_normal.hpp"

namespace cerise {

class PatternChoice {
 public:
  // Returns false when the block is to stay as it is, and leaves the structure unchanged.
  bool choose(const Offer& offer, const JumpBlock& block, const Pattern& present,
              OrbitGraph& structure, BlockNormal& normal, Random& random);

  // How likely that call was to propose a change of every part of the block.
  double activity() const { return activity_; }

  const Pattern& chosen() const { return *options_[to_].pattern; }
  // Structure::log_weight() of the chosen pattern, less that of the present one.
  double log_weight_gain() const { return log_weight_gain_; }
  // The logarithm of the probability of the choice.
  double log_forward() const { return log_forward_; }
  // The same for the way back, given the approximation at the proposed K.
  double log_backward(BlockNormal& normal);

 private:
  struct Option {
    const Pattern* pattern;
    int number = -1;     // in the offer's list
    double prior = 0.0;  // or for several parts, nearly
    double exact_prior = 0.0;
    bool is_exact = false;
    double log_offer = 0.0;   // of a subset
    double log_weight = 0.0;  // with the integral, and over the chance of being offered
    double weight = 0.0;      // relative to the largest
    bool is_subset = false;   // a partial pattern of a large orbit
  };

  void offer_two(const std::vector<Pattern>& listed, const Pattern& present,
                 const BlockNormal& normal, Random& random);
  double log_chance_of_offer(const Option& option) const;
  void show(const Pattern& pattern, OrbitGraph& structure);
  void find_exact_prior(Option& option, OrbitGraph& structure);
  void find_priors(OrbitGraph& structure);
  bool pick(const Pattern& present, Random& random);
  double entry_chance(int entry, const BlockNormal& normal) const;
  void weigh(BlockNormal& normal);
  double total_without(int option) const;
  double log_chance_of(int from, int to) const;

  const GeneralSpace* space_ = nullptr;
  const JumpBlock* block_ = nullptr;
  const Offer* offer_ = nullptr;
  const Pattern* shown_ = nullptr;  // by the structure
  std::vector<Option> options_;
  std::vector<double> gains_;  // by number, of a pattern that differs from the first in one part
  Pattern subset_;
  std::vector<Pair> work_;
  int from_ = 0;
  int to_ = 0;
  double activity_ = 0.0;
  double log_weight_gain_ = 0.0;
  double log_forward_ = 0.0;
};

}  // namespace cerise
