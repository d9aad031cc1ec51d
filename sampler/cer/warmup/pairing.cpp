#include "sampler/cer/warmup/pairing.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <tuple>

namespace cerise {

Pairing::Pairing(SearchState& search)
    : graph_(search.graph()),
      candidates_(search.candidates()),
      random_(search.random()),
      edge_reward_(3.0),
      mate_(candidates_.size()),
      is_free_(candidates_.size()) {
  for (int v = 0; v < candidates_.size(); ++v) {
    mate_[v] = v;
    if (graph_.degree(v) == 0 || inner_degree(graph_, v) >= 2) continue;
    is_free_[v] = 1;
    free_.push_back(v);
  }
}

void Pairing::search(std::uint64_t steps) {
  const std::uint64_t tries = std::clamp<std::uint64_t>(steps / (1 + 250 * free_.size()), 1, 8);
  std::vector<int> best = mate_;
  double best_gain = impossible;
  for (std::uint64_t i = 0; i < tries; ++i) {
    std::iota(mate_.begin(), mate_.end(), 0);
    if (i % 2 == 0) {
      grow_from_seeds(steps / tries);
      anneal(steps / tries / 3, 0.8);
    } else {
      anneal(steps / tries, 2.5);
    }
    const double gain = total_gain(free_);
    if (gain > best_gain) std::tie(best, best_gain) = std::pair(mate_, gain);
  }
  mate_ = best;
}

double Pairing::vertex_gain(int v) const {
  if (mate_[v] == v) return 0.0;
  const double gap = candidates_.log_variance(v) - candidates_.log_variance(mate_[v]);
  return -candidates_.rows() * gap * gap / 16.0;
}

double Pairing::edge_gain(int u, int v) const {
  const int x = mate_[u];
  const int y = mate_[v];
  if (x == u && y == v) return 0.0;
  if (x == v) return 0.5 * edge_reward_;
  const double r = candidates_.correlation(u, v);
  const double gap = r - candidates_.correlation(x, y);
  const double spread = 1.0 - std::min(0.95, r * r);
  const double misfit = candidates_.rows() * gap * gap / (8.0 * spread * spread);
  if (graph_.adjacent(x, y)) return std::max(edge_reward_ - misfit, -edge_reward_);
  // A mirrored part may hang from variables outside it, and the graph may lack a weak edge.
  if (x == u || y == v) return -0.3 * edge_reward_;
  return std::max(0.3 * edge_reward_ - misfit, -edge_reward_);
}

double Pairing::gain_around(const std::vector<int>& vertices) const {
  double sum = 0.0;
  for (const int u : vertices) {
    sum += vertex_gain(u);
    for (const auto& link : graph_.links(u)) {
      const bool counted = link.vertex < u && std::find(vertices.begin(), vertices.end(),
                                                        link.vertex) != vertices.end();
      if (!counted) sum += edge_gain(u, link.vertex);
    }
  }
  return sum;
}

double Pairing::total_gain(const std::vector<int>& vertices) const {
  double sum = 0.0;
  for (const int u : vertices) {
    if (mate_[u] == u) continue;
    sum += vertex_gain(u);
    for (const auto& [v, edge] : graph_.links(u)) {
      sum += (mate_[v] == v ? 1.0 : 0.5) * edge_gain(u, v);
    }
  }
  return sum;
}

bool Pairing::can_pair(int u, int w) const {
  return w != none && u != w && is_free_[u] != 0 && is_free_[w] != 0 && mate_[u] == u &&
         mate_[w] == w && candidates_.may_tie(u, w);
}

// Edges to unpaired variables count only by their number, since their turn is yet to come.
double Pairing::promise(int u, int w) {
  std::swap(mate_[u], mate_[w]);
  double sum = -0.5 * std::abs(graph_.degree(u) - graph_.degree(w));
  for (const int end : {u, w}) {
    sum += vertex_gain(end);
    for (const auto& [v, edge] : graph_.links(end)) sum += mate_[v] == v ? 0.0 : edge_gain(end, v);
  }
  std::swap(mate_[u], mate_[w]);
  ++effort_;
  return sum;
}

// Pairs the two, then neighbors of what is paired, the most promising first.
std::vector<int> Pairing::grow(int u, int w) {
  std::vector<int> piece;
  std::priority_queue<std::tuple<double, int, int>> frontier;
  for (frontier.emplace(0.0, u, w); !frontier.empty();) {
    const auto [hope, a, b] = frontier.top();
    frontier.pop();
    if (!can_pair(a, b) || (!piece.empty() && promise(a, b) <= 0.0)) continue;
    std::swap(mate_[a], mate_[b]);
    piece.insert(piece.end(), {a, b});
    for (const auto& left : graph_.links(a)) {
      for (const auto& right : graph_.links(b)) {
        if (!can_pair(left.vertex, right.vertex)) continue;
        frontier.emplace(promise(left.vertex, right.vertex), left.vertex, right.vertex);
      }
    }
  }
  return piece;
}

// Annealing must wait for several right pairs to meet by chance. Growth needs only one.
void Pairing::grow_from_seeds(std::uint64_t steps) {
  std::vector<std::tuple<double, int, int>> seeds;
  for (effort_ = 0; effort_ < steps && !free_.empty(); ++effort_) {
    const int u = random_.among(free_);
    const int w = candidates_.alike(u, random_);
    if (!can_pair(u, w)) continue;
    const std::vector<int> piece = grow(u, w);
    const double gain = total_gain(piece);
    if (gain > 0.0) seeds.emplace_back(-gain, u, w);
    for (const int v : piece) mate_[v] = v;
  }
  std::sort(seeds.begin(), seeds.end());
  for (const auto& [loss, u, w] : seeds) {
    const std::vector<int> piece = grow(u, w);
    if (total_gain(piece) > 0.0) continue;
    for (const int v : piece) mate_[v] = v;
  }
}

// Mostly a neighbor of a neighbor's mate, which extends what is mirrored already.
int Pairing::propose_mate(int u) {
  const double way = random_.uniform();
  if (way < 0.08) return u;
  if (way < 0.45 || graph_.degree(u) == 0) return candidates_.alike(u, random_);
  const int neighbor = random_.among(graph_.links(u)).vertex;
  if (way < 0.5) return neighbor;
  const auto& links = graph_.links(mate_[neighbor]);
  return links.empty() ? none : random_.among(links).vertex;
}

void Pairing::anneal(std::uint64_t steps, double temperature) {
  for (std::uint64_t left = steps; left > 0 && !free_.empty(); --left) {
    const int u = random_.among(free_);
    const int w = propose_mate(u);
    if (w == none || w == mate_[u] || is_free_[w] == 0 || !candidates_.may_tie(u, w)) continue;
    const int left_by_u = mate_[u];
    const int left_by_w = mate_[w];
    affected_ = {u};
    for (const int v : {w, left_by_u, left_by_w}) {
      if (std::find(affected_.begin(), affected_.end(), v) == affected_.end())
        affected_.push_back(v);
    }
    const double before = gain_around(affected_);
    for (const int v : affected_) mate_[v] = v;
    if (affected_.size() == 4 && random_.chance(0.5)) std::swap(mate_[left_by_u], mate_[left_by_w]);
    mate_[u] = w;
    mate_[w] = u;

    const double share = static_cast<double>(left) / static_cast<double>(steps);
    const double noise = 0.3 + (temperature - 0.3) * share;
    if (gain_around(affected_) - before > noise * std::log(random_.uniform())) continue;
    for (const int v : affected_) mate_[v] = v;
    std::swap(mate_[u], mate_[left_by_u]);
    if (w != u) std::swap(mate_[w], mate_[left_by_w]);
  }
}

std::vector<std::vector<int>> Pairing::pieces() const {
  std::vector<std::pair<double, std::vector<int>>> found;
  std::vector<char> seen(mate_.size());
  for (int start = 0; start < candidates_.size(); ++start) {
    std::vector<int> piece;
    const auto add = [&](int v) {
      if (mate_[v] != v && std::exchange(seen[v], 1) == 0) piece.push_back(v);
    };
    add(start);
    double gain = 0.0;
    // NOLINTNEXTLINE(modernize-loop-convert): the piece grows meanwhile
    for (std::size_t i = 0; i < piece.size(); ++i) {
      const int u = piece[i];
      add(mate_[u]);
      gain += vertex_gain(u);
      for (const auto& link : graph_.links(u)) {
        const double edge = edge_gain(u, link.vertex);
        gain += edge > 0.0 ? 0.5 * edge : edge;
        if (edge > 0.0) add(link.vertex);
      }
    }
    if (piece.size() >= 4 && gain > 0.0) found.emplace_back(-gain, std::move(piece));
  }
  std::sort(found.begin(), found.end());
  std::vector<std::vector<int>> pieces;
  pieces.reserve(found.size());
  for (auto& entry : found) pieces.push_back(std::move(entry.second));
  return pieces;
}

Permutation Pairing::restricted_to(const std::vector<int>& vertices) const {
  std::vector<int> image(mate_.size());
  std::iota(image.begin(), image.end(), 0);
  for (const int v : vertices) image[v] = mate_[v];
  return Permutation(std::move(image));
}

}  // namespace cerise
