// Each model of the rows leaves the joint law of the graph, K, its own unknowns and what is seen.
//
// All of those are drawn exactly, and then the kernel runs on what is seen. Before and after have
// one law, so the change of any statistic has mean 0.
#include <functional>

#include "sampler/augment/modelled_rows.hpp"
#include "sampler/augment/row_chain.hpp"
#include "sampler/target/partial_values.hpp"
#include "tests/sampler/augment/kernel_trials.hpp"
#include "tests/sampler/augment/rows/small_designs.hpp"
#include "tests/sampler/augment/small_groups.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

constexpr double kRowsLimit = 4.3;  // standard errors; there are about 1,000 statistics in all
constexpr int kRowsTrials = 1500;

// Bounded or logarithmic, since the priors have long tails.
class RowStatistics {
 public:
  RowStatistics(const RowTable& table, const RowUnknowns& unknowns, const Point& point) {
    all = {1.0 * point.graph.edge_count(), 1.0 * point.graph.vertex_class_count(),
           1.0 * point.graph.edge_class_count(), unknowns.log_freedom};
    RowChain chain(table);
    chain.set_unknowns(unknowns);
    const Matrix scatter = chain.scatter(0);
    for (int v = 0; v < 3; ++v) {
      const int u = (v + 1) % 3;
      all.push_back(std::log(scatter(v, v)));
      all.push_back(scatter(u, v) * scatter(u, v) / scatter(u, u) / scatter(v, v));
      if (point.values.empty()) continue;
      const double diagonal = point.values[point.graph.vertex_class(v)];
      all.insert(all.end(), {std::log(diagonal), std::log(diagonal * scatter(v, v))});
    }
    double logs = 0.0;
    for (const double weight : unknowns.weights) logs += std::log(weight);
    all.push_back(std::tanh(logs / table.rows()));
    const GroupUnknowns& last = unknowns.groups.back();
    for (const DenseMatrix* matrix :
         {&unknowns.means, &unknowns.cells, &last.coefficients, &last.arrows, &last.first_precision,
          &last.between_coefficients, &last.between_precision, &unknowns.own_scales.logs,
          &unknowns.own_scales.precision, &unknowns.own_scales.widths}) {
      add_sizes(*matrix);
    }
    all.push_back(unknowns.own_scales.pairing);
    for (const Departures* departures : {&unknowns.own_arrows, &unknowns.own_networks}) {
      add_departures(table, *departures);
    }
    add_stretches(table, unknowns.own_networks);
  }

  std::vector<double> all;

 private:
  // By column, the mean logarithm of the entries' sizes; and the numbers of zeros.
  void add_sizes(ConstView matrix) {
    if (matrix.rows == 0) return;
    double zeros[2] = {};
    for (int v = 0; v < 3; ++v) {
      double sum = 0.0;
      for (int i = 0; i < matrix.rows; ++i) {
        sum += matrix[i][v] == 0 ? 0.0 : std::log(0.01 + std::abs(matrix[i][v]));
        zeros[i % 3 == v ? 1 : 0] += matrix[i][v] == 0 ? 1 : 0;
      }
      all.push_back(sum / matrix.rows);
    }
    all.insert(all.end(), {zeros[0], zeros[1]});
  }

  void add_departures(const RowTable& table, const Departures& departures) {
    if (departures.log_spreads.rows() == 0) return;
    all.insert(all.end(), {departures.level, std::log(departures.concentration), departures.pairing,
                           departures.level * departures.level});
    add_sizes(departures.values.all());
    double products = 0.0;
    double squares = 0.0;
    double crossed = 0.0;
    for (int j = 0; j < table.series_count(); ++j) {
      const ConstView own = departures.values[j];
      const double unit = std::exp(departures.log_spreads[0][1]);
      squares += std::log(0.1 + std::abs(own[0][1]) / unit);
      crossed += std::tanh(10 * own[0][1] * own[1][0]);
      for (const int sibling : table.series[j].siblings) {
        products += std::tanh(own[0][1] * departures.values[sibling][0][1] / unit / unit);
      }
    }
    const double distance = departures.log_spreads[1][2] - departures.level;
    all.insert(all.end(), {products, squares, crossed, distance, std::abs(distance)});
  }

