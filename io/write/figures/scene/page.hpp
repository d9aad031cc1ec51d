// A scene in the making. Warnings take their room from the top, notes and the key from the bottom,
// and what is left is the body.
#pragma once

#include <string>
#include <vector>

#include "io/write/figures/scene/lettering.hpp"
#include "io/write/figures/scene/scene.hpp"

namespace cerise::figures {

struct Typeface {
  double size = 9.0;
  double stretch = 1.0;  // how much wider it runs than Helvetica
};

enum class Symbol { circle, square, diamond, triangle, hexagon };
inline constexpr int kSymbols = 5;

struct Marker {
  Color fill = {};
  Symbol symbol = Symbol::circle;
  Stroke outline = {kInk};
  std::string letter = {};
};

// A line, a marker, or a marker on a line.
struct KeyEntry {
  std::string words;
  Stroke line = {};
  Marker marker = {};
  double radius = 0.45;  // of the marker, in ems
};

class Page {
 public:
  // A page that is too small for any figure is enlarged, and its painter scales it down.
  Page(Point size, Typeface typeface, std::string title, std::string caption);

  const Box& body() const { return body_; }
  // The size of most letters, and that of ticks, keys and notes.
  double em() const { return em_; }
  double small() const { return em_ - 1; }
  // The room that a text of so many ems takes at this size.
  double room(double ems, double size) const;
  double ems_within(double width, double size) const { return width / room(1, size); }

  void warn(const std::string& sentence);
  // Each stands above the earlier ones.
  void add_note(const std::string& sentence);
  void add_key(const std::vector<KeyEntry>& entries);

  // The middle of its height is at the point.
  void text(Point at, const std::string& words, Font font = {}, Tip tip = {});
  // Smaller, or else shorter, where it would be wider.
  void text_within(double width, Point at, const std::string& words, Font font = {});
  void line(Points points, Stroke stroke, Tip tip = {});
  void area(Points points, Color fill, Stroke outline = {}, Tip tip = {});
  void marker(Point at, double radius, const Marker& marker, const Tip& tip = {});
  void set_grid(Grid grid) { scene_.grid = std::move(grid); }

  Scene finish() { return std::move(scene_); }

 private:
  double key_width(const KeyEntry& entry) const;
  void draw_key_entry(Point at, const KeyEntry& entry);

  Scene scene_;
  Box body_;
  double em_;
  double stretch_;
};

// The next size of letters to try. Sizes are whole while they can be, as some devices round them.
double smaller(double size);

}  // namespace cerise::figures
