#include "app/api/runs/run_set.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <tuple>
#include <utility>

#include "app/api/runs/group_summaries.hpp"
#include "app/api/runs/row_summaries.hpp"
#include "cerise/error.hpp"
#include "io/read/table/level_names.hpp"
#include "io/store/plan/resolved_config.hpp"
#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "sampler/analysis/estimates/averaging.hpp"
#include "sampler/target/partial_values.hpp"
#include "sampler/target/stacked_draws.hpp"
#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {
namespace {

// Thinning only chooses among the states of a chain, so it does not make two chains differ.
bool same_random_path(const ChainSettings& a, const ChainSettings& b) {
  return std::tie(a.seed, a.warmup, a.start, a.search, a.temperatures, a.moves) ==
         std::tie(b.seed, b.warmup, b.start, b.search, b.temperatures, b.moves);
}

void check_poolable(const std::vector<const StoredRun*>& runs) {
  for (std::size_t i = 1; i < runs.size(); ++i) {
    const auto refusal = [&](const StoredRun& other, const std::string& why) {
      return InputError("cannot pool " + runs[i]->name() + " with " + other.name() + ": " + why);
    };
    const auto differences = posterior_differences(runs.front()->plan(), runs[i]->plan());
    if (!differences.empty()) {
      throw refusal(*runs.front(), listed(differences, "; ", differences.size()) +
                                       "; only runs of the same data and model can be pooled");
    }
    for (std::size_t j = 0; j < i; ++j) {
      if (!same_random_path(runs[i]->plan().chain, runs[j]->plan().chain) ||
          runs[i]->plan().target.symmetry != runs[j]->plan().target.symmetry) {
        continue;
      }
      throw refusal(*runs[j], "both have the seed " + std::to_string(runs[i]->plan().chain.seed) +
                                  ", so their chains repeat each other; pool runs of different "
                                  "seeds");
    }
  }
}

// The averages of the edges in the draws that thinning skips count toward the next one that it
// keeps. Each is rounded coarsely, and only their sum is close.
class ThinnedAverages {
 public:
  void add(const EdgeAverages& averages) {
    for (const auto& [u, v, count] : averages.pairs) sums_[{u, v}] += 1.0 * count / averages.steps;
    ++draws_;
  }

  EdgeAverages take() {
    EdgeAverages pooled{kSteps};
    for (const auto& [pair, sum] : sums_) {
      const auto count = static_cast<int>(std::lround(sum / draws_ * kSteps));
      if (count > 0) pooled.pairs.push_back({pair.first, pair.second, count});
    }
    *this = {};
    return pooled;
  }

 private:
  static constexpr int kSteps = 1 << 24;

  std::map<Pair, double> sums_;
  double draws_ = 0.0;
};

int group_named(const StoredRun& run, const std::string& name) {
  std::vector<std::string> names;
  for (const Sample& group : run.sample().groups) names.push_back(group.group_name);
  if (const auto found = find_level(names, name)) return static_cast<int>(*found);
  if (names.empty())
    throw InputError("--group needs a run with --by, which " + run.name() + " is not");
  throw InputError("--group: " + run.name() + " has no group " + cited(name) + "; it has " +
                   cited_list(names));
}

}  // namespace

RunSet::RunSet(std::vector<const StoredRun*> runs, Selection selection)
    : runs_(std::move(runs)), selection_(std::move(selection)) {
  if (runs_.empty()) throw InputError("name at least one run directory");
  if (selection_.thin == 0) throw InputError("the thinning must be at least 1");
  check_poolable(runs_);
  if (selection_.group) group_ = group_named(*runs_.front(), *selection_.group);
  choose_members();
  const auto has_draws = [](const Member& member) { return member.available > 0; };
  if (std::none_of(members_.begin(), members_.end(), has_draws)) {
    choose_stand_ins();
    return;
  }
  draws_ = std::numeric_limits<std::uint64_t>::max();
  for (const Member& member : members_) {
    if (has_draws(member)) {
      draws_ = std::min(draws_, member.available);
    } else {
      empty_chains_.push_back(member.number);
    }
  }
  std::erase_if(members_, [&](const Member& member) { return !has_draws(member); });
}

