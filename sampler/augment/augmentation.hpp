// Data augmentation: chains on a sample with gaps, ordinal variables or a model of its rows,
// around any space's kernel. Their draws hold values of K, and their scores are those of the
// completed table of the moment.
#pragma once

#include <memory>

#include "core/algebra/model.hpp"
#include "core/data/sample.hpp"
#include "sampler/target/kernel.hpp"

namespace cerise {

// `inner` has the stacked model of this sample. Throws InputError on ordinal variables where there
// is a symmetry, or K is integrated out.
std::shared_ptr<const KernelFactory> augmented_kernels(std::shared_ptr<const KernelFactory> inner,
                                                       const Sample& sample);

}  // namespace cerise
