// The discrete choices that moves make.
#pragma once

#include <span>
#include <vector>

namespace cerise {

// A chain draws the choices at random. The exactness tests go through all of them instead, which
// gives a move's exact proposal probabilities.
class Chooser {
 public:
  virtual ~Chooser() = default;
  // Uniform below count, which is at least 1.
  virtual int index(int count) = 0;
  virtual bool chance(double probability) = 0;
  // `total` is the sum of the weights.
  virtual int weighted(std::span<const double> weights, double total) = 0;

  template <typename T>
  T among(const std::vector<T>& items) {
    return items[index(static_cast<int>(items.size()))];
  }
  // Uniform among the items other than `except`, which is one of at least two.
  int other_than(int except, const std::vector<int>& items) {
    const int item = items[index(static_cast<int>(items.size()) - 1)];
    return item == except ? items.back() : item;
  }
};

}  // namespace cerise
