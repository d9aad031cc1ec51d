// Each move leaves the joint law of the graph, K and the data invariant.
//
// A point is drawn exactly from the prior, data from the point, and then the move runs. The pairs
// before and after have one law, so the change of any statistic has mean 0 over independent trials.
#include <cmath>
#include <functional>
#include <map>

#include "sampler/general/columns/cluster_sweep.hpp"
#include "sampler/general/columns/pair_sweep.hpp"
#include "sampler/general/state/stand_in.hpp"
#include "sampler/general/ties/laplace.hpp"
#include "sampler/general/ties/rivals.hpp"
#include "sampler/general/ties/tied_moves.hpp"
#include "sampler/target/partial_values.hpp"
#include "tests/sampler/general/small_spaces.hpp"
#include "tests/sampler/general/star_moves.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

constexpr int kJointRows = 12;
constexpr double kJointLimit = 4.0;  // standard errors; there are about 250 statistics in all

using GeneralMove = std::function<void(GeneralState&, const Statistics&, Random&, MoveCounts&)>;

std::vector<double> joint_statistics(const GeneralState& state, const Statistics& statistics) {
  const ColoredGraph graph = state.structure.graph();
  const PaddedMatrix& precision = state.precision.entries;
  double fit = 0.0;
  double strength = 0.0;
  for (int u = 0; u < 4; ++u) {
    for (int v = 0; v < 4; ++v) {
      fit += precision[u][v] * statistics.scatter[u][v];
      strength += precision[u][v] * precision[u][v] / (precision[u][u] * precision[v][v]);
    }
  }
  return {1.0 * graph.edge_count(),
          1.0 * graph.edge_class_count(),
          1.0 * graph.vertex_class_count(),
          graph.edge_count() == 6 ? 1.0 : 0.0,
          graph.edge_class(0, 1) < 0 ? 0.0 : 1.0,
          graph.edge_class(2, 3) < 0 ? 0.0 : 1.0,
          state.precision.log_determinant,
          state.precision.log_density(statistics),
          fit,
          strength};
}

// The largest mean change, in standard errors. The move may be given another target than the truth.
double largest_joint_change(const TargetSettings& truth, const TargetSettings& assumed,
                            const GeneralMove& move, int trials) {
  const Target target(model_of_scatter(Matrix(4, 4), 1), truth);
  const GeneralSpace space(target);
  const JointPrior prior(space);
  const Target assumed_target(target.model(), assumed);
  const GeneralSpace assumed_space(assumed_target);
  GeneralState state(assumed_space);
  Random random(12, 0, 0);
  MoveCounts counts;
  std::map<std::size_t, std::pair<double, double>> sums;
  for (int trial = 0; trial < trials; ++trial) {
    const Point point = prior.draw(random);
    Point plain = point;
    if (space.ties_partial_correlations()) untie_partial_correlations(plain.graph, plain.values);
    const Statistics statistics(
        model_of_scatter(scatter_given(plain, kJointRows, random), kJointRows).posterior());
    state.load(point);
    const std::vector<double> before = joint_statistics(state, statistics);
    for (int turn = 0; turn < 5; ++turn) move(state, statistics, random, counts);
    const std::vector<double> after = joint_statistics(state, statistics);
    for (std::size_t i = 0; i < after.size(); ++i) {
      sums[i].first += after[i] - before[i];
      sums[i].second += std::pow(after[i] - before[i], 2);
    }
  }
  CHECK(counts.accepted > trials / 10);
  CHECK(counts.failures == 0);
  double largest = 0.0;
  for (const auto& [i, sum] : sums) {
    if (sum.second > 0) largest = std::max(largest, std::abs(sum.first) / std::sqrt(sum.second));
  }
  return largest;
}

void column_move(GeneralState& state, const Statistics& statistics, Random& random,
                 MoveCounts& counts) {
  ColumnSweep(4).run(state, statistics, random, counts, {});
}

void overrelaxed_move(GeneralState& state, const Statistics& statistics, Random& random,
                      MoveCounts& counts) {
  ColumnSweep(4).run(state, statistics, random, counts, {.overrelaxes = true});
}

