#include "sampler/analysis/findings/symmetry_findings.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "sampler/analysis/estimates/averaging.hpp"

namespace cerise {
namespace {

constexpr std::uint64_t kMostDifferenceDraws = 4000;
constexpr double kLeastListedOrbit = 0.01;

}  // namespace

Likeness OrbitFinding::likeness() const {
  if (is_decided(tied)) return Likeness::alike;
  if (!parts.empty()) return Likeness::partly;
  if (is_decided(differs)) return Likeness::differs;
  return is_decided(empty) ? Likeness::absent : Likeness::undecided;
}

SymmetryTally::SymmetryTally(int size, const TargetSettings& ties, std::uint64_t draws)
    : settings_{.generators = ties.symmetry,
                .orbits = {},
                .has_candidate_classes = !ties.candidate_classes.empty(),
                .ties_partial_correlations = ties.ties_partial_correlations},
      orbits_(GroupLayout(size), ties),
      draws_(draws),
      kept_draws_(std::min(draws, kMostDifferenceDraws)),
      tallies_(orbits_.count()),
      last_seen_(orbits_.count()),
      pooled_diagonal_(size) {}

void SymmetryTally::record(const Draw& draw) {
  const ColoredGraph& graph = draw.model.graph;
  const bool kept = even_share(seen_++, kept_draws_, draws_) > 0;
  differs_ = false;
  for (int v = 0; v < graph.size(); ++v) pooled_diagonal_[v] = draw.values[graph.vertex_class(v)];
  for (int orbit = 0; orbit < orbits_.count() && orbits_[orbit].is_diagonal(); ++orbit) {
    if (orbits_[orbit].size() == 1) continue;
    record_orbit(orbit, draw, kept);
    if (settings_.has_candidate_classes) continue;
    double sum = 0.0;
    for (const auto& [v, same] : orbits_[orbit].entries) sum += pooled_diagonal_[v];
    for (const auto& [v, same] : orbits_[orbit].entries)
      pooled_diagonal_[v] = sum / orbits_[orbit].size();
  }
  if (settings_.ties_partial_correlations) std::ranges::fill(pooled_diagonal_, 1.0);
  for (const Edge& edge : graph.edges()) {
    const int orbit = orbits_.of(edge.u, edge.v);
    if (orbit < 0 || orbits_[orbit].size() == 1) continue;
    if (std::exchange(last_seen_[orbit], seen_) != seen_) record_orbit(orbit, draw, kept);
  }
  symmetric_ += differs_ ? 0 : 1;
}

void SymmetryTally::record_orbit(int orbit, const Draw& draw, bool kept) {
  const ColoredGraph& graph = draw.model.graph;
  const auto color = [&](Pair entry) {
    const auto [u, v] = entry;
    return u == v ? graph.vertex_class(u) : graph.edge_class(u, v);
  };
  const std::vector<Pair>& entries = orbits_[orbit].entries;
  colors_.resize(entries.size());
  std::ranges::transform(entries, colors_.begin(), color);
  const bool tied = std::ranges::count(colors_, colors_[0]) == std::ssize(colors_);
  differs_ = differs_ || !tied;
  OrbitTally& tally = tallies_[orbit];
  ++tally.occupied;
  tally.tied += tied ? 1 : 0;
  if (!tied && entries.size() > 2) tally.partial.record(colors_);
  tally.present.resize(entries.size());
  tally.strengths.resize(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const auto [u, v] = entries[i];
    const int own = colors_[i];
    const double strength = u == v    ? 1.0 / std::sqrt(draw.values[own])
                            : own < 0 ? 0.0
                                      : -draw.values[graph.vertex_class_count() + own] /
                                            std::sqrt(pooled_diagonal_[u] * pooled_diagonal_[v]);
    tally.present[i] += own < 0 ? 0 : 1;
    tally.strengths[i] += strength;
    if (kept && !tied) tally.untied.push_back(static_cast<float>(strength));
  }
}

OrbitFinding SymmetryTally::finding_of(int orbit, double level) const {
  const OrbitTally& tally = tallies_[orbit];
  const auto share = [&](auto sum) {
    return static_cast<double>(sum) / static_cast<double>(draws_);
  };
  OrbitFinding finding{
      {}, share(tally.tied), share(draws_ - tally.occupied), share(tally.occupied - tally.tied)};
  const std::size_t size = tally.present.size();
  std::vector<double> means;
  for (auto draw = tally.untied.begin(); draw != tally.untied.end(); draw += size) {
    means.push_back(std::accumulate(draw, draw + size, 0.0) / static_cast<double>(size));
  }
  // One of two members is twice as far from the other as from their mean.
  const double stretch = size == 2 ? 2.0 : 1.0;
  const double mean =
      std::reduce(tally.strengths.begin(), tally.strengths.end()) / static_cast<double>(size);
  for (std::size_t i = 0; i < size; ++i) {
    std::vector<double> differences(kept_draws_, 0.0);
    for (std::size_t k = 0; k < means.size(); ++k) {
      differences[k] = stretch * (tally.untied[k * size + i] - means[k]);
    }
    CredibleInterval difference = credible_interval(std::move(differences), level);
    difference.mean = stretch * share(tally.strengths[i] - mean);
    finding.members.push_back({orbits_[orbit].entries[i], share(tally.present[i]),
                               share(tally.strengths[i]), difference});
    finding.member_tied.push_back(share(tally.tied + tally.partial.draws_of(static_cast<int>(i))));
  }
  finding.in_part = share(tally.partial.draws());
  finding.parts = tally.partial.parts(kDecidedProbability, tally.tied, draws_);
  return finding;
}

SymmetryFindings SymmetryTally::finish(double level) const {
  const auto draws = static_cast<double>(draws_);
  SymmetryFindings findings = settings_;
  findings.whole = static_cast<double>(symmetric_) / draws;
  findings.level = level;
  for (int orbit = 0; orbit < orbits_.count(); ++orbit) {
    findings.pair_orbits += orbits_[orbit].size() > 1 && !orbits_[orbit].is_diagonal() ? 1 : 0;
    if (static_cast<double>(tallies_[orbit].occupied) < kLeastListedOrbit * draws) continue;
    findings.orbits.push_back(finding_of(orbit, level));
  }
  std::ranges::stable_sort(findings.orbits, {}, [](const OrbitFinding& finding) {
    return std::pair(!finding.of_variables(), -finding.differs);
  });
  return findings;
}

}  // namespace cerise
