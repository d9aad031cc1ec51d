// Finds cyclic orders: grows sequences whose correlations depend on the distance alone, closes each
// where a circulant coloring fits best, and offers that to the graph.
#include <algorithm>
#include <numeric>
#include <set>

#include "core/numeric/logarithms.hpp"
#include "sampler/cer/moves/cliques/ring_walk.hpp"
#include "sampler/cer/state/hash.hpp"
#include "sampler/cer/warmup/cycle_order.hpp"
#include "sampler/cer/warmup/search.hpp"

namespace cerise {
namespace {

constexpr std::size_t largest_ring_pool = RingShape::most_places_of_plain;
constexpr std::size_t ring_beam_width = 16;
// A ring that loses by less than this is still worth the moves that weigh it.
constexpr double ring_near_miss = -10.0;

class RingSearch {
 public:
  explicit RingSearch(SearchState& search)
      : search_(search),
        candidates_(search.candidates()),
        terms_(search.target().model()),
        walk_(search.target()),
        best_gain_at_(candidates_.size(), impossible) {}

  // The work so far, in proposals.
  std::uint64_t work() const { return operations_ / 400; }

  void try_start(int first, int second) {
    operations_ += 500;
    if (!candidates_.may_tie(first, second)) return;
    find_pool(first, second);
    std::vector<int> cycle = grow(first, second);
    if (cycle.empty()) return;
    // Polishing and offering cost far more than growing, so a cycle must rival those before it.
    const double value = gain(cycle);
    const auto beaten = [&](int v) { return best_gain_at_[v] > value + 5.0; };
    if (std::all_of(cycle.begin(), cycle.end(), beaten)) return;
    for (const int v : cycle) best_gain_at_[v] = std::max(best_gain_at_[v], value);
    best_.emplace(-value, cycle);
    polish_and_offer(cycle, 1.0, 10);
  }

  // Weak rings defeat the beam but not annealing, so the best sets get the remaining work.
  void reorder(std::uint64_t proposals) {
    std::vector<std::vector<int>> sets;
    for (const auto& [loss, cycle] : best_) {
      const auto is_best = [&, gain = -loss](int v) { return best_gain_at_[v] <= gain; };
      if (cycle.size() > 7 && sets.size() < 4 && std::all_of(cycle.begin(), cycle.end(), is_best))
        sets.push_back(cycle);
    }
    for (std::size_t turn = 0; !sets.empty() && work() < proposals; ++turn)
      polish_and_offer(sets[turn % sets.size()], 2.2, 100);
  }

 private:
  bool is_near_best(const std::vector<int>& cycle) {
    const double value = gain(cycle);
    return std::any_of(cycle.begin(), cycle.end(),
                       [&](int v) { return best_gain_at_[v] + ring_near_miss < value; });
  }

  void polish_and_offer(std::vector<int> cycle, double temperature, int sweeps) {
    const std::uint64_t steps = sweeps * cycle.size() * cycle.size();
    anneal_cycle(cycle, candidates_, search_.random(), temperature, steps);
    operations_ += steps * (2 * cycle.size() + 10);
    std::uint64_t name = 0;
    for (std::size_t i = 0; i < cycle.size(); ++i) {
      name += unordered_hash(cycle[i], cycle[(i + 1) % cycle.size()]);
    }
    if (offered_.insert(name).second && is_near_best(cycle)) offer(cycle);
  }

  struct Sequence {
    std::vector<int> vertices;
    std::vector<double> sums;  // by distance: of log variances at 0, else of correlations
    double misfit = 0.0;       // a chi-square statistic
  };

  // The variables of a variance like the first's that correlations lead to.
  void find_pool(int first, int second) {
    const double tolerance = 4.5 * std::sqrt(4.0 / candidates_.rows());
    seen_.reset(candidates_.size());
    pool_ = {first, second};
    for (const int v : pool_) seen_.insert(v);
    for (std::size_t i = 0; i < pool_.size(); ++i) {
      for (const int v : candidates_.partners(pool_[i])) {
        const double r = candidates_.correlation(pool_[i], v);
        if (candidates_.rows() * r * r < 3.0 || pool_.size() == largest_ring_pool) break;
        if (std::abs(candidates_.log_variance(v) - candidates_.log_variance(first)) > tolerance)
          continue;
        if (candidates_.may_tie(first, v) && seen_.insert(v)) pool_.push_back(v);
      }
    }
    operations_ += 16 * pool_.size();
  }

  double statistic(const Sequence& sequence, int v, std::size_t distance) const {
    return distance == 0
               ? candidates_.log_variance(v)
               : candidates_.correlation(v, sequence.vertices[sequence.vertices.size() - distance]);
  }

