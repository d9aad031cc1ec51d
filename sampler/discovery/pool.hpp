// The best candidates that a search has weighed so far.
#pragma once

#include <functional>
#include <vector>

#include "core/bytes/packing.hpp"
#include "sampler/discovery/candidate.hpp"

namespace cerise {

class CandidatePool {
 public:
  // Of those with the same orbits, the one with the best odds stays.
  void add(Candidate candidate);
  // The best first.
  const std::vector<Candidate>& all() const { return candidates_; }
  // The best that is a single mirror, or null.
  const Candidate* best_mirror() const;
  // The best candidate whose confirmed odds, with those of its variants, favor it. Else the one
  // that comes nearest.
  SymmetrySearch finding(const std::function<double(const Candidate&)>& confirmed_log_odds) const;

  void save(Packer& out) const;
  // Throws DamageError.
  void restore(Unpacker& in, int size);

 private:
  std::vector<Candidate> candidates_;
};

}  // namespace cerise
