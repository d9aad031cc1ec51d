#include "sampler/general/prior/prior_chains.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "cerise/error.hpp"
#include "core/data/sample.hpp"
#include "sampler/general/columns/column_sweep.hpp"
#include "sampler/general/prior/prior_sweep.hpp"
#include "sampler/target/stacked_draws.hpp"

namespace cerise {
namespace {

// The chains start far apart, so that their disagreement shows when they have not mixed.
struct PriorStart {
  double density;
  bool tied;
};
constexpr std::array<PriorStart, 4> prior_starts{
    {{0.2, false}, {0.7, true}, {0.7, false}, {0.2, true}}};

constexpr int sweeps_on_start = 2;  // that fit K to the first graph
constexpr double prior_warmup_share = 0.3;
// A chain makes at least so many sweeps, if that takes at most so many times the budget.
constexpr double fewest_prior_sweeps = 24;
constexpr double most_overrun = 2;
// Beyond that, chains run on so many variables and on twice as many. This share of the way from
// there counts as an error.
constexpr int extrapolated_from = 32;
constexpr double doubt_of_extrapolation = 0.25;

// Gibbs steps under w alone then bring it to the density that w asks for, if it asks for one.
ColoredGraph first_prior_graph(const GeneralSpace& space, const PriorStart& start,
                               const ColoredGraph& allowed, Random& random) {
  const SymmetryOrbits& orbits = space.orbits();
  const Constraints& rules = space.constraints();
  OrbitGraph structure(space);
  structure.load(space.sparsest_graph());
  const auto for_free_pairs = [&](auto visit) {
    for (int u = 0; u < space.size(); ++u) {
      for (int v = u + 1; v < space.size(); ++v) {
        if (!rules.requires_edge(u, v) && !rules.forbids_edge(u, v)) visit(u, v);
      }
    }
  };
  std::vector<bool> filled(orbits.count());
  for (int orbit = 0; orbit < orbits.count(); ++orbit) filled[orbit] = random.chance(start.density);
  for_free_pairs([&](int u, int v) {
    const int orbit = orbits.of(u, v);
    if (orbit < 0 ? random.chance(start.density) : filled[orbit]) structure.flip(u, v);
  });
  // Groups differ in few entries under most of their prior.
  for (int orbit = 0; orbit < orbits.count() && (start.tied || space.layout().has_groups());
       ++orbit) {
    structure.set_tied(orbit,
                       space.may_tie(orbit) && (filled[orbit] || orbits[orbit].is_diagonal()));
  }
  double weight = structure.log_prior();
  if (weight == impossible) return allowed;
  for_free_pairs([&](int u, int v) {
    if (structure.tie_of(u, v) >= 0) return;
    structure.flip(u, v);
    const double after = structure.log_prior();
    if (!random.chance(1.0 / (1.0 + std::exp(weight - after)))) return structure.flip(u, v);
    weight = after;
  });
  return structure.graph();
}

// In nanoseconds, roughly.
double cost_of_columns(const GeneralSpace& space, int edges) {
  const double size = space.size();
  const double degree = 2.0 * edges / size;
  double cost = 0.0;
  for (int v = 0; v < space.size(); ++v) {
    if (space.orbits().moves(v)) continue;
    cost += 300 + size * (30 + 0.1 * size) + degree * (300 + 0.15 * degree * (size + degree));
  }
  return cost;
}

class PriorChain {
 public:
  PriorChain(const GeneralSpace& space, const Statistics& prior, const std::vector<double>& weights)
      : prior_(prior),
        weights_(weights),
        state_(space),
        columns_(space.size()),
        orbits_(state_, prior),
        work_(space.size(), space.size()) {}

  double cost_of_sweep(int edges) const {
    return orbits_.cost() + cost_of_columns(state_.structure.space(), edges) +
           100.0 * (edges + state_.size());
  }

  void run(const ColoredGraph& start, int sweeps, int batch, Random& random,
           PriorProbabilities& found) {
    state_.load(diagonal_point(start, prior_));
    const int warmup = static_cast<int>(prior_warmup_share * sweeps);
    for (int turn = -sweeps_on_start; turn < warmup; ++turn) sweep(turn >= 0, nullptr, random);
    EdgeAverager averager(state_.size());
    const bool averages = state_.structure.space().orbits().empty();
    for (int turn = warmup; turn < sweeps; ++turn) {
      sweep(true, averages ? &averager : nullptr, random);
      Draw draw{.model = {state_.structure.graph()}};
      if (weights_.size() > 1) draw = merged_groups(draw, weights_);
      found.add(batch, draw.model.graph, 0.0, averages ? averager.take(1, 1) : EdgeAverages());
    }
  }

