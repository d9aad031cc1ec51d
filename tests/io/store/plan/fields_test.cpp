// The table of a plan's fields: that it is whole, and the fields of the rows' design.
#include <map>
#include <set>

#include "io/store/plan/field.hpp"
#include "io/store/plan/resolved_config.hpp"
#include "tests/io/store/small_runs.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// Of the structs that any of the fields passes through, those with a member that none does.
std::vector<std::string> structs_with_members_left_out(const std::vector<PlanField>& fields) {
  std::map<std::type_index, std::set<std::type_index>> covered;
  std::map<std::type_index, int> members;
  for (const PlanField& field : fields) {
    for (const MemberMark& mark : field.path) {
      covered[mark.owner].insert(mark.member);
      members[mark.owner] = mark.members_of_owner;
    }
  }
  std::vector<std::string> names;
  for (const auto& [owner, count] : members) {
    if (std::ssize(covered[owner]) != count) names.emplace_back(owner.name());
  }
  return names;
}

RunPlan plan_with_a_design() {
  RunPlan plan = small_plan(2);
  Sample& sample = plan.sample;
  sample.rows = 3;
  sample.mean = {0.0, 0.0};
  sample.spread = {1.0, 1.0};
  sample.design = {true, 1, "id", "beep", "day", "w", "site", Discount::given, 2.5, {"Ann", "Bo"}};
  sample.effective_rows = 2.5;
  sample.kept = std::make_shared<const KeptRows>(
      KeptRows{.variables = {{1, 2, 3}, {2, 1, 5}},
               .covariates = {},
               .numbers = {1, 2, 3},
               .ordinal = {},
               .labels = {{0, 0, 1}, {0, 1, 0}, {0, 0, 1}, {1.0, 0.5, 2.0}}});
  return plan;
}

void relabel_rows(RunPlan& plan, void (*change)(RowLabels&)) {
  KeptRows rows = *plan.sample.kept;
  change(rows.labels);
  plan.sample.kept = std::make_shared<const KeptRows>(std::move(rows));
}

}  // namespace

TEST_CASE("every member of a plan has a line in the table of fields") {
  const std::vector<PlanField>& fields = plan_fields();
  const std::vector<std::string> left_out = structs_with_members_left_out(fields);
  CAPTURE(left_out);
  CHECK(left_out.empty());
  for (std::size_t i = 0; i < fields.size(); ++i) {
    std::vector<PlanField> fewer = fields;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
    INFO("without " << fields[i].name);
    CHECK_FALSE(structs_with_members_left_out(fewer).empty());
    CHECK(fields[i].since <= kLatestPlanFormat);
  }
}

TEST_CASE("a plan takes the latest format only for a field that needs it") {
  PlanFile plain{{10, false}, "1", small_plan(2)};
  CHECK(pack_plan(plain).starts_with("cerise plan 3\n"));
  plain.plan.sample.design.weights = "w";
  CHECK(pack_plan(plain).starts_with("cerise plan 4\n"));
  plain.plan.sample.design.factors = 4;
  CHECK(pack_plan(plain).starts_with("cerise plan 5\n"));
}

TEST_CASE("the design of the rows is stored, and written as options") {
  PlanFile file{{10, false}, "1", plan_with_a_design()};
  if (GENERATE(false, true)) {
    std::vector<Sample> groups(2, file.plan.sample);
    groups[0].group_name = "a";
    groups[1].group_name = "b";
    groups[1].effective_rows = 1.5;
    file.plan.sample = pooled_sample("arm", groups);
    file.plan.target.space = Space::general;
  }
  const RunPlan read = unpack_plan(pack_plan(file), "plan").plan;
  CHECK(read.sample.design == file.plan.sample.design);
  CHECK(read.sample.effective_rows == file.plan.sample.effective_rows);
  CHECK(read.sample.parts().back().kept->labels == file.plan.sample.parts().back().kept->labels);
  CHECK_THAT(run_command_line(resolved_options(read, {})),
             ContainsSubstring("--tails student --lags 1 --subject id --time beep --day day "
                               "--weights w --cluster site --effective-rows 2.5 --chains"));
  CHECK_THAT(run_command_line(resolved_options(small_plan(2), {})),
             !ContainsSubstring("--tails") && !ContainsSubstring("--effective-rows"));
}

TEST_CASE("runs under different designs of the rows are not pooled") {
  const auto [change, words] = GENERATE(table<void (*)(RunPlan&), std::string>({
      {[](RunPlan& p) { p.sample.design.student = false; }, "tails is normal, not student"},
      {[](RunPlan& p) { p.sample.design.lags = 2; }, "lags is 2, not 1"},
      {[](RunPlan& p) { p.sample.design.day = ""; }, "day is unset, not day"},
      {[](RunPlan& p) { p.sample.design.given_rows = 2; }, "effective-rows is 2, not 2.5"},
      {[](RunPlan& p) { p.sample.design.discount = Discount::estimated; },
       "effective-rows is auto, not 2.5"},
      {[](RunPlan& p) { p.sample.design.factors = 4; },
       "the runs differ in the model of the subjects"},
      {[](RunPlan& p) { p.sample.effective_rows = 2; }, "the runs differ in the effective rows"},
      {[](RunPlan& p) { relabel_rows(p, [](RowLabels& l) { l.follows[1] = 0; }); },
       "the data differ in their subjects, times, clusters or weights"},
  }));
  RunPlan other = plan_with_a_design();
  change(other);
  CHECK(posterior_differences(plan_with_a_design(), other) == std::vector{words});
}

TEST_CASE("a plan whose labels do not fit its design is damaged") {
  const auto change = GENERATE(
      as<void (*)(RowLabels&)>(), [](RowLabels& l) { l.subjects[2] = 2; },
      [](RowLabels& l) { l.subjects.clear(); }, [](RowLabels& l) { l.follows.pop_back(); },
      [](RowLabels& l) { l.weights[0] = 0.0; });
  PlanFile file{{10, false}, "1", plan_with_a_design()};
  relabel_rows(file.plan, change);
  CHECK_THROWS_WITH(unpack_plan(pack_plan(file), "plan"), ContainsSubstring("plan is damaged"));
}
