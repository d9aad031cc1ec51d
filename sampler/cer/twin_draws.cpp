#include "sampler/cer/twin_draws.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/numeric/logarithms.hpp"

namespace cerise {
namespace {

// Graphs without ties hold little of a prior on colorings, but most of its edges.
constexpr double untied_share = 0.25;
// A variable with more required edges is hardly ever a twin by chance, so chains must find that.
constexpr int most_required_of_twin = 2;
// Of nearly complete graphs. The share falls beyond this size, as they grow costly.
constexpr double dense_share = 0.25;
constexpr double cheap_size = 20.0;

// A law on 0, ..., most that mixes heavy tails from both ends: one that keeps near 0, one that
// spreads over `reach`, and one that keeps near `most`.
struct CountLaw {
  // Of the tail with P(J >= j) = scale / (scale + j), cut off after `most`.
  double below(double scale, double j) const {
    return j / (scale + j) * (scale + most + 1.0) / (most + 1.0);
  }
  double tail_probability(double scale, int j) const {
    return below(scale, j + 1.0) - below(scale, j);
  }
  int tail_quantile(double scale, double uniform) const {
    const double uncut = uniform * (most + 1.0) / (scale + most + 1.0);
    return std::min(most, static_cast<int>(scale * uncut / (1.0 - uncut)));
  }

  int quantile(double uniform) const {
    if (uniform < top) return most - tail_quantile(1.0, uniform / top);
    const double rest = 2.0 * (uniform - top) / (1.0 - top);
    return rest < 1.0 ? tail_quantile(1.0, rest) : tail_quantile(reach, rest - 1.0);
  }
  double probability(int j) const {
    return top * tail_probability(1.0, most - j) +
           0.5 * (1.0 - top) * (tail_probability(1.0, j) + tail_probability(reach, j));
  }

