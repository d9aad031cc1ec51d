#include "io/write/figures/scene/axis.hpp"

#include <utility>

#include "io/text/numbers.hpp"

namespace cerise::figures {
namespace {

constexpr double kTickLength = 2.5;
constexpr double kEmsBetweenLevels = 2.2;
constexpr int kMostTicks = 7;

using Ticks = std::vector<std::pair<double, std::string>>;

std::string tick_text(double value, double step) {
  if (step < 1e-5 || step > 1e9) return rounded_text(value, 6);
  if (step >= 1e6 && value != 0) return number_text(value / 1e6, 0) + "M";
  if (step >= 1e4 && value != 0) return number_text(value / 1e3, 0) + "k";
  if (step < 1) return number_text(value, static_cast<int>(std::ceil(-std::log10(step) - 1e-9)));
  return (value < 0 ? "−" : "") + grouped_text(std::llround(std::abs(value)));
}

// At most one more than `steps`.
Ticks round_ticks(const Range& range, double steps) {
  const double rough = std::max((range.high - range.low) / steps, range.whole ? 1.0 : 0.0);
  const double power = std::pow(10.0, std::floor(std::log10(rough)));
  const double digit = rough / power - 1e-9;
  const double step = power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
  const double first = std::ceil(range.low / step - 1e-9);
  Ticks ticks;
  for (int i = 0; i <= steps + 1 && (first + i) * step <= range.high + 1e-9 * step; ++i) {
    ticks.emplace_back((first + i) * step, tick_text((first + i) * step, step));
  }
  return ticks;
}

double widest_tick(const Page& page, const Ticks& ticks) {
  double ems = 0.0;
  for (const auto& [value, text] : ticks) ems = std::max(ems, ems_of(text));
  return page.room(ems, page.small());
}

Ticks level_ticks(const Page& page, const Range& range, double height) {
  const double steps = std::min(height / (kEmsBetweenLevels * page.small()), kMostTicks - 1.0);
  const Ticks ticks = round_ticks(range, std::max(steps, 1.0));
  // One tick gives no scale, so they may stand as close as lines of text.
  const double crowded = height / (kLineHeight * page.small());
  return ticks.size() > 1 ? ticks : round_ticks(range, std::clamp(crowded, 1.0, 5.0));
}

}  // namespace

void Range::include(double value) {
  if (!std::isfinite(value)) return;
  low = std::min(low, value);
  high = std::max(high, value);
}

Range Range::padded(double share) const {
  const double margin = high - low > 1e-9 * std::abs(high) ? share * (high - low) : 1.0;
  return {low - margin, high + margin, whole};
}

void draw_x_axis(Page& page, const Box& box, const Range& range, const std::string& title) {
  Ticks ticks;
  for (int steps = kMostTicks; steps > 0; --steps) {
    ticks = round_ticks(range, steps);
    if (ticks.size() < 2) break;
    const double apart = range.across(box, ticks[1].first) - range.across(box, ticks[0].first);
    if (apart > widest_tick(page, ticks) + 0.8 * page.em()) break;
  }
  for (const auto& [value, text] : ticks) {
    const double x = range.across(box, value);
    page.line({{x, box.top}, {x, box.bottom}}, {value == 0 ? kGray : kRule, 0.4});
    page.line({{x, box.bottom}, {x, box.bottom + kTickLength}}, {kQuietInk});
    const double half = page.room(ems_of(text), page.small()) / 2;
    if (x - half < box.left - page.em() || x + half > box.right + page.em()) continue;
    page.text({x, box.bottom + page.em()}, text, {page.small(), Anchor::middle});
  }
  page.line({{box.left, box.bottom}, {box.right, box.bottom}}, {kQuietInk});
  page.text_within(box.width() + 2 * page.em(), {box.center().x, box.bottom + 2.3 * page.em()},
                   title, {page.small(), Anchor::middle});
}

double y_axis_width(const Page& page, const Range& range, double height) {
  return widest_tick(page, level_ticks(page, range, height)) + 2 * kTickLength;
}

void draw_y_axis(Page& page, const Box& box, const Range& range) {
  for (const auto& [value, text] : level_ticks(page, range, box.height())) {
    const double y = range.up(box, value);
    page.line({{box.left, y}, {box.right, y}}, {value == 0 ? kGray : kRule, 0.4});
    page.line({{box.left - kTickLength, y}, {box.left, y}}, {kQuietInk});
    page.text({box.left - 1.8 * kTickLength, y}, text, {page.small(), Anchor::end});
  }
  page.line({{box.left, box.top}, {box.left, box.bottom}}, {kQuietInk});
}

}  // namespace cerise::figures
