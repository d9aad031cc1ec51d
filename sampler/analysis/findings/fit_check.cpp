#include "sampler/analysis/findings/fit_check.hpp"

#include <algorithm>
#include <boost/math/special_functions/erf.hpp>
#include <cmath>
#include <numbers>

#include "cerise/error.hpp"
#include "core/data/sample.hpp"
#include "core/graph/recognition.hpp"
#include "core/model/precision_mixture.hpp"
#include "core/numeric/small_cholesky.hpp"
#include "core/stop/stop_point.hpp"
#include "sampler/analysis/estimates/averaging.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise {
namespace {

// The check reads one draw in kFitSpacing, within these limits, so that it costs little next to a
// run of any length. The most draws leave an error of about 0.1 in a z value.
constexpr std::uint64_t kFitSpacing = 50;
constexpr std::uint64_t kFewestFitGraphs = 6;
constexpr std::uint64_t kMostFitGraphs = 100;
constexpr int kDrawsOnFitGraph = 4;

// An edge is idle when its entry of K, given the edge, has a 95% interval that spans zero. The
// width is that on one graph: an edge that rival models give different sizes is still no chord.
constexpr double kIdleZ = 1.96;
// A true CER model can have some entries near zero by chance: a color or two of a ring, or an edge
// in a hundred of a sparse graph. It takes most edges, or many separate parameters, to reject it.
constexpr double kIdleEdgeShare = 2.0 / 3.0;
constexpr double kIdleParameters = 5.0;
constexpr double kIdleParameterShare = 0.1;

// Bonferroni levels over the absent edges. One pair is named by chance in up to 5% of all tables,
// so it takes two, or one at the strict level, to reject the class.
constexpr double kWantedLevel = 0.05;
constexpr double kStrictWantedLevel = 0.001;

// Among all graphs, two edges that can replace each other may both stay below 1/2, and be wanted
// without any fault. So there a pair is absent only below this probability.
constexpr double kAbsentAmongAllGraphs = 0.1;

double two_sided_z(double level) { return std::numbers::sqrt2 * boost::math::erfc_inv(level); }

// The tests of a pair factor a matrix of its neighbors. Pairs with so many neighbors that all
// together could take more than about a second, or with more than half the rows, are not tested.
constexpr double kWantedOperations = 1e10;

// Sample partial correlations given a list of variables that grows and shrinks at its end.
class PartialCorrelations {
 public:
  PartialCorrelations(const Model& model, int most_given)
      : model_(model),
        most_given_(most_given),
        variables_(most_given + 2),
        lower_(most_given + 2, most_given + 2) {}

  int given() const { return count_; }
  void keep(int count) { count_ = count; }
  // A variable that the others determine adds nothing.
  void give(int v) {
    if (count_ > most_given_ || fill_row(count_, v)) ++count_;
  }

  // The t statistic as a standard normal one, without sign. Nothing when there is no test.
  std::optional<double> z_of(int u, int v) {
    const double freedom = model_.degrees_of_freedom() - count_ - 1.0;
    if (count_ > most_given_ || freedom < 1.0 || !fill_row(count_, v)) return std::nullopt;
    if (!fill_row(count_ + 1, u)) return std::nullopt;
    const double ratio = lower_(count_ + 1, count_) / lower_(count_ + 1, count_ + 1);
    return std::sqrt((freedom - 0.5) * std::log1p(ratio * ratio));
  }

 private:
  bool fill_row(int row, int v) {
    variables_[row] = v;
    for (int j = 0; j <= row; ++j) {
      lower_(row, j) =
          model_.posterior().scale(v, variables_[j]) - model_.prior().scale(v, variables_[j]);
    }
    return eliminate_row(lower_.data(), lower_.columns(), row) >
           least_relative_pivot * model_.posterior().scale(v, v);
  }

  const Model& model_;
  int most_given_;
  int count_ = 0;
  std::vector<int> variables_;
  Matrix lower_;  // the Cholesky factor of their scatter matrix
};

}  // namespace

FitChecker::FitChecker(const FitQuestion& question, std::uint64_t draws)
    : question_(question),
      draws_(draws),
      picks_(std::clamp(draws / kFitSpacing, kFewestFitGraphs, kMostFitGraphs)),
      engine_(precision_stream(0)) {}

void FitChecker::add(const ColoredGraph& graph, const std::vector<ClassValues>& draws) {
  const auto count = static_cast<int>(draws.size());
  std::vector<int> sizes(graph.edge_class_count());
  for (const Edge& edge : graph.edges()) ++sizes[edge.color];
  for (const auto& [u, v, color] : graph.edges()) {
    Entry& entry = entries_[{u, v}];
    double sum = 0.0;
    for (const ClassValues& draw : draws) {
      sum += draw.edge[color];
      entry.squares += draw.edge[color] * draw.edge[color];
    }
    entry.count += count;
    ++entry.graphs;
    entry.sum += sum;
    entry.squared_means += sum * sum / count;
    entry.shares += 1.0 * count / sizes[color];
  }
}

