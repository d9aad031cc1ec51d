// Student's tails: each row has a weight of a gamma law, whose degrees of freedom are learned.
#pragma once

#include "core/numeric/logarithms.hpp"
#include "sampler/augment/rows/innovations.hpp"
#include "sampler/augment/steps/scalings.hpp"

namespace cerise {

// The logarithm of the degrees of freedom is uniform from 0 to this, which is log 1000.
inline constexpr double most_log_freedom = 6.907755278982137;

// The sum over the rows of their worth times the logarithm of a positive number.
template <class OfRow>
double weighted_sum_of_logs(const RowTable& table, const OfRow& of_row) {
  double sum = 0.0;
  for (int t = 0; t < table.rows();) {
    const double worth = table.worth_of(t);
    LogProduct product;
    for (; t < table.rows() && table.worth_of(t) == worth; ++t) product.multiply(of_row(t));
    sum += worth * product.log();
  }
  return sum;
}

// Draws the degrees of freedom and a factor on all of K with the weights integrated out, and then
// the weights. Without scalings, K stays. The laws follow.
void redraw_tails(const RowTable& table, ConstView innovations, Scalings* scalings,
                  SeriesLaws& laws, RowUnknowns& unknowns, Random& random);

}  // namespace cerise
