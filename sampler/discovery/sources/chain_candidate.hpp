// When the search asks a chain on CER graphs, and when it believes it.
#pragma once

#include <vector>

#include "core/algebra/model.hpp"
#include "core/data/sample.hpp"
#include "sampler/discovery/evidence/entries.hpp"
#include "sampler/target/symmetry_search.hpp"

namespace cerise {

// The chain is quick on few variables, and worth its time where the rows are few or where all
// variables look alike. The result has no generators where it finds nothing that counts.
WeighedSymmetry candidate_of_chain(const Sample& sample, const Wishart& prior,
                                   const std::vector<int>& labels, const Entries& entries,
                                   const Poll& poll);

// The chain sees only what holds whole, and is quick to tie what merely looks alike. So its
// symmetry replaces a found one only where it has the same orbits, is a ring that joins its orbits,
// moves more variables, or ties half as many again.
bool chain_supersedes(const WeighedSymmetry& of_chain, const WeighedSymmetry& other);

}  // namespace cerise
