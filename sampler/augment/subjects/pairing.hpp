// The departures of one subject's series in different groups have variance 1 and one correlation.
// Where each subject is in one group, they are independent.
#pragma once

#include <functional>
#include <vector>

#include "sampler/augment/rows/row_table.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

class Pairing {
 public:
  // The series must outlive it.
  Pairing(const std::vector<Series>& series, double correlation);

  // Of series j, given its siblings, whose values `value_of` gives.
  double precision(int j) const { return laws_[series_[j].siblings.size()].precision; }
  template <class ValueOf>
  double mean(int j, const ValueOf& value_of) const {
    double sum = 0.0;
    for (const int sibling : series_[j].siblings) sum += value_of(sibling);
    return laws_[series_[j].siblings.size()].share * sum;
  }
  // The entry j of the inverse correlation matrix times the values.
  template <class ValueOf>
  double whitened(int j, const ValueOf& value_of) const {
    return precision(j) * (value_of(j) - mean(j, value_of));
  }
  double weight_in_mean(int j) const {
    return whitened(j, [](int /*series*/) { return 1.0; });
  }

  // A step on the correlation, given standardized vectors of so many entries. `product` gives the
  // inner product of those of two series.
  static double redrawn(const std::vector<Series>& series, double correlation, double entries,
                        const std::function<double(int, int)>& product, Random& random);

 private:
  struct Law {
    double share;  // of the siblings' sum
    double precision;
  };
  static Law law_given(std::size_t siblings, double correlation);

  const std::vector<Series>& series_;
  std::vector<Law> laws_;  // by the number of siblings
};

}  // namespace cerise
