// Detailed balance of every registered move, from its enumerated proposals.
#include <set>

#include "sampler/cer/enumeration.hpp"
#include "tests/sampler/cer/fixtures.hpp"
#include "tests/sampler/cer/moves/transitions.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

constexpr double balance_tolerance = 1e-9;

// Their scores only weigh the choice among them, so any will do.
Landmarks landmarks_of_size(int size) {
  std::vector<int> cycle = ColoredGraph::empty(size).vertex_classes();
  std::vector<ScoredGraph> landmarks = {{ColoredGraph::empty(size)},
                                        {circulant_graph(cycle), -1.0}};
  cycle[1] = 0;
  landmarks.push_back({ColoredGraph(cycle, {{0, 2, 0}, {1, 2, 0}}), -2.5});
  return Landmarks(landmarks);
}

Adaptation adaptation_of_four() {
  return {
      4,
      {Permutation({1, 0, 3, 2}), Permutation({2, 3, 1, 0}), Permutation({0, 3, 2, 1})},
      {{{0, 1}, {1, 2}, {0, 2}, {1, 2}}, {{0, 1}, {1, 3}}, landmarks_of_size(4), {{0, 2}, {2, 3}}}};
}

Transitions::Propose proposals_of(const MoveDefinition& definition) {
  return [move = std::shared_ptr(definition.make())](const MoveContext& context) {
    return move->propose(context);
  };
}

// Checks all the moves on all the graphs, and returns the names of those that went anywhere.
std::set<std::string> check_balance(const Target& target, const std::vector<ColoredGraph>& graphs,
                                    const Adaptation& adaptation,
                                    std::size_t most_neighbors = SIZE_MAX,
                                    const std::string& left_out = "") {
  std::set<std::string> active;
  for (const MoveDefinition& definition : move_definitions()) {
    if (definition.name == left_out) continue;
    Transitions transitions(target, proposals_of(definition), adaptation);
    double largest = 0.0;
    for (const ColoredGraph& graph : graphs) {
      if (target.constraints().violation(graph, target.model().variables())) continue;
      const double imbalance = transitions.imbalance(graph, most_neighbors);
      if (!(imbalance <= largest)) largest = imbalance;
      if (!transitions.from(graph).empty()) active.insert(definition.name);
    }
    INFO(definition.name);
    CHECK(largest < balance_tolerance);
  }
  return active;
}

}  // namespace

TEST_CASE("each move alone is in detailed balance on the 860 graphs", "[slow]") {
  const auto target = make_target(correlated_sample(4, 12, 1));
  const auto active = check_balance(*target, all_graphs(4, Space::colored), adaptation_of_four());
  CHECK(active.size() == move_definitions().size());
}

TEST_CASE("each move alone is in detailed balance under constraints", "[slow]") {
  TargetSettings settings = with_prior("ewens");
  settings.knowledge.required = {{0, 1}};
  settings.knowledge.forbidden = {{0, 3}};
  settings.knowledge.groups = {0, 1, 0, 0};
  settings.knowledge.edge_probabilities = Matrix(4, 4, 0.3);
  settings.knowledge.edge_probabilities(1, 2) = settings.knowledge.edge_probabilities(2, 1) = 0.9;
  const auto target = make_target(correlated_sample(4, 12, 2), settings);
  CHECK(check_balance(*target, all_graphs(4, Space::colored), adaptation_of_four()).size() >= 10);
}

TEST_CASE("each move alone is in detailed balance without ties") {
  TargetSettings settings;
  settings.space = Space::uncolored;
  const auto target = make_target(correlated_sample(4, 12, 3), settings);
  const auto active = check_balance(*target, all_graphs(4, Space::uncolored), adaptation_of_four(),
                                    SIZE_MAX, "tie");
  CHECK(active.contains("flip"));
  CHECK(!active.contains("recolor-edge"));
}

// Matchings of three pairs, several cliques in a class and cycles of six need more vertices. The
// tie move has too many paths there.
TEST_CASE("the moves are in detailed balance around tied graphs on six vertices", "[slow]") {
  const auto target = make_target(correlated_sample(6, 5, 4, 0.5), with_prior("edges"));
  std::set<ColoredGraph> graphs = {circulant_graph({0, 2, 4, 1, 3, 5})};
  run_chain(target, chain_settings(5, 0, 200), 40'000, [&](const Draw& draw) {
    if (draw.model.graph.vertex_class_count() <= 3 && graphs.size() < 25)
      graphs.insert(draw.model.graph);
  });
  REQUIRE(graphs.size() == 25);
  graphs.insert(landmarks_of_size(6).models().back().graph);
  std::vector<Edge> clique = circulant_graph({0, 1, 2, 3, 4, 5}).edges();
  for (Edge& edge : clique) edge.color = 0;
  graphs.emplace(std::vector<int>(6, 0), clique);
  graphs.emplace(std::vector<int>(6, 0), std::vector<Edge>{{0, 1, 0}, {2, 3, 0}, {4, 5, 0}});
  graphs.emplace(std::vector<int>{0, 0, 0, 1, 1, 1},
                 std::vector<Edge>{{0, 3, 0}, {1, 4, 0}, {2, 5, 0}});
  std::vector<Edge> wheel = circulant_graph({0, 1, 2, 3, 4}).edges();
  for (int v = 0; v < 5; ++v) wheel.push_back({v, 5, 9});
  graphs.emplace(std::vector<int>{0, 0, 0, 0, 0, 1}, wheel);
  const Adaptation adaptation = {
      6,
      {Permutation({2, 3, 4, 5, 1, 0}), Permutation({1, 2, 0, 4, 5, 3})},
      {{{0, 1}, {1, 2}, {2, 5}}, {{0, 1}, {2, 4}}, landmarks_of_size(6)}};
  const auto active = check_balance(*target, {graphs.begin(), graphs.end()}, adaptation, 5, "tie");
  for (const std::string& name : cer_move_names()) {
    INFO(name);
    CHECK(active.contains(name) == (name != "tie"));
  }
}

