// Which parts of a suspected symmetry hold, and which of some candidate classes.
#pragma once

#include <cstdint>
#include <vector>

#include "core/graph/permutation.hpp"
#include "core/model/intervals.hpp"
#include "sampler/analysis/findings/decision.hpp"
#include "sampler/analysis/findings/tied_parts.hpp"
#include "sampler/target/draw.hpp"
#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {

enum class Likeness { alike, differs, undecided, absent, partly };

// The strength of a variable is its standard deviation given all the others. That of a pair is its
// partial correlation, with each diagonal entry of K averaged over its orbit. So a tie makes
// strengths equal, and an absent edge has strength 0. Candidate classes average nothing.
struct OrbitMember {
  Pair entry;
  double probability = 0.0;  // of being present
  double strength = 0.0;     // the posterior mean
  // Of the strength, from the other member of two, or else from the mean of the orbit.
  CredibleInterval difference = {};
};

struct OrbitFinding {
  std::vector<OrbitMember> members;  // two or more
  double tied = 0.0;
  double empty = 0.0;
  double differs = 0.0;  // the probability that is left
  // Where it can hold in part: the share of `differs` in which some members are tied, the
  // probability of each to be tied to any other, and the sets that are decidedly tied.
  double in_part = 0.0;
  std::vector<double> member_tied = {};
  std::vector<TiedPart> parts = {};

  bool of_variables() const { return members[0].entry.first == members[0].entry.second; }
  Likeness likeness() const;
};

struct SymmetryFindings {
  std::vector<Permutation> generators;
  double whole = 0.0;  // the probability that nothing differs
  double level = 0.0;  // of the intervals
  // Variables, then pairs; in each, the likeliest to differ first. Without the orbits that are
  // empty with a probability above 0.99.
  std::vector<OrbitFinding> orbits;
  int pair_orbits = 0;  // all of them
  bool has_candidate_classes = false;
  bool ties_partial_correlations = false;
};

class SymmetryTally {
 public:
  // It will be fed `draws` draws, each with its values.
  SymmetryTally(int size, const TargetSettings& ties, std::uint64_t draws);

  void record(const Draw& draw);
  SymmetryFindings finish(double level) const;

 private:
  struct OrbitTally {
    std::uint64_t occupied = 0;
    std::uint64_t tied = 0;
    PartialTies partial;
    std::vector<double> present, strengths;  // sums by member
    std::vector<float> untied;               // the strengths in each kept draw in which they differ
  };

  void record_orbit(int orbit, const Draw& draw, bool kept);
  OrbitFinding finding_of(int orbit, double level) const;

  SymmetryFindings settings_;  // all of them that no draw changes
  SymmetryOrbits orbits_;
  std::uint64_t draws_;
  std::uint64_t kept_draws_;
  std::uint64_t seen_ = 0;
  std::uint64_t symmetric_ = 0;
  bool differs_ = false;  // in the present draw
  std::vector<OrbitTally> tallies_;
  std::vector<std::uint64_t> last_seen_;
  std::vector<double> pooled_diagonal_;
  std::vector<int> colors_;  // of the members of an orbit
};

}  // namespace cerise
