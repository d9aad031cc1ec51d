// Independent edges whose common probability has a beta distribution.
#pragma once

#include "cerise/prior.hpp"

namespace cerise {

class BetaBinomialPrior : public Prior {
 public:
  BetaBinomialPrior(int size, const PriorParameters& parameters);
  static PriorParameters defaults(int size);

  double log_weight(const GraphView& graph) const override;

 private:
  double pairs_, alpha_, beta_;
  double log_of_empty_;
};

}  // namespace cerise
