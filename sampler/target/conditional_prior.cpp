#include "sampler/target/conditional_prior.hpp"

#include <algorithm>
#include <cmath>

namespace cerise {

void PairMeans::close_batch(double weight) {
  for (Sums& sums : sums_) {
    if (batches_ > 0) {
      const double change = sums.in_batch / weight - sums.whole / weight_;
      sums.squares += static_cast<float>(change * change * weight * weight_ / (weight + weight_));
    }
    sums.whole += sums.in_batch;
    sums.in_batch = 0.0;
  }
  weight_ += weight;
  ++batches_;
}

std::optional<Chance> PairMeans::operator()(int u, int v) const {
  const Sums& sums = sums_[place(u, v)];
  if (!sums.is_open) return std::nullopt;
  const double error = batches_ > 1 ? std::sqrt(sums.squares / weight_ / (batches_ - 1)) : 0.0;
  return Chance{std::min(sums.whole / weight_, 1.0), error};
}

}  // namespace cerise
