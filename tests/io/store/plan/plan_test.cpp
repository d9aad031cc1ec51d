// The stored plan, and how two plans differ.
#include "io/store/codec/envelope.hpp"
#include "io/store/plan/plan_file.hpp"
#include "io/store/plan/resolved_config.hpp"
#include "tests/io/store/small_runs.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

RunPlan plan_with_everything() {
  RunPlan plan = small_plan(4);
  plan.sample.variables[1] = "a \"name\",\nwith = all";
  plan.sample.spread = {0.1, 1e-8, 1e8, 1.0 / 3};
  plan.wishart = {2.5, Scale(plan.sample.scatter)};
  plan.target.space = Space::uncolored;
  plan.target.prior = "edges";
  plan.target.prior_parameters = {{"edge-probability", 0.125}};
  plan.target.knowledge = {{{0, 1}}, {{2, 3}, {1, 3}}, Matrix(4, 4, 0.3), {5, 5, 2, 2}, {{{0, 1}}}};
  plan.target.knowledge.edge_probabilities(0, 3) = 0.30000001;
  plan.chain = {~0ULL, 12, 3,         ColoredGraph({0, 0, 1, 2}, {{0, 2, 0}, {1, 2, 0}}),
                false, 3,  {"a", "b"}};
  plan.sources = {{"data", "my data.csv"}, {"delta", "2.50"}};
  plan.target.symmetry = {{1, 0, 3, 2}, {0, 1, 3, 2}};
  plan.input_warnings = {"one", "two"};
  return plan;
}

std::string difference_after(const std::function<void(RunPlan&)>& change) {
  const RunPlan plan = plan_with_everything();
  RunPlan other = plan;
  change(other);
  std::string words;
  for (const std::string& difference : posterior_differences(plan, other)) words += difference;
  return words;
}

}  // namespace

TEST_CASE("a plan is stored exactly") {
  PlanFile file{{1000, true}, "1.2.3", GENERATE(small_plan(1), plan_with_everything())};
  const std::string bytes = pack_plan(file);
  PlanFile read = unpack_plan(bytes, "plan");
  CHECK(read.identity == file.identity);
  CHECK(read.version == "1.2.3");
  CHECK(posterior_differences(file.plan, read.plan).empty());
  CHECK(read.plan.chain.start == file.plan.chain.start);
  CHECK(resolved_options(read.plan, read.length) == resolved_options(file.plan, file.length));
  CHECK(read.plan.target.symmetry == file.plan.target.symmetry);
  CHECK(read.plan.input_warnings == file.plan.input_warnings);
  CHECK(pack_plan(read) == bytes);

  const PlanFile longer = unpack_plan(with_length(bytes, {1'000'000, false}), "plan");
  CHECK(longer.length == RunLength{1'000'000, false});
  CHECK(longer.identity == file.identity);
}

TEST_CASE("a plan holds half of the scatter matrix and no more") {
  PlanFile file{{1000, true}, "1", small_plan(200)};
  CHECK(pack_plan(file).size() < 1.05 * 8 * 200 * 201 / 2);
}

TEST_CASE("damage anywhere in a plan is noticed") {
  PlanFile file{{1000, true}, "1", plan_with_everything()};
  const std::string whole = pack_plan(file);
  for (std::size_t at = 0; at < whole.size(); ++at) {
    for (const std::string& bytes : {with_bit_flipped(whole, at), whole.substr(0, at)}) {
      REQUIRE_THROWS_WITH(unpack_plan(bytes, "plan"), ContainsSubstring("plan is damaged"));
    }
  }
}

TEST_CASE("a plan of a later format is not taken for damage") {
  CHECK_THROWS_WITH(
      unpack_plan(sealed("cerise plan 9\nanything"), "plan"),
      ContainsSubstring("format version 9, from a later version") && !ContainsSubstring("damaged"));
}

TEST_CASE("each difference between two posteriors is named") {
  CHECK(difference_after([](RunPlan& p) { p.chain.seed = 1, p.chains = 9; }).empty());
  CHECK(difference_after([](RunPlan& p) { p.target.knowledge.groups = {0, 0, 1, 1}; }).empty());
  CHECK(difference_after([](RunPlan& p) { p.target.knowledge.required = {{1, 0}}; }).empty());

  const auto [change, words] = GENERATE(table<void (*)(RunPlan&), std::string>({
      {[](RunPlan& p) { p.sample = small_plan(3).sample; }, "the data have 3 variables, not 4"},
      {[](RunPlan& p) { p.sample.variables[0] = "x"; }, "variable 1 of the data is 'x', not 'v1'"},
      {[](RunPlan& p) { p.sample.rows = 20; }, "the data have 20 rows, not 21"},
      {[](RunPlan& p) { p.sample.centered = false; }, "center is false, not true"},
      {[](RunPlan& p) { p.sample.spread.assign(4, 1.0); }, "standardize is false, not true"},
      {[](RunPlan& p) { p.sample.mean[2] = 9; }, "the data differ in the values of 'v3'"},
      {[](RunPlan& p) { p.sample.scatter(0, 3) = 1; }, "the data differ in their covariances"},
      {[](RunPlan& p) { p.wishart.delta = 4; }, "delta is 4, not 2.5"},
      {[](RunPlan& p) { p.wishart.scale = Scale(Matrix::identity(4)); },
       "the scale matrix at ('v1', 'v1') is 1, not 20"},
      {[](RunPlan& p) { p.target.space = Space::colored; }, "space is colored, not uncolored"},
      {[](RunPlan& p) { p.target.prior = "uniform"; }, "prior is uniform, not edges"},
      {[](RunPlan& p) { p.target.prior_parameters["edge-probability"] = 0.5; },
       "edge-probability is 0.5, not 0.125"},
      {[](RunPlan& p) { p.target.symmetry.pop_back(); }, "the symmetry differs"},
      {[](RunPlan& p) { p.target.knowledge.required = {}; }, "the required edges differ"},
      {[](RunPlan& p) { p.target.knowledge.forbidden = {}; }, "the forbidden edges differ"},
      {[](RunPlan& p) { p.target.knowledge.edge_probabilities = {}; },
       "the prior edge probabilities differ"},
      {[](RunPlan& p) { p.target.knowledge.groups[0] = 2; }, "the groups differ"},
      {[](RunPlan& p) { p.target.knowledge.fixed_graph.reset(); }, "the fixed graphs differ"},
  }));
  CHECK(difference_after(change) == words);
}
