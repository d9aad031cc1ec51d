#include "io/store/plan/field_words.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// As parse_cycles() reads it back: by name where that needs no quotes, else by number.
std::string cycle_entry(int v, const std::vector<std::string>& variables) {
  const std::string& name = variables[v];
  const auto plain = [](unsigned char c) { return c > ' ' && !std::strchr("(),;\"'#", c); };
  if (std::all_of(name.begin(), name.end(), plain)) return name;
  const std::string number = std::to_string(v + 1);
  return std::count(variables.begin(), variables.end(), number) == 0 ? number : '"' + name + '"';
}

Differences unless_equal(const std::string& what, const std::string& other,
                         const std::string& own) {
  return own == other ? Differences() : Differences{differs_in_words(what, other, own)};
}

Differences differing_values(const Sample& sample, int v) {
  return {"the data differ in the values of '" + sample.variables[v] + "'"};
}

}  // namespace

// A symmetry that was searched for is found again, so that a repeated run pays for it as well.
OptionTexts symmetry_options(const PlanView& at) {
  if (at.plan.symmetry_search) return {{"symmetry", "find"}};
  if (at.plan.target.symmetry.empty()) return {};
  const std::vector<std::string>& variables = at.part.variables;
  std::string text;
  for (const Permutation& generator : at.plan.target.symmetry) {
    if (!text.empty()) text += ';';
    std::vector<bool> written(variables.size());
    for (const int first : generator.moved()) {
      if (written[first]) continue;
      for (int v = first; !written[v]; v = generator(v)) {
        written[v] = true;
        text.append(v == first ? "(" : ",").append(cycle_entry(v, variables));
      }
      text += ')';
    }
  }
  return {{"symmetry", text}};
}

std::string effective_rows_option(const PlanView& at) {
  const RowDesign& design = at.part.design;
  if (design.discount == Discount::given) return exact_text(design.given_rows);
  return design.discount == Discount::estimated ? "auto" : "";
}

std::set<Pair> unordered_pairs(const std::vector<Pair>& pairs) {
  std::set<Pair> set;
  for (const auto& [u, v] : pairs) set.emplace(std::min(u, v), std::max(u, v));
  return set;
}

Differences compare_group_columns(const PlanView& own, const PlanView& other) {
  const auto column = [](const Sample& sample) {
    return sample.groups.empty() ? "" : "'" + sample.by + "'";
  };
  return unless_equal("by", column(other.plan.sample), column(own.plan.sample));
}

Differences compare_group_names(const PlanView& own, const PlanView& other) {
  const bool same = std::ranges::equal(own.plan.sample.groups, other.plan.sample.groups, {},
                                       &Sample::group_name, &Sample::group_name);
  return same ? Differences() : Differences{"the data have other groups"};
}

Differences compare_variables(const PlanView& own, const PlanView& other) {
  if (own.part.size() != other.part.size()) {
    return {"the data have " + counted(other.part.size(), "variable") + ", not " +
            grouped_text(own.part.size())};
  }
  for (int v = 0; v < own.part.size(); ++v) {
    if (own.part.variables[v] == other.part.variables[v]) continue;
    return {differs_in_words("variable " + std::to_string(v + 1) + " of the data",
                             "'" + other.part.variables[v] + "'",
                             "'" + own.part.variables[v] + "'")};
  }
  return {};
}

Differences compare_row_counts(const PlanView& own, const PlanView& other) {
  if (own.part.rows == other.part.rows) return {};
  return {"the data have " + counted(other.part.rows, "row") + ", not " +
          grouped_text(own.part.rows)};
}

Differences compare_standardizing(const PlanView& own, const PlanView& other) {
  const auto done = [](const Sample& sample) {
    return std::ranges::any_of(sample.spread, [](double s) { return s != 1.0; }) ? "true" : "false";
  };
  return unless_equal("standardize", done(other.part), done(own.part));
}

Differences compare_normal_scores(const PlanView& own, const PlanView& other) {
  const auto done = [](const Sample& sample) {
    return sample.normal_scores.empty() ? "false" : "true";
  };
  return unless_equal("normal-scores", done(other.part), done(own.part));
}

Differences compare_kept_rows(const PlanView& own, const PlanView& other) {
  const auto ordinal = [](const Sample& sample) {
    return sample.kept ? sample.kept->ordinal : std::vector<int>();
  };
  if (ordinal(own.part) != ordinal(other.part)) return {"the ordinal variables differ"};
  if (own.part.has_gaps() != other.part.has_gaps()) {
    return {"the data differ in their missing values"};
  }
  // Under any other design, the statistics say all.
  if (!own.part.is_augmented() || !own.part.kept || !other.part.kept) return {};
  const KeptRows& ours = *own.part.kept;
  const KeptRows& theirs = *other.part.kept;
  const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
  for (int v = 0; v < own.part.size(); ++v) {
    if (std::ranges::equal(ours.variables[v], theirs.variables[v], same)) continue;
    return differing_values(own.part, v);
  }
  if (ours.covariates != theirs.covariates) return {"the data differ in their covariates"};
  if (ours.labels == theirs.labels) return {};
  return {"the data differ in their subjects, times, clusters or weights"};
}

Differences compare_moments(const PlanView& own, const PlanView& other) {
  const auto same = [](const std::vector<double>& a, const std::vector<double>& b, int v) {
    return a.empty() || b.empty() || a[v] == b[v];
  };
  for (int v = 0; v < own.part.size(); ++v) {
    if (own.part.scatter(v, v) != other.part.scatter(v, v) ||
        !same(own.part.mean, other.part.mean, v) || !same(own.part.spread, other.part.spread, v)) {
      return differing_values(own.part, v);
    }
  }
  return {};
}

Differences compare_scales(const PlanView& own, const PlanView& other) {
  const Scale& ours = own.plan.wishart.scale;
  const Scale& theirs = other.plan.wishart.scale;
  const std::vector<std::string>& variables = own.part.variables;
  for (int i = 0; i < ours.size(); ++i) {
    for (int j = ours.is_diagonal() && theirs.is_diagonal() ? i : 0; j <= i; ++j) {
      if (ours(i, j) == theirs(i, j)) continue;
      return {
          differs_in_words("the scale matrix at ('" + variables[i] + "', '" + variables[j] + "')",
                           exact_text(theirs(i, j)), exact_text(ours(i, j)))};
    }
  }
  return {};
}

Differences compare_prior_parameters(const PlanView& own, const PlanView& other) {
  if (own.plan.target.prior != other.plan.target.prior) return {};
  const PriorParameters& ours = own.plan.target.prior_parameters;
  Differences differences;
  for (const auto& [parameter, value] : other.plan.target.prior_parameters) {
    const auto found = ours.find(parameter);
    const bool known = found != ours.end();
    if (known && found->second == value) continue;
    differences.push_back(
        differs_in_words(parameter, exact_text(value), known ? exact_text(found->second) : ""));
  }
  return differences;
}

Differences compare_moves(const PlanView& own, const PlanView& other) {
  const auto text = [](const std::vector<std::string>& moves) {
    return moves.empty() ? "the default" : listed(moves, ",", moves.size());
  };
  return unless_equal("moves", text(other.plan.chain.moves), text(own.plan.chain.moves));
}

}  // namespace cerise
