// The kernel of the general space: any graph, with ties within the orbits of a suspected symmetry.
// K is part of its state, and an iteration is a sweep.
#pragma once

#include <memory>

#include "sampler/target/kernel.hpp"

namespace cerise {

// Throws InputError on a setting that has no meaning in this space, and on a start outside it.
std::shared_ptr<const KernelFactory> general_kernels(std::shared_ptr<const Target> target,
                                                     const ChainSettings& settings);

// log w(G). Throws InputError, with the reason, when the graph is outside the space.
double general_log_prior(const Target& target, const ColoredGraph& graph);

DefaultLengths general_lengths(int size, bool has_symmetry);

}  // namespace cerise
