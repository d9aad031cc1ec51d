// Two panels share one circle of places. Where the first has a variable, the second has its image,
// so the panels look the same where the symmetry holds. Under a mirror each panel has one side, and
// an edge to the other side is an arc to the place of the twin.
#include <map>
#include <set>

#include "cerise/error.hpp"
#include "io/text/numbers.hpp"
#include "io/write/figures/kinds/graph_figure.hpp"
#include "io/write/figures/kinds/likeness.hpp"
#include "io/write/figures/layout/ordering.hpp"
#include "io/write/figures/network/frame.hpp"
#include "io/write/results/symmetry_output.hpp"

namespace cerise::figures {
namespace {

Marker likeness_marker(Likeness likeness) {
  const Color color = likeness_color(likeness);
  return {color.mixed(likeness == Likeness::alike ? 0.45 : 0.3), Symbol::circle, {color, 1.0}};
}

class Sides {
 public:
  Sides(const Subject& subject, const Request& request, const SymmetryFindings& findings)
      : subject_(subject),
        least_(request.threshold.value_or(0.5)),
        minimum_(request.minimum),
        image_(*std::ranges::max_element(
            findings.generators, {},
            [](const Permutation& generator) { return generator.moved().size(); })),
        mirror_(findings.generators.size() == 1 && std::ranges::all_of(image_.moved(), [&](int v) {
                  return image_(image_(v)) == v;
                })) {
    for (const OrbitFinding& orbit : findings.orbits) {
      for (const OrbitMember& member : orbit.members) {
        const bool is_edge = !orbit.of_variables();
        if (is_edge && (member.probability <= least_ || std::abs(member.strength) < minimum_))
          continue;
        members_[member.entry] = {&orbit, &member};
        if (is_edge) weights_.push_back(member.strength);
      }
    }
    arrange();
  }

  bool is_mirror() const { return mirror_; }
  int size() const { return static_cast<int>(circle_.size()); }
  const std::vector<double>& weights() const { return weights_; }
  const std::set<Likeness>& findings() const { return shown_; }
  bool has_arcs() const { return has_arcs_; }

  NetworkPanel panel(bool second, const Pen& pen) {
    const auto at = [&](int v) { return second ? image_(v) : v; };
    NetworkPanel panel{
        mirror_ ? (second ? "The other side" : "One side") : (second ? "Its image" : "The network"),
        {},
        {}};
    for (int i = 0; i < size(); ++i) {
      const int u = circle_[i];
      panel.nodes.push_back(node(at(u)));
      for (int j = 0; j < size(); ++j) {
        const int v = circle_[j];
        if (u >= v) continue;
        add_link(panel, {i, j}, std::minmax(at(u), at(v)), pen);
        if (!mirror_ || image_(u) == u || image_(v) == v) continue;
        // The pair of v and the twin of u is the image of this one.
        has_arcs_ |= add_link(panel, {.u = i, .v = j, .bowed = true},
                              std::minmax(at(u), image_(at(v))), pen);
      }
    }
    std::ranges::stable_sort(panel.links, {}, [](const Link& link) { return link.stroke.width; });
    return panel;
  }

 private:
  // Variables that neither move nor have a drawn edge are left out.
  void arrange() {
    const Matrix& probability = subject_.summary().edge_probability;
    std::vector<bool> takes_part(image_.size());
    for (const auto& [entry, found] : members_)
      takes_part[entry.first] = takes_part[entry.second] = true;
    for (const int v : image_.moved()) takes_part[v] = true;
    std::vector<int> shown = subject_.drawn();
    std::erase_if(shown,
                  [&](int v) { return !takes_part[v] || (mirror_ && !is_on_first_side(v)); });
    const auto count = static_cast<int>(shown.size());
    Matrix link(count, count);
    for (int i = 0; i < count; ++i) {
      for (int j = 0; j < count; ++j) {
        for (const Pair& pair :
             {Pair(shown[i], shown[j]), Pair(image_(shown[i]), image_(shown[j]))}) {
          const auto found = members_.find(std::minmax(pair.first, pair.second));
          link(i, j) += 0.1 * probability(pair.first, pair.second);
          if (i != j && found != members_.end())
            link(i, j) += std::abs(found->second.second->strength);
        }
      }
    }
    for (const int i : structure_order(link)) circle_.push_back(shown[i]);
    // A ring keeps the order that it has in the network.
    if (mirror_) return;
    const Points& layout = subject_.layout();
    if (form_of(layout) != Form::circle) return;
    const Point center = Box::of(layout).center();
    std::ranges::sort(circle_, {}, [&](int v) {
      return std::fmod((layout[subject_.place(v)] - center).angle() / kFullTurn + 1.251, 1.0);
    });
  }

