#include "io/write/report/class_picture.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <vector>

#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/write/report/html.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostClassPanels = 12;
constexpr std::size_t kMostClassTables = 50;
constexpr std::size_t kMostNamedInPanel = 40;
constexpr std::array kPartColors{"#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};

class ClassPanel {
 public:
  ClassPanel(const OrbitFinding& orbit, const Names& variables)
      : orbit_(orbit), variables_(variables), named_(orbit.members.size() <= kMostNamedInPanel) {
    int longest = 0;
    for (const OrbitMember& member : orbit.members) {
      low_ = std::min(low_, member.strength);
      high_ = std::max(high_, member.strength);
      longest = std::max(longest, terminal_width(pair_label(member.entry, variables)));
    }
    step_ = std::clamp(520.0 / static_cast<double>(orbit.members.size()), 1.0, 26.0);
    height_ = kBottom + 14 + (named_ ? 6.2 * std::min(longest, 24) : 0.0);
  }

  std::string svg() const {
    const double right = x(orbit_.members.size());
    const std::string title = "Like " + pair_label(orbit_.members[0].entry, variables_);
    const std::string width =
        fixed_text(std::max(right + 20, kLeft + 7.0 * terminal_width(title)), 0);
    std::string svg =
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" font-family=\"Helvetica, Arial, "
        "sans-serif\" font-size=\"11\" style=\"display:inline-block;vertical-align:top\" width=\"" +
        width + "\" viewBox=\"0 0 " + width + " " + fixed_text(height_, 0) +
        "\">\n<text font-size=\"12\"" + at(kLeft, 16) + html_text(title) + "</text>\n";
    for (const double level : std::set{low_, 0.0, high_}) {
      // An end that lies too near zero would print over it.
      const bool is_zero = level == 0.0;
      if (!is_zero && std::abs(y(level) - y(0.0)) < 12) continue;
      svg += "<path stroke=\"" + std::string(is_zero ? "#888" : "#ddd") + "\" d=\"M" +
             fixed_text(kLeft, 0) + " " + fixed_text(y(level), 1) + "H" + fixed_text(right, 1) +
             "\"/><text text-anchor=\"end\"" + at(kLeft - 6, y(level) + 4) +
             (is_zero ? "0" : strength_text(orbit_, level)) + "</text>\n";
    }
    for (std::size_t i = 0; i < orbit_.members.size(); ++i) svg += dot(i);
    return svg + "</svg>\n";
  }

 private:
  static constexpr double kLeft = 52, kTop = 34, kBottom = 150;

  double x(std::size_t member) const { return kLeft + step_ * (static_cast<double>(member) + 0.6); }
  double y(double strength) const {
    return kBottom - (kBottom - kTop) * (strength - low_) / (high_ - low_);
  }

  // Ends the tag of a text.
  static std::string at(double x, double y, const std::string& turn = "") {
    return " transform=\"translate(" + fixed_text(x, 1) + " " + fixed_text(y, 1) + ")" + turn +
           "\">";
  }

  std::string dot(std::size_t i) const {
    const OrbitMember& member = orbit_.members[i];
    const std::string name = pair_label(member.entry, variables_);
    const int part = part_of(orbit_, i);
    const std::string color = part == 0 ? "#fff" : kPartColors[(part - 1) % kPartColors.size()];
    std::string svg = "<circle stroke=\"#333\" fill=\"" + color + "\" r=\"" +
                      (member.probability > 0.5 ? "5" : "1.5") + "\"" +
                      at(x(i), y(member.strength)) +
                      html_element("title", name + ": " + strength_text(orbit_, member.strength) +
                                                "; tied with probability " +
                                                fixed_text(orbit_.member_tied[i], 2)) +
                      "</circle>\n";
    if (!named_) return svg;
    return svg + "<text text-anchor=\"end\"" + at(x(i) + 4, kBottom + 10, " rotate(-90)") +
           html_text(name) + "</text>\n";
  }

  const OrbitFinding& orbit_;
  const Names& variables_;
  bool named_;
  double low_ = 0.0, high_ = 1e-12;
  double step_ = 0.0, height_ = 0.0;
};

}  // namespace

std::string class_figure_html(const SymmetryFindings& findings, const Names& variables) {
  std::vector<const OrbitFinding*> orbits = orbits_in_detail(findings);
  if (orbits.empty()) return "";
  orbits.resize(std::min(orbits.size(), kMostClassPanels));
  std::string html =
      "<figure>" +
      html_element(
          "p",
          "Each panel has one class: the standard deviations of its variables given all the "
          "others, or the partial correlations of its pairs. Dots of one color are alike, any "
          "two with a probability of " +
              exact_text(kDecidedProbability) +
              " or more. White ones belong to no such part, and small ones are probably no "
              "edges.") +
      "<div>";
  for (const OrbitFinding* orbit : orbits) html += ClassPanel(*orbit, variables).svg();
  return html + "</div></figure>\n";
}

std::string class_tables_html(const SymmetryFindings& findings, const Names& variables) {
  std::vector<const OrbitFinding*> orbits = orbits_in_detail(findings);
  orbits.resize(std::min(orbits.size(), kMostClassTables));
  std::string html;
  for (const OrbitFinding* orbit : orbits) {
    html += "<details>" +
            html_element("summary", "Member by member: " + orbit_name(*orbit, variables)) +
            html_table(member_table(*orbit, variables), "lrrrr") + "</details>\n";
  }
  return html;
}

}  // namespace cerise
