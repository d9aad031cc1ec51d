// Warns of categories that may not be what they seem: those of covariates, groups and labels.
#pragma once

#include <string>
#include <vector>

#include "core/data/sample.hpp"
#include "io/read/checks/column_profile.hpp"
#include "io/read/sample/column_choice.hpp"

namespace cerise {

// Of levels that differ only in case, that look like dates, or that are too many for ratings.
void warn_of_levels(const Sample& sample, std::vector<std::string>& warnings);

// Of a covariate whose kind was not given, and whose numbers may only name categories.
void warn_of_numbered_levels(const std::string& name, const ColumnProfile& profile,
                             std::vector<std::string>& warnings);

// Of labels such as "Don't know" among the `numeric` columns, and of levels such as that or -99.
void warn_of_coded_categories(const Sample& sample, const ColumnChoice& choice,
                              const std::vector<std::size_t>& numeric,
                              const std::vector<ColumnProfile>& profiles,
                              std::vector<std::string>& warnings);

}  // namespace cerise
