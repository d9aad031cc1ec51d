// The scale of an ordinal variable's latent values, on which its ranks have no bearing. The copies
// of such a variable in a stacked model share their entry of K, and so have one scale.
#pragma once

#include <vector>

#include "core/algebra/model.hpp"
#include "sampler/target/kernel.hpp"

namespace cerise {

// Multiplies the row and the column of each of these variables in K by a factor, as dividing the
// variable by it would. The graph ties nothing of them but their copies.
void rescale_precision(const ColoredGraph& graph, const Model& model,
                       const std::vector<int>& variables, const std::vector<double>& factors,
                       std::vector<double>& values);

// Such factors, drawn by a Gibbs step on the group of scalings. Only the prior, with its diagonal
// D, tells them apart. Without this move a scale would wander by 1 / sqrt(n) in a sweep, and the
// odds of its edges with it.
std::vector<double> draw_scale_factors(const Point& point, const Model& model,
                                       const std::vector<int>& variables, Random& random);

// The factors that give these variables variance 1, pooled over the groups. Throws NumericalError
// unless K is positive definite.
std::vector<double> latent_deviations(const ColoredGraph& graph, const Model& model,
                                      const std::vector<double>& values,
                                      const std::vector<int>& variables);

}  // namespace cerise
