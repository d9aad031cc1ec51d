#include "core/graph/removal.hpp"

#include <algorithm>
#include <functional>
#include <queue>

#include "core/stop/stop_point.hpp"

namespace cerise {

GreedyRemoval::GreedyRemoval(const ColoredGraph& graph, const Adjacency& adjacency,
                             RemovalRule rule, const Delay& delay)
    : graph_(graph),
      adjacency_(adjacency),
      rule_(rule),
      members_(vertex_class_members(graph)),
      removed_(members_.size(), 0),
      into_class_(graph.size()),
      paths_to_(graph.size()),
      patterns_(adjacency.color_count()) {
  remove_all(delay);
}

// A class that fails sleeps until its obstacle is gone. Classes with few edges are tried first, so
// that a hub is not tested anew after each of its neighbors.
void GreedyRemoval::remove_all(const Delay& delay) {
  const int classes = graph_.vertex_class_count();
  std::vector<std::size_t> links(classes, 0);
  for (int v = 0; v < graph_.size(); ++v) {
    links[graph_.vertex_class(v)] += adjacency_.links(v).size();
  }
  using Candidate = std::pair<std::size_t, int>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue;
  for (int c = 0; c < classes; ++c) queue.emplace(links[c], c);
  std::vector<char> asleep(classes, 0);
  std::vector<std::vector<int>> waiting_for(classes);

  while (!queue.empty()) {
    const int c = queue.top().second;
    queue.pop();
    std::optional<RemovalObstacle> found = obstacle(c);
    if (const int v = !found && delay ? delay(c, removed_) : -1; v >= 0) found = {-1, v, v};
    if (found) {
      asleep[c] = 1;
      waiting_for[graph_.vertex_class(found->v)].push_back(c);
      waiting_for[graph_.vertex_class(found->w)].push_back(c);
      continue;
    }
    removed_[c] = 1;
    order_.push_back(c);
    for (const int sleeper : waiting_for[c]) {
      if (std::exchange(asleep[sleeper], 0) != 0) queue.emplace(links[sleeper], sleeper);
    }
  }
}

std::optional<RemovalObstacle> GreedyRemoval::obstacle(int vertex_class) {
  constexpr std::size_t most_neighbors_without_stop = 32;
  clear_scratch();
  collect_neighborhood(vertex_class);
  if (neighborhood_.size() > most_neighbors_without_stop) stop_point();
  for (const int v : neighborhood_) {
    collect_paths(v);
    for (const int w : path_ends_) {
      if (const auto found = check_pair(v, w)) return found;
    }
  }
  for (const int color : colors_met_) {
    const Pattern& pattern = patterns_[color];
    if (pattern.met < adjacency_.color_size(color)) {
      return RemovalObstacle{-1, pattern.v, pattern.w};
    }
  }
  return std::nullopt;
}

void GreedyRemoval::clear_scratch() {
  for (const int v : neighborhood_) into_class_[v].clear();
  neighborhood_.clear();
  for (const int color : colors_met_) patterns_[color].met = 0;
  colors_met_.clear();
}

void GreedyRemoval::collect_neighborhood(int vertex_class) {
  for (const int member : members_[vertex_class]) {
    for (const auto& [v, color] : adjacency_.links(member)) {
      if (!remains(v)) continue;
      if (into_class_[v].empty()) neighborhood_.push_back(v);
      into_class_[v].push_back({member, color});
    }
  }
}

// The 2-paths from v through the class to each w >= v.
void GreedyRemoval::collect_paths(int v) {
  for (const int w : path_ends_) paths_to_[w].clear();
  path_ends_.clear();
  for (const auto& [member, first] : into_class_[v]) {
    const auto row = adjacency_.links(member);
    for (auto link = row.rbegin(); link != row.rend() && link->vertex >= v; ++link) {
      if (!remains(link->vertex)) continue;
      const std::int64_t colors =
          std::int64_t{std::min(first, link->color)} << 32 | std::max(first, link->color);
      Paths& paths = paths_to_[link->vertex];
      if (paths.empty()) path_ends_.push_back(link->vertex);
      if (paths.empty() || paths.back().first != colors) paths.emplace_back(colors, 0);
      ++paths.back().second;
    }
  }
}

std::optional<RemovalObstacle> GreedyRemoval::check_pair(int v, int w) {
  const int color = adjacency_.color(v, w);
  if (color < 0) {
    const auto common = std::find_if(into_class_[v].begin(), into_class_[v].end(), [&](auto link) {
      return adjacency_.color(link.vertex, w) >= 0;
    });
    return RemovalObstacle{common->vertex, v, w};
  }
  if (rule_ == RemovalRule::simplicial || adjacency_.color_size(color) == 1) return std::nullopt;

  Paths& paths = paths_to_[w];
  std::sort(paths.begin(), paths.end());
  std::size_t last = 0;
  for (std::size_t i = 1; i < paths.size(); ++i) {
    if (paths[i].first == paths[last].first) {
      paths[last].second += paths[i].second;
    } else {
      paths[++last] = paths[i];
    }
  }
  paths.resize(last + 1);

  Pattern& pattern = patterns_[color];
  if (pattern.met++ == 0) {
    colors_met_.push_back(color);
    pattern = {v, w, 1, paths};
  } else if (paths != pattern.paths) {
    return RemovalObstacle{-1, pattern.v, pattern.w, v, w};
  }
  return std::nullopt;
}

}  // namespace cerise
