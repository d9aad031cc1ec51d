// Gibbs steps on the groups of scalings (Liu and Sabatti 2000). They leave the likelihood as it is.
#pragma once

#include "sampler/augment/rows/unknowns.hpp"
#include "sampler/augment/steps/scalings.hpp"

namespace cerise {

// Trades the size of K against the scales of all subjects.
void redraw_common_scales(const RowTable& table, Scalings& scalings, RowUnknowns& unknowns,
                          Random& random);

// Changes the units of the latent values of ordinal variables, and of all that has those units.
void redraw_latent_units(const RowTable& table, Scalings& scalings, RowUnknowns& unknowns,
                         Random& random);

}  // namespace cerise
