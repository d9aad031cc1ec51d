// The moves on groups of unequal size leave the joint law of the graphs, each K and the data
// invariant, with and without gaps and ranks. So the change of any statistic has mean 0.
#include <array>
#include <functional>

#include "core/bytes/packed_values.hpp"
#include "core/data/sample.hpp"
#include "sampler/augment/augmented_kernel.hpp"
#include "sampler/augment/cells/completion.hpp"
#include "sampler/augment/cells/latent_cells.hpp"
#include "sampler/general/prior_odds.hpp"
#include "sampler/target/stacked_draws.hpp"
#include "tests/sampler/augment/small_groups.hpp"
#include "tests/sampler/general/star_moves.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

constexpr double kGroupsLimit = 4.0;  // standard errors; there are about 100 statistics in all

struct GroupsCase {
  std::vector<int> rows = {7, 16};
  Knowledge knowledge = {};
  std::vector<int> ordinal = {};
  bool gaps = false;
  // Mistakes to make.
  LostTerm lost = LostTerm::none;
  bool equal_sizes = false;
  double assumed_delta = kPriorOfThree.delta;

  Sample sample_of(const std::vector<Columns>& tables) const {
    std::vector<Sample> groups;
    groups.reserve(tables.size());
    for (const Columns& table : tables) groups.push_back(sample_keeping(table, false, {}, ordinal));
    return pooled_sample("g", groups);
  }

  std::shared_ptr<const Target> target(double delta = kPriorOfThree.delta) const {
    std::vector<Columns> tables;
    tables.reserve(rows.size());
    for (const int count : rows) tables.emplace_back(3, std::vector<double>(count));
    return std::make_shared<const Target>(
        Model::stacked(sample_of(tables), {delta, kPriorOfThree.scale}),
        TargetSettings{Space::general, "orbits", {}, knowledge});
  }
};

Matrix stacked_scatter(const std::vector<Columns>& tables) {
  const auto size = static_cast<int>(3 * tables.size());
  Matrix scatter(size, size);
  for (int u = 0; u < size; ++u) {
    for (int v = u - u % 3; v < u - u % 3 + 3; ++v) {
      const Columns& table = tables[u / 3];
      scatter(u, v) =
          std::inner_product(table[u % 3].begin(), table[u % 3].end(), table[v % 3].begin(), 0.0);
    }
  }
  return scatter;
}

std::vector<double> group_statistics(const Point& point, const Matrix& scatter) {
  const ColoredGraph& graph = point.graph;
  const int copies = graph.size() / 3;
  const std::size_t differences = differing_entries(graph, copies).size();
  std::vector<double> all{1.0 * graph.edge_count(), 1.0 * graph.edge_class_count(),
                          1.0 * graph.vertex_class_count(), static_cast<double>(differences),
                          differences == 0 ? 1.0 : 0.0};
  // Whether a variable is shared while the groups each have their own edge there.
  double own_ends = 0.0;
  for (const auto& [u, v] : differing_entries(graph, copies)) {
    for (int copy = 0; copy < copies && u != v; ++copy) {
      if (graph.edge_class(3 * copy + u, 3 * copy + v) < 0) continue;
      for (const int end : {u, v})
        own_ends += graph.vertex_class(end) == graph.vertex_class(3 + end) ? 1 : 0;
    }
  }
  all.push_back(own_ends);
  for (const int copy : {0, copies - 1}) {
    const Matrix k = GroupsPrior::block_of(point, copy);
    double fit = 0.0;
    for (int i = 0; i < 9; ++i)
      fit += k(i / 3, i % 3) * scatter(3 * copy + i / 3, 3 * copy + i % 3);
    all.insert(all.end(),
               {fit, std::log(k(0, 0)), std::log(k(2, 2)), k(0, 1) * k(0, 1) / k(0, 0) / k(1, 1)});
  }
  return all;
}

// It changes the point, and returns the scatter matrix of the rows as it leaves them.
using GroupsMove = std::function<Matrix(Point&, const std::vector<Columns>&, Random&)>;

// The largest mean change, in standard errors.
double largest_group_change(const GroupsCase& given, const GroupsMove& move, int trials) {
  const GroupsPrior prior(*given.target(), given.lost);
  Random random(31, 0, 0);
  std::vector<double> sums(14);
  std::vector<double> squares(14);
  for (int trial = 0; trial < trials; ++trial) {
    Point point = prior.draw(random);
    std::vector<Columns> tables(given.rows.size());
    for (int copy = 0; copy < std::ssize(tables); ++copy) {
      tables[copy] = normal_columns(GroupsPrior::block_of(point, copy), given.rows[copy], random);
    }
    const std::vector<double> before = group_statistics(point, stacked_scatter(tables));
    const Matrix scatter = move(point, tables, random);
    const std::vector<double> after = group_statistics(point, scatter);
    for (std::size_t i = 0; i < sums.size(); ++i) {
      sums[i] += after[i] - before[i];
      squares[i] += (after[i] - before[i]) * (after[i] - before[i]);
    }
  }
  REQUIRE(squares[3] > 0.05 * trials);
  double largest = 0.0;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    if (squares[i] > 0) largest = std::max(largest, std::abs(sums[i]) / std::sqrt(squares[i]));
  }
  return largest;
}

