// The chosen draws of one or more stored runs, as chains of equal length. Those of a run with
// groups are seen merged: as the selected group, or else as all of them pooled. Tied partial
// correlations are seen as entries of K, on a graph without ties.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "app/api/runs/run_summaries.hpp"
#include "core/data/sample.hpp"
#include "io/store/stored_run.hpp"
#include "sampler/analysis/chain_set.hpp"

namespace cerise {

class RunSet final : public ChainSet {
 public:
  // The runs must outlive the set. Throws InputError, naming the run, when one is not of the same
  // posterior as the first or repeats another's draws, and on a chain or a group that does not
  // exist.
  RunSet(std::vector<const StoredRun*> runs, Selection selection);

  int size() const override {
    return stacked_ ? plan().sample.stacked_size() : plan().sample.size();
  }
  int chain_count() const override { return static_cast<int>(members_.size()); }
  std::uint64_t draw_count() const override { return draws_; }
  void replay(int chain, const DrawVisitor& visit) const override;
  ChainReport report(int chain) const override;
  int chain_number(int chain) const override { return members_[chain].number; }

  const std::vector<const StoredRun*>& runs() const { return runs_; }
  const RunPlan& plan() const { return runs_.front()->plan(); }
  const Selection& selection() const { return selection_; }

  std::optional<int> group() const { return group_; }
  bool pools_groups() const { return !group_ && !plan().sample.groups.empty(); }
  // Of the selected group, or else of the whole plan.
  const Sample& sample() const { return group_ ? plan().sample.groups[*group_] : plan().sample; }
  // The same draws, seen as one group, and as they were stored.
  RunSet of_group(int group) const;
  RunSet stacked() const;
  // With tied partial correlations as they were stored.
  RunSet with_partial_values() const;
  // For a summary of those draws; null outside the general space.
  const TargetSettings* ties() const {
    return plan().target.traits().has_proposed_ties() ? &plan().target : nullptr;
  }

  // After warm-up, of the shortest chain.
  std::uint64_t iterations() const;
  // Chains that are left out because, unlike the others, they have no draws yet.
  const std::vector<int>& empty_chains() const { return empty_chains_; }
  // How the draws fall short of whole, finished runs, one sentence each.
  std::vector<std::string> notes() const;
  // By the verdict on all groups.
  bool have_converged() const;
  // Before any chain has a draw, the states of those that have come furthest stand for one each.
  bool is_provisional() const { return !stand_ins_.empty(); }
  // Throws InputError, saying why, when there is no draw, provisional or not.
  void require_draws() const;
  // And also when they are provisional.
  void require_recorded_draws() const;

 private:
  struct Member {
    const StoredRun* run;
    int chain;  // within its run, from 0
    int number;
    std::uint64_t skipped;    // draws of the burn-in
    std::uint64_t available;  // after burn-in and thinning
  };

  void choose_members();
  void choose_stand_ins();
  void show(const Draw& draw, const std::vector<double>& weights, const DrawVisitor& visit) const;
  bool merges() const { return !stacked_ && !plan().sample.groups.empty(); }

  std::vector<const StoredRun*> runs_;
  Selection selection_;
  std::optional<int> group_;
  bool stacked_ = false;
  bool keeps_partial_values_ = false;
  std::vector<Member> members_;
  std::vector<Draw> stand_ins_;  // by member
  std::vector<int> empty_chains_;
  std::uint64_t draws_ = 0;
};

// Visits so many evenly spaced draws of the first chains, or all that there are.
void for_spaced_draws(const ChainSet& runs, int chains, std::uint64_t picks,
                      const DrawVisitor& visit);

}  // namespace cerise