  double misfit_of_adding(const Sequence& sequence, int v) const {
    const std::size_t length = sequence.vertices.size();
    double misfit = 0.0;
    for (std::size_t distance = 0; distance < length; ++distance) {
      const auto count = static_cast<double>(length - distance);
      const double gap = statistic(sequence, v, distance) - sequence.sums[distance] / count;
      misfit += gap * gap * count / (count + 1.0) * (distance == 0 ? 0.5 : 1.0);
    }
    return misfit * candidates_.rows();
  }

  Sequence extended(Sequence sequence, int v, double misfit) const {
    sequence.sums.push_back(0.0);
    for (std::size_t distance = 0; distance < sequence.sums.size(); ++distance) {
      sequence.sums[distance] += statistic(sequence, v, distance);
    }
    sequence.vertices.push_back(v);
    sequence.misfit = misfit;
    return sequence;
  }

  // Over independent variables, less the cost of naming the cycle.
  double gain(const std::vector<int>& cycle) {
    const auto n = static_cast<int>(cycle.size());
    operations_ += 3 * n * n + 30 * n;
    walk_.start(RingShape::plain(n), cycle, 0);
    double sum = walk_.log_likelihood() - log_factorial(n) - log_choose(candidates_.size(), n);
    for (const int v : cycle) sum -= terms_.single(v);
    return sum;
  }

  // A beam search. Returns the sequence that gains most as a cycle, if any gains.
  std::vector<int> grow(int first, int second) {
    std::vector<Sequence> beam = {extended(extended({}, first, 0.0), second, 0.0)};
    std::vector<int> best;
    double best_gain = ring_near_miss;
    std::vector<std::tuple<double, std::size_t, int>> steps;
    while (!beam.empty()) {
      const std::size_t length = beam[0].vertices.size();
      const double limit = 1.0 * length * (length + 1) + 6.0;
      steps.clear();
      for (std::size_t i = 0; i < beam.size(); ++i) {
        seen_.reset(candidates_.size());
        for (const int v : beam[i].vertices) seen_.insert(v);
        for (const int v : pool_) {
          if (seen_.contains(v)) continue;
          const double misfit = beam[i].misfit + misfit_of_adding(beam[i], v);
          if (misfit < limit) steps.emplace_back(misfit, i, v);
        }
        operations_ += (pool_.size() - length) * length + 50;
      }
      const auto kept =
          steps.begin() + static_cast<std::ptrdiff_t>(std::min(steps.size(), ring_beam_width));
      std::partial_sort(steps.begin(), kept, steps.end());
      steps.erase(kept, steps.end());
      std::vector<Sequence> next;
      next.reserve(steps.size());
      for (const auto& [misfit, i, v] : steps) next.push_back(extended(beam[i], v, misfit));
      beam = std::move(next);
      for (std::size_t i = 0; i < std::min<std::size_t>(beam.size(), 3) && length >= 3; ++i) {
        const double value = gain(beam[i].vertices);
        if (value > best_gain) std::tie(best, best_gain) = std::pair(beam[i].vertices, value);
      }
    }
    return best;
  }

  void offer(const std::vector<int>& cycle) {
    std::vector<int> image(candidates_.size());
    std::iota(image.begin(), image.end(), 0);
    for (std::size_t i = 0; i < cycle.size(); ++i) image[cycle[i]] = cycle[(i + 1) % cycle.size()];
    const Permutation rotation(std::move(image));
    WorkingGraph& graph = search_.graph();
    const double gained = search_.rebuild(cycle, [&] {
      for (const int v : cycle) graph.set_class(v, graph.class_of(cycle[0]));
      for (std::size_t distance = 1; 2 * distance <= cycle.size(); ++distance) {
        const int color = graph.fresh_color();
        rotation.for_orbit(cycle[0], cycle[distance],
                           [&](int u, int v) { graph.set_color(u, v, color); });
      }
    });
    operations_ += 3000 + 10 * cycle.size() * cycle.size() * cycle.size();
    if (gained > -ring_near_miss) search_.forget_symmetries_on(cycle);
    if (gained > ring_near_miss) search_.remember(rotation);
  }

  SearchState& search_;
  const Candidates& candidates_;
  IsolatedTerms terms_;
  RingWalk walk_;
  std::vector<double> best_gain_at_;  // of the cycles through each variable
  std::uint64_t operations_ = 0;
  std::vector<int> pool_;
  Marks seen_;
  std::set<std::uint64_t> offered_;
  std::set<std::pair<double, std::vector<int>>> best_;  // by falling gain
};

}  // namespace

void search_rings(SearchState& search, std::uint64_t proposals) {
  RingSearch rings(search);
  const int size = search.candidates().size();
  // Each ordered pair is worth a few tries at most.
  for (std::int64_t left = std::int64_t{4} * size * size; left > 0 && rings.work() < proposals / 3;
       --left) {
    const int first = search.random().index(size);
    rings.try_start(first, search.candidates().partner(first, search.random()));
  }
  rings.reorder(proposals);
  search_clique_modes(search, 2 * proposals);
}

}  // namespace cerise
