// Each augmentation leaves the joint law of the graph, K, the complete rows and what is seen of
// them.
//
// All of those are drawn exactly, and then the kernel runs on what is seen. Before and after have
// one law, so the change of any statistic has mean 0. Under a flat prior on the means that holds
// for statistics which the means do not move, such as those of the scatter matrix.
#include <algorithm>
#include <functional>

#include "core/data/sample.hpp"
#include "sampler/analysis/estimates/averaging.hpp"
#include "sampler/augment/cells/completion.hpp"
#include "sampler/augment/cells/latent_cells.hpp"
#include "sampler/cer/enumeration.hpp"
#include "tests/sampler/augment/kernel_trials.hpp"
#include "tests/sampler/augment/small_tables.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

constexpr double kCompletionLimit = 4.0;  // standard errors; there are about 150 statistics in all
constexpr int kCompletionTrials = 4000;

struct CompletionCase {
  Space space = Space::general;
  bool centered = true;
  bool adjusted = false;
  std::vector<int> ordinal = {};
  int rows = 8;
  int levels = 0;  // of a further covariate; the last has no row
  // A mistake to make in the table or in the prior.
  std::function<void(LatentTable&)> spoil = {};
  double assumed_delta = kPriorOfThree.delta;
};

// Where the means are known, whether b is seen also depends on the value of a.
Columns what_is_seen(Columns columns, const CompletionCase& given) {
  for (const auto& [v, i] : {Pair{0, 0}, {1, 0}, {2, 1}, {0, 2}, {2, 2}, {1, 3}}) {
    columns[v][i] = kGap;
  }
  if (!given.centered && given.ordinal.empty() && columns[0][4] > 0) columns[1][4] = kGap;
  for (const int v : given.ordinal) keep_ranks_alone(columns[v], v);
  return columns;
}

std::vector<double> completion_statistics(const Point& point, Completion& completion,
                                          const LatentTable& table) {
  const Matrix scatter = completion.scatter();
  std::vector<double> all{1.0 * point.graph.edge_count(), 1.0 * point.graph.vertex_class_count()};
  all.reserve(32);
  for (int v = 0; v < 3; ++v) {
    const int u = (v + 1) % 3;
    const double correlation = scatter(u, v) / std::sqrt(scatter(u, u) * scatter(v, v));
    all.insert(all.end(), {std::log(scatter(v, v)), correlation * correlation});
    if (point.values.empty()) continue;
    all.push_back(std::log(point.values[point.graph.vertex_class(v)] * scatter(v, v)));
  }
  for (std::size_t k = 0; k < table.ordinal.size(); ++k) {
    const int v = table.ordinal[k];
    std::vector<double> latents;
    latents.reserve(table.rows());
    for (const int row : table.levels[k].rows) latents.push_back(completion.column(v)[row]);
    std::ranges::sort(latents);
    const double unit = std::sqrt(scatter(v, v));
    for (const auto& [low, high] : {Pair{0, 1}, {1, 5}, {5, 6}, {6, 12}, {12, 17}}) {
      all.push_back((latents[high] - latents[low]) / unit);
    }
    if (!table.centered) all.push_back(latents[9] * latents[9] / scatter(v, v));
  }
  return all;
}

