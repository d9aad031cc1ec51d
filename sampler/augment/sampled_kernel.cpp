// Augmentation around a kernel that has K in its state, and a single replica.
#include "sampler/augment/augmented_kernel.hpp"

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
    rows_->complete(draw);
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
    if (redraw(point, random)) replica.load(point);
  }
};

}  // namespace

std::unique_ptr<Kernel> make_sampled_kernel(const KernelFactory& inner, const RowModel& rows,
                                            std::uint64_t interval) {
  return std::make_unique<SampledKernel>(inner, rows, interval);
}

}  // namespace cerise