void sparing_column_move(GeneralState& state, const Statistics& statistics, Random& random,
                         MoveCounts& counts) {
  ColumnSweep(4, 0.125).run(state, statistics, random, counts, {.overrelaxes = true});
}

void planned_column_move(GeneralState& state, const Statistics& statistics, Random& random,
                         MoveCounts& counts) {
  ColumnSweep(4).run(state, statistics, random, counts,
                     {.overrelaxes = true, .plan = {2, {0, 1, 3}}, .number = random.bits() % 2});
}

// The second relies on the inverse that the first leaves.
void cluster_move(GeneralState& state, const Statistics& statistics, Random& random,
                  MoveCounts& counts) {
  sweep_cluster({3, 0, 2}, 2, state, statistics, random, counts);
  sweep_cluster({1, 2, 3}, 1, state, statistics, random, counts);
}

void pair_move(GeneralState& state, const Statistics& statistics, Random& random,
               MoveCounts& counts) {
  const std::vector<Pair> all{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}};
  PairSweep(4, 0.5).run(all, state, statistics, random, counts);
}

void jump_move(GeneralState& state, const Statistics& statistics, Random& random,
               MoveCounts& counts) {
  const JumpBlocks blocks(state.structure.space(), statistics);
  const PaddedMatrix reference = reference_from(statistics, 4);
  TiedMoves moves(state);
  moves.prepare(statistics, reference);
  for (const JumpBlock& block : blocks.all()) moves.jump(blocks, block, random, counts);
}

void star_move(GeneralState& state, const Statistics& statistics, Random& random,
               MoveCounts& counts) {
  move_stars(state, statistics, StarMove::jumps, random, counts);
}

void star_values_move(GeneralState& state, const Statistics& statistics, Random& random,
                      MoveCounts& counts) {
  move_stars(state, statistics, StarMove::values, random, counts);
}

// As in large orbits, here for every entry.
void joining_move(GeneralState& state, const Statistics& statistics, Random& random,
                  MoveCounts& counts) {
  const JumpBlocks blocks(state.structure.space(), statistics);
  const SymmetryOrbits& orbits = state.structure.space().orbits();
  const PaddedMatrix reference = reference_from(statistics, 4);
  TiedMoves moves(state);
  moves.prepare(statistics, reference);
  for (int orbit = 0; orbit < orbits.count(); ++orbit) {
    for (const Pair& entry : orbits[orbit].entries) {
      moves.jump(blocks, {{entry}, {{orbit, 0, 1}}, 0, true}, random, counts);
    }
  }
}

// Any statistics may suggest the rivals; in these all variables are close.
void rival_move(GeneralState& state, const Statistics& statistics, Random& random,
                MoveCounts& counts) {
  static const Rivals rivals(Statistics(Wishart{3.0, Scale(Matrix(4, 4, 1.0))}), 4);
  const PaddedMatrix reference = reference_from(statistics, 4);
  TiedMoves moves(state);
  moves.prepare(statistics, reference);
  RivalBlock rival;
  if (rival.gather(rivals, state.structure, random))
    moves.jump_among(rival.offer(), rival.block(), random, counts);
}

void path_move(GeneralState& state, const Statistics& statistics, Random& random,
               MoveCounts& counts) {
  const PaddedMatrix reference = reference_from(statistics, 4);
  TiedMoves moves(state);
  moves.prepare(statistics, reference);
  moves.hamiltonian(0.5, 3, random, counts);
}

void leap_move(GeneralState& state, const Statistics& statistics, Random& random,
               MoveCounts& counts) {
  // With so few rows most leaps are rejected.
  const Region region = leap_regions(state.structure.space().orbits()).at(0);
  for (int turn = 0; turn < 3; ++turn) leap(region, state, statistics, random, counts);
}

// A leap needs wholly present orbits, which the prior alone seldom gives.
TargetSettings with_full_orbits(const GroupGenerators& symmetry, const std::string& prior) {
  TargetSettings settings = general_settings(symmetry, prior);
  settings.knowledge.required = {{0, 1}, {1, 2}, {2, 3}, {0, 3}};
  if (symmetry != kAllOfFour) return settings;
  settings.knowledge.required.insert(settings.knowledge.required.end(), {{0, 2}, {1, 3}});
  return settings;
}