 private:
  void sweep(bool flips, EdgeAverager* averager, Random& random) {
    orbits_.run(random, flips);
    // The prior reaches to singular matrices, so once in a long while rounding loses K.
    if (!state_.precision.invert(factor_, work_)) {
      state_.load(diagonal_point(state_.structure.graph(), prior_));
    }
    MoveCounts counts;
    columns_.run(state_, prior_, random, counts, {.flips = flips, .averages = averager});
  }

  const Statistics& prior_;
  const std::vector<double>& weights_;
  GeneralState state_;
  ColumnSweep columns_;
  PriorSweep orbits_;
  PaddedMatrix factor_, work_;
};

std::optional<PriorProbabilities> sampled_general_prior(const Target& target,
                                                        const ColoredGraph& allowed, double effort,
                                                        const std::vector<double>& weights = {}) {
  const GeneralSpace space(target, target.settings().symmetry);
  const Statistics prior(target.model().prior());
  PriorChain chain(space, prior, weights);
  const double budget = prior_budget(space.size(), effort) / prior_starts.size();
  if (chain.cost_of_sweep(0) * fewest_prior_sweeps > most_overrun * budget) return std::nullopt;
  Random random(prior_seed, 0, 0);
  std::vector<ColoredGraph> starts;
  starts.reserve(prior_starts.size());
  double cost = 0.0;
  for (const PriorStart& start : prior_starts) {
    starts.push_back(first_prior_graph(space, start, allowed, random));
    cost += chain.cost_of_sweep(starts.back().edge_count()) / prior_starts.size();
  }
  if (cost * fewest_prior_sweeps > most_overrun * budget) return std::nullopt;
  const int sweeps = static_cast<int>(std::clamp(budget / cost, fewest_prior_sweeps, 1e9));
  PriorProbabilities found(Target(target.model().of_group(0), target.settings()),
                           PriorMethod::chains, prior_starts.size());
  for (int batch = 0; batch < std::ssize(starts); ++batch) {
    chain.run(starts[batch], sweeps, batch, random, found);
  }
  return found;
}

Target on_first_variables(const Target& target, int size) {
  Sample sample;
  sample.variables.resize(size);
  sample.centered = false;
  sample.scatter = Matrix(size, size);
  TargetSettings settings = target.settings();
  settings.symmetry.clear();
  return {Model(sample, {target.model().prior().delta, Scale(std::vector<double>(size, 1.0))}),
          std::move(settings)};
}

// The log odds of an edge run nearly straight in the logarithm of the number of variables.
std::optional<PriorProbabilities> extrapolated_prior(const Target& target, double effort) {
  const Constraints& rules = target.constraints();
  if (target.size() <= 2 * extrapolated_from || moves_anything(target.settings().symmetry) ||
      !target.prior_traits().exchangeable || rules.restricts_edges() || rules.has_edge_odds()) {
    return std::nullopt;
  }
  std::array<Chance, 2> log_odds;
  for (int i = 0; i < 2; ++i) {
    const int size = extrapolated_from << i;
    const auto prior = sampled_general_prior(on_first_variables(target, size),
                                             ColoredGraph::empty(size), std::min(effort, 1.0));
    if (!prior) return std::nullopt;
    const auto [value, error] = prior->edge(0, 1);
    if (!(value > 0.0 && value < 1.0)) return std::nullopt;
    log_odds[i] = {std::log(value / (1.0 - value)), error / (value * (1.0 - value))};
  }
  const double doublings = std::log2(0.5 * target.size() / extrapolated_from);
  const double shift = doublings * (log_odds[1].value - log_odds[0].value);
  const double error =
      std::hypot(doublings * log_odds[0].error, (1 + doublings) * log_odds[1].error,
                 doubt_of_extrapolation * shift);
  PriorProbabilities found(target, PriorMethod::extrapolation, 2);
  for (int batch = 0; batch < 2; ++batch) {
    const double odds = std::exp(log_odds[1].value + shift + (batch == 0 ? -error : error));
    found.add_density(batch, odds / (1.0 + odds));
  }
  return found;
}

}  // namespace

std::optional<PriorProbabilities> general_prior(const Target& target, const ColoredGraph& allowed,
                                                double effort, const std::vector<double>& weights) {
  if (const GeneralSpace space(target);
      space.orbits().hold_in_part() || space.ties_partial_correlations()) {
    throw InputError("the prior of these ties cannot be surveyed");
  }
  if (auto prior = sampled_general_prior(target, allowed, effort, weights)) return prior;
  return extrapolated_prior(target, effort);
}

}  // namespace cerise
