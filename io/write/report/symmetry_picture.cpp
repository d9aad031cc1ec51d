// Two panels share one circle of places. Where the first has a variable, the second has its image,
// so the panels look the same where the symmetry holds. Under a mirror each panel has one side, and
// an edge to the other side is an arc to the place of the twin.
#include "io/write/report/symmetry_picture.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/write/report/class_picture.hpp"
#include "io/write/report/html.hpp"
#include "io/write/report/layout.hpp"
#include "io/write/report/ordering.hpp"
#include "io/write/results/symmetry_output.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostSymmetryRows = 1000;
constexpr double kLeastMirroredEdge = 0.5;  // in probability
constexpr double kLetterWidth = 6.5;        // at a font size of 12
constexpr int kLongestFittedName = 30;

struct LikenessStyle {
  const char* color;
  const char* dashes;
};

// Blue and orange stay apart for color-blind readers.
LikenessStyle style_of(Likeness likeness) {
  if (likeness == Likeness::alike) return {"#0072b2", "none"};
  return likeness == Likeness::differs ? LikenessStyle{"#d55e00", "none"}
                                       : LikenessStyle{"#888", "5 3"};
}

std::string svg_number(const char* name, double value) {
  return std::string(" ") + name + "=\"" + fixed_text(value, 1) + "\"";
}

std::string svg_point(Position at) { return fixed_text(at.x, 1) + " " + fixed_text(at.y, 1); }

class SymmetryPicture {
 public:
  SymmetryPicture(const Summary& summary, const SymmetryFindings& findings)
      : names_(summary.variables),
        image_(*std::ranges::max_element(
            findings.generators, {},
            [](const Permutation& generator) { return generator.moved().size(); })),
        place_(names_.size(), -1) {
    mirror_ = findings.generators.size() == 1 &&
              std::ranges::all_of(image_.moved(), [&](int v) { return image_(image_(v)) == v; });
    for (const OrbitFinding& orbit : findings.orbits) {
      for (const OrbitMember& member : orbit.members) members_[member.entry] = {&orbit, &member};
    }
    arrange(summary.edge_probability);
  }

  bool is_mirror() const { return mirror_; }

  std::string svg() const {
    const double side = 2 * (radius_ + margin_);
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"The two sides\" "
           "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" viewBox=\"0 0 " +
           svg_point({2 * side, side}) + "\"" + svg_number("width", 2 * side) + ">\n" +
           panel(false, {side / 2, side / 2}) + panel(true, {1.5 * side, side / 2}) + "</svg>";
  }

 private:
  // Variables that neither move nor have a drawn edge are left out.
  void arrange(const Matrix& probability) {
    std::vector<int> shown;
    std::vector<bool> takes_part(names_.size());
    for (const auto& [entry, found] : members_) {
      if (found.second->probability < kLeastMirroredEdge) continue;
      takes_part[entry.first] = takes_part[entry.second] = true;
    }
    for (const int v : image_.moved()) takes_part[v] = true;
    for (int v = 0; v < image_.size(); ++v) {
      if (takes_part[v] && (!mirror_ || v <= image_(v))) shown.push_back(v);
    }
    const int count = static_cast<int>(shown.size());
    Matrix link(count, count);
    for (int i = 0; i < count; ++i) {
      for (int j = 0; j < count; ++j) {
        link(i, j) =
            probability(shown[i], shown[j]) + probability(image_(shown[i]), image_(shown[j]));
      }
    }
    int longest = 0;
    for (const int i : structure_order(link)) {
      place_[shown[i]] = static_cast<int>(circle_.size());
      circle_.push_back(shown[i]);
      longest = std::max(
          {longest, terminal_width(names_[shown[i]]), terminal_width(names_[image_(shown[i])])});
    }
    radius_ = std::max(130.0, 3.0 * count + 110.0 * std::min(1.0, count / 24.0));
    margin_ = 24 + kLetterWidth * std::min(longest, kLongestFittedName);
  }

  double angle(int place) const {
    return 2 * std::numbers::pi * (place + 0.5) / static_cast<double>(circle_.size()) -
           std::numbers::pi / 2;
  }
  Position position(int place) const {
    return {radius_ * std::cos(angle(place)), radius_ * std::sin(angle(place))};
  }

  std::string tooltip(Pair entry) const {
    const auto [orbit, member] = members_.at(entry);
    const bool variable = orbit->of_variables();
    return html_element("title",
                        (variable ? names_[entry.first] : pair_label(entry, names_)) +
                            (variable ? ": standard deviation " : ": partial correlation ") +
                            rounded_text(member->strength, 2) + "; differs with probability " +
                            fixed_text(orbit->differs, 2));
  }

