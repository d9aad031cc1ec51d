// The best candidates that a search has weighed so far.
#pragma once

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
  // Those that fit about as well as the best, and give some variable another partner.
  std::vector<WeighedSymmetry> rivals() const;

  void save(Packer& out) const;
  // Throws DamageError.
  void restore(Unpacker& in, int size);

 private:
  std::vector<Candidate> candidates_;
};

}  // namespace cerise
