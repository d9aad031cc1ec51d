#include "app/api/kernels.hpp"

#include "sampler/cer/cer_kernel.hpp"

namespace cerise {

std::shared_ptr<const KernelFactory> kernels_for(std::shared_ptr<const Target> target,
                                                 const ChainSettings& settings) {
  return cer_kernels(std::move(target), settings);
}

DefaultLengths default_lengths(Space /*space*/, int size) { return cer_lengths(size); }

std::vector<std::string> move_names() { return cer_move_names(); }

}  // namespace cerise
