#include "io/write/report/figure_data.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <sstream>

#include "io/text/escape.hpp"
#include "io/text/json_writer.hpp"
#include "io/write/graph_writers.hpp"
#include "io/write/report/layout.hpp"
#include "io/write/report/ordering.hpp"
#include "io/write/report/row_section.hpp"
#include "io/write/results/evidence_output.hpp"
#include "io/write/words.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostDrawnChains = 12;
constexpr double kLeastDrawnEdge = 0.25;   // the probability with which an edge is in the network
constexpr double kLeastDrawnGraph = 0.05;  // and that with which a single graph is shown
constexpr double kPullOfAnyEdge = 0.03;    // in the layout, besides its partial correlation
constexpr int kEdgesOfAllGraphs = 30'000;  // further graphs are drawn while they stay below this

std::vector<int> drawn_variables(const Matrix& edge_probability) {
  const int size = edge_probability.rows();
  std::vector<int> drawn(size);
  std::iota(drawn.begin(), drawn.end(), 0);
  std::vector<double> degree(size);
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < size; ++v) degree[u] += edge_probability(u, v);
  }
  std::stable_sort(drawn.begin(), drawn.end(), [&](int u, int v) { return degree[u] > degree[v]; });
  drawn.resize(std::min(size, kMostDrawnVariables));
  std::sort(drawn.begin(), drawn.end());
  return drawn;
}

// The best model visited, then the most frequent ones, as far as they carry weight.
std::vector<WeightedModel> drawn_models(const Summary& summary) {
  const std::size_t most = summary.variables.size() > 100 ? 3 : 6;
  std::vector<WeightedModel> models;
  if (summary.map_probability >= kLeastDrawnGraph)
    models.push_back({summary.map, summary.map_probability});
  int edges = summary.map.graph.edge_count();
  for (const WeightedModel& candidate : summary.top) {
    if (candidate.model.graph == summary.map.graph || candidate.probability < kLeastDrawnGraph)
      continue;
    edges += candidate.model.graph.edge_count();
    if (models.size() == most || edges > kEdgesOfAllGraphs) break;
    models.push_back(candidate);
  }
  return models;
}

// The edges that are at least in doubt, with the ties that are decided.
ColoredGraph averaged_network(const Summary& summary) {
  std::map<Pair, int> classes;
  int count = 0;
  for (const TiedEdges& group : summary.edge_ties.decided) {
    for (const Pair& edge : group.edges) classes[edge] = count;
    ++count;
  }
  std::vector<Edge> edges;
  for (const auto& [pair, probability] : pairs_above(summary.edge_probability, kLeastDrawnEdge)) {
    const auto tied = classes.find(pair);
    edges.push_back({pair.first, pair.second, tied == classes.end() ? count++ : tied->second});
  }
  return {decided_classes(summary.same_class_probability), edges};
}

class FigureWriter {
 public:
  FigureWriter(std::ostream& out, const Summary& summary)
      : json_(out, JsonWriter::Layout::compact),
        summary_(summary),
        drawn_(drawn_variables(summary.edge_probability)),
        place_(summary.variables.size(), -1),
        link_(drawn_part(summary.edge_probability)) {
    for (int i = 0; i < size(); ++i) {
      place_[drawn_[i]] = i;
      for (int j = 0; j < size() && summary.estimates; ++j) {
        link_(i, j) += std::abs(summary.estimates->partial_correlation(drawn_[i], drawn_[j]));
      }
    }
  }

  void write(bool colored, const RunSummary& run) {
    json_.begin_object().member("variableCount", place_.size()).key("variables").begin_array();
    for (const int v : drawn_) json_.value(terminal_text(summary_.variables[v]));
    json_.end_array().key("palette").begin_array();
    for (int i = 0; i == 0 || class_color(i) != class_color(0); ++i) json_.value(class_color(i));
    json_.end_array();
    write_network();
    write_graphs();
    write_matrices(colored);
    if (run.comparison) write_groups(*run.comparison, run.by);
    write_row_figures(json_, run, place_);
    if (summary_.plots) write_plots(*summary_.plots);
    json_.key("moves").begin_array();
    for (const MoveTally& move : summary_.moves) {
      json_.begin_object().member("name", move.name).member("proposed", move.proposed);
      json_.member("accepted", move.accepted).end_object();
    }
    json_.end_array().end_object();
  }

