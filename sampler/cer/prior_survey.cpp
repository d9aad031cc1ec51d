// Most of these priors have modes that a chain never passes between: nearly empty graphs hold the
// mass, and nearly complete ones the tied edges. So the graphs of twins are drawn by importance,
// and each stands also for the excursions that a chain makes from it until it meets such a graph
// again. By Kac's formula that gives every other graph its weight. Where the mass lies far from
// those draws, as under `uniform`, plain chains take over.
#include "sampler/cer/prior_survey.hpp"

#include <algorithm>
#include <cmath>

#include "core/graph/recognition.hpp"
#include "core/stop/stop_point.hpp"
#include "sampler/cer/cer_kernel.hpp"
#include "sampler/cer/enumeration.hpp"
#include "sampler/cer/prior_odds.hpp"
#include "sampler/cer/twin_draws.hpp"

namespace cerise {
namespace {

// These have 860 graphs.
constexpr int most_listed_colored = 4;

constexpr int survey_batches = 8;
constexpr int excursions_a_draw = 8;
// Importance sampling has failed when its weights are worth fewer draws than this, or when more
// than these shares of the weight are in excursions, and in those that were cut short.
constexpr double fewest_effective_draws = 40.0;
constexpr double most_excursion_share = 0.4;
constexpr double most_cut_share = 0.1;
constexpr double warmup_share_of_survey = 0.3;

// The steps of a sequence that spreads evenly over the unit square, however soon it is stopped.
constexpr std::array<double, 2> even_steps = {0.7548776662466927, 0.5698402909980532};

// In nanoseconds, roughly.
double cost_of_load(double size, double edges) {
  return 250.0 * size + edges * (250.0 + 4.0 * edges / size);
}
double cost_of_load(const ColoredGraph& graph) {
  return cost_of_load(graph.size(), graph.edge_count());
}
double cost_of_step(const ColoredGraph& graph) { return 1000.0 + 0.1 * cost_of_load(graph); }

ChainSettings starting_at(const ColoredGraph& graph) {
  ChainSettings settings;
  settings.start = graph;
  return settings;
}

class PriorSurvey {
 public:
  PriorSurvey(const Target& target, const ColoredGraph& allowed, double budget)
      : target_(target),
        twins_(target),
        kernels_(cer_kernels(without_data(target), starting_at(allowed))),
        kernel_(kernels_->make_kernel()),
        replica_(kernel_->make_replica()),
        budget_(budget / survey_batches),
        heaviest_(survey_batches, {impossible, allowed}) {
    replica_->load({allowed});
    kernel_->begin_round({}, *replica_);
  }

  std::optional<PriorProbabilities> by_importance() {
    PriorProbabilities prior(target_, PriorMethod::importance_sampling, survey_batches);
    for (int batch = 0; batch < survey_batches; ++batch) {
      Random random(prior_seed, batch, 0);
      std::array<double, 2> uniforms{random.uniform(), random.uniform()};
      for (work_ = 0.0; work_ < budget_;) {
        for (int i = 0; i < 2; ++i) uniforms[i] = std::fmod(uniforms[i] + even_steps[i], 1.0);
        work_ += 200.0 * target_.size();
        if (const auto drawn = twins_.draw(uniforms, random)) weigh(*drawn, batch, random, prior);
      }
    }
    if (!weights_are_even()) return std::nullopt;
    return prior;
  }

  // Each chain starts at the heaviest draw of a batch.
  PriorProbabilities by_chains() {
    PriorProbabilities prior(target_, PriorMethod::chains, survey_batches);
    for (int batch = 0; batch < survey_batches; ++batch) {
      Random random(prior_seed, batch, 1);
      ColoredGraph graph = heaviest_[batch].second;
      replica_->load({graph});
      double steps = 0.0;
      for (work_ = 0.0; work_ < warmup_share_of_survey * budget_;) {
        steps += stay_at(graph, warmup_share_of_survey * budget_, random);
        graph = replica_->point().graph;
      }
      // The same weight for each chain, whatever its steps cost.
      const double length = std::ceil(steps / warmup_share_of_survey);
      for (double left = length; left > 0.0; graph = replica_->point().graph) {
        const double stay = stay_at(graph, work_ + left * cost_of_step(graph), random);
        prior.add(batch, graph, std::log(stay / length));
        left -= stay;
      }
    }
    return prior;
  }

