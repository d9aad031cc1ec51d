// The choices that a table suggests, among those that the user has left open.
#pragma once

#include <string>
#include <vector>

#include "app/api/settings/options.hpp"
#include "core/data/choice.hpp"
#include "io/read/sample/data.hpp"

namespace cerise {

struct Proposal {
  Choice choice;
  Settings settings = {};  // that carry it out; none for a choice of the default
  std::string default_value = "none";
};

// Whether the rows are still to be read, and none of these settings is given.
bool may_choose_reading(const Options& options, const std::vector<std::string>& names);

// The most needed come first.
std::vector<Proposal> proposals_for(const LoadedData& data, const Options& options);

// Makes it a choice of the default, because the other settings refuse it.
void withdraw(Proposal& proposal, const std::string& refusal);

}  // namespace cerise
