// The kernel on symmetric CER graphs, with K integrated out. An iteration is one proposal.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sampler/target/kernel.hpp"

namespace cerise {

// Throws InputError on an unknown move, on a start outside the target's space, and when no graph is
// found that obeys the constraints.
std::shared_ptr<const KernelFactory> cer_kernels(std::shared_ptr<const Target> target,
                                                 const ChainSettings& settings);

DefaultLengths cer_lengths(int size);

std::vector<std::string> cer_move_names();

}  // namespace cerise
