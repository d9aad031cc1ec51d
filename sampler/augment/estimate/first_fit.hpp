// The scatter matrix that a sample's design leaves, before there is any chain. The prior's scale
// comes from it, and chains start on it. For rows that are only discounted, it is final.
#pragma once

#include "core/data/sample.hpp"

namespace cerise {

// Replaces the scatter matrices, and sets the effective rows. A sample of the plain design stays as
// it is. Throws InputError where the rows cannot tell of the model.
void fit_design(Sample& sample);

// The independent rows that the sample is worth, its means not yet paid for.
double worth_of_rows(const Sample& sample);

}  // namespace cerise
