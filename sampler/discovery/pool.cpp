#include "sampler/discovery/pool.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace cerise {
namespace {

constexpr std::size_t kPooledCandidates = 32;
constexpr std::size_t kMostRivals = 3;
// Odds of 20 to 1.
constexpr double kRivalMargin = 3.0;

// Whether most variables that the first moves have the same orbit under the second.
bool is_variant(const std::vector<Permutation>& first, const std::vector<Permutation>& second) {
  const int size = first[0].size();
  const std::vector<int> own = orbit_leaders(first, size), others = orbit_leaders(second, size);
  std::vector<bool> broken(size);
  for (int v = 0; v < size; ++v) {
    if (others[v] != others[own[v]]) broken[own[v]] = true;
    if (own[v] != own[others[v]]) broken[own[v]] = broken[own[others[v]]] = true;
  }
  const std::vector<int> moved = moved_variables(first);
  return 2 * std::ranges::count_if(moved, [&](int v) { return broken[own[v]]; }) <
         std::ssize(moved);
}

// The first candidate, at these odds plus those of its variants, and its rivals. All keep their
// distances from it.
SymmetrySearch with_variants(std::span<const Candidate> candidates, double log_odds) {
  const WeighedSymmetry& best = candidates[0].symmetry;
  double mass = 1.0;
  for (const Candidate& other : candidates.subspan(1)) {
    if (!candidates[0].ties_edges || !other.ties_edges) continue;
    if (!is_variant(best.generators, other.symmetry.generators)) continue;
    mass += std::exp(other.symmetry.log_odds - best.log_odds);
  }
  const auto shifted = [&](WeighedSymmetry symmetry) {
    symmetry.log_odds += log_odds + std::log(mass) - best.log_odds;
    return symmetry;
  };
  SymmetrySearch search{shifted(best)};
  const int size = best.generators[0].size();
  const std::vector<int> own = orbit_leaders(best.generators, size);
  for (const Candidate& candidate : candidates) {
    const WeighedSymmetry& other = candidate.symmetry;
    if (other.log_odds < best.log_odds - kRivalMargin || search.rivals.size() == kMostRivals) break;
    const std::vector<int> leaders = orbit_leaders(other.generators, size);
    if (orbits_refine(own, leaders) || orbits_refine(leaders, own)) continue;
    search.rivals.push_back(shifted(other));
  }
  return search;
}

}  // namespace

void CandidatePool::add(Candidate candidate) {
  const double odds = candidate.symmetry.log_odds;
  const auto same = std::ranges::find(candidates_, candidate.fingerprint, &Candidate::fingerprint);
  if (same != candidates_.end()) {
    if (same->symmetry.log_odds >= odds) return;
    candidates_.erase(same);
  }
  const auto worse = std::ranges::find_if(
      candidates_, [&](const Candidate& other) { return other.symmetry.log_odds < odds; });
  candidates_.insert(worse, std::move(candidate));
  if (candidates_.size() > kPooledCandidates) candidates_.pop_back();
}

const Candidate* CandidatePool::best_mirror() const {
  for (const Candidate& candidate : candidates_) {
    if (is_mirror(candidate.symmetry.generators)) return &candidate;
  }
  return nullptr;
}

SymmetrySearch CandidatePool::finding(
    const std::function<double(const Candidate&)>& confirmed_log_odds) const {
  SymmetrySearch search;
  for (auto first = candidates_.begin(); first != candidates_.end(); ++first) {
    const double confirmed = confirmed_log_odds(*first);
    SymmetrySearch next = with_variants({first, candidates_.end()}, confirmed);
    if (next.found()) return next;
    if (first == candidates_.begin() || next.best.log_odds > search.best.log_odds) {
      search.best = std::move(next.best);
    }
    if (first->symmetry.log_odds < std::min(search.best.log_odds, -kRivalMargin)) break;
  }
  return search;
}

void CandidatePool::save(Packer& out) const {
  out.list(candidates_, [&](const Candidate& candidate) {
    pack_weighed_symmetry(out, candidate.symmetry);
    out.real(candidate.price);
    out.word(candidate.fingerprint);
    out.count(candidate.ties_edges ? 1 : 0);
  });
}

void CandidatePool::restore(Unpacker& in, int size) {
  candidates_ = in.list([&] {
    Candidate candidate{unpack_weighed_symmetry(in, size), in.real(), in.word(), in.flag()};
    Unpacker::require(!candidate.symmetry.generators.empty());
    return candidate;
  });
}

}  // namespace cerise
