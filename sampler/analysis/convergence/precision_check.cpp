#include "sampler/analysis/convergence/precision_check.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "cerise/error.hpp"
#include "core/model/gaussian.hpp"
#include "core/model/precision_mixture.hpp"
#include "sampler/analysis/convergence/diagnostics.hpp"
#include "sampler/analysis/estimates/averaging.hpp"

namespace cerise {
namespace {

constexpr std::uint64_t kMostPicksOfHalf = 125;
constexpr std::uint64_t kFewestPicksOfHalf = 4;
// Beyond so many variables, only one pick in so many is factored.
constexpr int kLargestFactoredOften = 300;
constexpr std::uint64_t kSpacingOfLargeFactors = 4;
// An entry that is often zero is judged by the probability of its edge.
constexpr double kLeastSharePresent = 0.9;
constexpr std::size_t kNamedEntries = 5;

double entry_in_draw(const Draw& draw, Pair pair) {
  const ColoredGraph& graph = draw.model.graph;
  if (pair.first == pair.second) return draw.values[graph.vertex_class(pair.first)];
  const int color = graph.edge_class(pair.first, pair.second);
  return color < 0 ? 0.0 : draw.values[graph.vertex_class_count() + color];
}

}  // namespace

PrecisionCheck::PrecisionCheck(int chains, std::uint64_t draws)
    : chains_(chains), draws_(draws), half_(std::min(draws / 2, kMostPicksOfHalf)) {}

void PrecisionCheck::follow_entries_of(const Draw& draw) {
  const auto follow = [&](Pair pair) { entries_.push_back({pair, entry_in_draw(draw, pair)}); };
  for (int v = 0; v < draw.model.graph.size(); ++v) follow({v, v});
  for (const Edge& edge : draw.model.graph.edges()) follow({edge.u, edge.v});
}

void PrecisionCheck::record(const Draw& draw) {
  if (half_ < kFewestPicksOfHalf || even_share(seen_++ % draws_, 2 * half_, draws_) == 0) return;
  if (entries_.empty()) follow_entries_of(draw);
  for (Entry& entry : entries_) {
    const double value = entry_in_draw(draw, entry.pair);
    entry.present += value != 0.0 ? 1 : 0;
    entry.sum += value - entry.origin;
    entry.squares += (value - entry.origin) * (value - entry.origin);
  }
  const ColoredGraph& graph = draw.model.graph;
  const std::uint64_t spacing = graph.size() > kLargestFactoredOften ? kSpacingOfLargeFactors : 1;
  try {
    if (picked_ % (2 * half_) % spacing == 0) {
      log_determinants_.push_back(
          SparseGaussian(graph, split_values(graph, draw.values)).log_determinant());
    }
  } catch (const InputError&) {
    singular_ = true;
  }
  if (++picked_ % half_ == 0) close_half();
}

void PrecisionCheck::close_half() {
  const auto count = static_cast<double>(half_);
  for (Entry& entry : entries_) {
    const double mean = entry.sum / count;
    entry.means += mean;
    entry.squared_means += mean * mean;
    entry.variances += (entry.squares - count * mean * mean) / (count - 1.0);
    entry.sum = entry.squares = 0.0;
  }
}

std::optional<PrecisionDiagnostics> PrecisionCheck::finish() const {
  if (picked_ == 0 || singular_) return std::nullopt;
  PrecisionDiagnostics found{diagnose("log_determinant", log_determinants_, chains_), {}};
  const double halves = 2.0 * chains_;
  for (const Entry& entry : entries_) {
    const double within = entry.variances / halves;
    const double share = static_cast<double>(entry.present) / static_cast<double>(picked_);
    if (share < kLeastSharePresent || !(within > 0.0)) continue;
    const double between =
        (entry.squared_means - entry.means * entry.means / halves) / (halves - 1);
    found.entries.push_back(
        {entry.pair, std::sqrt(1.0 - 1.0 / static_cast<double>(half_) + between / within)});
  }
  std::ranges::stable_sort(found.entries, std::greater(), &PrecisionDiagnostics::Entry::rhat);
  found.entries.resize(std::min(found.entries.size(), kNamedEntries));
  return found;
}

}  // namespace cerise
