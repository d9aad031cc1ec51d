#include "sampler/analysis/counting/model_counts.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <functional>
#include <tuple>
#include <type_traits>
#include <utility>

namespace cerise {

std::uint64_t graph_hash(const ColoredGraph& graph) {
  static_assert(std::has_unique_object_representations_v<Edge>);
  const std::uint64_t classes =
      XXH64(graph.vertex_classes().data(), graph.vertex_classes().size() * sizeof(int), 0);
  if (graph.edges().empty()) return classes;
  return XXH64(graph.edges().data(), graph.edges().size() * sizeof(Edge), classes);
}

std::uint64_t FrequentModels::record(std::uint64_t hash, double log_posterior) {
  const std::uint64_t seen =
      ++entries_.try_emplace(hash, Entry{0, evicted_count_, log_posterior}).first->second.seen;
  if (entries_.size() > capacity_) evict();
  return seen;
}

std::vector<std::uint64_t> FrequentModels::leaders(std::size_t count, bool with_missed) const {
  std::vector<std::tuple<std::uint64_t, double, std::uint64_t>> ranked;
  ranked.reserve(entries_.size());
  for (const auto& [hash, entry] : entries_) {
    ranked.emplace_back(entry.seen + (with_missed ? entry.missed : 0), entry.log_posterior, hash);
  }
  std::vector<std::uint64_t> hashes(std::min(count, ranked.size()));
  std::nth_element(ranked.begin(), ranked.begin() + hashes.size(), ranked.end(), std::greater<>());
  for (std::size_t i = 0; i < hashes.size(); ++i) hashes[i] = std::get<2>(ranked[i]);
  return hashes;
}

void FrequentModels::evict() {
  std::unordered_map<std::uint64_t, Entry> kept;
  for (const std::uint64_t hash : leaders(capacity_ / 2, true)) kept.insert(entries_.extract(hash));
  for (const auto& [hash, entry] : entries_) {
    evicted_count_ = std::max(evicted_count_, entry.seen + entry.missed);
  }
  entries_ = std::move(kept);
}

std::vector<std::uint64_t> FrequentModels::candidates(std::size_t wanted) const {
  // After evictions the counts are lower bounds, so runners-up are counted too.
  return leaders(complete() ? wanted : 2 * wanted + 20, false);
}

TopModels::TopModels(const std::vector<std::uint64_t>& candidates) {
  for (const std::uint64_t hash : candidates) entries_.try_emplace(hash);
}

void TopModels::record(std::uint64_t hash, const ScoredGraph& model) {
  ++draws_;
  const auto found = entries_.find(hash);
  if (found != entries_.end() && found->second.visits++ == 0) found->second.model = model;
}

double TopModels::probability(std::uint64_t hash) const {
  return static_cast<double>(entries_.at(hash).visits) / static_cast<double>(draws_);
}

std::vector<WeightedModel> TopModels::best(std::size_t count) const {
  std::vector<WeightedModel> models;
  for (const auto& [hash, entry] : entries_) {
    if (entry.visits > 0) models.push_back({entry.model, probability(hash)});
  }
  std::sort(models.begin(), models.end(), [](const WeightedModel& a, const WeightedModel& b) {
    const auto rank = [](const WeightedModel& m) {
      return std::pair(m.probability, m.model.log_posterior());
    };
    return rank(a) != rank(b) ? rank(a) > rank(b) : a.model.graph < b.model.graph;
  });
  models.resize(std::min(count, models.size()));
  return models;
}

}  // namespace cerise
