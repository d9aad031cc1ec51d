// A chain's local updates against recognition and rescoring of the whole graph.
#include "core/algebra/constant.hpp"
#include "core/data/sample.hpp"
#include "core/graph/recognition.hpp"
#include "sampler/cer/moves/metropolis.hpp"
#include "sampler/cer/state/score_graph.hpp"
#include "sampler/cer/state/twin_terms.hpp"
#include "tests/sampler/cer/fixtures.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

struct LocalAgreement {
  int valid = 0, invalid = 0, tied = 0;
  int wrong_verdicts = 0, wrong_screens = 0;
  double largest_error = 0.0;
};

// It mostly leaves the space, which the real moves avoid.
class BlindRecoloring : public Move {
 public:
  double propose(const MoveContext& context) override {
    const int v = context.choose.index(context.graph.size());
    const int to = context.graph.class_of(context.choose.index(context.graph.size()));
    if (to != context.graph.class_of(v)) context.graph.set_class(v, to);
    return 0.0;
  }
};

// Walks on a flattened posterior, so that large tied structures come and go, and checks every
// proposal, accepted or not.
LocalAgreement compare_along_a_walk(const Target& target, int steps, double beta) {
  const Candidates candidates(target);
  ClassScorer scorer(target.model());
  State state(target, scorer);
  state.load(ColoredGraph::empty(target.size()));
  TwinTerms twin_terms(target.model());
  const Adaptation adaptation;
  Random random(11, 0, 0);
  std::vector<std::unique_ptr<Move>> moves;
  for (const MoveDefinition& definition : move_definitions()) moves.push_back(definition.make());
  moves.push_back(std::make_unique<BlindRecoloring>());

  LocalAgreement result;
  for (int step = 0; step < steps; ++step) {
    Move& move = *moves[random.index(static_cast<int>(moves.size()))];
    const double log_hastings =
        move.propose({state.working(), random, candidates, adaptation, twin_terms});
    if (state.working().changes().empty()) {
      state.reject();
      continue;
    }
    const ColoredGraph graph = state.graph();
    const Recognition whole = recognize(graph);
    const bool screened = state.working().changes().size() == 1 && whole.symmetric;
    double gain = 0.0;
    double flattened = 0.0;
    if (whole.symmetric) {
      const ScoredGraph fresh = score_graph(target, graph);
      gain = fresh.log_posterior() - state.score().log_posterior();
      flattened =
          gain - (1.0 - beta) * (fresh.log_marginal_likelihood - state.score().log_likelihood);
    }
    // Thresholds next to the true gain test the closed form that screens single edges.
    if (screened && step % 4 == 0) {
      result.wrong_screens += state.weigh(gain + 1e-7) == Weighing::too_little ? 0 : 1;
      state.reject();
      continue;
    }
    const bool valid = state.weigh(screened ? gain - 1e-7 : impossible) == Weighing::enough;
    result.wrong_verdicts += valid == whole.symmetric ? 0 : 1;
    ++(valid ? result.valid : result.invalid);
    if (valid && whole.symmetric) {
      const Score& local = state.proposed_score();
      const double reference = log_marginal_likelihood(graph, whole.order, target.model());
      result.largest_error =
          std::max({result.largest_error, std::abs(local.log_likelihood - reference),
                    std::abs(local.log_posterior() - state.score().log_posterior() - gain)});
      result.tied += graph.edge_class_count() < graph.edge_count() ? 1 : 0;
    }
    valid&& std::log(random.uniform()) < flattened + log_hastings ? state.accept() : state.reject();
  }
  return result;
}

void check_local_agreement(const Target& target, int steps, double beta) {
  const LocalAgreement result = compare_along_a_walk(target, steps, beta);
  CHECK(result.wrong_verdicts == 0);
  CHECK(result.wrong_screens == 0);
  CHECK(result.largest_error < 1e-8);
  CHECK(result.valid > steps / 50);
  CHECK(result.invalid > steps / 50);
  CHECK(result.tied > steps / 200);
}

}  // namespace

TEST_CASE("local updates equal whole rescoring on eight variables") {
  for (const char* prior : {"patterns", "blocks", "ewens", "uniform"}) {
    INFO(prior);
    check_local_agreement(*make_target(correlated_sample(8, 6, 1), with_prior(prior)), 6000, 0.5);
  }
}

TEST_CASE("local updates equal whole rescoring along long chains at p = 30", "[slow]") {
  const Sample sample = correlated_sample(30, 20, 2, 0.7);
  for (const char* prior : {"patterns", "edges", "uniform"}) {
    INFO(prior);
    check_local_agreement(*make_target(sample, with_prior(prior)), 40'000, 0.7);
  }
}

TEST_CASE("local updates equal whole rescoring with a full scale matrix and on a large graph",
          "[slow]") {
  const Sample sample = correlated_sample(12, 8, 3);
  const Model model(sample, {4.5, Scale(correlated_sample(12, 30, 4).scatter)});
  check_local_agreement(Target(model, with_prior("edges")), 20'000, 1.0);
  check_local_agreement(*make_target(correlated_sample(210, 15, 5, 0.8), with_prior("edges")), 8000,
                        1.0);
}

TEST_CASE("a class that cannot be scored is never accepted, and is counted") {
  Sample sample = correlated_sample(3, 50, 6);
  sample.scatter = Matrix(3, 3, 1e18);
  const auto target = std::make_shared<Target>(
      Model(sample, {3.0, Scale(std::vector<double>(3, 1.0))}), TargetSettings{});
  int with_edges = 0;
  const ChainReport report =
      run_chain(target, chain_settings(1, 3000, 10), 5000,
                [&](const Draw& draw) { with_edges += draw.model.graph.edge_count() > 0 ? 1 : 0; });
  CHECK(with_edges == 0);
  CHECK(report.numerical_failures > 0);
  CHECK(std::isfinite(report.best.log_posterior()));
}
