#include "io/write/figures/kinds/graph_figure.hpp"

#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise::figures {
namespace {

constexpr std::size_t kMostTags = 30;
constexpr std::size_t kMostTagsOfLoneClass = 6;
constexpr std::size_t kMostBeads = 300;
constexpr std::size_t kNamedInTip = 12;
constexpr double kUsualRoomOfNode = 80.0;  // the side of its square, in points
constexpr double kThinnestLine = 0.35;
constexpr double kWidestLine = 4.5;
constexpr double kCrowdedLinks = 2.0;  // for each node
constexpr double kPalestLine = 0.2;
constexpr double kVividLinks = 0.8;  // for each node
constexpr std::size_t kFewLinks = 30;

enum class EdgeMarks { tags, beads, none };

// Color and shape both change from one group to the next, once the colors are used up.
Marker group_marker(std::size_t group) {
  constexpr std::array shapes{Symbol::circle, Symbol::square, Symbol::hexagon, Symbol::diamond,
                              Symbol::triangle};
  return {kFills[group % kFills.size()], shapes[group / kFills.size() % shapes.size()]};
}

std::string tie_in_words(const Subject& subject, const Ties& ties, int variable) {
  Lines others;
  for (int v = 0; v < std::ssize(ties.variables); ++v) {
    if (v != variable && ties.variables[v] == ties.variables[variable])
      others.push_back(subject.name(v));
  }
  return "\ntied to " + listed(others, ", ", kNamedInTip);
}

// Returns whether any link has a tie.
bool mark_tied_links(const Subject& subject, const Ties& ties, EdgeMarks marks,
                     std::vector<Link>& links) {
  bool any = false;
  for (Link& link : links) {
    const int number = ties.of_edge({subject.drawn()[link.u], subject.drawn()[link.v]});
    if (number == 0) continue;
    any = true;
    link.tip.tie = std::to_string(number);
    link.tip.text += "\nedge class " + link.tip.tie;
    if (marks == EdgeMarks::tags) link.tag = link.tip.tie;
    link.bead = marks == EdgeMarks::beads;
  }
  return any;
}

std::optional<Scene> try_graph_figure(const Subject& subject, const Request& request,
                                      GraphFigure figure, EdgeMarks marks) {
  bool has_tied_links = false;
  for (NetworkPanel& panel : figure.panels) {
    if (panel.nodes.empty()) panel.nodes = nodes_of(subject, figure.ties);
    has_tied_links |= mark_tied_links(subject, figure.ties, marks, panel.links);
  }
  if (figure.ties.variable_classes > 0) {
    figure.key.push_back({"same letter: tied", {}, {.fill = kPaper, .letter = "A"}, 0.65});
    figure.caption +=
        " Variables with the same letter have equal diagonal entries in the precision matrix.";
  }
  if (has_tied_links && marks == EdgeMarks::tags) {
    figure.key.push_back(
        {"same number: tied", {}, {kWhite, Symbol::square, {kQuietInk, 0.4}, "1"}, 0.62});
    figure.caption += " Edges with the same number have equal entries.";
  } else if (has_tied_links && marks == EdgeMarks::beads) {
    figure.key.push_back({"tied to another edge", {kBlue, 1.2}, bead_marker(kBlue), 0.28});
    figure.caption += " An edge with a bead has the same entry as another.";
  } else if (has_tied_links) {
    figure.note += " Ties join " + counted(figure.ties.edges.size(), "edge") + " in " +
                   counted(figure.ties.edge_classes, "class") + ".";
  }
  if (const std::size_t all = subject.summary().variables.size(); subject.drawn().size() < all) {
    figure.note += " Of " + counted(all, "variable") + ", these have the most edges.";
  }
  const auto count = static_cast<int>(figure.panels.size());
  Page page =
      subject.page(graph_figure_size(subject, request, count), figure.title, figure.caption);
  page.add_note(std::string(unpadded(figure.note)));
  page.add_key(figure.key);
  std::vector<KeyEntry> groups;
  for (const NodeGroup& group : subject.style().groups)
    groups.push_back({terminal_text(group.name), {}, group_marker(groups.size()), 0.5});
  page.add_key(groups);
  const NetworkOutcome outcome =
      draw_networks(page, subject.layout(), figure.panels, request.name_size);
  if (!outcome.has_all_tags) return {};
  Scene scene = page.finish();
  if (!outcome.has_all_names) scene.caption += " Some names found no room.";
  return scene;
}

}  // namespace