  // Each stretch, and the sizes of the departures along its direction.
  void add_stretches(const RowTable& table, const Departures& networks) {
    for (std::size_t k = 0; k < networks.log_stretches.size(); ++k) {
      const double log_stretch = networks.log_stretches[k];
      double sizes = 0.0;
      for (int j = 0; j < table.series_count(); ++j) {
        double length = 0.0;
        for (const int i : {1, 2, 3, 5, 6, 7}) {
          length += table.priors.factor_directions[i][k] * networks.values[j][i / 3][i % 3] /
                    table.priors.network_units[i / 3][i % 3] /
                    std::exp(networks.log_spreads[i / 3][i % 3] + log_stretch);
        }
        sizes += std::log(0.3 + std::abs(length));
      }
      all.insert(all.end(), {log_stretch, std::abs(log_stretch - 0.7), sizes});
    }
  }
};

struct RowsCase {
  SmallDesign design;
  Space space = Space::general;
  std::function<void(RowTable&)> spoil = {};  // a mistake to make in the table that chains see
  bool ties_partial_correlations = false;
};

// Draws from the prior, by a kernel without rows. Its exactness has tests of its own.
class ChainOnPrior {
 public:
  ChainOnPrior(const Model& empty, const TargetSettings& settings, Random& random)
      : kernels_(inner_kernels(std::make_shared<const Target>(empty, settings))),
        kernel_(kernels_->make_kernel()) {
    const std::string warmed = warmed_kernel(*kernels_, random);
    Unpacker in(warmed);
    kernel_->restore(in, kernels_->version());
    replica_ = kernel_->make_replica();
    replica_->load(kernels_->start());
    kernel_->begin_round({}, *replica_);
  }

  Point draw(Random& random) {
    for (int sweep = 0; sweep < 20; ++sweep) replica_->step(random, 1.0);
    return replica_->point();
  }

 private:
  std::shared_ptr<const KernelFactory> kernels_;
  std::unique_ptr<Kernel> kernel_;
  std::unique_ptr<Replica> replica_;
};

double squares_of_observed_cells(const RowTable& table) {
  DenseMatrix cells = table.cells;
  for (const RowWithGaps& gaps : table.gaps) {
    for (const int v : gaps.variables) cells[gaps.row][v] = 0.0;
  }
  return inner_product_of(cells, cells);
}