TEST_CASE("the sweep and the mirror are in detailed balance on five vertices", "[slow]") {
  const auto target = make_target(correlated_sample(5, 10, 6));
  std::vector<ColoredGraph> graphs = all_graphs(5, Space::colored);
  for (const auto& [name, stride] : {std::pair("sweep", 199), {"mirror", 7}}) {
    Transitions transitions(*target, proposals_of(move_definitions()[find_move(name)]));
    int edges_with_ties = 0;
    int branches = 0;
    for (std::size_t i = 0; i < graphs.size(); i += stride) {
      REQUIRE(transitions.imbalance(graphs[i], 10) < balance_tolerance);
      for (const auto& [next, probability] : transitions.from(graphs[i])) {
        const int ties = std::abs(next.vertex_class_count() - graphs[i].vertex_class_count());
        edges_with_ties +=
            ties > 0 && std::abs(next.edge_count() - graphs[i].edge_count()) > 1 ? 1 : 0;
        branches += ties == 2 ? 1 : 0;
      }
    }
    CHECK((name == std::string("sweep") ? edges_with_ties : branches) > 0);
  }
}

TEST_CASE("every released name of a move still names one") {
  for (const char* name : {"flip",
                           "slide",
                           "exchange",
                           "fan",
                           "rewire",
                           "edge-class",
                           "recolor-vertex",
                           "recolor-edge",
                           "split-merge-vertices",
                           "transfer",
                           "split-merge-edges",
                           "regroup",
                           "row",
                           "swap",
                           "clique",
                           "ring",
                           "tie",
                           "focused-edges",
                           "focused-ties",
                           "jump",
                           "orbit",
                           "symmetrize"}) {
    INFO(name);
    ChainSettings settings = chain_settings(1, 0, 1);
    settings.moves = {name};
    CHECK(run_chain(make_target(correlated_sample(4, 12, 1)), settings, 10, [](const Draw&) {
          }).moves.size() == 1);
  }
}

TEST_CASE("the check fails when a move's Hastings term is dropped", "[slow]") {
  const auto target = make_target(correlated_sample(4, 12, 1));
  const std::vector<ColoredGraph> graphs = all_graphs(4, Space::colored);
  const std::set<std::string> symmetric_moves = {"swap", "mirror", "flip-chain"};
  for (const MoveDefinition& definition : move_definitions()) {
    bool has_term = false;
    Transitions broken(
        *target,
        [&, propose = proposals_of(definition)](const MoveContext& context) {
          const double log_hastings = propose(context);
          has_term = has_term || (log_hastings != refused && log_hastings != 0.0);
          return log_hastings == refused ? refused : 0.0;
        },
        adaptation_of_four());
    const bool caught = std::any_of(graphs.begin(), graphs.end(), [&](const ColoredGraph& graph) {
      return broken.imbalance(graph) > 0.01;
    });
    INFO(definition.name);
    CHECK(caught == has_term);
    CHECK(has_term != symmetric_moves.contains(definition.name));
  }
}

TEST_CASE("the tie move and edge flips alone connect the 860 graphs", "[slow]") {
  const auto target = make_target(correlated_sample(4, 12, 1));
  std::vector<std::unique_ptr<Transitions>> moves;
  for (const MoveDefinition& definition : move_definitions()) {
    if (definition.name != "tie" && definition.name != "flip") continue;
    moves.push_back(std::make_unique<Transitions>(*target, proposals_of(definition)));
  }
  std::vector<ColoredGraph> queue = {ColoredGraph::empty(4)};
  std::set<ColoredGraph> reached(queue.begin(), queue.end());
  while (!queue.empty()) {
    const ColoredGraph graph = queue.back();
    queue.pop_back();
    for (const auto& move : moves) {
      for (const auto& [other, probability] : move->from(graph)) {
        if (reached.insert(other).second) queue.push_back(other);
      }
    }
  }
  CHECK(reached.size() == 860);
}
