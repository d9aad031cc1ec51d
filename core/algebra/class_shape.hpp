// What one vertex class contributes to a graph under an elimination order.
#pragma once

#include <vector>

namespace cerise {

// A vertex class with the edges inside it and the edges from it to later classes. Equal shapes
// give bit-identical terms, so every list is in a fixed order and colors count by first appearance.
struct ClassShape {
  // An edge inside the class. Both ends are positions in `members`, a < b. Colors count from 1,
  // because 0 is the loop.
  struct Inner {
    int a, b, color;
  };
  // An edge from the member at position a to a vertex of a later class. Colors count from 0.
  struct Outgoing {
    int a, vertex, color;
  };

  std::vector<int> members;        // increasing
  std::vector<Inner> inner;        // sorted by (a, b)
  std::vector<Outgoing> outgoing;  // sorted by (a, vertex)
  int inner_colors = 1;            // d, the loop included
  int outgoing_colors = 0;         // q

  int size() const { return static_cast<int>(members.size()); }
};

// Sorts the edges of a shape whose colors are still a graph's own labels, then numbers and counts
// the colors. `numbers` is storage with an entry of -1 for each label, and is left that way.
void put_in_order(ClassShape& shape, std::vector<int>& numbers);

}  // namespace cerise
