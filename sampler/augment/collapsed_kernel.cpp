// Augmentation around a kernel on CER graphs. K is drawn exactly from the graph, used to complete
// the table, and forgotten.
//
// Only the cold replica sees the completed table. A tempered law on that table would have a
// constant that depends on it, and the imputations would no longer be a Gibbs step. So tempered
// replicas keep to the fixed estimate of the scatter matrix, and a swap scores both graphs under
// both laws.
#include <optional>

#include "core/algebra/estimates.hpp"
#include "core/graph/recognition.hpp"
#include "sampler/augment/augmented_kernel.hpp"
#include "sampler/general/state/general_state.hpp"

namespace cerise {
namespace {

class CollapsedKernel final : public AugmentedKernel {
 public:
  CollapsedKernel(const KernelFactory& inner, const RowModel& rows, std::uint64_t interval)
      : AugmentedKernel(inner, rows, interval),
        fixed_(inner.make_kernel()),
        judge_(fixed_->make_replica()) {}

  std::unique_ptr<Replica> make_replica() override {
    return std::make_unique<CollapsedReplica>(*this);
  }

  // Warm-up compares graphs of different moments, so it is shown their scores on the estimate.
  void begin_round(const Round& round, const Replica& cold) override {
    judge_->load(cold.point());
    inner_->begin_round(round, *judge_);
    fixed_->begin_round(round, *judge_);
    seed_of_draws_.reset();
  }
  void observe(const Replica& cold) override {
    if (steps_ % interval_ != 0 || steps_ == 0) return;
    judge_->load(cold.point());
    inner_->observe(*judge_);
  }

  // From a stream of its own, since the chain must not depend on which states are recorded.
  void complete(Draw& draw) const override {
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    const ColoredGraph& graph = draw.model.graph;
    draw.values = drawn_values(graph, seed_of_draws_.value_or(0) + golden_ratio * steps_);
    const Wishart& law = model_.posterior();
    double inflation = 0.0;
    for (int v = 0; v < graph.size(); ++v) {
      inflation += draw.values[graph.vertex_class(v)] * law.scale(v, v) / law.delta;
    }
    draw.model.log_marginal_likelihood += rows_->log_jacobian();
    rows_->complete(draw);
    round_values(draw.values, inflation, law.delta);
  }

 private:
  // The state is in the replica of its last step. The other is loaded to score it, or to take over.
  class CollapsedReplica final : public Replica {
   public:
    explicit CollapsedReplica(CollapsedKernel& kernel)
        : kernel_(kernel),
          cold_(kernel.inner_->make_replica()),
          hot_(kernel.fixed_->make_replica()),
          holder_(cold_.get()) {}

    void load(const Point& point) override {
      holder_ = cold_.get();
      holder_->load(point);
    }
    Point point() const override { return holder_->point(); }
    Score score() const override { return replica_at(1.0).score(); }
    double log_density(double beta) const override { return replica_at(beta).log_density(beta); }

    bool step(Random& random, double beta) override {
      holder_ = &replica_at(beta);
      holder_->step(random, beta);
      if (beta == 1.0) kernel_.follow_cold_step(*cold_, random);
      return true;
    }

    void search(int stage, std::uint64_t iterations, Random& random,
                const std::function<void()>& visited) override {
      cold_->search(stage, iterations, random, visited);
    }

   private:
    Replica& replica_at(double beta) const {
      Replica& wanted = beta == 1.0 ? *cold_ : *hot_;
      if (&wanted != holder_) wanted.load(holder_->point());
      return wanted;
    }

    CollapsedKernel& kernel_;
    std::unique_ptr<Replica> cold_, hot_;
    Replica* holder_;
  };

  std::vector<double> drawn_values(const ColoredGraph& graph, std::uint64_t seed) const {
    DrawEngine engine(seed);
    ClassValues values =
        PrecisionLaw(graph, recognize(graph).order, model_.posterior()).draw(engine);
    values.vertex.insert(values.vertex.end(), values.edge.begin(), values.edge.end());
    return std::move(values.vertex);
  }

  void follow_cold_step(Replica& cold, Random& random) {
    if (!seed_of_draws_) seed_of_draws_ = random.bits();
    if (++steps_ % interval_ != 0) return;
    const Point point = cold.point();
    Point with_values{point.graph, drawn_values(point.graph, random.bits())};
    redraw(with_values, random);
    cold.load(point);
  }

  std::unique_ptr<Kernel> fixed_;  // on the estimate; it learns nothing, so it is not saved
  std::unique_ptr<Replica> judge_;
  std::optional<std::uint64_t> seed_of_draws_;  // of this round
};

}  // namespace

std::unique_ptr<Kernel> make_collapsed_kernel(const KernelFactory& inner, const RowModel& rows,
                                              std::uint64_t interval) {
  return std::make_unique<CollapsedKernel>(inner, rows, interval);
}

}  // namespace cerise