double change_by_tied_moves(const GroupsCase& given, int trials, bool in_stars = false) {
  const auto target = given.target();
  const GeneralSpace space(*target, {});
  const GroupsMove move = [&](Point& point, const std::vector<Columns>& tables, Random& random) {
    Model model = target->model();
    model.replace_scatter(stacked_scatter(tables));
    Statistics statistics(model);
    if (given.equal_sizes) statistics.nus.assign(model.size(), statistics.nus.front());
    const PaddedMatrix reference = reference_from(statistics, model.size());
    const JumpBlocks blocks(space, statistics);
    GeneralState state(space);
    state.load(point);
    TiedMoves moves(state);
    moves.prepare(statistics, reference);
    MoveCounts counts;
    for (int turn = 0; turn < 2 && in_stars; ++turn) {
      move_stars(state, statistics, StarMove::jumps, random, counts);
      move_stars(state, statistics, StarMove::values, random, counts);
    }
    for (int turn = 0; turn < 4 && !in_stars; ++turn) {
      for (const JumpBlock& block : blocks.all()) moves.jump(blocks, block, random, counts);
      moves.hamiltonian(0.4, 3, random, counts);
    }
    point = state.point();
    return stacked_scatter(tables);
  };
  return largest_group_change(given, move, trials);
}

// The whole kernel, through its saved bytes. It keeps what it learnt in one warm-up.
class CompletingMove {
 public:
  explicit CompletingMove(const GroupsCase& given)
      : given_(given), inner_(general_kernels(given.target(given.assumed_delta), {})) {}

  Matrix operator()(Point& point, const std::vector<Columns>& complete, Random& random) {
    std::vector<LatentTable> tables;
    tables.reserve(complete.size());
    for (const Columns& columns : complete) tables.push_back(table_of(columns));
    if (learnt_.empty()) {
      const auto rows = latent_cells(tables);
      const auto kernel = make_sampled_kernel(*inner_, *rows, 1);
      Point first = point;
      learnt_ = run(*kernel, first, {.warming_up = true}, 200, tables, random).second;
    }
    Packer saved;
    saved.count(0);
    saved.count(0);
    for (const LatentTable& table : tables) pack_reals(saved, Completion(table).latents());
    saved.bytes += learnt_;
    const auto rows = latent_cells(tables);
    const auto kernel = make_sampled_kernel(*inner_, *rows, 1);
    Unpacker in(saved.bytes);
    kernel->restore(in, AugmentedKernel::version_around(inner_->version()));
    return run(*kernel, point, {}, 6, tables, random).first;
  }

 private:
  // It starts at the true values.
  LatentTable table_of(const Columns& complete) const {
    Columns seen = complete;
    if (given_.gaps) seen[0][0] = seen[1][0] = seen[2][1] = seen[1][3] = kGap;
    for (const int v : given_.ordinal) keep_ranks_alone(seen[v], v);
    LatentTable table(sample_keeping(seen, false, {}, given_.ordinal));
    for (int k = 0; k < 3 * table.rows(); ++k)
      table.start[k % 3][k / 3] = complete[k % 3][table.places[k / 3]];
    return table;
  }

  // The scatter matrix at the end, and the bytes of the inner kernel.
  static std::pair<Matrix, std::string> run(Kernel& kernel, Point& point, const Round& round,
                                            int steps, const std::vector<LatentTable>& tables,
                                            Random& random) {
    const std::unique_ptr<Replica> replica = kernel.make_replica();
    replica->load(point);
    kernel.begin_round(round, *replica);
    for (int step = 0; step < steps; ++step) replica->step(random, 1.0);
    point = replica->point();
    kernel.end_round(round, point, point);
    Packer saved;
    kernel.save(saved);
    Unpacker in(saved.bytes);
    in.count();
    in.count();
    Matrix scatter(point.graph.size(), point.graph.size());
    for (int copy = 0; copy < std::ssize(tables); ++copy) {
      Completion completion(tables[copy]);
      completion.load(unpack_reals(in));
      GroupLayout::of_places(point.graph.size(), static_cast<int>(tables.size()))
          .set_block(scatter, copy, completion.scatter());
    }
    return {scatter, std::string(in.rest())};
  }

