// Whole chains on modelled rows, and the estimates before them.
#include "sampler/augment/estimate/first_fit.hpp"
#include "sampler/augment/lags/selection.hpp"
#include "sampler/chain/chain.hpp"
#include "tests/sampler/augment/rows/small_designs.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

struct ModelledDraws final : DrawSink {
  void record(const Draw& draw) override { all.push_back(draw); }
  std::vector<Draw> all;
};

Sample discounted_sample(const Columns& columns, RowLabels labels = {}) {
  Sample sample = sample_keeping(columns, false);
  KeptRows kept = *sample.kept;
  kept.labels = std::move(labels);
  sample.design.discount = Discount::estimated;
  if (!kept.labels.weights.empty()) sample.design.weights = "w";
  sample.kept = std::make_shared<const KeptRows>(std::move(kept));
  fit_design(sample);
  return sample;
}

}  // namespace

TEST_CASE("a chain on modelled rows goes on from its saved bytes as if it had not stopped") {
  const auto [design, space] = GENERATE(
      std::pair(SmallDesign{.student = true, .lags = 1, .gaps = true, .rows = 20}, Space::colored),
      std::pair(SmallDesign{.lags = 1, .subjects = 3}, Space::uncolored),
      std::pair(SmallDesign{.subjects = 4, .adjusted = true, .ordinal = {1}}, Space::general),
      std::pair(SmallDesign{.student = true, .lags = 1, .subjects = 4, .groups = 2},
                Space::general));
  Random random(8, 0, 0);
  Sample sample = sample_of_design(design, random);
  fit_design(sample);
  const auto target = std::make_shared<const Target>(
      Model::stacked(sample, kPriorOfThree), TargetSettings{space, default_prior(space), {}, {}});
  const std::uint64_t end = space == Space::general ? 200 : 9000;
  const Sampler sampler(augmented_kernels(inner_kernels(target), sample),
                        {.seed = 5, .warmup = end / 4, .thin = 7, .start = {}, .moves = {}});
  ModelledDraws whole;
  Chain straight(sampler, 1);
  straight.advance(end, whole);
  ModelledDraws pieces;
  Chain chain(sampler, 1);
  for (std::uint64_t until = 0; until < end; chain = Chain(sampler, 1, chain.save())) {
    until = std::min(end, until + until / 2 + 3);
    chain.advance(until, pieces);
  }
  CHECK(straight.report().numerical_failures == 0);
  CHECK((chain.save() == straight.save()));
  const auto differs = [&](const Draw& draw) { return !(draw.rows == whole.all.front().rows); };
  CHECK(3 * std::ranges::count_if(whole.all, differs) > std::ssize(whole.all));
  CHECK(std::ranges::equal(whole.all, pieces.all, [](const Draw& a, const Draw& b) {
    return a.values == b.values && a.rows == b.rows &&
           a.model.log_posterior() == b.model.log_posterior();
  }));
}

// The data fix the differences of three arrows from one variable, and hardly their level.
TEST_CASE("the selection of arrows follows their exact posterior across its modes") {
  DenseMatrix curvatures(3, 3);
  for (int i = 0; i < 9; ++i) curvatures[i / 3][i % 3] = (i / 3 == i % 3 ? 300.0 : 0.0) - 99.5;
  const std::vector<double> truth{0.0, 0.5, 1.0};
  std::vector<double> linear(3);
  for (int i = 0; i < 9; ++i) linear[i / 3] += curvatures[i / 3][i % 3] * truth[i % 3];
  std::vector<double> exact(8);
  for (int set = 0; set < 8; ++set) {
    Matrix lower(4, 4);
    int count = 0;
    for (int u = 0; u < 3; ++u) {
      const bool is_in = (set >> u & 1) != 0;
      for (int v = 0; v <= u; ++v)
        lower(u, v) = is_in && (set >> v & 1) != 0 ? curvatures[u][v] : 0;
      lower(u, u) += 1;
      lower(3, u) = is_in ? linear[u] : 0;
      exact[set] -= 0.5 * std::log(eliminate_row(lower.data(), 4, u));
      count += is_in && u > 0 ? 1 : 0;
    }
    // The first is one of three arrows from a variable to itself, and the others are two of six.
    exact[set] = std::exp(exact[set] - 0.5 * eliminate_row(lower.data(), 4, 3)) /
                 ((set & 1) != 0 ? 3 : 1) /
                 (count == 0   ? 1
                  : count == 1 ? 6
                               : 15);
  }
  const double total = std::accumulate(exact.begin(), exact.end(), 0.0);
  const std::vector<int> from{0};
  const std::vector<int> to{0, 1, 2};
  ArrowCounts counts(DenseMatrix(3, 3));
  Random random(3, 0, 0);
  std::vector<double> arrows(3);
  std::vector<double> shares(8);
  constexpr int steps = 20'000;
  for (int step = 0; step < steps; ++step) {
    redraw_selection({from, to, curvatures, linear.data()}, counts, arrows, random);
    shares[(arrows[0] != 0 ? 1 : 0) + (arrows[1] != 0 ? 2 : 0) + (arrows[2] != 0 ? 4 : 0)] +=
        1.0 / steps;
  }
  CHECK(std::ranges::count_if(exact, [&](double x) { return x > 0.05 * total; }) >= 3);
  for (int set = 0; set < 8; ++set) CHECK(shares[set] == within(exact[set] / total, 0.015));
}

TEST_CASE("dependent rows are worth what the variance of their estimates says") {
  constexpr int rows = 20'000;
  Random random(4, 0, 0);
  const Columns noise = normal_columns(Matrix::identity(3), rows, random);
  CHECK(worth_of_rows(discounted_sample(noise)) == Approx(rows).epsilon(0.15));

  // Products of two such series have the autocorrelation 0.64.
  Columns series = noise;
  for (int i = 3; i < 3 * rows; ++i) series[i % 3][i / 3] += 0.8 * series[i % 3][i / 3 - 1];
  CHECK(worth_of_rows(discounted_sample(series)) == Approx(rows * 0.36 / 1.64).epsilon(0.15));

  Columns copies = noise;
  RowLabels labels;
  for (int i = 0; i < 3 * rows; ++i) copies[i % 3][i / 3] = noise[i % 3][i / 15];
  for (int i = 0; i < rows; ++i) labels.clusters.push_back(i / 5);
  CHECK(worth_of_rows(discounted_sample(copies, labels)) == Approx(rows / 5.0).epsilon(0.08));
}

TEST_CASE("survey weights weigh the scatter matrix, and cost rows by Kish's rule") {
  constexpr int rows = 10'000;
  Random random(5, 0, 0);
  Columns columns = normal_columns(Matrix::identity(3), rows, random);
  RowLabels labels;
  for (int i = 0; i < rows; ++i) labels.weights.push_back(i % 2 == 0 ? 1.0 : 9.0);
  CHECK(worth_of_rows(discounted_sample(columns, labels)) ==
        Approx(rows * 25.0 / 41).epsilon(0.15));
  for (int i = 0; i < rows; i += 2) columns[0][i] *= 3;
  const Sample sample = discounted_sample(columns, labels);
  CHECK(sample.variance(0) == Approx(0.1 * 9 + 0.9).epsilon(0.04));
}