  // The edge that the first panel has between u and v, or its image.
  std::string edge(int u, int v, bool second) const {
    const Pair entry = second ? Pair(std::minmax(image_(u), image_(v))) : Pair(std::minmax(u, v));
    const auto found = members_.find(entry);
    if (found == members_.end() || found->second.second->probability < kLeastMirroredEdge)
      return "";
    const auto [orbit, member] = found->second;
    const bool crosses = place_[v] < 0;
    const Position from = position(place_[u]);
    const Position to = position(place_[crosses ? image_(v) : v]);
    const Position bend{0.2 * (from.x + to.x) + 0.1 * (to.y - from.y),
                        0.2 * (from.y + to.y) - 0.1 * (to.x - from.x)};
    const LikenessStyle style = style_of(orbit->likeness());
    const bool alike = orbit->likeness() == Likeness::alike;  // so that the rest stands out
    return "<path d=\"M" + svg_point(from) + (crosses ? "Q" + svg_point(bend) + " " : "L") +
           svg_point(to) + "\" fill=\"none\" stroke=\"" + style.color + "\" stroke-dasharray=\"" +
           style.dashes + "\"" + svg_number("opacity", alike ? (crosses ? 0.4 : 0.7) : 1.0) +
           svg_number("stroke-width",
                      (alike ? 0.7 : 1.8) + 9 * std::min(std::abs(member->strength), 1.0)) +
           ">" + tooltip(entry) + "</path>\n";
  }

  std::string vertex(int place, bool second) const {
    const int v = second ? image_(circle_[place]) : circle_[place];
    const auto found = members_.find({v, v});
    const bool moves = found != members_.end();
    const Position at = position(place);
    const bool flipped = at.x < 0;
    return "<g transform=\"translate(" + svg_point(at) + ") rotate(" +
           fixed_text(angle(place) * 180 / std::numbers::pi + (flipped ? 180 : 0), 1) +
           ")\"><circle r=\"7\" stroke=\"#333\" fill=\"" +
           (moves ? style_of(found->second.first->likeness()).color : "#fff") +
           "\"/><text dy=\"4\" " + (flipped ? "x=\"-12\" text-anchor=\"end\">" : "x=\"12\">") +
           html_text(names_[v]) + "</text>" + (moves ? tooltip({v, v}) : "") + "</g>\n";
  }

  std::string panel(bool second, Position center) const {
    std::string svg = "<g transform=\"translate(" + svg_point(center) + ")\">\n";
    for (const int u : circle_) {
      for (const int v : circle_) {
        if (u >= v) continue;
        svg += edge(u, v, second);
        if (mirror_ && image_(u) != u && image_(v) != v) svg += edge(u, image_(v), second);
      }
    }
    for (int place = 0; place < std::ssize(circle_); ++place) svg += vertex(place, second);
    return svg + "</g>\n";
  }

  const std::vector<std::string>& names_;
  const Permutation& image_;
  bool mirror_ = false;
  std::map<Pair, std::pair<const OrbitFinding*, const OrbitMember*>> members_;
  std::vector<int> circle_;  // the variables of the first panel
  std::vector<int> place_;   // of each in it, or -1
  double radius_ = 0.0;
  double margin_ = 0.0;
};

std::string symmetry_figure_html(const Summary& summary, const SymmetryFindings& findings) {
  const SymmetryPicture picture(summary, findings);
  const std::string legend =
      std::string(picture.is_mirror()
                      ? "Twins have the same place in the two panels. An arc joins a variable "
                        "to the twin of the one that it ends at. "
                      : "The second panel has, in the place of each variable, the one that the "
                        "symmetry takes it to. ") +
      "Blue is alike and orange differs, with a probability of " + exact_text(kDecidedProbability) +
      " or more; gray is undecided. Width shows the partial correlation. Edges are drawn from "
      "probability 0.5, but not those that the symmetry leaves in place.";
  return "<figure>" + html_element("p", legend) + "<div class=\"canvas\">" + picture.svg() +
         "</div></figure>\n";
}

}  // namespace

std::string symmetry_section_html(const Summary& summary) {
  if (!summary.symmetry) return "";
  const SymmetryFindings& findings = *summary.symmetry;
  std::string html =
      "<section id=\"symmetry\">\n" +
      html_element("h2", findings.has_candidate_classes ? "Which candidate ties hold"
                                                        : "Which parts of the symmetry hold") +
      html_list(symmetry_in_words(findings, summary.variables)) +
      (findings.has_candidate_classes ? "" : symmetry_figure_html(summary, findings)) +
      class_figure_html(findings, summary.variables);
  for (const bool of_variables : {true, false}) {
    const TextRows rows =
        symmetry_table(findings, summary.variables, of_variables, kMostSymmetryRows);
    if (rows.size() == 1) continue;
    html += html_element("h3", of_variables ? "Variables: standard deviations given all the others"
                                            : "Edges: partial correlations");
    html += html_table(rows, "lrlrrrl");
  }
  return html + class_tables_html(findings, summary.variables) + "</section>\n";
}

}  // namespace cerise
