// The default prior: its formula, and that rivals with idle colors do not win by their number.
#include <numeric>
#include <set>

#include "core/data/sample.hpp"
#include "core/model/gaussian.hpp"
#include "core/numeric/logarithms.hpp"
#include "sampler/cer/state/state.hpp"
#include "sampler/target/priors/block_prices.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/example_graphs.hpp"

using namespace cerise;

namespace {

// A small graph, of which a model holds equal copies. Its first `core` vertices are a clique.
struct Motif {
  std::string name;
  int copies, core;
  std::vector<int> classes;
  std::vector<Edge> edges;
  std::vector<std::vector<int>> symmetries;

  int size() const { return static_cast<int>(classes.size()); }
};

Motif clique_motif(int copies, int size) {
  Motif motif{"cliques of " + std::to_string(size), copies, size, std::vector<int>(size), {}, {}};
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (int v = 1; v < size; ++v) {
    for (int u = 0; u < v; ++u) motif.edges.push_back({u, v, 0});
    motif.symmetries.push_back(order);
    std::swap(motif.symmetries.back()[0], motif.symmetries.back()[v]);
  }
  return motif;
}

// The copies. Those before `apart` have classes and colors of their own; `more` are further edges.
ColoredGraph pooled_motifs(const Motif& motif, int apart = 0, std::vector<Edge> more = {}) {
  std::vector<int> classes;
  for (int copy = 0; copy < motif.copies; ++copy) {
    const int shift = copy < apart ? 5 : 0;
    const int first = copy * motif.size();
    for (const int label : motif.classes) classes.push_back(label + shift);
    for (const auto& [u, v, color] : motif.edges)
      more.push_back({first + u, first + v, color + shift});
  }
  return {classes, more};
}

// Joins the cores of the first `joined` copies, `group` at a time. With one idle color the copies
// stay whole, with two they are lined up member by member, and with more they lie around a ring.
ColoredGraph joined_motifs(const Motif& motif, int joined, int group, int idle_colors) {
  std::vector<Edge> idle;
  for (int x = 0; x < joined * motif.core; ++x) {
    for (int y = 0; y < x; ++y) {
      const int a = x / motif.core, i = x % motif.core, b = y / motif.core, j = y % motif.core;
      if (a == b || a / group != b / group) continue;
      const int step = std::abs((i - j) * group + a - b);
      const int around = std::min(step, group * motif.core - step);
      const int color = idle_colors > 2 ? around : idle_colors == 2 && i == j ? 1 : 0;
      idle.push_back({a * motif.size() + i, b * motif.size() + j, 10 + color});
    }
  }
  return pooled_motifs(motif, joined < motif.copies ? joined : 0, idle);
}

// Joins the centers of stars, and gives each leaf another center besides its own.
ColoredGraph stars_with_second_centers(const Motif& motif) {
  std::vector<Edge> idle;
  for (int a = 0; a < motif.copies; ++a) {
    for (int b = 0; b < a; ++b) idle.push_back({a * motif.size(), b * motif.size(), 10});
    for (int leaf = 1; leaf < motif.size(); ++leaf) {
      idle.push_back({a * motif.size() + leaf, (a + leaf) % motif.copies * motif.size(), 11});
    }
  }
  return pooled_motifs(motif, 0, idle);
}

ColoredGraph renamed_graph(const ColoredGraph& graph, const std::vector<int>& image) {
  std::vector<int> classes(graph.size());
  for (int v = 0; v < graph.size(); ++v) classes[image[v]] = graph.vertex_class(v);
  std::vector<Edge> edges = graph.edges();
  for (Edge& edge : edges) edge = {image[edge.u], image[edge.v], edge.color};
  return {classes, edges};
}

// Every kind of rival, in every position that the symmetries of the planted graph can give it.
std::set<ColoredGraph> idle_rivals(const Motif& motif) {
  std::vector<ColoredGraph> waiting;
  for (int joined = 2; joined <= motif.copies; ++joined) {
    for (int group = 2; group <= joined; ++group) {
      if (joined % group != 0) continue;
      // Around a ring, a core of four or more would have several colors.
      for (int colors = 1; colors <= (motif.core <= 3 ? 3 : 2); ++colors)
        waiting.push_back(joined_motifs(motif, joined, group, colors));
    }
  }
  if (motif.core == 1) waiting.push_back(stars_with_second_centers(motif));

  const int size = motif.copies * motif.size();
  std::vector<std::vector<int>> generators = motif.symmetries;
  generators.resize(generators.size() + 2);
  for (int v = 0; v < size; ++v) generators.back().push_back((v + motif.size()) % size);
  for (int v = 0; v < 2 * motif.size(); ++v)
    generators[generators.size() - 2].push_back((v + motif.size()) % (2 * motif.size()));
  for (std::vector<int>& image : generators) {
    while (std::ssize(image) < size) image.push_back(static_cast<int>(image.size()));
  }
  std::set<ColoredGraph> rivals;
  while (!waiting.empty()) {
    const auto [place, is_new] = rivals.insert(waiting.back());
    waiting.pop_back();
    if (!is_new) continue;
    for (const auto& image : generators) waiting.push_back(renamed_graph(*place, image));
  }
  return rivals;
}

Target target_on_rows_of(const ColoredGraph& graph, const std::string& prior, int seed) {
  const int size = graph.size();
  const SparseGaussian law(graph, {std::vector<double>(graph.vertex_class_count(), 1.0),
                                   std::vector<double>(graph.edge_class_count(), 0.4)});
  Sample sample{std::vector<std::string>(size), 100, false, {}, {}, Matrix(size, size)};
  DrawEngine engine(seed);
  for (int i = 0; i < sample.rows; ++i) {
    const std::vector<double> row = law.draw_row(engine);
    for (int u = 0; u < size; ++u) {
      for (int v = 0; v < size; ++v) sample.scatter(u, v) += row[u] * row[v];
    }
  }
  TargetSettings settings;
  settings.prior = prior;
  return {Model(sample, {3.0, variances_scale(sample)}), settings};
}

// The posterior weight of all the rivals together, over that of the planted graph.
double odds_of_rivals(const std::set<ColoredGraph>& rivals, const ColoredGraph& planted,
                      const std::string& prior, int seed) {
  const Target target = target_on_rows_of(planted, prior, seed);
  ClassScorer scorer(target.model());
  State state(target, scorer);
  const auto score = [&](const ColoredGraph& graph) {
    if (state.load(graph) != Weighing::enough) FAIL("a graph is not symmetric CER");
    return state.score().log_posterior(1.0);
  };
  const double own = score(planted);
  double sum = 0.0;
  for (const ColoredGraph& rival : rivals) sum += std::exp(score(rival) - own);
  return sum;
}

double log_prior_under(const std::string& prior, const ColoredGraph& graph) {
  const Target target = target_on_rows_of(ColoredGraph::empty(graph.size()), prior, 1);
  ClassScorer scorer(target.model());
  State state(target, scorer);
  REQUIRE(state.load(graph) == Weighing::enough);
  return state.score().log_prior;
}

const Motif kStarMotif{
    "stars", 4, 1, {0, 1, 1, 1}, {{0, 1, 0}, {0, 2, 0}, {0, 3, 0}}, {{0, 2, 1, 3}, {0, 2, 3, 1}}};
const Motif kPathMotif{"paths",       4, 2, {0, 0, 1, 1}, {{0, 1, 0}, {0, 2, 1}, {1, 3, 1}},
                       {{1, 0, 3, 2}}};

}  // namespace

