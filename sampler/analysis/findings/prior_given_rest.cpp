#include "sampler/analysis/findings/prior_given_rest.hpp"

#include <algorithm>
#include <cstdint>

#include "core/stop/stop_point.hpp"
#include "sampler/analysis/estimates/averaging.hpp"

namespace cerise {
namespace {

constexpr std::uint64_t kPriorBatches = 8;
constexpr double kFewestWeighedDraws = 4;
constexpr double kMostOverrun = 8;  // of the budget, for those few
constexpr double kLightestExactWeight = 1e-5;

// In nanoseconds. The work is counted, and no clock is read.
double budget_of_weighing(int size, double effort) { return effort * (1e8 + 1e6 * size); }

}  // namespace

std::optional<ConditionalChances> prior_given_rest(ConditionalPrior& prior, const ChainSet& chains,
                                                   double effort) {
  const std::uint64_t total = chains.draw_count() * chains.chain_count();
  const double affordable =
      budget_of_weighing(chains.size(), effort) / prior.cost(chains.report(0).best.graph);
  if (total == 0 || affordable * kMostOverrun < kFewestWeighedDraws) return std::nullopt;
  const auto picks = static_cast<std::uint64_t>(
      std::min(std::max(affordable, kFewestWeighedDraws), static_cast<double>(total)));

  ConditionalChances chances = prior.no_chances_yet();
  ColoredGraph held;  // equal draws in a row are weighed once
  double held_weight = 0.0;
  double batch_weight = 0.0;
  const auto weigh_held = [&] {
    if (held_weight > 0.0) prior.add(held, held_weight, chances);
    held_weight = 0.0;
  };
  std::uint64_t index = 0;
  std::uint64_t picked = 0;
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    chains.replay(chain, [&](const Draw& draw) {
      if (even_share(index++, picks, total) == 0) return;
      if (draw.model.graph != held) {
        weigh_held();
        held = draw.model.graph;
      }
      ++held_weight;
      ++batch_weight;
      if (even_share(picked++, kPriorBatches, picks) == 0) return;
      weigh_held();
      chances.close_batch(batch_weight);
      batch_weight = 0.0;
    });
  }
  return chances;
}

ConditionalChances prior_given_rest(ConditionalPrior& prior, const ExactPosterior& posterior) {
  ConditionalChances chances = prior.no_chances_yet();
  double total = 0.0;
  for (std::size_t next = 0; next < posterior.models.size();) {
    stop_point();
    const std::size_t first = next;
    double weight = 0.0;
    while (next < posterior.models.size() && weight < kLightestExactWeight) {
      weight += posterior.probabilities[next++];
    }
    if (weight > 0.0) prior.add(posterior.models[first].graph, weight, chances);
    total += weight;
  }
  chances.close_batch(total);
  return chances;
}

}  // namespace cerise
