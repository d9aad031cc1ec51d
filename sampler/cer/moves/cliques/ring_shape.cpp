#include "sampler/cer/moves/cliques/ring_shape.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <mutex>
#include <numbers>
#include <numeric>
#include <set>

#include "core/numeric/logarithms.hpp"
#include "sampler/target/priors/block_cost.hpp"

namespace cerise {
namespace {

// Listing the colorings takes time exponential in the distances, and products have more of those.
constexpr int most_places_of_a_product = 12;

template <typename Key>
std::vector<int> numbered_by_appearance(const std::vector<Key>& keys) {
  std::vector<int> numbers;
  numbers.reserve(keys.size());
  int count = 0;
  for (const Key& key : keys) {
    const auto first = std::find(keys.begin(), keys.end(), key) - keys.begin();
    numbers.push_back(first == std::ssize(numbers) ? count++ : numbers[first]);
  }
  return numbers;
}

}  // namespace

const std::vector<RingShape>& RingShape::with_places(int places) {
  static std::array<std::vector<RingShape>, most_places + 1> shapes;
  static std::array<std::once_flag, most_places + 1> made;
  if (!can_have(places)) return shapes[0];
  std::call_once(made[places], [places] {
    for (int rows = 1; rows <= (places <= most_places_of_a_product ? places : 1); ++rows) {
      if (places % (rows * rows) == 0) shapes[places].emplace_back(rows, places / rows);
    }
  });
  return shapes[places];
}

const RingShape& RingShape::plain(int places) {
  static std::array<std::unique_ptr<RingShape>, most_places_of_plain + 1> shapes;
  static std::array<std::once_flag, most_places_of_plain + 1> made;
  std::call_once(made[places],
                 [places] { shapes[places] = std::make_unique<RingShape>(1, places, false); });
  return *shapes[places];
}

RingShape::RingShape(int rows, int columns, bool all_colorings) : places_(rows * columns) {
  const auto difference = [&](int i, int j) {
    return (j / columns - i / columns + rows) % rows * columns + (j - i + places_) % columns;
  };
  std::vector<int> least_steps;
  for (int i = 0; i < places_; ++i) {
    for (int j = 0; j < places_; ++j)
      least_steps.push_back(std::min(difference(i, j), difference(j, i)));
  }
  distance_ = numbered_by_appearance(least_steps);
  for (int j = 0; j < places_; ++j) {
    if (distance(0, j) < distances()) continue;
    steps_.push_back(j);
    valencies_.push_back(difference(j, 0) == j ? 1 : 2);
  }
  first_pairs_.resize(distances());
  for (int j = places_ - 1; j > 0; --j) {
    for (int i = 0; i < j; ++i) first_pairs_[distance(i, j)] = {i, j};
  }
  for (const int character : steps_) {
    for (const int step : steps_) {
      const int turn = (character / columns) * (step / columns) * columns +
                       (character % columns) * (step % columns) * rows;
      cosines_.push_back(std::cos(2.0 * std::numbers::pi * turn / places_));
    }
  }
  if (all_colorings) {
    find_colorings();
  } else {
    colorings_.push_back(described(numbered_by_appearance(steps_)));
  }
}

// Splits colors until all distances of one color have the same 2-paths.
std::vector<int> RingShape::regular_refinement(std::vector<int> color) const {
  std::vector<std::vector<int>> paths(distances(), std::vector<int>(places_));
  for (;;) {
    for (int d = 0; d < distances(); ++d) {
      for (int via = 0; via < places_; ++via) {
        paths[d][via] = color[distance(0, via)] * places_ * places_ + color[distance(via, step(d))];
      }
      std::sort(paths[d].begin(), paths[d].end());
    }
    std::vector<int> refined = numbered_by_appearance(paths);
    if (refined == color) return refined;
    color = std::move(refined);
  }
}

// Every coloring is the common refinement of those that single out one of its colors each.
void RingShape::find_colorings() {
  std::set<std::vector<int>> generators;
  std::vector<int> color(distances(), 0);
  for (unsigned subset = 0; subset < 1U << (distances() - 2); ++subset) {
    for (int d = 1; d < distances(); ++d) color[d] = 1 + static_cast<int>(subset >> (d - 1) & 1U);
    generators.insert(regular_refinement(color));
  }
  std::set<std::vector<int>> all = generators;
  for (const std::vector<int>& generator : generators) {
    for (const std::vector<int>& other : std::set(all)) {
      for (int d = 1; d < distances(); ++d) color[d] = generator[d] * places_ + other[d];
      all.insert(regular_refinement(color));
    }
  }
  for (const std::vector<int>& found : all) colorings_.push_back(described(found));
}

RingColoring RingShape::described(const std::vector<int>& color) const {
  // Two frequencies share an eigenspace when every color has one eigenvalue on both.
  std::vector<std::vector<long>> eigenvalues(distances());
  for (int frequency = 0; frequency < distances(); ++frequency) {
    std::vector<double> sums(distances());
    for (int d = 0; d < distances(); ++d) sums[color[d]] += valency(d) * cosine(frequency, d);
    for (const double sum : sums) eigenvalues[frequency].push_back(std::lround(1e4 * sum));
  }
  RingColoring coloring{color, numbered_by_appearance(eigenvalues), {}};
  coloring.ranks.resize(1 + *std::max_element(coloring.space.begin(), coloring.space.end()));
  for (int f = 0; f < distances(); ++f) coloring.ranks[coloring.space[f]] += valency(f);

  coloring.block = colored_clique(places_, [&](int u, int v) { return color[distance(u, v)]; });

  std::vector<int> order(places_);
  std::iota(order.begin(), order.end(), 0);
  const auto color_of = [&](int u, int v) { return color[distance(u, v)]; };
  for (int place = 1; place < places_; ++place) {
    const auto may_follow = [&](int next) { return fits(order, place, next, color_of); };
    coloring.log_reading -= std::log(std::count_if(order.begin() + place, order.end(), may_follow));
  }
  return coloring;
}

int RingShape::find(const std::vector<int>& labels) const {
  const auto found =
      std::ranges::find(colorings_, numbered_by_appearance(labels), &RingColoring::color);
  return static_cast<int>(found - colorings_.begin());
}

}  // namespace cerise
