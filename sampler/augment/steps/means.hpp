// Gibbs steps on the means of the series, and on the effects of covariates within them.
#pragma once

#include "sampler/augment/rows/innovations.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

void redraw_means(const RowTable& table, const Moments& moments, const SeriesLaws& laws,
                  RowUnknowns& unknowns, Random& random);

// One term at a time. The innovations follow.
void redraw_coefficients(const RowTable& table, const SeriesLaws& laws, Innovations& innovations,
                         RowUnknowns& unknowns, Random& random);

// The precision matrix of each group's first rows.
void redraw_first_rows(const RowTable& table, const Moments& moments, RowUnknowns& unknowns,
                       Random& random);

}  // namespace cerise