void RunSet::choose_members() {
  const std::vector<int>& chosen = selection_.chains;
  int number = 0;
  for (const StoredRun* run : runs_) {
    for (int chain = 0; chain < run->chains(); ++chain) {
      ++number;
      if (!chosen.empty() && std::find(chosen.begin(), chosen.end(), number) == chosen.end()) {
        continue;
      }
      const std::uint64_t draws = run->draw_count(chain);
      const std::uint64_t skipped = std::min(draws, selection_.burn_in / run->plan().chain.thin);
      members_.push_back({run, chain, number, skipped, (draws - skipped) / selection_.thin});
    }
  }
  for (const int wanted : chosen) {
    if (wanted >= 1 && wanted <= number) continue;
    throw InputError("there is no chain " + std::to_string(wanted) + "; --chains takes numbers " +
                     "from 1 to " + std::to_string(number));
  }
}

void RunSet::choose_stand_ins() {
  const auto position = [](const Member& member) {
    const std::optional<ChainReport>& report = member.run->report(member.chain);
    return report ? report->position : 0;
  };
  std::uint64_t furthest = 0;
  for (const Member& member : members_) {
    // Then it is the selection that leaves no draw.
    if (member.run->draw_count(member.chain) > 0) return;
    furthest = std::max(furthest, position(member));
  }
  std::vector<Member> chosen;
  for (const Member& member : members_) {
    std::optional<Draw> draw = member.run->provisional_draw(member.chain);
    if (!draw || 2 * position(member) < furthest) continue;
    stand_ins_.push_back(std::move(*draw));
    chosen.push_back(member);
  }
  if (chosen.empty()) return;
  members_ = std::move(chosen);
  draws_ = 1;
}

RunSet RunSet::of_group(int group) const {
  RunSet set = *this;
  set.group_ = group;
  set.stacked_ = false;
  return set;
}

RunSet RunSet::stacked() const {
  RunSet set = *this;
  set.group_.reset();
  set.stacked_ = true;
  return set;
}

RunSet RunSet::with_partial_values() const {
  RunSet set = *this;
  set.keeps_partial_values_ = true;
  return set;
}

void RunSet::show(const Draw& draw, const std::vector<double>& weights,
                  const DrawVisitor& visit) const {
  const auto merged = [&](const Draw& plain) {
    merges() ? visit(merged_groups(plain, weights)) : visit(plain);
  };
  if (keeps_partial_values_ || !has_partial_values(plan().target)) return merged(draw);
  Draw untied = draw;
  untie_partial_correlations(untied.model.graph, untied.values);
  merged(untied);
}

void RunSet::replay(int chain, const DrawVisitor& visit) const {
  if (draws_ == 0) return;
  const std::vector<double> weights = group_weights(plan().sample, group_);
  if (is_provisional()) return show(stand_ins_[chain], weights, visit);
  const Member& member = members_[chain];
  DrawReader reader = member.run->draws(member.chain);
  const std::uint64_t end = member.skipped + draws_ * selection_.thin;
  ThinnedAverages averages;
  Draw kept;
  for (std::uint64_t count = 1; count <= end; ++count) {
    const Draw* draw = reader.next();
    if (draw == nullptr) {
      throw InputError("the trace of chain " + std::to_string(member.chain + 1) + " in " +
                       member.run->name() + " is damaged: it ends before its checkpoint");
    }
    if (count <= member.skipped) continue;
    const bool pools = selection_.thin > 1 && draw->edge_averages.steps > 0;
    if (pools) averages.add(draw->edge_averages);
    if ((count - member.skipped) % selection_.thin != 0) continue;
    if (pools) {
      kept = *draw;
      kept.edge_averages = averages.take();
      draw = &kept;
    }
    show(*draw, weights, visit);
  }
}

