// Paints a scene as SVG. The report's scripts read the attributes that start with "data-".
#include <array>

#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/write/figures/scene/scene.hpp"

namespace cerise::figures {
namespace {

std::string svg_number(double value) { return exact_text(std::round(100 * value) / 100 + 0.0); }
std::string svg_point(Point at) { return svg_number(at.x) + ' ' + svg_number(at.y); }

// Nothing for an empty value.
std::string attribute(const char* name, const std::string& value) {
  return value.empty() ? "" : std::string(" ") + name + "=\"" + xml_text(value) + '"';
}

std::string attribute(const char* name, double value) { return attribute(name, svg_number(value)); }

std::string tip_attributes(const Tip& tip) {
  return attribute("data-tip", tip.text) + attribute("data-tie", tip.tie);
}

std::string shape_svg(const Shape& shape) {
  std::string svg;
  if (shape.radius > 0) {
    svg = "<circle" + attribute("cx", shape.points[0].x) + attribute("cy", shape.points[0].y) +
          attribute("r", shape.radius);
  } else {
    svg = shape.fill.is_none() ? "<polyline points=\"" : "<polygon points=\"";
    for (const Point point : shape.points) svg += svg_point(point) + ' ';
    svg.back() = '"';
  }
  svg += attribute("fill", shape.fill.is_none() ? "none" : shape.fill.text());
  if (const auto& [color, width, dashed] = shape.stroke; !color.is_none()) {
    svg += attribute("stroke", color.text()) + attribute("stroke-width", width);
    if (dashed) svg += attribute("stroke-dasharray", svg_point({2.5 + width, 2 + width / 2}));
  }
  return svg + tip_attributes(shape.tip) + "/>\n";
}

std::string text_svg(const Text& text) {
  constexpr std::array anchors{"", "middle", "end"};
  const Font& font = text.font;
  const std::string turn =
      "rotate(" + svg_number(360 * font.angle / kFullTurn) + ' ' + svg_point(text.baseline) + ')';
  return "<text" + attribute("x", text.baseline.x) + attribute("y", text.baseline.y) +
         attribute("font-size", font.size) + attribute("fill", font.color.text()) +
         attribute("text-anchor", anchors[static_cast<int>(font.anchor)]) +
         attribute("font-weight", font.bold ? "700" : "") +
         attribute("transform", font.angle == 0 ? "" : turn) + attribute("data-width", text.width) +
         tip_attributes(text.tip) + '>' + xml_text(text.words) + "</text>\n";
}

// A strip is a line as thick as a cell, and all of one shade form one path. That keeps it small.
std::string grid_svg(const Grid& grid) {
  std::string names;
  for (const std::string& name : grid.names) names += (names.empty() ? "" : "\n") + name;
  const double size = grid.size();
  std::string svg = "<g transform=\"translate(" + svg_point({grid.box.left, grid.box.top}) +
                    ") scale(" + rounded_text(grid.box.width() / size, 7) +
                    ")\" shape-rendering=\"crispEdges\"" + attribute("data-names", names) +
                    "><rect" + attribute("width", size) + attribute("height", size) +
                    attribute("fill", grid.shades[0].color.text()) +
                    attribute("data-tip", grid.shades[0].meaning) + "/>\n";
  const auto strips = grid.strips();
  for (std::size_t shade = 0; shade < strips.size(); ++shade) {
    if (strips[shade].empty()) continue;
    svg += "<path d=\"M0 .5";
    int x = 0;
    int y = 0;
    for (const auto [row, column, length] : strips[shade]) {
      svg += 'm' + std::to_string(column - x) + ' ' + std::to_string(row - y) + 'h' +
             std::to_string(length);
      x = column + length;
      y = row;
    }
    svg += "\" fill=\"none\"" + attribute("stroke", grid.shades[shade].color.text()) +
           attribute("data-tip", grid.shades[shade].meaning) + "/>\n";
  }
  return svg + "</g>\n";
}

}  // namespace

std::string scene_svg(const Scene& scene) {
  std::string svg =
      "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\"" +
      attribute("aria-label", scene.title) + attribute("width", svg_number(scene.size.x) + "pt") +
      attribute("height", svg_number(scene.size.y) + "pt") +
      attribute("viewBox", "0 0 " + svg_point(scene.size)) +
      " font-family=\"Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\" "
      "text-rendering=\"geometricPrecision\">\n" +
      shape_svg({.points = Box{0, 0, scene.size.x, scene.size.y}.corners(), .fill = kWhite});
  if (scene.grid) svg += grid_svg(*scene.grid);
  for (const Shape& shape : scene.shapes) svg += shape_svg(shape);
  for (const Text& text : scene.texts) svg += text_svg(text);
  return svg + "</svg>\n";
}

}  // namespace cerise::figures
