#include "core/graph/automorphism_count.hpp"

#include <algorithm>
#include <numeric>

#include "core/numeric/logarithms.hpp"

namespace cerise {

// Key 0 marks a vertex color; the other even ones are for levels, and the odd ones for edge colors.
std::uint64_t AutomorphismCounter::key(int index) {
  while (static_cast<int>(keys_.size()) <= index) keys_.push_back(key_source_() | 1U);
  return keys_[index];
}

void AutomorphismCounter::reset(int vertices, int first_kind) {
  size_ = vertices;
  if (static_cast<int>(links_.size()) < vertices) links_.resize(vertices);
  for (int v = 0; v < vertices; ++v) links_[v].clear();
  views_.assign(vertices, 0);
  std::fill_n(views_.begin(), first_kind, key(0));
  placed_.assign(vertices, 0);
  parents_.resize(vertices);
  std::iota(parents_.begin(), parents_.end(), 0);
}

void AutomorphismCounter::add_edge(int u, int v, int color) {
  links_[u].push_back({v, key(2 * color + 1)});
  links_[v].push_back({u, key(2 * color + 1)});
}

void AutomorphismCounter::place(int vertex, int level, bool placed) {
  const std::uint64_t factor = placed ? key(2 * level + 2) : 0 - key(2 * level + 2);
  for (const Link& link : links_[vertex]) views_[link.vertex] += factor * link.key;
  placed_[vertex] = placed ? 1 : 0;
}

// Places all vertices, always one with the fewest look-alikes next, so that dead ends show early.
void AutomorphismCounter::choose_levels() {
  levels_.clear();
  const auto append = [&](int vertex, int alike) {
    levels_.push_back({vertex, views_[vertex], alike, 1, vertex});
    place(vertex, static_cast<int>(levels_.size()) - 1, true);
  };
  while (static_cast<int>(levels_.size()) < size_) {
    waiting_.clear();
    for (int v = 0; v < size_; ++v) {
      if (placed_[v] == 0) waiting_.emplace_back(views_[v], v);
    }
    std::sort(waiting_.begin(), waiting_.end());
    std::pair<int, int> rarest(size_ + 1, 0);
    for (std::size_t from = 0, to = 0; from < waiting_.size(); from = to) {
      while (to < waiting_.size() && waiting_[to].first == waiting_[from].first) ++to;
      if (to - from == 1) append(waiting_[from].second, 1);
      rarest = std::min(rarest, {static_cast<int>(to - from), waiting_[from].second});
    }
    if (rarest.first > 1) append(rarest.second, rarest.first);
  }
}

// Whether an automorphism agrees with the images so far, and sends this level's vertex to `image`.
bool AutomorphismCounter::extends(int level, int image) {
  levels_[level].image = image;
  if (level + 1 == size_) return true;
  place(image, level, true);
  const Level& next = levels_[level + 1];
  // If any of the look-alikes leads to an automorphism, a whole orbit of them does.
  int tries = next.alike - next.orbit + 1;
  bool found = false;
  for (int step = 1; step <= size_ && tries > 0 && !found; ++step) {
    const int candidate = levels_[(level + step) % size_].vertex;
    if (placed_[candidate] != 0 || views_[candidate] != next.view) continue;
    --tries;
    found = extends(level + 1, candidate);
  }
  place(image, level, false);
  return found;
}

// Of the automorphism just found, which fixes the vertices before this level.
std::vector<int> AutomorphismCounter::images_from(int level) const {
  std::vector<int> images(size_);
  for (int i = 0; i < size_; ++i) {
    images[levels_[i].vertex] = i < level ? levels_[i].vertex : levels_[i].image;
  }
  return images;
}

int AutomorphismCounter::root(int vertex) {
  while (parents_[vertex] != vertex) vertex = parents_[vertex] = parents_[parents_[vertex]];
  return vertex;
}

double AutomorphismCounter::log_count(std::vector<std::vector<int>>* generators) {
  choose_levels();
  LogProduct count;
  for (int level = size_ - 1; level >= 0; --level) {
    Level& current = levels_[level];
    place(current.vertex, level, false);
    for (int later = level + 1; later < size_ && current.orbit < current.alike; ++later) {
      const int other = levels_[later].vertex;
      if (views_[other] != current.view) continue;
      if (root(other) != root(current.vertex)) {
        if (!extends(level, other)) continue;
        if (generators != nullptr) generators->push_back(images_from(level));
        for (int moved = level; moved < size_; ++moved) {
          const int joined = root(levels_[moved].vertex);
          parents_[root(levels_[moved].image)] = joined;
        }
      }
      ++current.orbit;
    }
    count.multiply(current.orbit);
  }
  return count.log();
}

}  // namespace cerise
