// The one place that knows which kernel serves which space.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sampler/target/kernel.hpp"

namespace cerise {

// Throws InputError on an unknown move, on a start outside the target's space, and when no graph is
// found that obeys the constraints.
std::shared_ptr<const KernelFactory> kernels_for(std::shared_ptr<const Target> target,
                                                 const ChainSettings& settings);

DefaultLengths default_lengths(Space space, int size,
                               const std::vector<Permutation>& symmetry = {});

// The names that ChainSettings::moves takes.
std::vector<std::string> move_names();

}  // namespace cerise
