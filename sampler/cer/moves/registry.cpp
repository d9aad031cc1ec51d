// Every move, by name. A new one is a file in this folder and its lines here.
#include <algorithm>

#include "sampler/cer/moves/move.hpp"

namespace cerise {

std::unique_ptr<Move> make_sweep_move();
std::unique_ptr<Move> make_flip_move();
std::unique_ptr<Move> make_flip_chain_move();
std::unique_ptr<Move> make_slide_move();
std::unique_ptr<Move> make_edge_class_move();
std::unique_ptr<Move> make_split_merge_vertices_move();
std::unique_ptr<Move> make_split_merge_edges_move();
std::unique_ptr<Move> make_recolor_edge_move();
std::unique_ptr<Move> make_mirror_move();
std::unique_ptr<Move> make_orbit_move();
std::unique_ptr<Move> make_swap_move();
std::unique_ptr<Move> make_regroup_move();
std::unique_ptr<Move> make_clique_move();
std::unique_ptr<Move> make_ring_move();
std::unique_ptr<Move> make_jump_move();
std::unique_ptr<Move> make_tie_move();

// The weights share the time about evenly between the sweep, the moves on edges and those on ties.
// They never adapt: a move that crosses between modes is seldom accepted, and is needed no less.
const std::vector<MoveDefinition>& move_definitions() {
  using enum MoveDefinition::Needs;
  static const std::vector<MoveDefinition> definitions = {
      {"sweep", 2.0, 0, make_sweep_move, {"exchange", "fan", "row"}},
      {"flip", 15.0, free_edges, make_flip_move},
      {"flip-chain", 15.0, free_edges | history, make_flip_chain_move, {"focused-edges"}},
      {"slide", 6.0, free_edges, make_slide_move},
      {"edge-class", 8.0, ties | free_edges, make_edge_class_move, {"rewire"}},
      {"split-merge-vertices",
       14.0,
       ties,
       make_split_merge_vertices_move,
       {"transfer", "focused-ties", "recolor-vertex"}},
      {"split-merge-edges", 12.0, ties, make_split_merge_edges_move},
      {"recolor-edge", 4.0, ties, make_recolor_edge_move},
      {"mirror", 10.0, ties, make_mirror_move, {"symmetrize"}},
      {"orbit", 4.0, ties | symmetries, make_orbit_move},
      {"swap", 2.0, 0, make_swap_move},
      {"regroup", 1.0, ties, make_regroup_move},
      {"clique", 1.0, ties, make_clique_move},
      {"ring", 2.0, ties, make_ring_move},
      {"jump", 4.0, landmarks, make_jump_move},
      {"tie", 1.0, ties, make_tie_move},
  };
  return definitions;
}

int find_move(const std::string& name) {
  const std::vector<MoveDefinition>& moves = move_definitions();
  const auto found = std::ranges::find_if(moves, [&](const MoveDefinition& move) {
    return move.name == name || std::ranges::count(move.former_names, name) > 0;
  });
  return found == moves.end() ? none : static_cast<int>(found - moves.begin());
}

}  // namespace cerise
