#include "sampler/discovery/pool.hpp"

#include <algorithm>
#include <utility>

namespace cerise {
namespace {

constexpr std::size_t kPooledCandidates = 32;
constexpr std::size_t kMostRivals = 3;
// Odds of 20 to 1.
constexpr double kRivalMargin = 3.0;

// Whether the first orbits each lie within one of the second.
bool orbits_refine(const std::vector<int>& finer, const std::vector<int>& coarser) {
  for (std::size_t v = 0; v < finer.size(); ++v) {
    if (coarser[v] != coarser[finer[v]]) return false;
  }
  return true;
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
    const Permutation& first = candidate.symmetry.generators[0];
    const bool swaps =
        std::ranges::all_of(first.moved(), [&](int v) { return first(first(v)) == v; });
    if (swaps && candidate.symmetry.generators.size() == 1) return &candidate;
  }
  return nullptr;
}

std::vector<WeighedSymmetry> CandidatePool::rivals() const {
  std::vector<WeighedSymmetry> rivals;
  const WeighedSymmetry& best = candidates_[0].symmetry;
  const int size = best.generators[0].size();
  const std::vector<int> own = orbit_leaders(best.generators, size);
  for (const Candidate& candidate : candidates_) {
    const WeighedSymmetry& other = candidate.symmetry;
    if (other.log_odds < best.log_odds - kRivalMargin || rivals.size() == kMostRivals) break;
    const std::vector<int> leaders = orbit_leaders(other.generators, size);
    if (!orbits_refine(own, leaders) && !orbits_refine(leaders, own)) rivals.push_back(other);
  }
  return rivals;
}

void CandidatePool::save(Packer& out) const {
  out.list(candidates_, [&](const Candidate& candidate) {
    pack_weighed_symmetry(out, candidate.symmetry);
    out.real(candidate.price);
    out.word(candidate.fingerprint);
  });
}

void CandidatePool::restore(Unpacker& in, int size) {
  candidates_ = in.list([&] {
    Candidate candidate{unpack_weighed_symmetry(in, size), in.real(), in.word()};
    Unpacker::require(!candidate.symmetry.generators.empty());
    return candidate;
  });
}

}  // namespace cerise
