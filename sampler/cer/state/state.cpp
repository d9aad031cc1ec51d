#include "sampler/cer/state/state.hpp"

#include <cmath>

#include "sampler/cer/state/hash.hpp"

namespace cerise {

State::State(const Target& target, ClassScorer& scorer) : target_(&target), scorer_(&scorer) {}

Weighing State::load(const ColoredGraph& graph) {
  graph_.load(graph);
  if (!order_.build(graph_)) return Weighing::outside;
  shares_.assign(shares_.size(), {});
  classes_in_group_.assign(target_->constraints().groups().size(), 0);
  proposed_totals_ = {};
  if (target_->constraints().has_edge_odds()) {
    for (const Edge& edge : graph.edges()) {
      proposed_totals_.edge_log_odds += target_->constraints().edge_log_odds(edge.u, edge.v);
    }
  }
  proposed_ = {target_->model().log_density_offset(), 0.0};
  const Weighing result = rescore();
  accept();
  return result;
}

// Also adds the odds of the edges that came and went.
bool State::obeys_constraints() {
  const Constraints& constraints = target_->constraints();
  for (const auto& [u, v, before, after] : graph_.changes()) {
    if (u == v) {
      if (!constraints.allows_ties() && !graph_.is_alone(u)) return false;
      if (constraints.groups().size() == 1) continue;
      for (const int mate : graph_.classmates(u)) {
        if (constraints.group(mate) != constraints.group(u)) return false;
      }
    } else if (before == none || after == none) {
      const bool fixed = constraints.requires_edge(u, v) || constraints.forbids_edge(u, v);
      if (fixed && graph_.adjacent(u, v) != constraints.requires_edge(u, v)) return false;
      proposed_totals_.edge_log_odds += (after == none ? -1 : 1) * constraints.edge_log_odds(u, v);
    }
  }
  return constraints.allows_ties() || graph_.colors().count() == graph_.edge_count();
}

// All members of a class have the same colors inside it. Comparing the last changed member with two
// others rejects most edits that break a large class, without reading all of it.
bool State::insides_may_be_regular() const {
  const auto inner_colors = [&](int v) {
    std::uint64_t sum = 0;
    for (const auto& link : graph_.links(v)) {
      if (same_class(v, link.vertex)) sum += scramble(graph_.color_of(link.edge));
    }
    return sum;
  };
  const auto agrees = [&](int v, int vertex_class) {
    const std::vector<int>& members = graph_.classes().members(vertex_class);
    if (members.size() < 3) return true;
    const std::uint64_t colors =
        inner_colors(graph_.class_of(v) == vertex_class ? v : members.back());
    if (colors != inner_colors(members[0])) return false;
    return colors == inner_colors(members[members.size() / 2]);
  };
  if (graph_.changes().empty()) return true;
  for (const auto& [u, v, before, after] : {graph_.changes().front(), graph_.changes().back()}) {
    if (!agrees(u, graph_.class_of(u))) return false;
    if (u == v && !agrees(u, before)) return false;
  }
  return true;
}

// Most proposals flip one untied edge and fail. Where its surroundings have no ties, the change of
// score has a closed form that needs no order, so they fail before any repair.
std::optional<Weighing> State::screen_lone_edge(double needed) {
  if (graph_.changes().size() != 1) return std::nullopt;
  const auto [u, v, before, after] = graph_.changes()[0];
  if (u == v || (before != none && after != none)) return std::nullopt;
  const bool adding = before == none;

  const auto surroundings = lone_edge_.examine(graph_, u, v);
  if (surroundings == LoneEdge::Surroundings::not_chordal) return Weighing::outside;
  const bool untied = graph_.colors().size(adding ? after : before) == (adding ? 1 : 0);
  if (untied && surroundings == LoneEdge::Surroundings::untied_clique) {
    const int sign = adding ? 1 : -1;
    proposed_totals_.block_sums.add(BlockSums::of_plain_edges(1), sign);
    const double gain = sign * scorer_->calculator().edge_gain(u, v, lone_edge_.common()) +
                        target_->log_prior(*this) - score_.log_prior;
    proposed_totals_.block_sums.add(BlockSums::of_plain_edges(1), -sign);
    if (gain <= needed) return Weighing::too_little;
  }
  if (adding && lone_edge_.closes_cycle(graph_, u, v)) return Weighing::outside;
  return std::nullopt;
}

void State::count_share(const Share& share, int sign) {
  if (share.size == 0) return;
  proposed_.log_likelihood += sign * share.score.term;
  proposed_totals_.count_class(share.size, share.score.blocks, sign);
}

void State::count_in_group(int group, int sign) {
  const int members = static_cast<int>(target_->constraints().groups()[group].size());
  proposed_totals_.count_class_in_group(members, classes_in_group_[group], sign);
  classes_in_group_[group] += sign;
}

void State::replace_share(int vertex_class, const Share& share) {
  Share& old = shares_[vertex_class];
  count_share(old, -1);
  count_share(share, 1);
  if (old.group != share.group) {
    if (old.group != none) count_in_group(old.group, -1);
    if (share.group != none) count_in_group(share.group, 1);
  }
  old = share;
}

Weighing State::rescore() {
  const Partition& classes = graph_.classes();
  if (static_cast<int>(shares_.size()) < classes.slots()) shares_.resize(classes.slots());
  for (const int c : order_.revisited()) {
    Share share;
    if (classes.size(c) > 0) {
      share = {classes.size(c), target_->constraints().group(classes.members(c)[0]),
               scorer_->score(graph_, order_, c)};
    }
    old_shares_.emplace_back(c, shares_[c]);
    replace_share(c, share);
  }
  proposed_totals_.color_log_gammas = graph_.color_log_gammas();
  proposed_.log_prior = target_->log_prior(*this);
  const bool sound = std::isfinite(proposed_.log_likelihood) &&
                     (std::isfinite(proposed_.log_prior) || proposed_.log_prior == impossible);
  return sound ? Weighing::enough : Weighing::numerical_failure;
}

Weighing State::weigh(double needed) {
  proposed_totals_ = totals_;
  proposed_ = score_;
  if (!obeys_constraints()) return Weighing::outside;
  if (!insides_may_be_regular()) return Weighing::outside;
  if (const auto verdict = screen_lone_edge(needed)) return *verdict;
  if (!order_.repair(graph_)) return Weighing::outside;
  if (rescore() != Weighing::enough) return Weighing::numerical_failure;
  const double gain = proposed_.log_posterior() - score_.log_posterior();
  return gain > needed ? Weighing::enough : Weighing::too_little;
}

void State::accept() {
  graph_.commit();
  order_.commit();
  old_shares_.clear();
  totals_ = proposed_totals_;
  score_ = proposed_;
}

void State::reject() {
  graph_.undo();
  order_.undo();
  for (const auto& [c, old] : old_shares_) {
    if (shares_[c].group != none) --classes_in_group_[shares_[c].group];
    if (old.group != none) ++classes_in_group_[old.group];
    shares_[c] = old;
  }
  old_shares_.clear();
}

}  // namespace cerise
