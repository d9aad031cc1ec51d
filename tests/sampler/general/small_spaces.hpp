// General spaces of four variables, graph by graph, with exact draws and integrals that share no
// code with the moves.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sampler/analysis/chain_set.hpp"
#include "sampler/general/state/space.hpp"
#include "sampler/target/candidate_classes.hpp"
#include "sampler/target/kernel.hpp"

namespace cerise {

using GroupGenerators = std::vector<Permutation>;

inline const GroupGenerators kMirrorOfFour = {{2, 3, 0, 1}};
inline const GroupGenerators kCycleOfFour = {{1, 2, 3, 0}};
inline const GroupGenerators kOneSwapOfFour = {{1, 0, 2, 3}};
inline const GroupGenerators kAllOfFour = {{1, 2, 3, 0}, {1, 0, 2, 3}};

TargetSettings general_settings(const GroupGenerators& symmetry,
                                const std::string& prior = "orbits");

TargetSettings with_candidates(CandidateClasses classes, bool of_partial_correlations = false);
inline const CandidateClasses kSequenceOfFour = classes_of_sequences({{0, 1, 2, 3}});
// Too many for all their patterns to be listed.
inline const CandidateClasses kFivePairsOfFour = {{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {2, 3}}};

// Not centered, and with delta = 3 and unequal diagonal entries of D.
Model model_of_scatter(const Matrix& scatter, int rows);

// Of so many normal rows with the precision of a point on four variables.
Matrix scatter_given(const Point& point, int rows, Random& random);

std::vector<ColoredGraph> graphs_of_space(const GeneralSpace& space);

// As the manual defines it, for any space.
double written_out_stand_in(const GeneralSpace& space, const ColoredGraph& graph);

// log w(G) less the logarithm of the stand-in.
double log_graph_weight(const GeneralSpace& space, const ColoredGraph& graph);

// Independent draws of (G, K) from the prior that the chain is exact for, by rejection.
class JointPrior {
 public:
  explicit JointPrior(const GeneralSpace& space);
  Point draw(Random& random) const;

 private:
  struct Proposal {
    ColoredGraph graph;
    std::vector<double> shapes, rates;  // of the vertex classes
    std::vector<Edge> first_edges;      // of the edge classes
  };

  double delta_;
  bool partial_values_;
  std::vector<Proposal> proposals_;
  std::vector<double> cumulative_;
};

// The logarithm of the integral of det(K)^((delta - 2) / 2) exp(-tr(D K) / 2) over the values of
// the colors, by importance sampling around the mode.
double log_integral(const ColoredGraph& graph, const Wishart& law, int draws, Random& random);

// Chains of the general kernel, in memory.
class GeneralChains final : public ChainSet, private DrawSink {
 public:
  GeneralChains(const std::shared_ptr<const Target>& target, const ChainSettings& settings,
                int chains, std::uint64_t iterations);

  int size() const override { return reports_[0].best.graph.size(); }
  int chain_count() const override { return static_cast<int>(draws.size()); }
  std::uint64_t draw_count() const override { return draws[0].size(); }
  ChainReport report(int chain) const override { return reports_[chain]; }
  void replay(int chain, const DrawVisitor& visit) const override {
    for (const Draw& draw : draws[chain]) visit(draw);
  }

  std::vector<std::vector<Draw>> draws;

 private:
  void record(const Draw& draw) override { draws.back().push_back(draw); }

  std::vector<ChainReport> reports_;
};

}  // namespace cerise