  bool is_on_first_side(int v) const {
    const int twin = image_(v);
    if (subject_.place(twin) < 0) return true;
    const Point own = subject_.layout()[subject_.place(v)];
    const Point other = subject_.layout()[subject_.place(twin)];
    return own.y == other.y && own.x == -other.x ? own.x <= 0 : v <= twin;
  }

  Tip tip(Pair entry) const {
    const auto [orbit, member] = members_.at(entry);
    return {subject_.name(entry) +
                (orbit->of_variables() ? "\nstandard deviation " : "\npartial correlation ") +
                strength_text(*orbit, member->strength) + "\ndiffers with probability " +
                fixed_text(orbit->differs, 2),
            std::to_string(orbit - subject_.summary().symmetry->orbits.data())};
  }

  Node node(int v) {
    const auto found = members_.find({v, v});
    if (found == members_.end())
      return {.name = subject_.label(v), .marker = {kWhite}, .tip = {subject_.name(v)}};
    const Likeness likeness = *shown_.insert(found->second.first->likeness()).first;
    return {.name = subject_.label(v), .marker = likeness_marker(likeness), .tip = tip({v, v})};
  }

  bool add_link(NetworkPanel& panel, Link link, Pair entry, const Pen& pen) {
    const auto found = members_.find(entry);
    if (found == members_.end() || panel.links.size() == kMostDrawnLinks) return false;
    const auto [orbit, member] = found->second;
    const Likeness likeness = *shown_.insert(orbit->likeness()).first;
    // What is undecided recedes with its weight, and the findings keep some color.
    const double ink =
        std::max(pen.ink(member->strength), likeness == Likeness::undecided ? 0.35 : 0.55);
    link.stroke = {likeness_color(likeness).mixed(ink), pen.width(member->strength), link.bowed};
    link.tip = tip(entry);
    panel.links.push_back(std::move(link));
    return true;
  }

  const Subject& subject_;
  double least_;
  double minimum_;
  const Permutation& image_;
  bool mirror_;
  std::map<Pair, std::pair<const OrbitFinding*, const OrbitMember*>> members_;
  std::vector<int> circle_;  // the variables of the first panel
  std::set<Likeness> shown_;
  std::vector<double> weights_;
  bool has_arcs_ = false;
};

}  // namespace

Scene two_sides(const Subject& subject, const Request& request) {
  const auto& findings = subject.summary().symmetry;
  if (!findings || findings->generators.empty()) {
    throw InputError(
        "the two sides need a run with --space general and a symmetry, as from --left and --right");
  }
  Sides sides(subject, request, *findings);
  if (sides.size() == 0) throw InputError("the symmetry moves none of the variables on show");
  const Points layout = ring_layout({}, sides.size());
  const Point size = request.size.value_or(natural_network_size(layout, 2, subject.widest_name()));
  const Pen pen(size, 2 * sides.size(), sides.weights(), request.maximum);
  const std::vector panels{sides.panel(false, pen), sides.panel(true, pen)};
  Page page = subject.page(
      size, "The two sides",
      std::string(sides.is_mirror() ? "Twins have the same place in the two panels. A dashed arc "
                                      "joins a variable to the twin of the one at its other end. "
                                    : "The second panel has, in the place of each variable, the "
                                      "one that the symmetry takes it to. ") +
          "Alike and differs mean a probability of " + exact_text(kDecidedProbability) +
          " or more. Width is the absolute partial correlation, with the conditional variances of "
          "twins pooled. Edges that the symmetry leaves in "
          "place are not drawn.");
  std::vector<KeyEntry> key;
  for (const Likeness likeness : sides.findings()) {
    const Color color = likeness_color(likeness);
    if (likeness != Likeness::absent)
      key.push_back({likeness == Likeness::partly ? "partly alike" : likeness_word(likeness),
                     {color, 1.5},
                     likeness_marker(likeness)});
  }
  if (sides.has_arcs()) key.push_back({"to the other side", {kQuietInk, 1.0, true}});
  key.push_back({"Partial correlation"});
  for (const double weight : pen.samples())
    key.push_back({"±" + rounded_text(weight), {kQuietInk, pen.width(weight)}});
  page.add_key(key);
  draw_networks(page, layout, panels, request.name_size);
  return page.finish();
}

}  // namespace cerise::figures
