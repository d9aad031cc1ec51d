#include "io/store/plan/run_plan.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "io/text/numbers.hpp"

namespace cerise {
namespace {

std::string differs_in_words(const std::string& what, const std::string& other,
                             const std::string& own) {
  return what + " is " + other + ", not " + own;
}

bool is_standardized(const Sample& sample) {
  return std::any_of(sample.spread.begin(), sample.spread.end(), [](double s) { return s != 1.0; });
}

// A variable's own moments say more about where two tables differ than its products do.
std::optional<std::string> values_difference(const Sample& own, const Sample& other) {
  const auto same = [](const std::vector<double>& a, const std::vector<double>& b, int i) {
    return a.empty() || b.empty() || a[i] == b[i];
  };
  for (int i = 0; i < own.size(); ++i) {
    if (own.scatter(i, i) != other.scatter(i, i) || !same(own.mean, other.mean, i) ||
        !same(own.spread, other.spread, i)) {
      return "the data differ in the values of '" + own.variables[i] + "'";
    }
  }
  if (own.scatter == other.scatter) return std::nullopt;
  return "the data differ in their covariances";
}

std::optional<std::string> kept_rows_difference(const Sample& own, const Sample& other) {
  const auto ordinal = [](const Sample& sample) {
    return sample.kept ? sample.kept->ordinal : std::vector<int>();
  };
  if (ordinal(own) != ordinal(other)) return "the ordinal variables differ";
  if (own.has_gaps() != other.has_gaps()) return "the data differ in their missing values";
  const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
  for (int v = 0; v < own.size() && own.is_augmented(); ++v) {
    if (std::ranges::equal(own.kept->variables[v], other.kept->variables[v], same)) continue;
    return "the data differ in the values of '" + own.variables[v] + "'";
  }
  return std::nullopt;
}

// The first difference, since the later ones follow from it.
std::optional<std::string> sample_difference(const Sample& own, const Sample& other) {
  const auto truth = [](bool value) { return value ? "true" : "false"; };
  if (own.size() != other.size()) {
    return "the data have " + counted(other.size(), "variable") + ", not " +
           grouped_text(own.size());
  }
  for (int i = 0; i < own.size(); ++i) {
    if (own.variables[i] == other.variables[i]) continue;
    return differs_in_words("variable " + std::to_string(i + 1) + " of the data",
                            "'" + other.variables[i] + "'", "'" + own.variables[i] + "'");
  }
  if (own.rows != other.rows) {
    return "the data have " + counted(other.rows, "row") + ", not " + grouped_text(own.rows);
  }
  if (own.centered != other.centered) {
    return differs_in_words("center", truth(other.centered), truth(own.centered));
  }
  if (is_standardized(own) != is_standardized(other)) {
    return differs_in_words("standardize", truth(is_standardized(other)),
                            truth(is_standardized(own)));
  }
  if (own.normal_scores.empty() != other.normal_scores.empty()) {
    return differs_in_words("normal-scores", truth(!other.normal_scores.empty()),
                            truth(!own.normal_scores.empty()));
  }
  if (own.adjustment.covariates != other.adjustment.covariates) return "the covariates differ";
  const auto in_rows = kept_rows_difference(own, other);
  return in_rows ? in_rows : values_difference(own, other);
}

std::optional<std::string> data_difference(const Sample& own, const Sample& other) {
  const auto column = [](const Sample& sample) {
    return sample.groups.empty() ? "unset" : "'" + sample.by + "'";
  };
  if (column(own) != column(other)) return differs_in_words("by", column(other), column(own));
  if (!std::ranges::equal(own.groups, other.groups, {}, &Sample::group_name, &Sample::group_name)) {
    return "the data have other groups";
  }
  for (std::size_t i = 0; i < own.parts().size(); ++i) {
    const auto found = sample_difference(own.parts()[i], other.parts()[i]);
    if (found)
      return *found +
             (own.groups.empty() ? "" : " in the group '" + own.groups[i].group_name + "'");
  }
  return std::nullopt;
}

std::optional<std::string> scale_difference(const Scale& own, const Scale& other,
                                            const std::vector<std::string>& variables) {
  for (int i = 0; i < own.size(); ++i) {
    for (int j = own.is_diagonal() && other.is_diagonal() ? i : 0; j <= i; ++j) {
      if (own(i, j) == other(i, j)) continue;
      return differs_in_words(
          "the scale matrix at ('" + variables[i] + "', '" + variables[j] + "')",
          exact_text(other(i, j)), exact_text(own(i, j)));
    }
  }
  return std::nullopt;
}

std::set<Pair> unordered_pairs(const std::vector<Pair>& pairs) {
  std::set<Pair> set;
  for (const auto& [u, v] : pairs) set.emplace(std::min(u, v), std::max(u, v));
  return set;
}

void add_knowledge_differences(const Knowledge& own, const Knowledge& other,
                               std::vector<std::string>& differences) {
  const auto edges = [](const std::optional<std::vector<Pair>>& graph) {
    return graph ? std::optional(unordered_pairs(*graph)) : std::nullopt;
  };
  const auto classes = [](const std::vector<int>& labels) { return ColoredGraph(labels, {}); };
  if (unordered_pairs(own.required) != unordered_pairs(other.required)) {
    differences.emplace_back("the required edges differ");
  }
  if (unordered_pairs(own.forbidden) != unordered_pairs(other.forbidden)) {
    differences.emplace_back("the forbidden edges differ");
  }
  if (own.edge_probabilities != other.edge_probabilities) {
    differences.emplace_back("the prior edge probabilities differ");
  }
  if (classes(own.groups) != classes(other.groups)) differences.emplace_back("the groups differ");
  if (edges(own.fixed_graph) != edges(other.fixed_graph)) {
    differences.emplace_back("the fixed graphs differ");
  }
}

void add_target_differences(const TargetSettings& own, const TargetSettings& other,
                            std::vector<std::string>& differences) {
  if (own.space != other.space) {
    differences.push_back(
        differs_in_words("space", space_name(other.space), space_name(own.space)));
  }
  if (own.prior != other.prior) {
    differences.push_back(differs_in_words("prior", other.prior, own.prior));
  } else {
    for (const auto& [parameter, value] : other.prior_parameters) {
      const auto found = own.prior_parameters.find(parameter);
      const bool known = found != own.prior_parameters.end();
      if (known && found->second == value) continue;
      differences.push_back(differs_in_words(parameter, exact_text(value),
                                             known ? exact_text(found->second) : "unset"));
    }
  }
  // Where any tie is free, a symmetry only helps the chains.
  if (own.space != Space::colored && own.symmetry != other.symmetry) {
    differences.emplace_back("the symmetry differs");
  }
  add_knowledge_differences(own.knowledge, other.knowledge, differences);
}

}  // namespace

std::vector<std::string> posterior_differences(const RunPlan& plan, const RunPlan& other) {
  std::vector<std::string> differences;
  // The default scale comes from the data, so it is compared only where those agree.
  std::optional<std::string> first = data_difference(plan.sample, other.sample);
  if (!first) {
    first = scale_difference(plan.wishart.scale, other.wishart.scale, plan.sample.variables);
  }
  if (first) differences.push_back(*first);
  if (plan.wishart.delta != other.wishart.delta) {
    differences.push_back(
        differs_in_words("delta", exact_text(other.wishart.delta), exact_text(plan.wishart.delta)));
  }
  add_target_differences(plan.target, other.target, differences);
  return differences;
}

}  // namespace cerise
