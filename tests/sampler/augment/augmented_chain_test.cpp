// Whole chains that complete their rows, against exact posteriors, and the parts under them.
#include <algorithm>
#include <array>

#include "core/data/sample.hpp"
#include "sampler/analysis/estimates/averaging.hpp"
#include "sampler/augment/cells/imputer.hpp"
#include "sampler/augment/cells/slices.hpp"
#include "sampler/cer/enumeration.hpp"
#include "sampler/chain/chain.hpp"
#include "tests/sampler/augment/small_tables.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

const Columns kNineRows = {{0.3, -1.2, 0.8, 1.9, -0.4, 0.1, -1.5, 0.9, 1.1},
                           {0.9, -0.7, 0.2, 1.4, -1.3, 0.6, -0.6, 1.5, 0.1},
                           {2.4, 1.1, 3.0, 2.2, 0.7, 2.9, 2.3, 3.1, 1.2}};

struct CompletedDraws final : DrawSink {
  void record(const Draw& draw) override { all.push_back(draw); }
  std::vector<Draw> all;
};

Sampler completing_sampler(const Sample& sample, Space space, int temperatures,
                           std::uint64_t thin) {
  return {augmented_kernels(inner_kernels(target_of_three(sample, space)), sample),
          {.seed = 5,
           .warmup = 600,
           .thin = thin,
           .start = {},
           .temperatures = temperatures,
           .moves = {}}};
}

}  // namespace

