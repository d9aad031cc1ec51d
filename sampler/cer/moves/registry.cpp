// Every move, by name. A new one is a file in this folder and its lines here.
#include "sampler/cer/moves/move.hpp"

namespace cerise {

std::unique_ptr<Move> make_flip_move();
std::unique_ptr<Move> make_slide_move();
std::unique_ptr<Move> make_exchange_move();
std::unique_ptr<Move> make_chords_move();
std::unique_ptr<Move> make_rewire_move();
std::unique_ptr<Move> make_edge_class_move();
std::unique_ptr<Move> make_recolor_vertex_move();
std::unique_ptr<Move> make_recolor_edge_move();
std::unique_ptr<Move> make_split_merge_vertices_move();
std::unique_ptr<Move> make_transfer_move();
std::unique_ptr<Move> make_split_merge_edges_move();
std::unique_ptr<Move> make_regroup_move();
std::unique_ptr<Move> make_row_move();
std::unique_ptr<Move> make_swap_move();
std::unique_ptr<Move> make_clique_move();
std::unique_ptr<Move> make_ring_move();
std::unique_ptr<Move> make_tie_move();
std::unique_ptr<Move> make_focused_edges_move();
std::unique_ptr<Move> make_focused_ties_move();
std::unique_ptr<Move> make_jump_move();
std::unique_ptr<Move> make_orbit_move();
std::unique_ptr<Move> make_symmetrize_move();

const std::vector<MoveDefinition>& move_definitions() {
  using enum MoveDefinition::Needs;
  static const std::vector<MoveDefinition> definitions = {
      {"flip", 30.0, free_edges, make_flip_move},
      {"slide", 8.0, free_edges, make_slide_move},
      {"exchange", 4.0, free_edges, make_exchange_move},
      {"fan", 12.0, free_edges, make_chords_move},
      {"rewire", 8.0, free_edges, make_rewire_move},
      {"edge-class", 8.0, ties | free_edges, make_edge_class_move},
      {"recolor-vertex", 8.0, ties, make_recolor_vertex_move},
      {"recolor-edge", 6.0, ties, make_recolor_edge_move},
      {"split-merge-vertices", 8.0, ties, make_split_merge_vertices_move},
      {"transfer", 4.0, ties, make_transfer_move},
      {"split-merge-edges", 4.0, ties, make_split_merge_edges_move},
      {"regroup", 1.0, ties, make_regroup_move},
      {"row", 4.0, free_edges, make_row_move},
      {"swap", 3.0, 0, make_swap_move},
      {"clique", 1.0, ties, make_clique_move},
      {"ring", 2.0, ties, make_ring_move},
      {"tie", 1.0, ties, make_tie_move},
      {"focused-edges", 25.0, free_edges | history, make_focused_edges_move},
      {"focused-ties", 8.0, ties | history, make_focused_ties_move},
      {"jump", 4.0, landmarks, make_jump_move},
      {"orbit", 5.0, ties | symmetries, make_orbit_move},
      {"symmetrize", 0.2, ties | symmetries, make_symmetrize_move},
  };
  return definitions;
}

}  // namespace cerise