  void write_layout() {
    const ColoredGraph network = averaged_network(summary_);
    std::vector<int> classes;
    classes.reserve(drawn_.size());
    json_.begin_object().key("variables").begin_array();
    for (const int v : drawn_) {
      json_.value(summary_.variables[v]);
      classes.push_back(network.vertex_class(v));
    }
    json_.end_array().member("colors", ColoredGraph(classes, drawn_edges(network)));
    json_.key("layout").begin_array();
    for (const auto& [x, y] : layout_of(network, drawn_chords())) json_.value(std::vector{x, y});
    json_.end_array().end_object();
  }

 private:
  int size() const { return static_cast<int>(drawn_.size()); }

  Matrix drawn_part(const Matrix& matrix) const {
    Matrix part(size(), size());
    for (int i = 0; i < size(); ++i) {
      for (int j = 0; j < size(); ++j) part(i, j) = matrix(drawn_[i], drawn_[j]);
    }
    return part;
  }

  std::vector<Edge> drawn_edges(const ColoredGraph& graph) const {
    std::vector<Edge> edges;
    for (const auto& [u, v, color] : graph.edges()) {
      if (place_[u] >= 0 && place_[v] >= 0) edges.push_back({place_[u], place_[v], color});
    }
    return edges;
  }

  std::vector<Edge> drawn_chords() const {
    std::vector<Edge> chords;
    for (const auto& [u, v] : summary_.fit_check.value_or(FitCheck{}).idle_edges) {
      if (place_[u] >= 0 && place_[v] >= 0) chords.push_back({place_[u], place_[v]});
    }
    return chords;
  }

  // One for all figures. Chords would hide the structure that the data do show.
  std::vector<Position> layout_of(const ColoredGraph& network,
                                  const std::vector<Edge>& chords) const {
    Matrix strength(size(), size());
    for (const auto& [u, v, color] : drawn_edges(network)) {
      const double partial =
          summary_.estimates ? summary_.estimates->partial_correlation(drawn_[u], drawn_[v]) : 0.0;
      strength(u, v) = strength(v, u) = kPullOfAnyEdge + std::abs(partial);
    }
    for (const auto& [u, v, color] : chords) strength(u, v) = strength(v, u) = 0.0;
    int longest = 0;
    for (const int v : drawn_) longest = std::max(longest, terminal_width(summary_.variables[v]));
    return graph_layout(strength, 0.45 + 0.11 * std::min(longest, size() <= 50 ? 24 : 16));
  }

  void write_rounded(double value) { json_.value(std::round(value * 1000) / 1000); }

  void write_classes_and_edges(const ColoredGraph& graph) {
    json_.key("classes").begin_array();
    for (const int v : drawn_) json_.value(graph.vertex_class(v));
    json_.end_array().key("edges").begin_array();
    for (const auto& [u, v, color] : drawn_edges(graph)) json_.value(std::vector{u, v, color});
    json_.end_array();
  }

  void write_network() {
    const ColoredGraph network = averaged_network(summary_);
    json_.key("network").begin_object();
    write_classes_and_edges(network);
    const std::vector<Edge> chords = drawn_chords();
    json_.key("chords").begin_array();
    for (const Edge& chord : chords) json_.value(std::vector{chord.u, chord.v});
    json_.end_array().end_object().key("points").begin_array();
    for (const auto& [x, y] : layout_of(network, chords)) {
      json_.begin_array();
      write_rounded(x);
      write_rounded(y);
      json_.end_array();
    }
    json_.end_array();
  }

  void write_graphs() {
    json_.key("graphs").begin_array();
    for (const auto& [model, probability] : drawn_models(summary_)) {
      json_.begin_object().member("counts", graph_counts_in_words(model.graph));
      json_.member("probability", probability).member("logPosterior", model.log_posterior());
      write_classes_and_edges(model.graph);
      json_.end_object();
    }
    json_.end_array();
  }

  // The part below the diagonal, row by row, in thousandths.
  void write_triangle(std::string_view name, const Matrix& matrix) {
    json_.key(name).begin_array();
    for (int i = 0; i < size(); ++i) {
      for (int j = 0; j < i; ++j) json_.value(std::lround(1000 * matrix(drawn_[i], drawn_[j])));
    }
    json_.end_array();
  }

