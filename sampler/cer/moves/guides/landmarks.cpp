#include "sampler/cer/moves/guides/landmarks.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "sampler/cer/state/working_graph.hpp"

namespace cerise {
namespace {

// Enough that a chain is often at one in each part of each mode. They all go into a checkpoint.
std::size_t most_landmarks(int size) { return 250'000 / (size * size + 4); }

}  // namespace

int Landmarks::find(std::uint64_t fingerprint) const {
  const auto found = std::ranges::lower_bound(contents_->places, std::pair(fingerprint, 0));
  return found != contents_->places.end() && found->first == fingerprint ? found->second : none;
}

void Landmarks::add(const std::vector<ScoredGraph>& models) {
  if (models.empty() || !are_kept(models[0].graph.size())) return;
  std::set<std::uint64_t> fresh;
  std::vector<std::pair<const ScoredGraph*, std::uint64_t>> all(contents_->models.size());
  for (const auto& [fingerprint, place] : contents_->places) {
    all[place] = {&contents_->models[place], fingerprint};
  }
  for (const ScoredGraph& model : models) {
    const std::uint64_t fingerprint = WorkingGraph::fingerprint(model.graph);
    if (find(fingerprint) == none && fresh.insert(fingerprint).second) {
      all.emplace_back(&model, fingerprint);
    }
  }
  if (fresh.empty()) return;
  std::ranges::stable_sort(all, std::greater(),
                           [](const auto& entry) { return entry.first->log_posterior(); });
  all.resize(std::min(all.size(), most_landmarks(models[0].graph.size())));

  Contents next;
  double total = 0.0;
  for (const auto& [model, fingerprint] : all) {
    const double loss = all[0].first->log_posterior() - model->log_posterior();
    if (!(loss <= range)) break;
    next.places.emplace_back(fingerprint, next.models.size());
    next.models.push_back(*model);
    total += next.weights.emplace_back(std::exp(-loss));
  }
  for (double& weight : next.weights) weight /= total;
  std::ranges::sort(next.places);
  contents_ = std::make_shared<const Contents>(std::move(next));
}

}  // namespace cerise