TEST_CASE(
    "rivals with idle colors together weigh under 1/20 of pooled blocks, but not under blocks") {
  for (const Motif& motif : {clique_motif(5, 2), clique_motif(4, 3), clique_motif(3, 4),
                             clique_motif(2, 5), kStarMotif, kPathMotif}) {
    const std::set<ColoredGraph> rivals = idle_rivals(motif);
    for (int seed = 1; seed <= 3; ++seed) {
      INFO(motif.name << ", " << rivals.size() << " rivals, seed " << seed);
      CHECK(odds_of_rivals(rivals, pooled_motifs(motif), kDefaultPrior, seed) < 0.05);
      CHECK(odds_of_rivals(rivals, pooled_motifs(motif), "blocks", seed) > 0.05);
    }
  }
}

TEST_CASE("however many ways there are to line up cliques, they share a small prior weight") {
  for (const auto& [copies, size] : {std::pair(12, 2), {8, 3}, {3, 4}, {2, 5}, {10, 5}, {6, 10}}) {
    const Motif motif = clique_motif(copies, size);
    const double log_odds =
        (copies - 1) * log_factorial(size) +
        log_prior_under(kDefaultPrior, joined_motifs(motif, copies, copies, 2)) -
        log_prior_under(kDefaultPrior, pooled_motifs(motif));
    CHECK(log_odds < std::log(0.05));
  }
}

