#include "io/write/figures/scene/page.hpp"

#include <array>
#include <utility>

namespace cerise::figures {
namespace {

constexpr Point kSmallestPage{230, 170};
constexpr double kPageMargin = 3.0;
constexpr double kSmallestEm = 7.0;
constexpr double kEmsAcrossPage = 36.0;  // at least
constexpr double kSlackOfText = 1.04;
constexpr double kBoldStretch = 1.08;
constexpr double kBaselineBelowMiddle = 0.35;
constexpr double kMostShareOfKey = 0.3;  // of the height

// In ems.
constexpr double kKeyLine = 2.2;
constexpr double kKeyMarker = 1.2;
constexpr double kKeyGap = 1.3;
constexpr double kKeyRow = 1.6;

struct Polygon {
  int corners;
  double first_angle;  // in turns
  double reach;        // over the radius of a circle that looks as large
};
constexpr std::array<Polygon, kSymbols> kPolygons{
    {{0, 0, 1}, {4, 0.125, 1.27}, {4, 0, 1.25}, {3, -0.25, 1.3}, {6, 0, 1.1}}};

double sample_ems(const KeyEntry& entry) {
  if (!entry.line.color.is_none()) return kKeyLine;
  return entry.marker.fill.is_none() ? 0.0 : kKeyMarker;
}

}  // namespace

double smaller(double size) { return size > 4 ? std::ceil(size) - 1 : 0.8 * size; }

Page::Page(Point size, Typeface typeface, std::string title, std::string caption)
    : scene_{.size = std::max({1.0, kSmallestPage.x / size.x, kSmallestPage.y / size.y}) * size,
             .title = std::move(title),
             .caption = std::move(caption)},
      body_(Box{0, 0, scene_.size.x, scene_.size.y}.inset(kPageMargin, kPageMargin)),
      stretch_(typeface.stretch) {
  const double fitting = std::min(scene_.size.x, 1.6 * scene_.size.y) / kEmsAcrossPage;
  em_ = std::round(std::clamp(typeface.size, kSmallestEm - 1, std::max(fitting, kSmallestEm)));
}

double Page::room(double ems, double size) const { return ems * size * stretch_ * kSlackOfText; }

void Page::warn(const std::string& sentence) {
  const double most = ems_within(body_.width(), em_) / kBoldStretch;
  for (const std::string& line : wrapped(sentence, most)) {
    text({body_.center().x, body_.top + 0.6 * em_}, line, {em_, Anchor::middle, kAlarm, true});
    body_.top += kLineHeight * em_;
  }
  body_.top += 0.4 * em_;
}

void Page::add_note(const std::string& sentence) {
  if (sentence.empty()) return;
  const Lines lines = wrapped(sentence, ems_within(body_.width(), small()));
  body_.bottom -= kLineHeight * small() * static_cast<double>(lines.size());
  Point at{body_.center().x, body_.bottom + 0.6 * small()};
  for (const std::string& line : lines) {
    text_within(body_.width(), at, line, {small(), Anchor::middle, kQuietInk});
    at.y += kLineHeight * small();
  }
  body_.bottom -= 0.2 * small();
}

double Page::key_width(const KeyEntry& entry) const {
  const double sample = sample_ems(entry);
  return (sample + (sample > 0 ? 0.4 + kKeyGap : 0.6)) * small() +
         room(ems_of(entry.words), small());
}

void Page::draw_key_entry(Point at, const KeyEntry& entry) {
  const double sample = sample_ems(entry) * small();
  if (!entry.line.color.is_none()) line({at, at + Point{sample, 0}}, entry.line);
  if (!entry.marker.fill.is_none())
    marker(at + Point{sample / 2, 0}, entry.radius * small(), entry.marker);
  at.x += sample > 0 ? sample + 0.4 * small() : 0.0;
  text_within(body_.right - at.x, at, entry.words, {small()});
}

void Page::add_key(const std::vector<KeyEntry>& entries) {
  if (entries.empty()) return;
  const double gap = kKeyGap * small();
  const double pitch = kKeyRow * small();
  const auto most_rows = static_cast<std::size_t>(kMostShareOfKey * body_.height() / pitch);
  double total = -gap;
  for (const KeyEntry& entry : entries) total += key_width(entry);
  // The rows are about equally long.
  const double even = total / std::ceil(total / body_.width());
  std::vector<std::vector<KeyEntry>> rows(1);
  std::vector<double> widths{-gap};
  for (const KeyEntry& entry : entries) {
    const bool is_full = widths.back() + key_width(entry) > body_.width();
    if (!rows.back().empty() && (is_full || (widths.back() > even && rows.size() < most_rows))) {
      if (rows.size() >= most_rows) {
        widths.back() -= key_width(rows.back().back());
        rows.back().back() = {"…"};
        break;
      }
      rows.emplace_back();
      widths.push_back(-gap);
    }
    rows.back().push_back(entry);
    widths.back() += key_width(entry);
  }
  body_.bottom -= pitch * static_cast<double>(rows.size());
  for (int row = 0; row < std::ssize(rows); ++row) {
    Point at{std::max(body_.left, body_.center().x - widths[row] / 2),
             body_.bottom + (row + 0.5) * pitch};
    for (const KeyEntry& entry : rows[row]) {
      draw_key_entry(at, entry);
      at.x += key_width(entry);
    }
  }
}

void Page::text(Point at, const std::string& words, Font font, Tip tip) {
  if (words.empty()) return;
  if (font.size == 0) font.size = em_;
  const Point baseline = at + polar(kBaselineBelowMiddle * font.size, font.angle).normal();
  const double width = room(ems_of(words), font.size) * (font.bold ? kBoldStretch : 1.0);
  scene_.texts.push_back({baseline, words, font, width, std::move(tip)});
}

void Page::text_within(double width, Point at, const std::string& words, Font font) {
  if (font.size == 0) font.size = em_;
  width = width / (font.bold ? kBoldStretch : 1.0) + 1e-6;
  const double least = std::min(font.size, kSmallestEm - 1);
  while (font.size > least && room(ems_of(words), font.size) > width)
    font.size = smaller(font.size);
  text(at, shortened({words}, ems_within(width, font.size))[0], font);
}

void Page::line(Points points, Stroke stroke, Tip tip) {
  scene_.shapes.push_back({.points = std::move(points), .stroke = stroke, .tip = std::move(tip)});
}

void Page::area(Points points, Color fill, Stroke outline, Tip tip) {
  scene_.shapes.push_back({std::move(points), outline, fill, 0.0, std::move(tip)});
}

void Page::marker(Point at, double radius, const Marker& marker, const Tip& tip) {
  if (marker.symbol == Symbol::circle) {
    scene_.shapes.push_back({{at}, marker.outline, marker.fill, radius, tip});
  } else {
    const auto [count, first, reach] = kPolygons[static_cast<int>(marker.symbol)];
    Points corners(count);
    for (int i = 0; i < count; ++i)
      corners[i] = at + polar(reach * radius, kFullTurn * (first + 1.0 * i / count));
    area(std::move(corners), marker.fill, marker.outline, tip);
  }
  if (marker.letter.empty()) return;
  const double size = radius * std::min(1.3, 1.7 / room(ems_of(marker.letter), 1));
  text(at, marker.letter, {size, Anchor::middle, marker.fill.lettering()}, tip);
}

}  // namespace cerise::figures
