#include "io/write/figures/kinds/dot_chart.hpp"

#include <numeric>

#include "io/text/numbers.hpp"

namespace cerise::figures {
namespace {

constexpr double kChartWidth = 460.0;
constexpr int kMostNaturalRows = 64;
constexpr double kNaturalRowPitch = 10.5;
constexpr double kSmallestRowName = 7.0;
constexpr double kTightestRows = 1.2;  // in ems of the names
constexpr double kLoosestRows = 2.0;
constexpr double kHeadingHeight = 1.6;  // in ems of the page
constexpr double kBlockGap = 0.5;
constexpr double kShareOfRowNames = 0.42;
constexpr double kShareOfBars = 0.17;

// One more for each section in turn, while there is room.
std::vector<int> rows_that_fit(const std::vector<int>& wanted, int room) {
  std::vector<int> shown(wanted.size());
  for (bool grew = true; grew;) {
    grew = false;
    for (std::size_t i = 0; i < wanted.size() && room > 0; ++i) {
      if (shown[i] == wanted[i]) continue;
      ++shown[i];
      --room;
      grew = true;
    }
  }
  return shown;
}

// The two ends of an edge are shortened apart, so that each keeps what tells it from the others.
Lines row_names(const Subject& subject, const std::vector<const DotRow*>& rows, double most) {
  Lines all;
  for (int v = 0; v < std::ssize(subject.summary().variables); ++v) all.push_back(subject.name(v));
  Lines whole;
  Lines halves;
  Lines names;
  for (const DotRow* row : rows) {
    const auto [u, v] = row->entry;
    std::string name = subject.name(row->entry) + row->suffix;
    if (ems_of(name) > most) {
      Lines& known = u == v ? whole : halves;
      if (known.empty())
        known = shortened(all, (most - ems_of(row->suffix + " – ")) / (u == v ? 1 : 2));
      name = (u == v ? known[u] : known[u] + " – " + known[v]) + row->suffix;
    }
    names.push_back(name);
  }
  return shortened(names, most);
}

void draw_dot_row(Page& page, const DotChart& chart, const DotRow& row, const Box& dots,
                  const Range& range, const Box& bar) {
  const double y = dots.center().y;
  const double radius = std::min(0.36 * dots.height(), 3.4);
  const auto [low, high] = std::ranges::minmax(row.values);
  const Tip tip{row.tip};
  page.line({{range.across(dots, low), y}, {range.across(dots, high), y}},
            {row.color, 0.5 * radius}, tip);
  const bool is_marked = row.values.size() == chart.markers.size();
  for (std::size_t i = row.values.size(); i-- > 0;) {
    const Point at{range.across(dots, row.values[i]), y};
    const double rank = static_cast<double>(i) / static_cast<double>(row.values.size() - 1);
    if (!is_marked) {
      page.marker(at, 0.45 * radius, {kInk, Symbol::circle, {kWhite, 0.3}}, tip);
    } else if (chart.nested) {
      page.marker(at, (0.58 + 0.42 * rank) * radius, chart.markers[i], tip);
    } else {
      page.marker(at + Point{0, 0.7 * (rank - 0.5) * radius}, 0.8 * radius, chart.markers[i], tip);
    }
  }
  Box piece = bar.inset(0, 0.14 * bar.height());
  for (const auto& [share, color] : row.shares) {
    piece.right = piece.left + share * bar.width();
    if (share > 1e-3) page.area(piece.corners(), color, {}, tip);
    piece.left = piece.right;
  }
}

}  // namespace

Scene draw_dot_chart(const Subject& subject, const Request& request, DotChart chart) {
  std::vector<int> wanted;
  for (DotBlock& block : chart.blocks) {
    std::erase_if(block.sections, [](const DotSection& section) { return section.rows.empty(); });
    for (const DotSection& section : block.sections)
      wanted.push_back(static_cast<int>(section.rows.size()));
  }
  std::erase_if(chart.blocks, [](const DotBlock& block) { return block.sections.empty(); });
  const int total = std::accumulate(wanted.begin(), wanted.end(), 0);
  const double fixed_ems =
      kHeadingHeight * static_cast<double>(wanted.size()) +
      (kTitledAxisDepth + kBlockGap) * static_cast<double>(chart.blocks.size());
  const double natural = kNaturalRowPitch * (std::min(total, kMostNaturalRows) + fixed_ems + 4);
  Page page =
      subject.page(request.size.value_or(Point{kChartWidth, natural}), chart.title, chart.caption);
  page.add_key(chart.key);
  const Box body = page.body();
  const double room = std::max(0.0, body.height() - fixed_ems * page.em());
  const double fitting = std::floor(room / std::max(total, 1) / kTightestRows);
  const double size = std::min(request.name_size.value_or(page.small()),
                               std::max(fitting, std::min(kSmallestRowName, page.small())));
  const std::vector<int> shown =
      rows_that_fit(wanted, static_cast<int>(room / (kTightestRows * size)));
  const double pitch = std::min(kLoosestRows * size,
                                room / std::max(1, std::accumulate(shown.begin(), shown.end(), 0)));

  std::vector<const DotRow*> rows;
  auto count = shown.begin();
  for (DotBlock& block : chart.blocks) {
    for (DotSection& section : block.sections) {
      const auto kept = static_cast<std::size_t>(*count++);
      const std::string all = grouped_text(section.rows.size());
      section.heading +=
          " (" +
          (kept == section.rows.size() ? all
                                       : grouped_text(kept) + " " + section.order + " of " + all) +
          ")";
      section.rows.resize(kept);
      for (const DotRow& row : section.rows) rows.push_back(&row);
    }
  }
  const Lines names =
      row_names(subject, rows, page.ems_within(kShareOfRowNames * body.width(), size));
  const double left =
      body.left + std::max(page.em(), page.room(ems_of_widest(names), size) + 0.8 * page.em());
  const double bars = body.right - page.em() - std::max(kShareOfBars * body.width(), 5 * page.em());
  double y = body.top + (room - pitch * static_cast<double>(rows.size())) / 2;
  auto name = names.begin();
  for (const DotBlock& block : chart.blocks) {
    Range range = block.least;
    double height = 0.0;
    for (const DotSection& section : block.sections) {
      height += kHeadingHeight * page.em() + pitch * static_cast<double>(section.rows.size());
      for (const DotRow& row : section.rows) {
        for (const double value : row.values) range.include(value);
      }
    }
    range = range.padded();
    const Box dots{left, y + kHeadingHeight * page.em(), bars - 2.4 * page.em(), y + height};
    draw_x_axis(page, dots, range, block.axis);
    draw_x_axis(page, {bars, dots.bottom, body.right - page.em(), dots.bottom}, {0, 1},
                chart.bar_axis);
    for (const DotSection& section : block.sections) {
      const Box band{body.left, y + 0.2 * page.em(), body.right - page.em(),
                     y + (kHeadingHeight - 0.1) * page.em()};
      page.area(band.corners(), kPaper);
      page.text_within(band.width() - 6, {band.left + 3, band.center().y}, section.heading,
                       {.size = page.small(), .bold = true});
      y += kHeadingHeight * page.em();
      for (const DotRow& row : section.rows) {
        page.text({left - 0.6 * page.em(), y + pitch / 2}, *name++, {size, Anchor::end}, {row.tip});
        page.line({{left, y + pitch / 2}, {dots.right, y + pitch / 2}}, {kRule, 0.25});
        draw_dot_row(page, chart, row, {left, y, dots.right, y + pitch}, range,
                     {bars, y, band.right, y + pitch});
        y += pitch;
      }
    }
    y += (kTitledAxisDepth + kBlockGap) * page.em();
  }
  return page.finish();
}

}  // namespace cerise::figures
