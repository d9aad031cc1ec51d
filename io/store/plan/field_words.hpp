// The options and comparisons of those fields for which the plain ones will not do.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "io/store/plan/field.hpp"

namespace cerise {

OptionTexts symmetry_options(const PlanView& at);
std::string effective_rows_option(const PlanView& at);

std::set<Pair> unordered_pairs(const std::vector<Pair>& pairs);

Differences compare_group_columns(const PlanView& own, const PlanView& other);
Differences compare_group_names(const PlanView& own, const PlanView& other);
Differences compare_variables(const PlanView& own, const PlanView& other);
Differences compare_row_counts(const PlanView& own, const PlanView& other);
Differences compare_standardizing(const PlanView& own, const PlanView& other);
Differences compare_normal_scores(const PlanView& own, const PlanView& other);
Differences compare_kept_rows(const PlanView& own, const PlanView& other);
// Means, spreads and the diagonal of the scatter matrix, variable by variable.
Differences compare_moments(const PlanView& own, const PlanView& other);
Differences compare_scales(const PlanView& own, const PlanView& other);
Differences compare_prior_parameters(const PlanView& own, const PlanView& other);
Differences compare_moves(const PlanView& own, const PlanView& other);

}  // namespace cerise
