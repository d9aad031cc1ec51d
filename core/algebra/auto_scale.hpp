// The scale matrix D that suits a sample, and the variables for which another one is too large.
//
// The posterior has D + U where the data have U, so D acts like noise added to each variable. Where
// that noise is not small beside what the others leave unexplained, independences are lost.
#pragma once

#include <vector>

#include "core/algebra/model.hpp"
#include "core/data/sample.hpp"

namespace cerise {

// D = delta diag(r), with r the residual variances, so that K[v, v] has the prior mean 1 / r(v) on
// a graph without edges. Data that call for more edges than a tree has get a larger multiple,
// and few rows a smaller one.
Scale auto_scale(const Sample& sample, double delta);

struct SwampedVariable {
  int variable;
  double added_share;  // what D adds to its residual sum of squares, over that sum
};

// Those to which D adds over a tenth, and over twice the most that auto_scale() would; the worst
// first.
std::vector<SwampedVariable> swamped_variables(const Sample& sample, const Wishart& prior);

}  // namespace cerise