 private:
  struct Weights {
    double log_weight;
    double whole;  // with the excursions, over the draw's own
    double cut;
  };

  // Steps until the graph changes or the work reaches a limit, and returns how often.
  double stay_at(const ColoredGraph& graph, double limit, Random& random) {
    int steps = 1;
    for (; !replica_->step(random, 1.0) && work_ + steps * cost_of_step(graph) < limit;) ++steps;
    work_ += (steps + 1) * cost_of_step(graph);
    return steps;
  }

  void weigh(const TwinDraws::Drawn& drawn, int batch, Random& random, PriorProbabilities& prior) {
    const ColoredGraph& graph = drawn.graph;
    work_ += 2.0 * graph.vertex_class_count() * graph.size() + 250.0 * graph.edge_count();
    if (!is_decomposable(graph)) return;
    load(graph);
    Weights weights{replica_->score().log_prior - drawn.log_probability, 1.0, 0.0};
    if (weights.log_weight == impossible) return;
    prior.add(batch, graph, weights.log_weight);
    if (weights.log_weight > heaviest_[batch].first) heaviest_[batch] = {weights.log_weight, graph};
    const double share = 1.0 / excursions_a_draw;
    for (int turn = 0; turn < excursions_a_draw; ++turn) {
      stop_point();
      work_ += cost_of_step(graph);
      if (!replica_->step(random, 1.0)) continue;
      const double limit = work_ + budget_ / 4;
      double length = 0.0;
      for (ColoredGraph now = replica_->point().graph; !twins_.reaches(now) && work_ < limit;
           now = replica_->point().graph) {
        const double stay = share * stay_at(now, limit, random);
        prior.add(batch, now, weights.log_weight + std::log(stay));
        length += stay;
      }
      weights.whole += length;
      weights.cut += work_ < limit ? 0.0 : length;
      load(graph);
    }
    weights_.push_back(weights);
  }

  void load(const ColoredGraph& graph) {
    work_ += cost_of_load(graph);
    replica_->load({graph});
  }

  bool weights_are_even() const {
    if (weights_.empty()) return false;
    const double largest = std::ranges::max(weights_, {}, &Weights::log_weight).log_weight;
    double sum = 0.0;
    double squares = 0.0;
    double cut = 0.0;
    double own = 0.0;
    for (const Weights& draw : weights_) {
      const double weight = std::exp(draw.log_weight - largest);
      sum += weight * draw.whole;
      squares += std::pow(weight * draw.whole, 2);
      cut += weight * draw.cut;
      own += weight;
    }
    return sum * sum >= fewest_effective_draws * squares &&
           sum - own <= most_excursion_share * sum && cut <= most_cut_share * sum;
  }

  const Target& target_;
  TwinDraws twins_;
  std::shared_ptr<const KernelFactory> kernels_;
  std::unique_ptr<Kernel> kernel_;
  std::unique_ptr<Replica> replica_;
  double budget_;  // of a batch
  double work_ = 0.0;
  std::vector<std::pair<double, ColoredGraph>> heaviest_;
  std::vector<Weights> weights_;
};

}  // namespace

std::optional<PriorProbabilities> sampled_cer_prior(const Target& target,
                                                    const ColoredGraph& allowed, double effort) {
  const double size = target.size();
  const double budget = prior_budget(target.size(), effort);
  // Each batch must afford a few complete graphs.
  if (4 * survey_batches * cost_of_load(size, size * (size - 1) / 2) > budget) return std::nullopt;
  PriorSurvey survey(target, allowed, budget);
  if (auto prior = survey.by_importance()) return prior;
  return survey.by_chains();
}

std::optional<PriorProbabilities> cer_prior(const Target& target, const ColoredGraph& allowed,
                                            double effort) {
  if (target.size() > most_listed_colored) {
    return sampled_cer_prior(target, allowed, effort);
  }
  return enumerated_prior(target, enumerate_posterior(*without_data(target)).models);
}

}  // namespace cerise