ChainReport RunSet::report(int chain) const {
  ChainReport report = members_[chain].run->report(members_[chain].chain).value_or(ChainReport{});
  if (merges()) {
    report.best = merged_groups({.model = report.best}, group_weights(plan().sample, group_)).model;
  }
  return report;
}

std::uint64_t RunSet::iterations() const {
  std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
  for (const Member& member : members_)
    least = std::min(least, member.run->iterations(member.chain));
  return least;
}

std::vector<std::string> RunSet::notes() const {
  std::vector<std::string> notes;
  if (is_provisional()) {
    notes.push_back(
        "The chains have no draws yet, so this is a provisional first answer from the states "
        "that " +
        grouped_text(members_.size()) +
        " of them reached in warm-up. A probability is only a share of those states, and "
        "intervals are too narrow.");
  }
  for (const StoredRun* run : runs_) {
    if (run->status() == RunStatus::finished) continue;
    const char* state = run->status() == RunStatus::running ? "still going" : "unfinished";
    const std::string name = run->directory().empty() ? "" : run->name() + " ";
    notes.push_back("The run " + name + "is " + state +
                    (is_provisional() ? "." : "; these are its draws up to the last checkpoint."));
  }
  if (is_provisional()) return notes;
  const auto longer = [this](const Member& member) { return member.available > draws_; };
  if (std::any_of(members_.begin(), members_.end(), longer)) {
    notes.push_back("The chains differ in length, so each is cut to its first " +
                    counted(draws_, "draw") + ".");
  }
  std::vector<std::string> numbers;
  numbers.reserve(empty_chains_.size());
  for (const int number : empty_chains_) numbers.push_back(std::to_string(number));
  if (!numbers.empty()) notes.push_back("Chains left out: " + listed(numbers, ", ", 20) + ".");
  return notes;
}

bool RunSet::have_converged() const {
  if (is_provisional()) return false;
  const SummaryOptions options{.top = 0,
                               .ties = has_partial_values(plan().target) ? ties() : nullptr};
  Verdict verdict =
      summarize_chains(stacked().with_partial_values(), stacked_names(plan().sample), options)
          .verdict;
  judge_rows(verdict, *this);
  return verdict.converged;
}

void RunSet::require_draws() const {
  if (!is_provisional()) require_recorded_draws();
}

void RunSet::require_recorded_draws() const {
  if (draws_ > 0 && !is_provisional()) return;
  const Member& member = members_.front();
  const StoredRun& run = *member.run;
  if (const std::uint64_t draws = run.draw_count(member.chain); draws > 0) {
    throw InputError("no draw is left of the " + grouped_text(draws) + " that " + run.name() +
                     " has in " + counted(run.iterations(member.chain), "iteration") +
                     " a chain; lower --burn-in or --thin");
  }
  const std::string problem = run.name() + " has no draws yet; ";
  if (run.status() == RunStatus::running) {
    throw InputError(problem + "it is still going, so try again after its next checkpoint");
  }
  if (run.directory().empty()) throw InputError(problem + "resume it");
  const bool ended = run.status() == RunStatus::finished;
  throw InputError(problem +
                   "continue it with: " + terminal_text(resume_command_line(run.directory())) +
                   (ended ? " --iterations " + std::to_string(1000 * run.plan().chain.thin) : ""));
}

void for_spaced_draws(const ChainSet& runs, int chains, std::uint64_t picks,
                      const DrawVisitor& visit) {
  std::uint64_t index = 0;
  for (int chain = 0; chain < chains; ++chain) {
    runs.replay(chain, [&](const Draw& draw) {
      if (even_share(index++, picks, runs.draw_count() * chains) > 0) visit(draw);
    });
  }
}

}  // namespace cerise
