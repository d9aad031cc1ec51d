// The time and memory of summaries on made-up chains, so that no sampling is needed. Each case runs
// in a process of its own. Time is compared with that of producing the draws alone.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <boost/random/mersenne_twister.hpp>
#include <cstdio>
#include <ctime>
#include <string>
#include <vector>

#include "core/data/sample.hpp"
#include "sampler/analysis/summary.hpp"

namespace {

using namespace cerise;

enum class Shape { sparse, one_class };

// Sparse: a string of triangles, 1.5 edges a variable. One class: no edges, and all
// variables tied. Each draw takes one edge, or one variable, in 200 away at random.
class MadeUpChains final : public ChainSet {
 public:
  MadeUpChains(Shape shape, int size, std::uint64_t draws)
      : shape_(shape), size_(size), draws_(draws) {}

  int size() const override { return size_; }
  int chain_count() const override { return 4; }
  std::uint64_t draw_count() const override { return draws_; }
  ChainReport report(int /*chain*/) const override {
    ChainReport report;
    report.best.graph = ColoredGraph::empty(size_);
    return report;
  }

  void replay(int chain, const DrawVisitor& visit) const override {
    boost::random::mt19937 engine(chain);
    for (std::uint64_t i = 1; i <= draws_; ++i) {
      visit({i, {next_graph(engine), -static_cast<double>(engine() % 100'000), 0.0}});
    }
  }

 private:
  ColoredGraph next_graph(boost::random::mt19937& engine) const {
    std::vector<int> classes(size_);
    std::vector<Edge> edges;
    for (int v = 0; v < size_; ++v) {
      const bool odd_one = engine() % 200 == 0;
      classes[v] = shape_ == Shape::one_class && !odd_one ? size_ : v;
      if (shape_ == Shape::one_class) continue;
      if (v + 1 < size_ && !odd_one) edges.push_back({v, v + 1, 2 * v});
      if (v + 2 < size_ && v % 2 == 0) edges.push_back({v, v + 2, 2 * v + 1});
    }
    return {std::move(classes), std::move(edges)};
  }

  Shape shape_;
  int size_;
  std::uint64_t draws_;
};

template <class Work>
double cpu_seconds(Work work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

void measure_case(Shape shape, int size, std::uint64_t draws) {
  const MadeUpChains chains(shape, size, draws);
  const std::vector<std::string> names(size, "x");
  const std::vector<double> ones(size, 1.0);
  const Model model({names, 500, false, {}, ones, Matrix::identity(size)}, {3.0, Scale(ones)});
  const double reading = cpu_seconds([&] {
    for (int chain = 0; chain < 4; ++chain) chains.replay(chain, [](const Draw&) {});
  });
  const double verdict = cpu_seconds([&] { summarize_chains(chains, names, {.top = 0}); });
  const double all = cpu_seconds([&] { summarize_chains(chains, names, {.model = &model}); });
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  std::printf("%-10s %5d %9llu %8.3f %8.3f %8.3f %7.1f %7.1f %6ld\n",
              shape == Shape::sparse ? "sparse" : "one class", size,
              static_cast<unsigned long long>(draws), reading, verdict, all, verdict / reading,
              all / reading, usage.ru_maxrss / 1024);
}

bool measure_apart(Shape shape, int size, std::uint64_t draws) {
  std::fflush(stdout);
  if (fork() == 0) {
    measure_case(shape, size, draws);
    std::fflush(stdout);
    _exit(0);
  }
  int status = 1;
  wait(&status);
  return status == 0;
}

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape)
int main() {
  std::puts("graphs         p  4 chains  read, s  verdict      all v./read all/read    MB");
  const bool done =
      measure_apart(Shape::sparse, 100, 500) && measure_apart(Shape::sparse, 1000, 5'000) &&
      measure_apart(Shape::one_class, 1000, 5'000) && measure_apart(Shape::sparse, 5, 500'000) &&
      measure_apart(Shape::sparse, 5, 2'000'000);
  return done ? 0 : 1;
}
