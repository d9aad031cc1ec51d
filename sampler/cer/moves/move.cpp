#include "sampler/cer/moves/move.hpp"

#include <algorithm>

namespace cerise {

Adaptation::Adaptation(int size, std::vector<Permutation> found, History seen)
    : symmetries(std::move(found)), history(std::move(seen)), changing_neighbors(size) {
  for (const auto& [u, v] : history.edges) {
    changing_neighbors[u].push_back(v);
    changing_neighbors[v].push_back(u);
  }
  for (const ScoredGraph& landmark : history.landmarks)
    landmark_fingerprints.push_back(WorkingGraph::fingerprint(landmark.graph));
  std::sort(landmark_fingerprints.begin(), landmark_fingerprints.end());
}

}  // namespace cerise