// A prior that cancels one term of the stand-in, so that a move acts as if it had dropped the term.
class CancellingPrior : public Prior {
 public:
  explicit CancellingPrior(std::function<double(const ColoredGraph&)> term)
      : term_(std::move(term)) {}
  double log_weight(const GraphView& graph) const override { return term_(graph.graph()); }

 private:
  std::function<double(const ColoredGraph&)> term_;
};

std::string prior_without(const std::string& name,
                          const std::function<double(const ColoredGraph&)>& term) {
  register_prior({"without-" + name, "", nullptr, [term](int, const PriorParameters&) {
                    return std::make_unique<CancellingPrior>(term);
                  }});
  return "without-" + name;
}

}  // namespace

TEST_CASE("each move of the general space keeps the joint law", "[slow]") {
  const auto check = [](const char* name, const GeneralMove& move, const GroupGenerators& symmetry,
                        int trials) {
    INFO(name);
    const TargetSettings settings = general_settings(symmetry);
    CHECK(largest_joint_change(settings, settings, move, trials) < kJointLimit);
  };
  check("columns", column_move, {}, 10'000);
  check("columns that may keep their values", sparing_column_move, {}, 10'000);
  check("columns with held entries", column_move, kOneSwapOfFour, 6000);
  check("columns under a mirror", overrelaxed_move, kMirrorOfFour, 6000);
  check("columns under a cycle", column_move, kCycleOfFour, 4000);
  check("overrelaxed columns", overrelaxed_move, {}, 10'000);
  check("overrelaxed columns with held entries", overrelaxed_move, kOneSwapOfFour, 6000);
  check("columns in parts, and again among some", planned_column_move, {}, 10'000);
  check("columns within clusters", cluster_move, {}, 6000);
  check("pairs", pair_move, {}, 10'000);
  check("rivals", rival_move, {}, 4000);
  check("rivals under a mirror", rival_move, kMirrorOfFour, 4000);
  check("jumps under a mirror", jump_move, kMirrorOfFour, 3000);
  check("jumps beside unmoved variables", jump_move, kOneSwapOfFour, 3000);
  check("jumps under a cycle", jump_move, kCycleOfFour, 3000);
  check("jumps of a large orbit", jump_move, kAllOfFour, 3000);
  check("stars under a mirror", star_move, kMirrorOfFour, 3000);
  check("stars beside unmoved variables", star_move, kOneSwapOfFour, 3000);
  check("a star of all variables", star_move, kAllOfFour, 2000);
  check("values of stars", star_values_move, kMirrorOfFour, 4000);
  check("paths", path_move, kMirrorOfFour, 4000);
  for (const TargetSettings& settings :
       {with_full_orbits(kCycleOfFour, "orbits"), with_full_orbits(kAllOfFour, "orbits")}) {
    CHECK(largest_joint_change(settings, settings, leap_move, 3000) < kJointLimit);
  }
}

TEST_CASE("moves keep the joint law where classes hold in part, or partial correlations are tied",
          "[slow]") {
  const auto change = [](const GeneralMove& move, const TargetSettings& settings) {
    return largest_joint_change(settings, settings, move, 2500);
  };
  CHECK(change(jump_move, with_candidates(kSequenceOfFour)) < kJointLimit);
  CHECK(change(joining_move, with_candidates(kSequenceOfFour)) < kJointLimit);
  CHECK(change(jump_move, with_candidates(kFivePairsOfFour)) < kJointLimit);
  CHECK(change(star_move, with_candidates(kFivePairsOfFour)) < kJointLimit);
  CHECK(change(star_move,
               with_candidates({{{0, 0}, {1, 1}}, {{0, 2}, {0, 3}, {1, 2}, {1, 3}, {0, 1}}})) <
        kJointLimit);
  CHECK(change(rival_move, with_candidates(kFivePairsOfFour)) < kJointLimit);
  CHECK(change(column_move, with_candidates(kFivePairsOfFour)) < kJointLimit);
  CHECK(change(column_move, with_candidates(kSequenceOfFour)) < kJointLimit);
  CHECK(change(column_move, with_candidates({{{0, 0}, {1, 1}}})) < kJointLimit);
  CHECK(change(jump_move, with_candidates(kFivePairsOfFour, true)) < kJointLimit);
  CHECK(change(path_move, with_candidates(kSequenceOfFour, true)) < kJointLimit);
  TargetSettings mirror = general_settings(kMirrorOfFour);
  mirror.ties_partial_correlations = true;
  CHECK(largest_joint_change(mirror, mirror, jump_move, 6000) < kJointLimit);

  TargetSettings known = with_candidates(kSequenceOfFour);
  known.knowledge.required = {{0, 1}};
  known.knowledge.forbidden = {{2, 3}};
  known.knowledge.groups = {0, 0, 0, 1};
  CHECK(change(jump_move, known) < kJointLimit);
  CHECK(change(joining_move, known) < kJointLimit);

  // The test can tell: here the moves leave out the prior's shares.
  TargetSettings flat = with_candidates(kSequenceOfFour);
  flat.prior = "uniform";
  CHECK(largest_joint_change(with_candidates(kSequenceOfFour), flat, joining_move, 2500) >
        kJointLimit);
}

TEST_CASE("moves keep the joint law under required, forbidden and weighted edges", "[slow]") {
  const bool tied = GENERATE(false, true);
  TargetSettings settings =
      general_settings(tied ? GENERATE(kMirrorOfFour, kAllOfFour) : GroupGenerators{}, "edges");
  Matrix& odds = settings.knowledge.edge_probabilities = Matrix(4, 4, 0.4);
  odds(0, 1) = odds(1, 0) = 0.8;
  odds(0, 3) = odds(3, 0) = 1.0;
  if (settings.symmetry.size() < 2) odds(1, 3) = odds(3, 1) = 0.0;
  CHECK(largest_joint_change(settings, settings, tied ? jump_move : column_move, 2000) <
        kJointLimit);
}

TEST_CASE("the test of the joint law fails when a term is dropped", "[slow]") {
  const auto change = [](const GeneralMove& move, const GroupGenerators& symmetry,
                         const std::string& prior) {
    const int trials = symmetry.empty() ? 10'000 : 3000;
    return largest_joint_change(general_settings(symmetry, "uniform"),
                                general_settings(symmetry, prior), move, trials);
  };
  const std::string triangles = prior_without("triangles", [](const ColoredGraph& graph) {
    const Wishart unit{3.0, Scale(std::vector<double>(4, 1.0))};
    return log_stand_in(graph, unit) - graph.edge_count() * edge_color_terms(3.0, 1, 0)[0];
  });
  CHECK(change(column_move, {}, triangles) > kJointLimit);
  const std::string members = prior_without("members", [](const ColoredGraph& graph) {
    std::vector<int> sizes(graph.edge_class_count());
    for (const Edge& edge : graph.edges()) ++sizes[edge.color];
    double sum = 0.0;
    for (const int size : sizes) sum -= std::log(size);
    return sum;
  });
  CHECK(change(jump_move, kMirrorOfFour, members) > kJointLimit);
  CHECK(largest_joint_change(with_full_orbits(kCycleOfFour, "uniform"),
                             with_full_orbits(kCycleOfFour, members), leap_move,
                             3000) > kJointLimit);

  const auto without_delta = [](const GeneralMove& move) -> GeneralMove {
    return [move](GeneralState& state, Statistics statistics, Random& random, MoveCounts& counts) {
      statistics.nu -= 1;
      move(state, statistics, random, counts);
    };
  };
  CHECK(change(without_delta(column_move), {}, "uniform") > kJointLimit);
  CHECK(change(without_delta(pair_move), {}, "uniform") > kJointLimit);
  CHECK(change(pair_move, {}, triangles) > kJointLimit);
  CHECK(change(star_move, kMirrorOfFour, members) > kJointLimit);
  CHECK(change(without_delta(star_values_move), kMirrorOfFour, "uniform") > kJointLimit);
  CHECK(change(without_delta(path_move), kMirrorOfFour, "uniform") > kJointLimit);
}