  void write_partials(const Estimates& estimates) {
    write_triangle("partial", estimates.partial_correlation);
    write_triangle("partialLower", estimates.partial_lower);
    write_triangle("partialUpper", estimates.partial_upper);
  }

  void write_groups(const GroupComparison& comparison, const std::string& by) {
    write_triangle("edgeDiffers", comparison.probability);
    json_.key("variableDiffers").begin_array();
    for (const int v : drawn_) write_rounded(comparison.probability(v, v));
    json_.end_array().key("groups").begin_array();
    for (const GroupSummary& group : comparison.groups) {
      json_.begin_object()
          .member("name", terminal_text(by + " = " + group.name))
          .member("rows", group.rows);
      write_triangle("edgeProbability", group.edge_probability);
      if (group.estimates) write_partials(*group.estimates);
      json_.end_object();
    }
    json_.end_array();
  }

  void write_matrices(bool colored) {
    write_triangle("edgeProbability", summary_.edge_probability);
    json_.member("edgeOrder", structure_order(link_));
    if (colored) {
      write_triangle("sameClass", summary_.same_class_probability);
      json_.member("classOrder", structure_order(drawn_part(summary_.same_class_probability)));
    }
    if (const auto& estimates = summary_.estimates) {
      write_partials(*estimates);
      json_.member("level", estimates->level);
      if (estimates->variables.draws > 0) write_measures(estimates->variables);
    }
    if (summary_.evidence && summary_.evidence->method) write_findings(summary_.evidence->edges);
  }

  // For each variable, the mean and the bounds of its strength, then of its explained variance.
  void write_measures(const VariableMeasures& measures) {
    json_.key("measures").begin_array();
    for (const int v : drawn_) {
      json_.begin_array();
      for (const auto& [mean, lower, upper] : {measures.strength[v], measures.explained[v]}) {
        for (const double value : {mean, lower, upper}) write_rounded(value);
      }
      json_.end_array();
    }
    json_.end_array();
  }

  // A letter for each pair of the triangle: present, undecided, absent, or fixed beforehand.
  void write_findings(const PairFactors& factors) {
    std::string letters;
    for (int i = 0; i < size(); ++i) {
      for (int j = 0; j < i; ++j) {
        const BayesFactor& factor = factors(drawn_[i], drawn_[j]);
        letters += factor.is_known() ? support_word(factor).front() : 'f';
      }
    }
    json_.member("findings", std::string_view(letters));
  }

  void write_by_chain(std::string_view name, const std::vector<std::vector<double>>& chains) {
    json_.key(name).begin_array();
    for (std::size_t chain = 0; chain < std::min(chains.size(), kMostDrawnChains); ++chain) {
      json_.begin_array();
      for (const double value : chains[chain]) write_rounded(value);
      json_.end_array();
    }
    json_.end_array();
  }

  void write_plots(const Plots& plots) {
    json_.member("iterations", plots.iterations).key("chains").begin_array();
    for (const ChainSummary& chain : summary_.chains) json_.value(chain.number);
    json_.end_array().key("traces").begin_array();
    for (const TracePlot& trace : plots.traces) {
      json_.begin_object().member("name", trace.name);
      write_by_chain("values", trace.values);
      write_by_chain("ranks", trace.ranks);
      json_.end_object();
    }
    json_.end_array().key("running").begin_array();
    for (const RunningProbability& running : plots.running) {
      json_.begin_object().key("ends").begin_array();
      for (const int v : {running.edge.first, running.edge.second}) {
        json_.value(terminal_text(summary_.variables[v]));
      }
      json_.end_array();
      write_by_chain("values", running.values);
      json_.end_object();
    }
    json_.end_array();
  }

  JsonWriter json_;
  const Summary& summary_;
  std::vector<int> drawn_;
  std::vector<int> place_;  // of each variable in drawn_, or -1
  Matrix link_;             // how strongly two drawn variables belong together
};

}  // namespace

void write_network_json(std::ostream& out, const Summary& summary) {
  FigureWriter(out, summary).write_layout();
}

std::string figure_data(const RunSummary& summary, bool colored) {
  std::ostringstream json;
  FigureWriter(json, summary).write(colored, summary);
  // A "<" can only stand in a string, where its escape keeps "</script>" from ending the element.
  std::string safe;
  for (const char c : json.str()) {
    safe += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
  }
  return safe;
}

}  // namespace cerise
