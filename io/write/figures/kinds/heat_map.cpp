#include "io/write/figures/kinds/heat_map.hpp"

#include "io/text/numbers.hpp"
#include "io/write/figures/layout/ordering.hpp"

namespace cerise::figures {
namespace {

constexpr int kMostInOrderOfData = 40;  // variables, unless an order is asked for
constexpr double kLargestCell = 34.0;
constexpr double kNaturalSide = 430.0;
constexpr double kNaturalPitch = 3.6;   // of the cells of a large map
constexpr double kLegibleName = 6.0;    // smaller ones would rather stand in two tiers
constexpr double kSmallestNamed = 4.0;  // and these would rather leave some out
constexpr double kShareOfNames = 0.3;   // of the page
constexpr double kBarWidth = 8.0;
constexpr double kRoomOfBar = 5.0;   // in ems
constexpr double kNamePitch = 1.08;  // in ems

// Every `stride`-th name is shown. In two tiers, every other one of those stands farther out.
struct Margin {
  Lines names;
  double size = 0.0;
  int tiers = 1;
  int stride = 1;
  double tier_width = 0.0;

  double width() const { return tiers * tier_width + 2; }
};

double side_beside(const Margin& margin, const Box& body, int count) {
  return std::min(std::min(body.width(), body.height()) - margin.width(), kLargestCell * count);
}

Margin fitting_margin(const Page& page, const Box& body, const Lines& names, double wish) {
  const auto count = static_cast<int>(names.size());
  const auto margin_of = [&](double size, int tiers) {
    const double most = kShareOfNames * std::min(body.width(), body.height()) / tiers;
    Margin margin{shortened(names, page.ems_within(most, size)), size, tiers};
    margin.tier_width = page.room(ems_of_widest(margin.names), size) + 0.4 * size;
    const double pitch = tiers * side_beside(margin, body, count) / count;
    margin.stride = static_cast<int>(std::ceil(kNamePitch * size / pitch));
    return margin;
  };
  double size = wish;
  while (size > kSmallestNamed) {
    for (int tiers = 1; tiers <= (size > kLegibleName ? 1 : 2); ++tiers) {
      if (Margin margin = margin_of(size, tiers); margin.stride == 1) return margin;
    }
    size = smaller(size);
  }
  const Margin single = margin_of(size, 1);
  return single.stride == 1 ? single : margin_of(size, 2);
}

void draw_margin(Page& page, const Box& box, const Margin& margin) {
  const double cell = box.width() / static_cast<double>(margin.names.size());
  for (int i = 0; i < std::ssize(margin.names); i += margin.stride) {
    const double along = (i + 0.5) * cell;
    const double out = 3 + (i / margin.stride % margin.tiers) * margin.tier_width;
    const Point row{box.left - out, box.top + along};
    const Point column{box.left + along, box.bottom + out};
    page.text(row, margin.names[i], {margin.size, Anchor::end});
    page.text(column, margin.names[i],
              {.size = margin.size, .anchor = Anchor::end, .angle = -kFullTurn / 4});
    if (margin.tiers == 1) continue;
    page.line({row + Point{1, 0}, {box.left, row.y}}, {kGray, 0.2});
    page.line({column - Point{0, 1}, {column.x, box.bottom}}, {kGray, 0.2});
  }
}

void draw_bar(Page& page, const Box& grid, const HeatMap& map) {
  const double height = std::min(grid.height(), std::max(0.4 * grid.height(), 8 * page.em()));
  const Box bar =
      Box::around({grid.right + page.em() + kBarWidth / 2, grid.center().y}, {kBarWidth, height});
  // Each color reaches to the top, beneath the later ones, so no seams show.
  for (int i = 0; i < std::ssize(map.bar); ++i) {
    const double bottom = bar.bottom - height * i / static_cast<double>(map.bar.size());
    page.area(Box{bar.left, bar.top, bar.right, bottom}.corners(), map.bar[i]);
  }
  page.line({{bar.left, bar.top},
             {bar.right, bar.top},
             {bar.right, bar.bottom},
             {bar.left, bar.bottom},
             {bar.left, bar.top}},
            {kGray, 0.4});
  const auto [low, high, whole] = map.range;
  for (const double value : {low, (low + high) / 2, high}) {
    const double y = map.range.up(bar, value);
    page.line({{bar.right, y}, {bar.right + 2, y}}, {kGray, 0.4});
    page.text({bar.right + 4, y}, number_text(value, value == std::round(value) ? 0 : 1),
              {page.small()});
  }
}

void draw_cell_texts(Page& page, const Grid& grid, const std::vector<int>& order,
                     const HeatMap& map) {
  const double cell = grid.box.width() / grid.size();
  if (!map.text_of || cell < kNamePitch * kSmallestNamed) return;
  Lines texts;
  for (const int u : order) {
    for (const int v : order) texts.push_back(map.text_of(u, v));
  }
  const double size = std::floor(
      std::min(page.small(), 0.9 * cell / page.room(std::max(ems_of_widest(texts), 1.0), 1)));
  if (size < map.smallest_text) return;
  for (int i = 0; i < std::ssize(texts); ++i) {
    const int row = i / grid.size();
    const Point at{grid.box.left + (i % grid.size() + 0.5) * cell,
                   grid.box.top + (row + 0.5) * cell};
    page.text(at, texts[i], {size, Anchor::middle, grid.shades[grid.cells[i]].color.lettering()});
  }
}

// The variables of each of the user's groups together, and then the others.
Walks blocks_of(const Subject& subject, const Request& request, const Matrix& kinship) {
  Walks blocks;
  std::vector<int> rest = subject.drawn();
  for (const NodeGroup& group : subject.style().groups) {
    std::vector<int>& block = blocks.emplace_back();
    for (const int v : group.members) {
      if (std::erase(rest, v) > 0) block.push_back(v);
    }
  }
  blocks.push_back(rest);
  if (!request.by_structure.value_or(subject.size() > kMostInOrderOfData)) return blocks;
  for (std::vector<int>& block : blocks) {
    std::vector<int> ordered;
    for (const int i : structure_order(part_of_matrix(kinship, block))) ordered.push_back(block[i]);
    block = ordered;
  }
  return blocks;
}

}  // namespace

Scene draw_heat_map(const Subject& subject, const Request& request, HeatMap map) {
  const Walks blocks = blocks_of(subject, request, map.kinship);
  std::vector<int> order;
  for (const auto& block : blocks) order.insert(order.end(), block.begin(), block.end());
  Grid grid{{}, {}, std::move(map.shades), {}};
  for (const int u : order) {
    grid.names.push_back(subject.name(u));
    for (const int v : order) grid.cells.push_back(static_cast<std::uint16_t>(map.shade_of(u, v)));
  }

  const int count = grid.size();
  const double natural =
      std::max(std::min(kLargestCell * count, std::min(kNaturalSide, 150 + 9.0 * count)),
               kNaturalPitch * count) +
      std::min(9 * ems_of_widest(grid.names) * (count > 60 ? 1.3 : 1.0), 130.0) + 12;
  Page page = subject.page(request.size.value_or(Point{natural + 45, natural + 16}), map.title,
                           map.caption);
  if (const std::size_t all = subject.summary().variables.size(); order.size() < all)
    page.add_note("Of " + counted(all, "variable") + ", these have the most edges.");
  page.add_key(map.key);
  Box body = page.body().inset(0, 0.4 * page.em());
  if (!map.bar.empty()) body.right -= kRoomOfBar * page.em();
  const Margin margin =
      fitting_margin(page, body, grid.names, request.name_size.value_or(page.em()));
  const double side = side_beside(margin, body, count);
  grid.box =
      Box::around(body.center() + 0.5 * Point{margin.width(), -margin.width()}, {side, side});

  const Box& box = grid.box;
  std::size_t passed = 0;
  for (const auto& block : blocks) {
    const double at = side * static_cast<double>(passed += block.size()) / count;
    if (block.empty() || passed == order.size()) continue;
    page.line({{box.left + at, box.top}, {box.left + at, box.bottom}}, {kQuietInk, 0.4});
    page.line({{box.left, box.top + at}, {box.right, box.top + at}}, {kQuietInk, 0.4});
  }
  Points outline = box.corners();
  outline.push_back(outline.front());
  page.line(outline, {kGray, 0.4});
  draw_margin(page, box, margin);
  draw_cell_texts(page, grid, order, map);
  if (!map.bar.empty()) draw_bar(page, box, map);
  page.set_grid(std::move(grid));
  return page.finish();
}

}  // namespace cerise::figures