  int most;
  double reach;
  double top;  // the share of the last tail
};

CountLaw law_of_cuts(std::size_t members) {
  return {static_cast<int>(members) - 1, static_cast<double>(members), 0.2};
}

void add_twin_block(const std::vector<int>& near, const std::vector<int>& far,
                    std::vector<Edge>& edges) {
  const int color = static_cast<int>(edges.size());
  for (const int u : near) {
    for (const int v : far) {
      if (&near != &far || u < v) edges.push_back({u, v, color});
    }
  }
}

}  // namespace

// A tie at a required edge must have many more edges, so one way leaves their ends alone.
TwinDraws::TwinDraws(const Target& target) : target_(target), pinned_(target.size()) {
  const Constraints& rules = target.constraints();
  std::vector<int> required(target.size());
  for (int u = 0; u < target.size(); ++u) {
    for (int v = 0; v < target.size() && rules.restricts_edges(); ++v) {
      required[u] += rules.requires_edge(u, v) ? 1 : 0;
      if (u < v && (rules.requires_edge(u, v) || rules.forbids_edge(u, v)))
        ruled_.emplace_back(u, v);
    }
    pinned_[u] = required[u] > most_required_of_twin;
  }
  for (const int most_required : {0, most_required_of_twin}) {
    Way way{0.5 * (1.0 - untied_share), {}};
    for (std::vector<int> group : rules.groups()) {
      std::erase_if(group, [&](int v) { return pinned_[v] || required[v] > most_required; });
      if (!group.empty()) way.sets.push_back(std::move(group));
    }
    ways_.push_back(std::move(way));
  }
  ways_.push_back({untied_share, {}});
}

// A set is put in a random order, and cut at random places.
TwinDraws::Classes TwinDraws::draw_classes(double uniform, Random& random) const {
  auto way = ways_.begin();
  for (; way + 1 != ways_.end() && uniform >= way->share; ++way) uniform -= way->share;
  uniform /= way->share;
  Classes classes;
  std::vector<bool> placed(target_.size());
  for (std::vector<int> members : way->sets) {
    const CountLaw law = law_of_cuts(members.size());
    int cuts = law.quantile(std::exchange(uniform, random.uniform()));
    random.shuffle(members);
    classes.emplace_back();
    for (int i = 0; i <= law.most; ++i) {
      if (i > 0 && random.index(law.most + 1 - i) < cuts) {
        classes.emplace_back();
        --cuts;
      }
      classes.back().push_back(members[i]);
      placed[members[i]] = true;
    }
  }
  for (int v = 0; v < target_.size(); ++v) {
    if (!placed[v]) classes.push_back({v});
  }
  return classes;
}

double TwinDraws::log_probability_of(const Classes& classes, const std::vector<int>& labels) const {
  double log_orders = 0.0;
  std::size_t tied = 0;
  for (const std::vector<int>& members : classes) {
    log_orders += log_factorial(std::ssize(members));
    tied += members.size() > 1 ? members.size() : 0;
  }
  std::vector<double> terms;
  for (const Way& way : ways_) {
    double term = std::log(way.share) + log_orders;
    std::size_t covered = 0;
    for (const std::vector<int>& set : way.sets) {
      int cuts = -1;
      for (const int v : set) {
        cuts += classes[labels[v]][0] == v ? 1 : 0;
        covered += classes[labels[v]].size() > 1 ? 1 : 0;
      }
      if (cuts < 0) continue;  // then some tied variable is not covered
      const CountLaw law = law_of_cuts(set.size());
      term += std::log(law.probability(cuts)) + log_factorial(cuts + 1) -
              log_factorial(law.most + 1) - log_choose(law.most, cuts);
    }
    if (covered == tied) terms.push_back(term);
  }
  const double largest = std::ranges::max(terms);
  double sum = 0.0;
  for (const double term : terms) sum += std::exp(term - largest);
  return largest + std::log(sum);
}

std::optional<TwinDraws::Drawn> TwinDraws::draw(std::array<double, 2> uniforms,
                                                Random& random) const {
  const Classes classes = draw_classes(uniforms[0], random);
  const int count = static_cast<int>(classes.size());
  std::vector<int> labels(target_.size());
  for (int a = 0; a < count; ++a) {
    for (const int v : classes[a]) labels[v] = a;
  }
  const double log_classes = log_probability_of(classes, labels);
  std::vector<int> rules(classes.size() * count);  // by block: 1 required, -1 forbidden
  for (const auto& [u, v] : ruled_) {
    const int rule = target_.constraints().requires_edge(u, v) ? 1 : -1;
    int& earlier = rules[std::max(labels[u], labels[v]) * count + std::min(labels[u], labels[v])];
    if (std::exchange(earlier, rule) == -rule) return std::nullopt;
  }
  std::vector<Edge> edges;
  std::vector<Pair> blocks;
  for (int a = 0; a < count; ++a) {
    for (int b = 0; b < (classes[a].size() > 1 ? a + 1 : a); ++b) {
      if (rules[a * count + b] > 0) add_twin_block(classes[a], classes[b], edges);
      if (rules[a * count + b] == 0) blocks.emplace_back(a, b);
    }
  }
  const int most = static_cast<int>(blocks.size());
  // With ties, a dense graph pays for each of its many blocks.
  const double rarity = (count == target_.size() ? target_.size() : most) / cheap_size;
  const CountLaw law{most, 0.5 * count, dense_share / std::max(1.0, rarity)};
  const int filled = law.quantile(uniforms[1]);
  for (int i = 0; i < filled; ++i) {
    std::swap(blocks[i], blocks[i + random.index(most - i)]);
    add_twin_block(classes[blocks[i].first], classes[blocks[i].second], edges);
  }
  return Drawn{{std::move(labels), std::move(edges)},
               log_classes + std::log(law.probability(filled)) - log_choose(most, filled)};
}

bool TwinDraws::reaches(const ColoredGraph& graph) const {
  std::vector<int> sizes(graph.vertex_class_count());
  for (const int label : graph.vertex_classes()) ++sizes[label];
  for (int v = 0; v < graph.size(); ++v) {
    if (pinned_[v] && sizes[graph.vertex_class(v)] > 1) return false;
  }
  std::vector<Pair> blocks;  // by color
  std::size_t pairs = 0;     // of all these blocks
  blocks.reserve(graph.edge_class_count());
  for (const auto& [u, v, color] : graph.edges()) {
    const int a = std::min(graph.vertex_class(u), graph.vertex_class(v));
    const int b = std::max(graph.vertex_class(u), graph.vertex_class(v));
    if (color == std::ssize(blocks)) {
      blocks.emplace_back(a, b);
      pairs += a == b ? sizes[a] * (sizes[a] - 1) / 2 : sizes[a] * sizes[b];
    }
    if (blocks[color] != Pair(a, b)) return false;
  }
  return pairs == graph.edges().size();
}

}  // namespace cerise