// Half of each table is imputed, and the estimate that tempered replicas use is far from the rows.
TEST_CASE("rows without a value leave the posterior of a plain run on the others", "[slow]") {
  const auto [space, temperatures] =
      GENERATE(std::pair(Space::colored, 1), std::pair(Space::colored, 3),
               std::pair(Space::uncolored, 2), std::pair(Space::general, 1));
  Sample plain{{"a", "b", "c"}, 9, true, {}, {}, Matrix(3, 3)};
  const auto sum = [](const std::vector<double>& x) {
    return std::accumulate(x.begin(), x.end(), 0.0);
  };
  for (int k = 0; k < 9; ++k) {
    const std::vector<double>& x = kNineRows[k / 3];
    const std::vector<double>& y = kNineRows[k % 3];
    plain.scatter(k / 3, k % 3) =
        std::inner_product(x.begin(), x.end(), y.begin(), 0.0) - sum(x) * sum(y) / 9;
  }
  const bool general = space == Space::general;
  const auto target = target_of_three(plain, general ? Space::uncolored : space);
  const ExactPosterior exact = enumerate_posterior(*target);

  Columns padded_rows = kNineRows;
  for (std::vector<double>& column : padded_rows) column.resize(18, kGap);
  const std::uint64_t thin = general ? 2 : 30;
  const Sampler sampler =
      completing_sampler(sample_keeping(padded_rows, true), space, temperatures, thin);
  CompletedDraws draws;
  Chain chain(sampler, 0);
  chain.advance(600 + 30'000 * thin, draws);
  for (const double rate : chain.report().swap_rates) CHECK(rate > 0.1);

  const auto count = static_cast<double>(draws.all.size());
  PrecisionMean expected(3);
  double distance = 0.0;
  for (std::size_t i = 0; i < exact.models.size(); ++i) {
    const ColoredGraph& graph = exact.models[i].graph;
    const auto visits = std::ranges::count_if(
        draws.all, [&](const Draw& draw) { return draw.model.graph == graph; });
    distance += std::abs(static_cast<double>(visits) / count - exact.probabilities[i]) / 2;
    expected.add(graph, posterior_law(graph, target->model()).mean(), exact.probabilities[i]);
  }
  CHECK(distance < 0.02);
  double diagonal = 0.0;
  for (const Draw& draw : draws.all) diagonal += draw.values[0] / count;
  const Matrix mean = std::move(expected).finish();
  CHECK(std::abs(diagonal / mean(0, 0) - 1) < 0.02);
}

TEST_CASE("a chain that completes its rows goes on from its saved bytes as if it had not stopped") {
  const auto [space, ordinal] =
      GENERATE(std::pair(Space::colored, false), std::pair(Space::general, false),
               std::pair(Space::general, true));
  Columns rows = kNineRows;
  rows[0][1] = rows[1][1] = rows[2][5] = kGap;
  const Sample sample =
      sample_keeping(rows, true, {}, ordinal ? std::vector{0, 2} : std::vector<int>());
  const Sampler sampler = completing_sampler(sample, space, space == Space::colored ? 3 : 1, 7);
  const std::uint64_t end = space == Space::colored ? 9000 : 2000;
  CompletedDraws whole;
  Chain straight(sampler, 1);
  straight.advance(end, whole);
  CompletedDraws pieces;
  Chain chain(sampler, 1);
  for (std::uint64_t until = 0; until < end; chain = Chain(sampler, 1, chain.save())) {
    until = std::min(end, 2 * until + 131);
    chain.advance(until, pieces);
  }
  CHECK((chain.save() == straight.save()));
  CHECK(std::ranges::equal(whole.all, pieces.all, [](const Draw& a, const Draw& b) {
    return a.model.graph == b.model.graph && a.values == b.values &&
           a.model.log_posterior() == b.model.log_posterior();
  }));
}

// Enough variables that the walk on twins inverts whole cliques.
TEST_CASE("a kernel keeps no score of a table that has been replaced") {
  constexpr int size = 11;
  Sample sample{std::vector<std::string>(size, "x"), 400, false, {}, {}, Matrix(size, size)};
  const auto scatter_with = [](double link) {
    Matrix scatter(size, size, 400 * link);
    for (int v = 0; v < size; ++v) scatter(v, v) = 400 + 9.0 * v;
    return scatter;
  };
  sample.scatter = scatter_with(0.6);
  const Space space = GENERATE(Space::colored, Space::uncolored, Space::general);
  const auto kernels = inner_kernels(
      std::make_shared<const Target>(Model(sample, {3.0, Scale(std::vector<double>(size, 1.0))}),
                                     TargetSettings{space, default_prior(space), {}, {}}));
  const auto walk = [&](Kernel& kernel, const Point& start) {
    const std::unique_ptr<Replica> replica = kernel.make_replica();
    replica->load(start);
    kernel.begin_round({0, true}, *replica);
    Random random(6, 0, 0);
    for (int step = 0; step < (space == Space::general ? 20 : 5000); ++step)
      replica->step(random, 1.0);
    return std::pair(replica->point(), replica->score().log_likelihood);
  };
  Model model = kernels->target().model();
  const std::unique_ptr<Kernel> used = kernels->make_kernel_on(model);
  const std::unique_ptr<Kernel> fresh = kernels->make_kernel_on(model);
  const auto [reached, first_score] = walk(*used, kernels->start());
  model.replace_scatter(scatter_with(0.5));
  used->notice_new_data();
  fresh->notice_new_data();
  const double score = walk(*used, reached).second;
  CHECK(score == walk(*fresh, reached).second);
  CHECK(score < first_score - 100);
}

// Under this K, b is a plus an unknown offset and noise of variance 1 / 4.
TEST_CASE("an imputed value has the law of a prediction given K") {
  Columns rows = kNineRows;
  rows[1][3] = kGap;
  const Sample sample = sample_keeping(rows, true);
  const Draw draw{1, {ColoredGraph({0, 1, 2}, {{0, 1, 0}})}, {5.0, 4.0, 1.0, -4.0}};
  Imputer imputer(sample, 1);
  constexpr int tables = 4000;
  double sum = 0.0;
  double squares = 0.0;
  for (int table = 0; table < tables; ++table) {
    imputer.follow(draw, 3);
    const double value = imputer.table()(3, 1);
    sum += value;
    squares += value * value;
  }
  CHECK(imputer.table()(4, 1) == rows[1][4]);
  double offset = 0.0;
  for (int i = 0; i < 9; ++i) offset += i == 3 ? 0.0 : (rows[1][i] - rows[0][i]) / 8;
  const double mean = sum / tables;
  CHECK(std::abs(mean - rows[0][3] - offset) < 0.03);
  CHECK(std::abs((squares / tables - mean * mean) / (0.25 * 9 / 8) - 1) < 0.07);
}

TEST_CASE("stretching moves the border of two levels by its whole posterior spread") {
  constexpr int rows = 2000;
  std::vector<double> seen(rows);
  for (int i = 0; i < rows; ++i) seen[i] = i < rows / 2 ? 0 : 1;
  const Levels levels(seen);
  AlignedDoubles values(seen.begin(), seen.end());
  const AlignedDoubles means(rows);
  const LatentColumn column{levels, values.data(), means.data(), 1.0};
  RankMoves moves(rows);
  Random random(2, 0, 0);
  double squares = 0.0;
  double steps = 0.0;
  double last = 0.0;
  for (int turn = -50; turn < 1000; ++turn) {
    moves.redraw(column, random);
    moves.stretch(column, random);
    const double border = *std::max_element(values.begin(), values.begin() + rows / 2);
    REQUIRE(border <= *std::min_element(values.begin() + rows / 2, values.end()));
    squares += turn < 0 ? 0.0 : border * border / 1000;
    steps += turn < 0 ? 0.0 : (border - last) * (border - last) / 1000;
    last = border;
  }
  // The variance of a median is pi / 2n, and independent draws would differ by twice that.
  CHECK(std::abs(squares * rows / 1.5708 - 1) < 0.2);
  CHECK(steps > squares);
}

TEST_CASE("the factor of a stretch has its law, whichever part of the density is steeper") {
  const double power = GENERATE(0.0, 1.0, 40.0);
  const double slope = GENERATE(-30.0, 0.5, 60.0);
  constexpr double curvature = 25;
  std::array<double, 3> moments{};
  for (int point = 0; point < 6000; ++point) {
    const double c = (point + 0.5) / 1000;
    const double density = std::pow(c, power) * std::exp(slope * c - curvature * c * c / 2);
    for (int k = 0; k < 3; ++k) moments[k] += density * std::pow(c, k);
  }
  const double mean = moments[1] / moments[0];
  const double variance = moments[2] / moments[0] - mean * mean;
  Random random(3, 0, 0);
  constexpr int draws = 20'000;
  double sum = 0.0;
  double squares = 0.0;
  for (int i = 0; i < draws; ++i) {
    const double deviation = draw_stretch(power, slope, curvature, random) - mean;
    sum += deviation;
    squares += deviation * deviation;
  }
  CHECK(std::abs(sum) < 4 * std::sqrt(variance * draws));
  CHECK(std::abs(squares / draws / variance - 1) < 0.07);
}

TEST_CASE("slices have exponential depths, and the same bits at every vector width") {
  constexpr int length = 40'000;
  const AlignedDoubles values(length, 1.5);
  const AlignedDoubles means(length, 0.5);
  AlignedDoubles first;
  for (const SliceLoop loop : usable_slice_loops()) {
    AlignedDoubles drawn(std::size_t{2} * length);
    Random random(4, 0, 0);
    loop({values.data(), means.data(), 2.0, length, drawn.data(), drawn.data() + length}, random);
    if (first.empty()) first = drawn;
    CHECK((drawn == first));
  }
  for (int i = 0; i < length; ++i) first[i] = std::exp((1 - first[i] * first[i]) / 4);
  for (const auto begin : {first.begin(), first.begin() + length}) {
    std::sort(begin, begin + length);
    double distance = 0.0;
    for (int i = 0; i < length; ++i)
      distance = std::max(distance, std::abs(begin[i] - (i + 0.5) / length));
    CHECK(distance * std::sqrt(length) < 1.8);
  }
}
