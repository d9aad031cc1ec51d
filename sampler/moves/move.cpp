#include "sampler/moves/move.hpp"

#include <algorithm>

namespace cerise {

Lessons::Lessons(int size, std::vector<Symmetry> found, Focus seen)
    : symmetries(std::move(found)), focus(std::move(seen)), focused_neighbors(size) {
  for (const auto& [u, v] : focus.edges) {
    focused_neighbors[u].push_back(v);
    focused_neighbors[v].push_back(u);
  }
  for (const ScoredGraph& landmark : focus.landmarks)
    landmark_fingerprints.push_back(WorkingGraph::fingerprint(landmark.graph));
  std::sort(landmark_fingerprints.begin(), landmark_fingerprints.end());
}

}  // namespace cerise
