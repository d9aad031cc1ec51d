// A sequence of choices with its probability.
#pragma once

#include <numeric>
#include <span>

#include "core/numeric/logarithms.hpp"
#include "sampler/cer/moves/move.hpp"

namespace cerise {

// One piece of code serves both directions of a move. Going forward, a path draws each choice; for
// the Hastings ratio, it retraces the given ones.
class Path {
 public:
  static Path drawn(Chooser& chooser) { return Path(&chooser); }
  static Path retraced() { return Path(nullptr); }

  bool is_drawn() const { return chooser_ != nullptr; }
  double log_probability() const { return possible_ ? probability_.log() : refused; }
  void rule_out() { possible_ = false; }

  bool chance(double probability, bool given) {
    const bool result = is_drawn() ? chooser_->chance(probability) : given;
    multiply(result ? probability : 1.0 - probability);
    return result;
  }

  int weighted(std::span<const double> weights, int given) {
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    const int result = is_drawn() ? chooser_->weighted(weights, total) : given;
    multiply(weights[result] / total);
    return result;
  }

 private:
  explicit Path(Chooser* chooser) : chooser_(chooser) {}

  void multiply(double probability) {
    if (probability > 0.0) {
      probability_.multiply(probability);
    } else {
      rule_out();
    }
  }

  Chooser* chooser_;
  LogProduct probability_;
  bool possible_ = true;
};

// Deals items to two sides that start with one item each. Without leanings this is Polya's urn, so
// all sizes of the sides are equally likely.
class Urn {
 public:
  // Whether the item goes to the second side. `leaning` multiplies the odds of that.
  bool deal(Path& path, bool given, double leaning = 1.0) {
    const double weight = second_ * leaning;
    const bool second = path.chance(weight / (first_ + weight), given);
    ++(second ? second_ : first_);
    return second;
  }

 private:
  int first_ = 1;
  int second_ = 1;
};

}  // namespace cerise
