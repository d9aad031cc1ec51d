// Augmentation around a kernel that has K in its state, and a single replica.
#include <cmath>

#include "sampler/augment/augmented_kernel.hpp"
#include "sampler/augment/latent_scale.hpp"

namespace cerise {
namespace {

class SampledKernel final : public AugmentedKernel {
 public:
  using AugmentedKernel::AugmentedKernel;

  std::unique_ptr<Replica> make_replica() override {
    return std::make_unique<SampledReplica>(*this);
  }
  void begin_round(const Round& round, const Replica& cold) override {
    inner_->begin_round(round, cold);
  }
  void observe(const Replica& cold) override { inner_->observe(cold); }

  void complete(Draw& draw) const override {
    const ColoredGraph& graph = draw.model.graph;
    if (!ordinal().empty()) {
      rescale_precision(graph, model_, ordinal(),
                        latent_deviations(graph, model_, draw.values, ordinal()), draw.values);
    }
    inner_->complete(draw);
  }

 private:
  class SampledReplica final : public Replica {
   public:
    explicit SampledReplica(SampledKernel& kernel)
        : kernel_(kernel), inner_(kernel.inner_->make_replica()) {}

    void load(const Point& point) override { inner_->load(point); }
    Point point() const override { return inner_->point(); }

    Score score() const override {
      Score score = inner_->score();
      score.log_likelihood += kernel_.log_latent_units();
      return score;
    }

    bool step(Random& random, double beta) override {
      inner_->step(random, beta);
      kernel_.augment(*inner_, random);
      return true;
    }

    void search(int stage, std::uint64_t iterations, Random& random,
                const std::function<void()>& visited) override {
      inner_->search(stage, iterations, random, visited);
    }

   private:
    SampledKernel& kernel_;
    std::unique_ptr<Replica> inner_;
  };

  const std::vector<int>& ordinal() const { return tables_.front().ordinal; }

  void augment(Replica& replica, Random& random) {
    if (++steps_ % interval_ != 0) return;
    Point point = replica.point();
    redraw(point, random);
    if (ordinal().empty()) return publish();
    const std::vector<double> factors = draw_scale_factors(point, model_, ordinal(), random);
    rescale_precision(point.graph, model_, ordinal(), factors, point.values);
    for (Completion& completion : completions_) {
      for (std::size_t k = 0; k < factors.size(); ++k)
        completion.rescale(ordinal()[k], 1 / factors[k]);
    }
    publish();
    replica.load(point);
  }

  // With this added, the density is that of latent values of variance 1. Otherwise their idle
  // scales would drown all else in the trace.
  double log_latent_units() const {
    const double rows = model_.degrees_of_freedom();
    double sum = 0.0;
    for (const int first : ordinal()) {
      double squares = 0.0;
      for (int v = first; v < model_.size(); v += model_.copy_size()) {
        squares += model_.posterior().scale(v, v) - model_.prior().scale(v, v);
      }
      sum += std::log(squares / rows);
    }
    return 0.5 * rows * sum;
  }
};

}  // namespace

std::unique_ptr<Kernel> make_sampled_kernel(const KernelFactory& inner, LatentTables tables,
                                            std::uint64_t interval) {
  return std::make_unique<SampledKernel>(inner, tables, interval);
}

}  // namespace cerise
