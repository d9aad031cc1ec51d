// Augmentation around a kernel that has K in its state, and a single replica.
#include <algorithm>
#include <utility>

#include "sampler/augment/augmented_kernel.hpp"
#include "sampler/target/partial_values.hpp"
#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {
namespace {

class SampledKernel final : public AugmentedKernel {
 public:
  SampledKernel(const KernelFactory& inner, const RowModel& rows, std::uint64_t interval)
      : AugmentedKernel(inner, rows, interval),
        partial_values_(has_partial_values(inner.target().settings())) {}

  std::unique_ptr<Replica> make_replica() override {
    return std::make_unique<SampledReplica>(*this);
  }
  void begin_round(const Round& round, const Replica& cold) override {
    inner_->begin_round(round, cold);
  }
  void observe(const Replica& cold) override { inner_->observe(cold); }

  void complete(Draw& draw) const override {
    with_entries(draw.model.graph, draw.values, [&] { rows_->complete(draw); });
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
      score.log_likelihood += kernel_.rows_->log_jacobian();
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

  void augment(Replica& replica, Random& random) {
    if (++steps_ % interval_ != 0) return;
    Point point = replica.point();
    bool rescaled = false;
    with_entries(point.graph, point.values, [&] { rescaled = redraw(point, random); });
    if (rescaled) replica.load(point);
  }

  // The rows see the entries of K. All that they may do to it is to rescale its variables, which
  // leaves partial correlations as they are.
  template <class Step>
  void with_entries(ColoredGraph& graph, std::vector<double>& values, Step step) const {
    if (!partial_values_) return step();
    ColoredGraph tied = graph;
    std::vector<double> partial = values;
    untie_partial_correlations(graph, values);
    step();
    std::copy_n(values.begin(), graph.size(), partial.begin());
    graph = std::move(tied);
    values = std::move(partial);
  }

  bool partial_values_;
};

}  // namespace

std::unique_ptr<Kernel> make_sampled_kernel(const KernelFactory& inner, const RowModel& rows,
                                            std::uint64_t interval) {
  return std::make_unique<SampledKernel>(inner, rows, interval);
}

}  // namespace cerise
