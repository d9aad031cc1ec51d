// The likelihood ratio of one orbit of entries under a symmetry that may hold in part, against no
// symmetry. Their estimates count as independent normals.
#pragma once

#include <array>
#include <span>

#include "sampler/discovery/evidence/entries.hpp"

namespace cerise {

// How the orbits of pairs that have an edge divide.
struct Faithfulness {
  double tied;
  double untied;   // with all their edges
  double partial;  // with some
};
// A symmetry's odds are averaged over these. Annealing takes the middle ones.
inline constexpr std::array<Faithfulness, 3> kFaithfulness = {
    {{0.94, 0.03, 0.03}, {0.7, 0.15, 0.15}, {0.45, 0.25, 0.3}}};
inline constexpr std::array<double, 3> kTiedVariableShares = {0.95, 0.6, 0.25};
// Variables that a symmetry exchanges are joined as often as any others, or else this often.
inline constexpr double kJoinedShare = 0.9;

// Of the values of edges that are not tied: as the other edges', or that mixed with a wide law.
enum class ValueLaw { learned, wide };

using OrbitEntries = std::span<const EntryEvidence* const>;

class PairOrbitEvidence {
 public:
  explicit PairOrbitEvidence(OrbitEntries entries);

  // The mean of its pairs' prior probabilities of an edge.
  double edge_prior() const { return edge_prior_; }
  // The log ratio, where an orbit has edges with the probability `occupied`.
  double log_ratio(double occupied, const Faithfulness& shares) const;
  // That of this symmetry against one of the graph alone.
  double log_ratio_of_ties(double occupied, const Faithfulness& shares, ValueLaw law) const;

 private:
  double edge_prior_ = 0.0;
  // Likelihood ratios, divided by exp(scale_).
  double scale_, empty_, untied_, partial_, tied_;
  double wide_untied_, wide_tied_;  // the logarithms of those two under the wide law
};

class VariableOrbitEvidence {
 public:
  explicit VariableOrbitEvidence(OrbitEntries entries);

  double log_ratio(double tied_share) const;

 private:
  double tied_, near_;  // logarithms
};

// log(exp(a) + exp(b))
double log_of_sum(double a, double b);

}  // namespace cerise
