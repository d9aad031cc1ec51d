#include "sampler/discovery/sources/chain_candidate.hpp"

#include <algorithm>
#include <cmath>

#include "sampler/discovery/evidence/odds.hpp"
#include "sampler/discovery/sources/cer_chain.hpp"
#include "sampler/target/random.hpp"

namespace cerise {
namespace {

constexpr int kFactorsTried = 200;
// The most variables on which the chain runs: always, on few rows, and where all look alike.
constexpr int kVariablesOfQuickChain = 16;
constexpr int kVariablesOfChainOnFewRows = 60;
constexpr int kVariablesOfChainOnLookAlikes = 100;
constexpr double kLookAlikeScore = 3.0;  // in standard errors

// Too few to estimate single entries of K well.
bool has_few_rows(const Sample& sample) {
  return sample.degrees_of_freedom() < 10.0 * sample.size();
}

// The number of variables less that of their orbits.
int tied_variables(const std::vector<int>& leaders) {
  int tied = 0;
  for (int v = 0; v < std::ssize(leaders); ++v) tied += leaders[v] != v ? 1 : 0;
  return tied;
}

// The graph of a ring also has reflections, which tie nothing more than its turns do.
WeighedSymmetry as_single_generator(WeighedSymmetry symmetry, const Entries& entries,
                                    const Poll& poll) {
  const std::vector<Permutation>& generators = symmetry.generators;
  const auto is_swap = [](const Permutation& generator) { return generator.moved().size() == 2; };
  if (generators.size() == 1 || std::ranges::any_of(generators, is_swap)) return symmetry;
  const auto orbits = [&](const std::vector<Permutation>& of) {
    return weighed_candidate({{of}}, entries, poll).fingerprint;
  };
  const std::uint64_t wanted = orbits(generators);
  Random random(0, 0, 0);
  std::vector<int> image = generators[0].image();
  for (int factor = 0; factor < kFactorsTried; ++factor) {
    const Permutation& next = generators[random.index(static_cast<int>(generators.size()))];
    for (int& v : image) v = next(v);
    if (orbits({Permutation(image)}) != wanted) continue;
    symmetry.generators = {Permutation(image)};
    break;
  }
  return symmetry;
}

// Whether each entry of the diagonal agrees with two others, as it does in a ring or a block.
bool all_have_look_alikes(const Entries& entries) {
  for (int v = 0; v < entries.size(); ++v) {
    const double margin = kLookAlikeScore * std::sqrt(2.0 * entries(v, v).variance);
    int alike = 0;
    for (int w = 0; w < entries.size(); ++w) {
      alike += w != v && std::abs(entries(v, v).value - entries(w, w).value) < margin ? 1 : 0;
    }
    if (alike < 2) return false;
  }
  return true;
}

}  // namespace

WeighedSymmetry candidate_of_chain(const Sample& sample, const Wishart& prior,
                                   const std::vector<int>& labels, const Entries& entries,
                                   const Poll& poll) {
  const int size = sample.size();
  const bool for_any = size <= kVariablesOfQuickChain ||
                       (size <= kVariablesOfChainOnFewRows && has_few_rows(sample));
  const bool for_large_orbits = size <= kVariablesOfChainOnLookAlikes && !has_few_rows(sample) &&
                                all_have_look_alikes(entries);
  if (!for_any && !for_large_orbits) return {};
  Sample pooled = sample;
  pooled.groups.clear();
  pooled.effective_rows = sample.degrees_of_freedom();
  const auto found = symmetry_of_cer_chain(Model(pooled, prior), labels, poll);
  if (!found) return {};
  // Given the rows, the entries are the better judge of parts that look alike, such as leaves.
  const bool moves_all = std::ssize(moved_variables(found->generators)) == sample.size();
  if (!moves_all && !has_few_rows(sample)) return {};
  if (!for_any && 3 * tied_variables(orbit_leaders(found->generators, size)) < 2 * size) return {};
  return as_single_generator(*found, entries, poll);
}

bool chain_supersedes(const WeighedSymmetry& of_chain, const WeighedSymmetry& other) {
  if (of_chain.generators.empty()) return false;
  if (other.generators.empty()) return true;
  if (of_chain.log_odds <= other.log_odds) return false;
  const int size = of_chain.generators[0].size();
  const std::vector<int> own = orbit_leaders(of_chain.generators, size);
  const std::vector<int> others = orbit_leaders(other.generators, size);
  return other.log_odds <= 0.0 || own == others ||
         (of_chain.generators.size() == 1 && orbits_refine(others, own)) ||
         moved_variables(of_chain.generators).size() > moved_variables(other.generators).size() ||
         2 * tied_variables(own) >= 3 * tied_variables(others);
}

}  // namespace cerise
