#include "io/store/plan/run_plan.hpp"

#include "io/store/plan/field.hpp"
#include "io/store/plan/plan_file.hpp"

namespace cerise {
namespace {

// Fields of each group are compared only where the plans have the same groups.
Differences field_differences(const PlanField& field, const RunPlan& plan, const RunPlan& other) {
  const std::size_t parts = field.of_each_group ? plan.sample.parts().size() : 1;
  for (std::size_t i = 0; i < parts; ++i) {
    const Sample& part = plan.sample.parts()[i];
    Differences found = field.differences({plan, part, kLatestPlanFormat},
                                          {other, other.sample.parts()[i], kLatestPlanFormat});
    if (found.empty()) continue;
    if (field.of_each_group && !plan.sample.groups.empty()) {
      found.front() += " in the group '" + part.group_name + "'";
    }
    return found;
  }
  return {};
}

Differences first_data_difference(const RunPlan& plan, const RunPlan& other) {
  for (const FieldRole role :
       {FieldRole::grouping, FieldRole::data, FieldRole::rows, FieldRole::statistics}) {
    for (const PlanField& field : plan_fields()) {
      if (field.role != role) continue;
      const Differences found = field_differences(field, plan, other);
      if (!found.empty()) return {found.front()};
    }
  }
  return {};
}

Differences differences_in_role(FieldRole role, const RunPlan& plan, const RunPlan& other) {
  const bool same_parts = plan.sample.parts().size() == other.sample.parts().size();
  Differences all;
  for (const PlanField& field : plan_fields()) {
    if (field.role_in(plan) != role || (field.of_each_group && !same_parts)) continue;
    for (std::string& found : field_differences(field, plan, other))
      all.push_back(std::move(found));
  }
  return all;
}

}  // namespace

std::vector<std::string> posterior_differences(const RunPlan& plan, const RunPlan& other) {
  Differences all = first_data_difference(plan, other);
  const Differences others = differences_in_role(FieldRole::posterior, plan, other);
  all.insert(all.end(), others.begin(), others.end());
  return all;
}

std::vector<std::string> chain_differences(const RunPlan& plan, const RunPlan& other) {
  return differences_in_role(FieldRole::chains, plan, other);
}

}  // namespace cerise