// The largest mean change, in standard errors.
double largest_completion_change(const CompletionCase& given) {
  const bool sampled = given.space == Space::general;
  const std::vector<ColoredGraph> graphs = all_graphs(3, sampled ? Space::uncolored : given.space);
  const Model empty({{"a", "b", "c"}, 0, false, {}, {}, Matrix(3, 3)}, kPriorOfThree);
  Columns covariates(given.adjusted ? 1 : 0, std::vector<double>(given.rows));
  for (int i = 0; i < given.rows && given.adjusted; ++i) covariates[0][i] = i % 3 - 0.1 * i;
  if (given.levels > 0) covariates.emplace(covariates.begin(), given.rows);
  for (int i = 0; i < given.rows && given.levels > 0; ++i)
    covariates[0][i] = i % 7 % (given.levels - 1);
  const auto sample_of = [&](const Columns& seen) {
    return sample_keeping(seen, given.centered, covariates, given.ordinal, given.levels);
  };
  const Sample blank = sample_of(Columns(3, std::vector<double>(given.rows)));
  const Columns design = design_columns(blank.adjustment, covariates, given.centered, given.rows);
  const auto inner = inner_kernels(
      target_of_three(blank, given.space, {given.assumed_delta, kPriorOfThree.scale}));
  Random random(21, 0, 0);
  DrawEngine engine = precision_stream(21);
  Packer fresh;
  inner->make_kernel()->save(fresh);
  ChangeTally changes;
  for (int trial = 0; trial < kCompletionTrials; ++trial) {
    Point point{graphs[random.index(static_cast<int>(graphs.size()))]};
    const ClassValues values = posterior_law(point.graph, empty).draw(engine);
    const Matrix precision = dense_matrix(point.graph, values);
    if (sampled) {
      point.values = values.vertex;
      point.values.insert(point.values.end(), values.edge.begin(), values.edge.end());
    }
    Columns complete = normal_columns(precision, given.rows, random);
    // With ranks, these are the coefficients' own prior. Otherwise any would do.
    for (std::size_t term = given.centered ? 1 : 0; term < design.size(); ++term) {
      const Columns effects = normal_columns(precision, 1, random);
      for (int k = 0; k < 3 * given.rows; ++k) {
        complete[k % 3][k / 3] += std::sqrt(given.rows) * effects[k % 3][0] * design[term][k / 3];
      }
    }
    LatentTable table(sample_of(what_is_seen(complete, given)));
    for (int k = 0; k < 3 * table.rows(); ++k) {
      table.start[k % 3][k / 3] = complete[k % 3][table.places[k / 3]];
    }
    if (given.spoil) given.spoil(table);
    Completion completion(table);
    const std::vector<double> before = completion_statistics(point, completion, table);
    completion.load(run_from_latents(*inner, fresh.bytes, *latent_cells({table}), point,
                                     {completion.latents()}, random)
                        .front());
    changes.record(before, completion_statistics(point, completion, table));
  }
  REQUIRE(changes.has_changed(0));
  REQUIRE(changes.has_changed(2));
  return changes.largest();
}

}  // namespace

TEST_CASE("imputing keeps the joint law in every space", "[slow]") {
  const Space space = GENERATE(Space::colored, Space::uncolored, Space::general);
  CHECK(largest_completion_change({space, false}) < kCompletionLimit);
  CHECK(largest_completion_change({space, true, space != Space::uncolored}) < kCompletionLimit);
}

TEST_CASE("the moves on ranks keep the joint law", "[slow]") {
  CHECK(largest_completion_change({.ordinal = {0, 1, 2}, .rows = 20}) < kCompletionLimit);
  CHECK(largest_completion_change({.centered = false, .ordinal = {0, 2}, .rows = 20}) <
        kCompletionLimit);
  CHECK(largest_completion_change({.adjusted = true, .ordinal = {1, 2}, .rows = 20}) <
        kCompletionLimit);
}

TEST_CASE("the levels of a covariate keep the joint law", "[slow]") {
  const bool centered = GENERATE(true, false);
  CHECK(largest_completion_change(
            {.centered = centered, .adjusted = true, .ordinal = {1, 2}, .rows = 20, .levels = 4}) <
        kCompletionLimit);
  if (centered) CHECK(largest_completion_change({.rows = 12, .levels = 4}) < kCompletionLimit);
}

TEST_CASE("the joint law shows a dropped term", "[slow]") {
  const auto without_mean = [](LatentTable& table) { table.shrinkage[0] = 0.0; };
  const auto without_prior_on_effects = [](LatentTable& table) { table.shrinkage[1] = 1.0; };
  CHECK(largest_completion_change({.space = Space::uncolored, .spoil = without_mean}) >
        kCompletionLimit);
  CHECK(largest_completion_change({.spoil = without_mean}) > kCompletionLimit);
  CHECK(
      largest_completion_change(
          {.adjusted = true, .ordinal = {0, 1, 2}, .rows = 20, .spoil = without_prior_on_effects}) >
      kCompletionLimit);
  // As if the step on the scale had lost the group's measure.
  CHECK(largest_completion_change({.ordinal = {0, 1, 2}, .rows = 20, .assumed_delta = 4.0}) >
        kCompletionLimit);
}
