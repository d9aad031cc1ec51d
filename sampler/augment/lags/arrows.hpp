// Steps on the temporal network. After each, the laws follow the arrows.
#pragma once

#include "sampler/augment/rows/series_laws.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

// Each group's arrows, with the subjects' departures from them as they are.
void redraw_arrows(const RowTable& table, const Moments& moments, SeriesLaws& laws,
                   RowUnknowns& unknowns, Random& random);

// Those departures, and then each group's arrows with the subjects' own as they are.
void redraw_own_arrows(const RowTable& table, const Moments& moments, SeriesLaws& laws,
                       RowUnknowns& unknowns, Random& random);

}  // namespace cerise
