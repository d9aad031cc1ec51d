// Steps on the latent cells of a RowTable. The innovations follow them.
#pragma once

#include "sampler/augment/rows/innovations.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

// The gaps of each row together, given that row and those after it.
void redraw_gaps(const RowTable& table, const SeriesLaws& laws, Innovations& innovations,
                 RowUnknowns& unknowns, Random& random);

// The latent values of each ordinal variable. There are no lags.
void redraw_ranks(const RowTable& table, const SeriesLaws& laws, Innovations& innovations,
                  RowUnknowns& unknowns, Random& random);

}  // namespace cerise
