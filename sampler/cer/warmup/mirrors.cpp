// Finds mirrored structure: pairs the variables so that the graph nearly maps to itself, then
// builds the graph again under that pairing.
#include <algorithm>
#include <tuple>

#include "sampler/cer/warmup/pairing.hpp"
#include "sampler/cer/warmup/search.hpp"

namespace cerise {
namespace {

// A mirror that loses by less than this is still worth the moves that weigh it, and one that wins
// by as much displaces those before it.
constexpr double mirror_near_miss = -10.0;

// The edges at the moved variables: those with a mirror image first, and strong before weak.
std::vector<Pair> edges_to_mirror(SearchState& search, const Permutation& mirror) {
  const WorkingGraph& graph = search.graph();
  std::vector<std::tuple<bool, double, Pair>> ranked;
  for (const int u : mirror.moved()) {
    for (const auto& [v, edge] : graph.links(u)) {
      if (v < u && mirror(v) != v) continue;
      const double sum = search.candidates().correlation(u, v) +
                         search.candidates().correlation(mirror(u), mirror(v));
      ranked.emplace_back(!graph.adjacent(mirror(u), mirror(v)), -std::abs(sum), Pair(u, v));
    }
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<Pair> pairs;
  pairs.reserve(ranked.size());
  for (const auto& entry : ranked) pairs.push_back(std::get<Pair>(entry));
  return pairs;
}

// Where constraints fix the edges, they stay, and ties grow inward from the leaves.
void tie_mirrored_edges(SearchState& search, const Permutation& mirror) {
  WorkingGraph& graph = search.graph();
  for (bool tied = true; tied;) {
    tied = false;
    for (const int u : mirror.moved()) {
      if (graph.class_of(u) == graph.class_of(mirror(u))) continue;
      graph.merge_classes(graph.class_of(u), graph.class_of(mirror(u)));
      for (const auto& link : graph.links(u)) {
        const int image = graph.color(mirror(u), mirror(link.vertex));
        if (image != none) graph.recolor(link.edge, image);
      }
      tied = search.keep_edit(impossible) || tied;
    }
  }
}

bool impose_mirror(SearchState& search, const Permutation& mirror, std::uint64_t proposals) {
  const double gain = search.attempt([&] {
    const std::vector<Pair> pairs = edges_to_mirror(search, mirror);
    std::vector<Pair> twice_seen;
    std::copy_if(pairs.begin(), pairs.end(), std::back_inserter(twice_seen), [&](const Pair& pair) {
      return search.graph().adjacent(mirror(pair.first), mirror(pair.second));
    });
    search.rebuild(
        mirror.moved(), [] {}, impossible);
    tie_mirrored_edges(search, mirror);
    // These go in even at a loss: a chord may gain nothing until the edges around it follow.
    search.add_edges(twice_seen, impossible, &mirror);
    search.add_edges(pairs, 0.0, &mirror);
    search.add_edges(pairs, 0.0);
    search.anneal(proposals, 1.0);
  });
  if (gain > -mirror_near_miss) search.forget_symmetries_on(mirror.moved());
  if (gain > mirror_near_miss) search.remember(mirror);
  return gain > 0.0;
}

}  // namespace

void search_mirrors(SearchState& search, std::uint64_t proposals) {
  if (proposals < std::uint64_t{20} * search.candidates().size()) return;
  Pairing pairing(search);
  // A step of the pairing costs about half a proposal.
  pairing.search(proposals);
  // A graph that is mirrored in part shows the rest of the pairing better.
  for (int pass = 0; pass < 2; ++pass) {
    if (pass > 0) pairing.anneal(proposals / 6, 1.8);
    const std::vector<std::vector<int>> pieces = pairing.pieces();
    if (pieces.empty()) return;
    std::vector<int> all;
    for (const auto& piece : pieces) all.insert(all.end(), piece.begin(), piece.end());
    if (impose_mirror(search, pairing.restricted_to(all), proposals / 8)) continue;
    for (std::size_t i = 0; i < 3 && pieces.size() > 1 && i < pieces.size(); ++i) {
      impose_mirror(search, pairing.restricted_to(pieces[i]), proposals / 24);
    }
  }
}

}  // namespace cerise
