#include "sampler/discovery/matching/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/numeric/logarithms.hpp"
#include "sampler/discovery/candidate.hpp"

namespace cerise {
namespace {

constexpr double kLastMatchTemperature = 0.25;
// An orbit of m entries has m matches, but the evidence of m - 1.
constexpr double kMirrorMatchWeight = 0.5;
constexpr double kRingMatchWeight = 0.8;
constexpr double kSwapInRing = -1e3;

}  // namespace

MatchAnnealing::MatchAnnealing(const MatchTable& table, MatchShape shape, std::vector<int> image)
    : table_(table),
      shape_(shape),
      image_(std::move(image)),
      source_(table.size()),
      prices_(table.size() + 1) {
  const int size = table.size();
  for (int v = 0; v < size; ++v) {
    source_[image_[v]] = v;
    moved_ += image_[v] != v ? 1 : 0;
  }
  // To move nothing is no answer, so it costs more than the first pair.
  for (int moved = 0; moved <= size; ++moved) {
    prices_[moved] = moved < 2      ? -kSwapInRing
                     : shape.mirror ? price_of_cycles(size, 2, moved / 2)
                                    : log_factorial(size) - log_factorial(size - moved);
  }
}

// Mostly a variable that would give one of u's edges an image.
int MatchAnnealing::propose_image(int u, Random& random) const {
  const auto neighbor_of = [&](int v) {
    const std::vector<int>& neighbors = table_.neighbors(v);
    return neighbors.empty() ? random.index(table_.size())
                             : neighbors[random.index(static_cast<int>(neighbors.size()))];
  };
  const double way = random.uniform();
  if (way < 0.6) return neighbor_of(image_[neighbor_of(u)]);
  if (way < 0.7) return neighbor_of(u);
  return way < 0.75 ? u : random.index(table_.size());
}

void MatchAnnealing::plan_change(int u, int v, bool join_rest) {
  change_.clear();
  const auto set = [&](int from, int to) {
    if (std::ranges::count(change_, from, &Arc::first) == 0) change_.emplace_back(from, to);
  };
  const int former = image_[u], other = source_[v];
  if (shape_.mirror) {
    set(u, v);
    set(v, u);
    const bool joins = join_rest && u != v && former != u && other != v;
    set(former, joins ? other : former);
    set(other, joins ? former : other);
  } else if (join_rest) {
    set(u, v);
    set(other, former);
  } else {
    // The variable v and the former image change places in their cycles.
    const auto swapped = [&](int w) { return w == v ? former : w == former ? v : w; };
    for (const int w : {u, other, v, former}) set(swapped(w), swapped(image_[w]));
  }
}

void MatchAnnealing::swap_change() {
  for (auto& [from, to] : change_) {
    moved_ += (to != from ? 1 : 0) - (image_[from] != from ? 1 : 0);
    std::swap(image_[from], to);
    source_[image_[from]] = from;
  }
}

double MatchAnnealing::value_around_change() const {
  double matches = 0.0, rest = -prices_[moved_];
  for (std::size_t i = 0; i < change_.size(); ++i) {
    const int u = change_[i].first, to = image_[u];
    const std::uint16_t* own = table_.kinds_at(u);
    const std::uint16_t* images = table_.kinds_at(to);
    const auto match = [&](int v) {
      const bool stays = to == u ? image_[v] == v : v == u || (v == to && image_[v] == u);
      return stays ? 0.0F : table_.of_kinds(own[v], images[image_[v]]);
    };
    float sum = 0.0F;
    for (int v = 0; v < table_.size(); ++v) sum += match(v);
    for (std::size_t j = 0; j < i; ++j) sum -= match(change_[j].first);
    matches += sum;
    if (to == u) continue;
    matches += table_.of_variables(u, to) + (shape_.joined ? table_.of_joining(u, to) : 0.0F);
    if (!shape_.mirror && image_[to] == u) rest += kSwapInRing;
  }
  return rest + matches * (shape_.mirror ? kMirrorMatchWeight : kRingMatchWeight);
}

double MatchAnnealing::make_change() {
  const double before = value_around_change();
  swap_change();
  return value_around_change() - before;
}

void MatchAnnealing::anneal(double temperature, int steps, Random& random, const Poll& poll) {
  const double cooling = std::pow(kLastMatchTemperature / temperature, 1.0 / steps);
  std::vector<int> best = image_;
  double lead = 0.0;  // of the best over the present
  for (int step = 0; step < steps; ++step, temperature *= cooling) {
    if (step % 256 == 0) poll();
    const int u = random.index(table_.size());
    const int v = propose_image(u, random);
    if (v == image_[u]) continue;
    plan_change(u, v, random.chance(0.7));
    const double gain = make_change();
    if (gain < temperature * std::log(random.uniform())) {
      swap_change();
      continue;
    }
    lead -= gain;
    if (lead >= 0.0) continue;
    lead = 0.0;
    best = image_;
  }
  change_.clear();
  for (int v = 0; v < table_.size(); ++v) change_.emplace_back(v, best[v]);
  swap_change();
}

std::vector<std::vector<int>> MatchAnnealing::nearest_rivals(std::size_t most, const Poll& poll) {
  std::vector<std::tuple<double, int, int>> ranked;
  for (int u = 0; u < table_.size(); ++u) {
    poll();
    for (int v = 0; v < u; ++v) {
      // Two pairs can exchange partners from either side; one will do.
      const bool repeats = image_[u] != u && image_[v] != v && std::max(image_[u], image_[v]) > u;
      if (v == image_[u] || repeats || table_.of_variables(u, v) < kSwapInRing) continue;
      plan_change(u, v, true);
      ranked.emplace_back(-make_change(), u, v);
      swap_change();
    }
  }
  std::ranges::sort(ranked);
  ranked.resize(std::min(ranked.size(), most));
  std::vector<std::vector<int>> rivals;
  for (const auto& [loss, u, v] : ranked) {
    plan_change(u, v, true);
    swap_change();
    rivals.push_back(image_);
    swap_change();
  }
  return rivals;
}

}  // namespace cerise
