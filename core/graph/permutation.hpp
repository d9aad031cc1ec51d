// A permutation of the variables.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <utility>
#include <vector>

namespace cerise {

class Permutation {
 public:
  // The image of each variable, counted from 0.
  explicit Permutation(std::vector<int> image) : image_(std::move(image)) {
    for (int v = 0; v < size(); ++v) {
      if (image_[v] != v) moved_.push_back(v);
    }
  }

  Permutation(std::initializer_list<int> image) : Permutation(std::vector<int>(image)) {}

  // Whether a list that was read or decoded holds each of 0, ..., size - 1 once.
  static bool is_image(std::vector<int> image, int size) {
    std::sort(image.begin(), image.end());
    for (int v = 0; v < static_cast<int>(image.size()); ++v) {
      if (image[v] != v) return false;
    }
    return static_cast<int>(image.size()) == size;
  }

  int size() const { return static_cast<int>(image_.size()); }
  int operator()(int v) const { return image_[v]; }
  const std::vector<int>& image() const { return image_; }
  const std::vector<int>& moved() const { return moved_; }
  bool operator==(const Permutation&) const = default;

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
