// Steps on how each subject departs from its group's K, given the scatter matrix of its
// innovations.
#pragma once

#include "sampler/augment/rows/unknowns.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

// `precisions` are by group, and `scatters` by series.
void redraw_own_networks(const RowTable& table, const MatrixStack& precisions,
                         const MatrixStack& scatters, RowUnknowns& unknowns, Random& random);

void redraw_own_scales(const RowTable& table, const MatrixStack& precisions,
                       const MatrixStack& scatters, RowUnknowns& unknowns, Random& random);

}  // namespace cerise
