#include "io/store/plan/field.hpp"

namespace cerise {

FieldRole PlanField::role_in(const RunPlan& plan) const {
  return only_guides_chains && only_guides_chains(plan) ? FieldRole::chains : role;
}

std::string PlanField::bytes(const PlanView& at) const {
  Packer out;
  pack(out, at);
  return std::move(out.bytes);
}

bool PlanField::is_default(const PlanView& at) const {
  const RunPlan plain;
  return bytes(at) == bytes({plain, plain.sample, at.format});
}

Differences PlanField::differences(const PlanView& own, const PlanView& other) const {
  if (compare) return compare(own, other);
  if (bytes(own) == bytes(other)) return {};
  return {"the runs differ in " + name};
}

std::string differs_in_words(const std::string& what, const std::string& other,
                             const std::string& own) {
  const auto said = [](const std::string& value) { return value.empty() ? "unset" : value; };
  return what + " is " + said(other) + ", not " + said(own);
}

}  // namespace cerise
