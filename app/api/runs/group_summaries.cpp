#include "app/api/runs/group_summaries.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "app/api/runs/imputations.hpp"

namespace cerise {
namespace {

// Pooled groups need not follow any graph, so their fit is not checked.
Summary summarize_view(const RunSet& runs, SummaryOptions options, bool estimates) {
  const RunPlan& plan = runs.plan();
  const Model model = model_to_check_fit(runs);
  const Constraints constraints(plan.target.knowledge, plan.target.space, plan.sample.variables);
  const FitQuestion question{model, constraints, plan.target.traits().decomposable};
  if (!runs.pools_groups()) options.fit = &question;
  if (estimates) options.model = &model;
  options.ties = runs.ties();
  return summarize_chains(runs.with_partial_values(), plan.sample.variables, options);
}

void judge_all_groups(Summary& summary, const RunSet& runs) {
  Summary all = summarize_chains(runs.stacked(), stacked_names(runs.plan().sample),
                                 {.top = 0, .plots = summary.plots.has_value()});
  summary.verdict = std::move(all.verdict);
  Diagnostics& diagnostics = summary.diagnostics = std::move(all.diagnostics);
  const GroupLayout layout(runs.size(), static_cast<int>(runs.plan().sample.groups.size()));
  for (Agreement* family : {&diagnostics.edges, &diagnostics.same_class, &diagnostics.edge_ties}) {
    for (auto& [u, v] : family->worst) {
      u = layout.variable_at(u);
      v = layout.variable_at(v);
    }
    std::vector<Pair>& worst = family->worst;
    if (worst.size() == 2 && worst.front() == worst.back()) worst.pop_back();
  }
  std::vector<Agreement::Range>& unsettled = diagnostics.edges.unsettled;
  for (Agreement::Range& range : unsettled)
    range.pair = {layout.variable_at(range.pair.first), layout.variable_at(range.pair.second)};
  // Each pair keeps its widest range among the groups.
  std::set<Pair> seen;
  std::erase_if(unsettled,
                [&](const Agreement::Range& range) { return !seen.insert(range.pair).second; });
  if (diagnostics.precision) {
    for (auto& [pair, rhat] : diagnostics.precision->entries) {
      pair = {pair.first % runs.size(), pair.second % runs.size()};
    }
  }
  if (summary.plots && all.plots) summary.plots->traces = std::move(all.plots->traces);
}

void add_wanted_edges(FitCheck& all, const FitCheck& own) {
  all.adequate = all.adequate && own.adequate;
  for (const Pair& edge : own.wanted_edges) {
    if (std::ranges::count(all.wanted_edges, edge) == 0) all.wanted_edges.push_back(edge);
  }
}

void compare_pooled_groups(RunSummary& summary, const RunSet& runs, const SummaryOptions& options,
                           bool estimates) {
  const auto groups = static_cast<int>(runs.sample().groups.size());
  GroupComparison found = compare_groups(runs.stacked(), groups, options.level);
  FitCheck check;
  check.any_graph = true;
  for (int group = 0; group < groups; ++group) {
    const RunSet own = runs.of_group(group);
    Summary part = summarize_view(own,
                                  {.top = 0,
                                   .level = options.level,
                                   .seed = options.seed,
                                   .communities = options.communities},
                                  estimates);
    add_wanted_edges(check, part.fit_check.value_or(FitCheck()));
    found.groups.push_back({own.sample().group_name, own.sample().rows,
                            std::move(part.edge_probability), std::move(part.estimates)});
  }
  if (estimates) {
    found.centralities =
        compare_centralities(runs.stacked(), groups, options.communities, options.level);
  }
  summary.fit_check = std::move(check);
  summary.comparison = std::move(found);
}

}  // namespace

std::vector<std::string> stacked_names(const Sample& sample) {
  if (sample.groups.empty()) return sample.variables;
  std::vector<std::string> names;
  for (const Sample& group : sample.groups) {
    for (const std::string& name : group.variables)
      names.push_back(name + " [" + group.group_name + "]");
  }
  return names;
}

RunSummary summarize_draws(const RunSet& runs, const SummaryOptions& options, bool estimates) {
  RunSummary summary;
  static_cast<Summary&>(summary) = summarize_view(runs, options, estimates);
  if (!runs.plan().sample.groups.empty()) judge_all_groups(summary, runs);
  if (runs.pools_groups() && summary.draws > 0)
    compare_pooled_groups(summary, runs, options, estimates);
  return summary;
}

}  // namespace cerise