  GroupsCase given_;
  std::shared_ptr<const KernelFactory> inner_;
  std::string learnt_;
};

double change_by_completing(const GroupsCase& given) {
  return largest_group_change(given, CompletingMove(given), 3000);
}

const GroupsCase kFiveGroups{{6, 9, 6, 14, 8}, {{}, {{0, 2}, {1, 2}}, {}, {}, {}}};
const GroupsCase kThreeGroups{{12, 6, 9}, {{{0, 1}}, {}, {}, {}, {}}};

}  // namespace

TEST_CASE("the kernel weighs the graphs of groups as the manual says") {
  const GroupsCase given = GENERATE(GroupsCase{}, GroupsCase{.ordinal = {0, 2}}, kThreeGroups);
  const auto target = given.target();
  const GeneralSpace space(*target, {});
  const GroupsPrior prior(*target);
  const ColoredGraph empty = ColoredGraph::empty(space.size());
  double total = 0.0;
  double alike = 0.0;
  double error = 0.0;
  for (const auto& [graph, differences, log_prior, log_constant] : prior.members()) {
    OrbitGraph structure(space);
    structure.load(graph);
    error = std::max({error, std::abs(structure.log_prior() - log_prior),
                      std::abs(structure.stand_in() + log_stand_in(empty, target->model().prior()) -
                               log_constant),
                      std::abs(1.0 * std::ssize(differing_entries(graph, space.layout().groups())) -
                               differences)});
    total += std::exp(log_prior);
    alike += differences == 0 ? std::exp(log_prior) : 0.0;
  }
  CHECK(error < 1e-10);
  CHECK(total == Approx(given.knowledge.required.empty() ? 1.0 : 0.5));
  CHECK(alike == Approx(total / 2));
}

TEST_CASE("the prior of groups, given the rest of a graph, averages to that of exact draws",
          "[slow]") {
  const auto target = GENERATE(GroupsCase{}, GroupsCase{.ordinal = {0, 1}}).target();
  const GroupsPrior prior(*target);
  Random random(32, 0, 0);
  constexpr int draws = 20'000;
  double alike = 0.0;
  std::vector<double> edges(2);
  const std::vector<std::vector<double>> weights{{0.5, 0.5}, {0.0, 1.0}};
  const std::array odds{general_conditional_prior(*target), general_conditional_prior(*target, 1)};
  std::array chances{odds[0]->no_chances_yet(), odds[1]->no_chances_yet()};
  for (int i = 0; i < draws; ++i) {
    const Draw draw{.model = {prior.draw(random).graph}};
    for (int k = 0; k < 2; ++k) odds[k]->add(draw.model.graph, 1.0, chances[k]);
    alike += differing_entries(draw.model.graph, 2).empty() ? 1.0 / draws : 0.0;
    for (int k = 0; k < 2; ++k)
      edges[k] += merged_groups(draw, weights[k]).model.graph.edge_count() / (3.0 * draws);
  }
  CHECK(alike == Approx(0.5).margin(0.03));
  for (int k = 0; k < 2; ++k) {
    chances[k].close_batch(draws);
    CHECK(chances[k].edges(0, 1).value_or(Chance()).value == Approx(edges[k]).margin(0.02));
  }
}

TEST_CASE("the moves on groups keep the joint law", "[slow]") {
  CHECK(change_by_tied_moves({}, 8000) < kGroupsLimit);
  CHECK(change_by_tied_moves(kThreeGroups, 3000) < kGroupsLimit);
  CHECK(change_by_tied_moves(kFiveGroups, 3000) < kGroupsLimit);
  CHECK(change_by_tied_moves({}, 4000, true) < kGroupsLimit);
  CHECK(change_by_tied_moves(kFiveGroups, 3000, true) < kGroupsLimit);
  CHECK(change_by_completing({.gaps = true}) < kGroupsLimit);
  CHECK(change_by_completing({.rows = {14, 24}, .ordinal = {0, 1}, .gaps = true}) < kGroupsLimit);
}

TEST_CASE("the joint law of groups shows a dropped term", "[slow]") {
  CHECK(change_by_tied_moves({.equal_sizes = true}, 500) > kGroupsLimit);
  CHECK(change_by_tied_moves({.equal_sizes = true}, 500, true) > kGroupsLimit);
  CHECK(change_by_tied_moves({.lost = LostTerm::choice_of_entries}, 1000) > kGroupsLimit);
  GroupsCase shared = kThreeGroups;
  shared.lost = LostTerm::shared_units;
  CHECK(change_by_tied_moves(shared, 8000) > kGroupsLimit);
  // As if the step on the scale had counted one determinant for both groups.
  CHECK(change_by_completing({.rows = {14, 24}, .ordinal = {0, 1}, .assumed_delta = 2.5}) >
        kGroupsLimit);
}