void FitChecker::record(const Draw& draw) {
  const ColoredGraph& graph = draw.model.graph;
  const bool holds_values = !draw.values.empty();
  const std::uint64_t picks =
      even_share(index_++, picks_ * (holds_values ? kDrawsOnFitGraph : 1), draws_);
  any_graph_ = holds_values && !question_.decomposable;
  if (picks == 0 || any_graph_) return;
  if (holds_values) return add(graph, {split_values(graph, draw.values)});
  try {
    const PrecisionLaw law = posterior_law(graph, question_.model);
    std::vector<ClassValues> draws(kDrawsOnFitGraph * picks);
    for (ClassValues& values : draws) values = law.draw(engine_);
    add(graph, draws);
  } catch (const NumericalError&) {
    return;  // the other graphs will do
  }
}

// Returns whether there are enough of them to reject the class.
bool FitChecker::find_idle_edges(const Matrix& edge_probability, FitCheck& check) const {
  std::vector<Edge> supported;
  double parameters = 0.0;
  double idle_parameters = 0.0;
  for (const auto& [pair, probability] : pairs_above(edge_probability, 0.5)) {
    ++check.likely_edges;
    const auto found = entries_.find(pair);
    bool idle = false;
    if (found != entries_.end()) {
      const Entry& entry = found->second;
      const double mean = entry.sum / entry.count;
      idle = mean * mean < kIdleZ * kIdleZ * entry.variance() &&
             !question_.constraints.requires_edge(pair.first, pair.second);
      parameters += entry.shares / entry.count;
      idle_parameters += idle ? entry.shares / entry.count : 0.0;
    }
    if (idle) {
      check.idle_edges.push_back(pair);
    } else {
      supported.push_back({pair.first, pair.second, static_cast<int>(supported.size())});
    }
  }
  // Where the rest is decomposable without them, they are merely weak, and no chords.
  const std::vector<int> untied = ColoredGraph::empty(edge_probability.rows()).vertex_classes();
  if (check.idle_edges.empty() || recognize({untied, supported}).decomposable) {
    check.idle_edges.clear();
    return false;
  }
  return static_cast<double>(check.idle_edges.size()) > kIdleEdgeShare * check.likely_edges ||
         idle_parameters >= std::max(kIdleParameters, kIdleParameterShare * parameters);
}

// Two variables without an edge are independent given the neighbors of both, and also when only one
// of the two has all its true neighbors. So their sample partial correlation is an exact test.
// Returns whether the pairs that fail it reject the class.
bool FitChecker::find_wanted_edges(const Matrix& edge_probability, FitCheck& check) const {
  const int size = edge_probability.rows();
  const double absent = any_graph_ ? kAbsentAmongAllGraphs : 0.5;
  std::vector<std::vector<int>> neighbors(size);
  for (const auto& [pair, probability] : pairs_above(edge_probability, absent)) {
    neighbors[pair.first].push_back(pair.second);
    neighbors[pair.second].push_back(pair.first);
  }
  const double rows = question_.model.degrees_of_freedom();
  const double affordable = std::cbrt(kWantedOperations / (1.0 * size * size));
  PartialCorrelations partial(question_.model,
                              static_cast<int>(std::min({0.5 * rows, affordable, 1.0 * size})));
  const double least_named = two_sided_z(kWantedLevel);
  std::vector<std::pair<double, Pair>> tests;
  double tested = 0.0;
  for (int v = 0; v < size; ++v) {
    stop_point();
    partial.keep(0);
    for (const int w : neighbors[v]) partial.give(w);
    const int shared = partial.given();
    for (int u = 0; u < v; ++u) {
      if (edge_probability(u, v) > absent || question_.constraints.forbids_edge(u, v)) continue;
      partial.keep(shared);
      for (const int w : neighbors[u]) {
        if (edge_probability(w, v) <= absent) partial.give(w);
      }
      const std::optional<double> z = partial.z_of(u, v);
      if (!z) continue;
      ++tested;
      if (*z > least_named) tests.emplace_back(-*z, Pair{u, v});
    }
  }
  if (tests.empty()) return false;
  std::sort(tests.begin(), tests.end());
  const double named = two_sided_z(kWantedLevel / tested);
  for (const auto& [minus_z, pair] : tests) {
    if (-minus_z > named) check.wanted_edges.push_back(pair);
  }
  const double clearest = -tests[0].first;
  const double strict = two_sided_z(kStrictWantedLevel / tested);
  // A sound posterior charges an edge about log n in z^2, and a contrast of two variables takes
  // two.
  if (any_graph_) return clearest * clearest > strict * strict + 2.0 * std::log(rows);
  return check.wanted_edges.size() > 1 || clearest > strict;
}

std::optional<FitCheck> FitChecker::finish(const Matrix& edge_probability) const {
  if (index_ == 0) return std::nullopt;
  FitCheck check;
  check.any_graph = any_graph_;
  const bool too_idle = find_idle_edges(edge_probability, check);
  const bool too_wanted = find_wanted_edges(edge_probability, check);
  check.adequate = !too_idle && !too_wanted;
  return check;
}

}  // namespace cerise