TEST_CASE("the patterns prior follows its formula") {
  // Classes of 4 and 12, so M = 3 and L = 1; N = 48, m = 12, and 12! / 3!^4 ways to deal the
  // leaves.
  const double partition = std::log(2.0 / (1820 * 15 * 16));
  CHECK(log_prior_under("patterns", pooled_motifs(kStarMotif)) ==
        within(partition - std::log(4.0 * 3 * 48 * 12 * 369'600), 1e-10));
  // One class of 16 with two colors on all 120 pairs, and 192 automorphisms: an order is cheaper.
  CHECK(log_prior_under("patterns", shrikhande_example()) ==
        within(-std::log(16.0 * 2 * 120 * 15) - log_factorial(16), 1e-10));
  // Two exchangeable triples, joined by a matching and by its complement: 3! automorphisms.
  const Motif triples = clique_motif(2, 3);
  std::vector<Edge> between;
  between.reserve(9);
  for (int i = 0; i < 9; ++i) between.push_back({i / 3, 3 + i % 3, i / 3 == i % 3 ? 10 : 11});
  CHECK(log_prior_under("patterns", pooled_motifs(triples, 1, between)) ==
        within(std::log(2.0 / (20 * 5 * 6)) - std::log(4.0 * 9 * 9 * 9 * 36 * 3), 1e-10));
  // Two edges of one color in two blocks: one use of a color in a further block, among 3 pairs.
  const ColoredGraph shared({0, 1, 2}, {{0, 1, 0}, {0, 2, 0}, {1, 2, 1}});
  CHECK(log_prior_under("patterns", shared) ==
        within(log_prior_under("blocks", shared) - std::log(3), 1e-12));
  // An edge that only one member of a class has.
  const ColoredGraph irregular({0, 0, 1}, {{0, 2, 0}});
  CHECK(log_prior_under("patterns", irregular) ==
        within(log_prior_under("blocks", irregular) - std::log(3), 1e-12));
  const ColoredGraph untied({0, 1, 2, 3}, {{0, 1, 0}, {1, 2, 1}});
  CHECK(log_prior_under("patterns", untied) == log_prior_under("blocks", untied));
}

TEST_CASE("the patterns prior does not depend on the order of the variables") {
  std::mt19937 engine(1);
  std::vector<ColoredGraph> graphs = {shrikhande_example(), stars_with_second_centers(kStarMotif),
                                      joined_motifs(clique_motif(6, 3), 6, 3, 2)};
  for (const auto& entry : reference_constant_cases()) {
    if (entry["symmetric"]) graphs.push_back(graph_of_case(entry));
  }
  for (const ColoredGraph& graph : graphs) {
    std::vector<int> image(graph.size());
    std::iota(image.begin(), image.end(), 0);
    std::shuffle(image.begin(), image.end(), engine);
    CHECK(log_prior_under("patterns", renamed_graph(graph, image)) ==
          within(log_prior_under("patterns", graph), 1e-10));
  }
}

TEST_CASE("the prices of isolated classes add up to the prior") {
  const Motif motif = clique_motif(5, 3);
  const ColoredGraph ring = joined_motifs(motif, 3, 3, 3);
  const EdgeBlock nine = colored_clique(9, [&](int u, int v) { return ring.edge_class(u, v); });
  CHECK(price_under_patterns(complete_between(2, 3)) == Approx(std::log(36)));
  CHECK(nine.log_automorphisms == Approx(std::log(18)));
  for (const char* prior : {"patterns", "cliques", "blocks", "uniform"}) {
    const Target target = target_on_rows_of(ColoredGraph::empty(15), prior, 1);
    CHECK(target.log_class_prior(nine) + target.log_class_prior(equal_cliques(2, 3)) +
              target.log_class_count_prior(2, 2) ==
          within(log_prior_under(prior, ring), 1e-10));
  }
}
