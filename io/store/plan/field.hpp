// A field of a plan: one member, with all that is done to it. fields.cpp holds the table.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/bytes/packing.hpp"
#include "io/store/plan/members.hpp"
#include "io/store/plan/run_plan.hpp"

namespace cerise {

// What a field decides. Up to `statistics`, each follows from those before it, so only the first
// difference among them is named.
enum class FieldRole {
  grouping,    // how the rows are divided
  data,        // which variables and rows there are, and how they are treated
  rows,        // their values
  statistics,  // what is computed from those
  posterior,   // the rest of the posterior
  chains,      // the draws alone, so runs that differ in it may be pooled
  record,      // nothing
};

// A plan, and one of the parts of its sample.
struct PlanView {
  const RunPlan& plan;
  const Sample& part;
  int format;
};

// A phrase such as "delta is 4, not 3", with the value of the other plan first.
using Differences = std::vector<std::string>;

struct PlanField {
  std::string name;
  FieldRole role = FieldRole::posterior;
  int since = 1;               // the first format that has it; earlier plans keep its default
  bool of_each_group = false;  // a member of Sample
  std::vector<MemberMark> path = {};
  std::function<void(Packer&, const PlanView&)> pack = {};
  std::function<void(Unpacker&, RunPlan&, Sample& part, int format)> unpack = {};
  // The rest may be empty.
  std::function<OptionTexts(const PlanView&)> options = {};
  std::function<Differences(const PlanView& own, const PlanView& other)> compare = {};
  std::function<bool(const RunPlan&)> only_guides_chains = {};

  FieldRole role_in(const RunPlan& plan) const;
  std::string bytes(const PlanView& at) const;
  // Whether the part has the value of a plan that says nothing of this field.
  bool is_default(const PlanView& at) const;
  // Without `compare`, any difference in the stored bytes counts.
  Differences differences(const PlanView& own, const PlanView& other) const;
};

// In the order of the file.
const std::vector<PlanField>& plan_fields();

// With an empty value called unset.
std::string differs_in_words(const std::string& what, const std::string& other,
                             const std::string& own);

}  // namespace cerise