Point graph_figure_size(const Subject& subject, const Request& request, int panels) {
  return request.size.value_or(
      natural_network_size(subject.layout(), panels, subject.widest_name()));
}

std::vector<Node> nodes_of(const Subject& subject, const Ties& ties) {
  const std::vector<NodeGroup>& groups = subject.style().groups;
  std::vector<Node> nodes;
  for (const int v : subject.drawn()) {
    Node& node = nodes.emplace_back(Node{.name = subject.label(v), .tip = {subject.name(v)}});
    for (std::size_t g = 0; g < groups.size(); ++g) {
      if (std::ranges::count(groups[g].members, v) > 0) node.marker = group_marker(g);
    }
    if (ties.variables.empty() || ties.variables[v] == 0) continue;
    if (groups.empty()) node.marker.fill = tie_fill(ties.variables[v], ties.variable_classes);
    node.marker.letter = node.tip.tie = tie_letter(ties.variables[v]);
    node.tip.text += tie_in_words(subject, ties, v);
  }
  return nodes;
}

Scene draw_graph_figure(const Subject& subject, const Request& request, const GraphFigure& figure) {
  const std::size_t tied = figure.ties.edges.size();
  std::optional<Scene> scene;
  // A large class that stands alone needs no number.
  const bool has_few = tied <= (figure.ties.edge_classes > 1 ? kMostTags : kMostTagsOfLoneClass);
  if (has_few) scene = try_graph_figure(subject, request, figure, EdgeMarks::tags);
  if (scene) return std::move(*scene);
  // Nor do beads tell anything where every edge has one.
  const auto is_tied = [&](const Link& link) {
    return figure.ties.of_edge({subject.drawn()[link.u], subject.drawn()[link.v]}) > 0;
  };
  const bool has_beads =
      tied <= kMostBeads && !std::ranges::all_of(figure.panels[0].links, is_tied);
  const EdgeMarks marks = has_beads ? EdgeMarks::beads : EdgeMarks::none;
  return try_graph_figure(subject, request, figure, marks).value_or(Scene());
}

Pen::Pen(Point page, int nodes, std::vector<double> weights, std::optional<double> maximum)
    : scale_(std::clamp(std::sqrt(page.x * page.y / nodes) / kUsualRoomOfNode, 0.6, 1.1)),
      strongest_(kLeastStrongest) {
  for (double& weight : weights) weight = std::abs(weight);
  std::ranges::sort(weights, std::greater());
  if (!weights.empty()) strongest_ = std::max(strongest_, weights[0]);
  strongest_ = maximum.value_or(strongest_);
  if (weights.size() <= kFewLinks || static_cast<double>(weights.size()) <= kCrowdedLinks * nodes)
    return;
  vivid_ = std::min(weights[static_cast<std::size_t>(kVividLinks * nodes)], strongest_ / 2);
}

double Pen::ink(double weight) const {
  if (std::abs(weight) >= vivid_) return 1.0;
  return kPalestLine + (1 - kPalestLine) * std::pow(std::abs(weight) / vivid_, 3);
}

double Pen::width(double weight) const {
  return kThinnestLine + scale_ * kWidestLine * std::min(1.0, std::abs(weight) / strongest_);
}

Stroke Pen::stroke(double weight, bool dashed) const {
  // Orange is pale to begin with.
  const Color color =
      weight < 0 ? kOrange.mixed(0.12 + 0.88 * ink(weight)) : kBlue.mixed(ink(weight));
  return {color, width(weight), dashed};
}

std::vector<double> Pen::samples() const {
  const double unit = std::pow(10.0, std::floor(std::log10(strongest_) + 1e-9));
  const double strong = unit * std::floor(strongest_ / unit + 1e-9);
  return {strong, strong > 1.5 * unit ? unit : unit / 5};
}

}  // namespace cerise::figures