double largest_rows_change(const RowsCase& given) {
  Random random(31, 0, 0);
  const Sample sample = sample_of_design(given.design, random);
  RowTable table(sample);
  std::ranges::fill(table.priors.jitter, 0.0);
  REQUIRE((table.priors.factor_directions.columns() > 0) ==
          (table.has_subjects && given.design.factors > 0));
  const bool sampled = given.space == Space::general;
  const bool grouped = given.design.groups > 1;
  TargetSettings settings{given.space, grouped ? "orbits" : "uniform", {}, {}};
  settings.ties_partial_correlations = given.ties_partial_correlations;
  if (given.ties_partial_correlations) settings.symmetry = {{1, 0, 2}};
  const auto target =
      std::make_shared<const Target>(Model::stacked(sample, kPriorOfThree), settings);
  const auto inner = inner_kernels(target);
  const std::optional<GroupsPrior> of_groups =
      grouped ? std::optional<GroupsPrior>(std::in_place, *target) : std::nullopt;
  const std::vector<ColoredGraph> graphs = all_graphs(3, sampled ? Space::uncolored : given.space);
  const Model empty({{"a", "b", "c"}, 0, false, {}, {}, Matrix(3, 3)}, kPriorOfThree);
  DrawEngine engine = precision_stream(31);
  RowsPrior prior(table, random);
  const std::string warmed = warmed_kernel(*inner, random);
  std::optional<ChainOnPrior> of_ties;
  if (given.ties_partial_correlations) of_ties.emplace(empty, settings, random);
  const auto draw_point = [&] {
    if (of_ties) return of_ties->draw(random);
    if (of_groups) return of_groups->draw(random);
    return drawn_point(graphs[random.index(static_cast<int>(graphs.size()))], empty, engine);
  };
  ChangeTally changes;
  for (int trial = 0; trial < kRowsTrials; ++trial) {
    Point point = draw_point();
    Point entries = point;
    if (of_ties) untie_partial_correlations(entries.graph, entries.values);
    std::vector<Matrix> precisions(given.design.groups);
    for (int g = 0; g < given.design.groups; ++g) precisions[g] = GroupsPrior::block_of(entries, g);
    if (!sampled) point.values.clear();
    RowTable seen = table;
    RowUnknowns unknowns = prior.draw(precisions, seen);
    // Some series explode beyond the digits of a double. A choice by the data keeps the law.
    if (table.ordinal.empty() && squares_of_observed_cells(seen) > 1e8) continue;
    if (given.spoil) given.spoil(seen);
    const RowStatistics before(seen, unknowns, point);
    const RowState::Latents after = run_from_latents(*inner, warmed, *row_model_of(seen), point,
                                                     {unknowns.packed(seen)}, random);
    unknowns.load(seen, after.front());
    changes.record(before.all, RowStatistics(seen, unknowns, point).all);
  }
  REQUIRE(changes.has_changed(0));
  REQUIRE(changes.has_changed(4));
  return changes.largest();
}

}  // namespace

TEST_CASE("Student's tails keep the joint law", "[slow]") {
  CHECK(largest_rows_change({{.student = true, .rows = 12}}) < kRowsLimit);
  CHECK(largest_rows_change({{.student = true, .gaps = true, .adjusted = true, .rows = 12},
                             Space::colored}) < kRowsLimit);
  CHECK(largest_rows_change({{.student = true, .adjusted = true, .ordinal = {0, 2}, .rows = 16}}) <
        kRowsLimit);
}

TEST_CASE("lags keep the joint law", "[slow]") {
  CHECK(largest_rows_change({{.lags = 1, .rows = 14}, Space::uncolored}) < kRowsLimit);
  CHECK(largest_rows_change(
            {{.student = true, .lags = 2, .gaps = true, .adjusted = true, .rows = 14}}) <
        kRowsLimit);
}

TEST_CASE("subjects keep the joint law", "[slow]") {
  CHECK(largest_rows_change({{.lags = 1, .subjects = 4}, Space::colored}) < kRowsLimit);
  CHECK(largest_rows_change({{.subjects = 4, .gaps = true, .adjusted = true, .ordinal = {1, 2}}}) <
        kRowsLimit);
  CHECK(largest_rows_change({{.student = true,
                              .lags = 1,
                              .subjects = 4,
                              .groups = 2,
                              .gaps = true,
                              .adjusted = true}}) < kRowsLimit);
  CHECK(largest_rows_change({{.subjects = 4, .groups = 3, .ordinal = {0}}}) < kRowsLimit);
  CHECK(largest_rows_change({{.subjects = 4, .factors = 0}}) < kRowsLimit);
}

TEST_CASE("the rows keep the joint law where partial correlations are tied", "[slow]") {
  CHECK(largest_rows_change({.design = {.student = true, .subjects = 4, .ordinal = {2}},
                             .ties_partial_correlations = true}) < kRowsLimit);
}

TEST_CASE("the joint law of the rows shows a mistake", "[slow]") {
  const auto wider_arrows = [](RowTable& table) { multiply_by(table.priors.arrow_widths, 1.5); };
  const auto without_determinants = [](RowTable& table) {
    for (Series& series : table.series) series.worth -= 1;
  };
  CHECK(largest_rows_change({.design = {.lags = 1}, .spoil = wider_arrows}) > kRowsLimit);
  CHECK(largest_rows_change({.design = {.subjects = 4}, .spoil = without_determinants}) >
        kRowsLimit);
}
