#include "sampler/cer/moves/move.hpp"

namespace cerise {

Adaptation::Adaptation(int size, std::vector<Permutation> found, History seen)
    : symmetries(std::move(found)), history(std::move(seen)), changing_neighbors(size) {
  for (const auto& [u, v] : history.edges) {
    changing_neighbors[u].push_back(v);
    changing_neighbors[v].push_back(u);
  }
}

}  // namespace cerise
