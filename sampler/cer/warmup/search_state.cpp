#include "sampler/cer/warmup/search_state.hpp"

#include <algorithm>

#include "core/stop/stop_point.hpp"

namespace cerise {

int inner_degree(const WorkingGraph& graph, int v) {
  return static_cast<int>(std::count_if(
      graph.links(v).begin(), graph.links(v).end(),
      [&](const auto& link) { return graph.class_of(link.vertex) == graph.class_of(v); }));
}

void SearchState::allow_stop() try {
  constexpr std::uint64_t edits_between_stop_points = 16;
  if (++edits_ % edits_between_stop_points == 0) stop_point();
} catch (const Stopped&) {
  leave_landmark();
  throw;
}

bool SearchState::step(const Heat& heat) {
  allow_stop();
  return parts_.kernel.step(parts_.state, random(), tallies_, heat);
}

Weighing SearchState::weigh(double needed) {
  const Weighing weighing = parts_.state.weigh(needed);
  if (weighing == Weighing::numerical_failure) ++tallies_.numerical_failures;
  return weighing;
}

bool SearchState::keep_edit(double needed) {
  const bool keep = weigh(needed) == Weighing::enough;
  keep ? parts_.state.accept() : parts_.state.reject();
  allow_stop();
  return keep;
}

double SearchState::gain_of_edit() {
  const bool valid = weigh(impossible) == Weighing::enough;
  const double gain = valid ? parts_.state.proposed_score().log_posterior() - value() : impossible;
  parts_.state.reject();
  allow_stop();
  return gain;
}

void SearchState::add_edges(const std::vector<Pair>& pairs, double needed,
                            const Permutation* mirror) {
  // An edge that closed a long cycle may fit once others are in.
  constexpr int most_passes = 4;
  bool added = true;
  for (int pass = 0; added && pass < most_passes; ++pass) {
    added = false;
    for (const auto& [u, v] : pairs) {
      if (graph().adjacent(u, v)) continue;
      const int color = graph().fresh_color();
      graph().set_color(u, v, color);
      if (mirror != nullptr) graph().set_color((*mirror)(u), (*mirror)(v), color);
      added = keep_edit(needed) || added;
    }
  }
}

// Ties elsewhere can rest on these vertices. With surroundings, all ties connected to them go too.
void SearchState::release(const std::vector<int>& vertices, bool with_surroundings) {
  WorkingGraph& working = graph();
  std::vector<int> reached = vertices;
  std::vector<char> seen(with_surroundings ? working.size() : 0);
  for (std::size_t i = 0; i < reached.size() && with_surroundings; ++i) {
    const int v = reached[i];
    if (std::exchange(seen[v], 1) != 0 || working.degree(v) == 0) continue;
    reached.insert(reached.end(), working.classmates(v).begin(), working.classmates(v).end());
    for (const auto& link : working.links(v)) reached.push_back(link.vertex);
  }
  for (const int v : vertices) working.isolate(v);
  for (const int v : reached) {
    if (!working.is_alone(v)) working.set_class(v, working.fresh_class());
    for (const auto& link : working.links(v)) {
      if (!working.is_untied(link.edge)) working.recolor(link.edge, working.fresh_color());
    }
  }
  const Constraints& constraints = target().constraints();
  // NOLINTNEXTLINE(modernize-loop-convert): restoring an edge adds to the list
  for (std::size_t i = 0; i < working.changes().size() && constraints.restricts_edges(); ++i) {
    const WorkingGraph::Change change = working.changes()[i];
    if (change.after == none && constraints.requires_edge(change.u, change.v)) {
      working.set_color(change.u, change.v, working.fresh_color());
    }
  }
}

double SearchState::rebuild(const std::vector<int>& vertices, const std::function<void()>& build,
                            double needed) {
  for (const bool with_surroundings : {false, true}) {
    release(vertices, with_surroundings);
    build();
    const bool valid = weigh(impossible) == Weighing::enough;
    const double gain =
        valid ? parts_.state.proposed_score().log_posterior() - value() : impossible;
    gain > needed ? parts_.state.accept() : parts_.state.reject();
    allow_stop();
    if (valid) return gain;
  }
  return impossible;
}

double SearchState::attempt(const std::function<void()>& change) {
  const ColoredGraph before = parts_.state.graph();
  const double value_before = value();
  change();
  const double gain = value() - value_before;
  if (gain <= 0.0) load(before);
  return gain;
}

ScoredGraph SearchState::model() const {
  const Score& score = parts_.state.score();
  return {parts_.state.graph(), score.log_likelihood, score.log_prior};
}

void SearchState::load(const ColoredGraph& graph) {
  if (parts_.state.load(graph) != Weighing::enough) restart();
}

void SearchState::restart() { parts_.state.load(parts_.start); }

void SearchState::use_moves(Moves moves) {
  std::vector<double> weights = parts_.weights;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const MoveDefinition& move = move_definitions()[i];
    const bool ties = (move.needs & MoveDefinition::ties) != 0;
    // A jump would only lead back to what is known.
    if ((ties && moves == Moves::untied) || (move.needs & MoveDefinition::landmarks) != 0)
      weights[i] = 0.0;
  }
  parts_.kernel.configure(
      weights,
      {candidates().size(), parts_.symmetries, {parts_.history.edges, parts_.history.ties, {}}});
}

void SearchState::anneal(std::uint64_t proposals, double noise, Moves moves, double tie_bonus) {
  use_moves(moves);
  for (std::uint64_t left = proposals; left > 0; --left) {
    // The last tenth is greedy.
    const double share = static_cast<double>(left) / static_cast<double>(proposals);
    step({.noise = share < 0.1 ? 0.0 : noise * share,
          .tie_bonus = tie_bonus * std::clamp(2.0 * share - 0.7, 0.0, 1.0)});
  }
  leave_landmark();
}

void SearchState::remember(const Permutation& symmetry) {
  std::vector<Permutation>& known = parts_.symmetries;
  if (std::find(known.begin(), known.end(), symmetry) == known.end()) known.push_back(symmetry);
}

void SearchState::forget_symmetries_on(const std::vector<int>& vertices) {
  std::erase_if(parts_.symmetries, [&](const Permutation& symmetry) {
    return std::ranges::count(target().settings().symmetry, symmetry) == 0 &&
           std::any_of(vertices.begin(), vertices.end(), [&](int v) { return symmetry(v) != v; });
  });
}

}  // namespace cerise
