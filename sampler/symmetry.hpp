// A permutation of the variables that warm-up found the data to be nearly invariant under.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

namespace cerise {

class Symmetry {
 public:
  explicit Symmetry(std::vector<int> image) : image_(std::move(image)) {
    for (int v = 0; v < static_cast<int>(image_.size()); ++v) {
      if (image_[v] != v) moved_.push_back(v);
    }
  }

  int operator()(int v) const { return image_[v]; }
  const std::vector<int>& image() const { return image_; }
  const std::vector<int>& moved() const { return moved_; }
  bool operator==(const Symmetry&) const = default;

  // Calls visit(x, y) once for each pair in the orbit of the unordered pair u, v.
  template <typename Visit>
  void for_orbit(int u, int v, Visit visit) const {
    int x = u;
    int y = v;
    do {
      visit(x, y);
      x = image_[x];
      y = image_[y];
    } while (std::minmax(x, y) != std::minmax(u, v));
  }

 private:
  std::vector<int> image_;
  std::vector<int> moved_;
};

}  // namespace cerise
