#include "io/write/figures/network/network.hpp"

#include <array>

#include "io/write/figures/network/placement.hpp"

namespace cerise::figures {
namespace {

constexpr double kPanelTitleHeight = 1.7;  // in ems
constexpr double kPanelGap = 4.0;
constexpr double kHighlightWidth = 2.5;
constexpr double kNameOfNoRoom = 3.2;  // names grow from this size with the room of a node
constexpr double kRoomForPoint = 15.0;
constexpr double kSmallestTag = 5.0;
constexpr std::array kPlacesOnLink{0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82};

// In points. A page of 7 inches holds up to about 100 nodes.
constexpr double kTextWidth = 504.0;
constexpr double kNarrowestNetwork = 330.0;
constexpr double kRoomOfFewNodes = 115.0;
constexpr double kRoomOfManyNodes = 50.0;
constexpr double kEmsOfUsualName = 4.0;
constexpr double kRoomOfEm = 24.0;  // beyond those, on both sides
constexpr double kMostRoomOfNames = 130.0;
constexpr double kRoomOfKey = 36.0;

double ratio_of_layout(const Points& layout) {
  const Form form = form_of(layout);
  if (form != Form::free) return form == Form::line ? 2.8 : 1.1;
  const Box box = Box::of(layout);
  return box.height() == 0 ? 1.8 : std::clamp(box.width() / box.height(), 1.1, 1.8);
}

void draw_link(Page& page, const Frame& frame, const Link& link, Points path) {
  if (!link.arrow) return page.line(std::move(path), link.stroke, link.tip);
  stop_short(path, frame.points[link.v], frame.radius + 0.8);
  const Point tip = path.back();
  stop_short(path, tip, 3.5 + 1.1 * link.stroke.width);
  const Point neck = path.back();
  const Point side = 0.45 * (tip - neck).normal();
  path.push_back(neck + 0.1 * (tip - neck));
  page.line(std::move(path), link.stroke, link.tip);
  page.area({tip, neck + side, neck - side}, link.stroke.color, {}, link.tip);
}

// The free place on the link that the fewest others cross.
std::optional<Box> claim_place(Occupancy& taken, const Points& path, Point extent) {
  std::optional<Box> best;
  double least = 0.0;
  for (const double share : kPlacesOnLink) {
    const Box box = Box::around(point_along(path, share), extent);
    const double cost = taken.ink_in(box.inset(-1, -1)) * (1 + std::abs(share - 0.5));
    if (!taken.is_free(box) || (best && cost >= least)) continue;
    best = box;
    least = cost;
  }
  if (best) taken.block(*best);
  return best;
}

// False if a tag finds no room.
bool mark_link(Page& page, Occupancy& taken, const Link& link, const Points& path, Point shift) {
  if (link.bead) {
    const double radius = 1.5 + 0.55 * link.stroke.width;
    const auto box = claim_place(taken, path, {2 * radius, 2 * radius});
    const Point at = box ? box->center() : point_along(path, 0.5);
    page.marker(at + shift, radius, bead_marker(link.stroke.color), link.tip);
  }
  if (link.tag.empty()) return true;
  const double size = std::max(kSmallestTag, page.em() - 2);
  const Point extent{page.room(std::max(ems_of(link.tag), 0.7), size) + 0.45 * size, 1.2 * size};
  const auto box = claim_place(taken, path, extent);
  if (!box) return false;
  const Point at = box->center() + shift;
  page.area(Box::around(at, extent).corners(), kWhite, {kQuietInk, 0.4}, link.tip);
  page.text(at, link.tag, {size, Anchor::middle}, link.tip);
  return true;
}

void draw_name(Page& page, const PlacedName& name, const Lines& lines, Point shift,
               const Tip& tip) {
  const double pitch = kLineHeight * name.font.size;
  Point at = name.at + shift - Point{0, pitch * static_cast<double>(std::ssize(lines) - 1) / 2};
  for (const std::string& line : lines) {
    page.text(at, line, name.font, tip);
    at.y += pitch;
  }
}

Points shifted(Points points, Point shift) {
  for (Point& point : points) point = point + shift;
  return points;
}

// Its links have the routes from `first` on. False if a tag finds no room.
bool draw_panel(Page& page, const NetworkPanel& panel, int index, const Placement& placed,
                std::size_t first, Point shift) {
  Frame frame = placed.frame;
  frame.points = shifted(frame.points, shift);
  for (std::size_t v = 0; v < panel.nodes.size(); ++v) {
    const Marker halo{kHighlight, panel.nodes[v].marker.symbol, {}};
    if (panel.nodes[v].highlighted)
      page.marker(frame.points[v], frame.radius + kHighlightWidth, halo);
  }
  for (std::size_t i = 0; i < panel.links.size(); ++i) {
    draw_link(page, frame, panel.links[i], shifted(placed.routes[first + i], shift));
  }
  for (const PlacedName& name : placed.names) {
    if (name.patch) page.area(shifted(name.patch->corners(), shift), kWhite);
    if (!name.leader.empty()) page.line(shifted(name.leader, shift), {kInk, 0.3});
  }
  bool has_all_tags = true;
  std::optional<Occupancy> taken = placed.taken;
  for (std::size_t i = panel.links.size(); i-- > 0 && taken;) {
    has_all_tags &= mark_link(page, *taken, panel.links[i], placed.routes[first + i], shift);
  }
  for (std::size_t v = 0; v < panel.nodes.size(); ++v) {
    const Node& node = panel.nodes[v];
    page.marker(frame.points[v], frame.radius, node.marker, node.tip);
    PlacedName name = placed.names[v];
    if (name.font.size == 0) continue;
    if (placed.names_are_inside) name.font.color = node.marker.fill.lettering();
    draw_name(page, name, placed.lines[index * panel.nodes.size() + v], shift, node.tip);
  }
  return has_all_tags;
}

}  // namespace

Marker bead_marker(Color color) { return {color, Symbol::circle, {kWhite, 0.4}}; }

Point natural_network_size(const Points& layout, int panels, double name_ems) {
  const double root = std::sqrt(static_cast<double>(layout.size()));
  const double ratio = ratio_of_layout(layout);
  double width = std::clamp(kRoomOfFewNodes * root, kNarrowestNetwork, kTextWidth);
  width = std::max(width, kRoomOfManyNodes * root);
  const double for_names =
      std::clamp(kRoomOfEm * (name_ems - kEmsOfUsualName), 0.0, kMostRoomOfNames);
  if (panels == 1)
    return {std::max(width, std::min(width + for_names, kTextWidth)),
            width / ratio + kRoomOfKey + for_names / 3};
  const bool stacked = form_of(layout) == Form::line;
  const int columns = stacked       ? 1
                      : panels <= 3 ? panels
                                    : static_cast<int>(std::ceil(std::sqrt(panels)));
  const int rows = (panels + columns - 1) / columns;
  width *= stacked ? 1.0 : 0.75;
  return {columns * (width + for_names),
          rows * (width / (stacked ? ratio : 1.15) + kRoomOfKey / 2) + kRoomOfKey};
}

NetworkOutcome draw_networks(Page& page, const Points& layout,
                             const std::vector<NetworkPanel>& panels,
                             std::optional<double> name_size) {
  const auto count = static_cast<int>(panels.size());
  const Box body = page.body().inset(0, 1);
  const bool is_line = form_of(layout) == Form::line;
  const double ratio = is_line ? ratio_of_layout(layout) : 1.0;
  const int columns = body.best_columns(count, ratio);
  Box first = body.panel(0, count, columns).inset(count > 1 ? kPanelGap : 0.0, 0);
  const double title_height = panels[0].title.empty() ? 0.0 : kPanelTitleHeight * page.em();
  // The titles stay close to their networks.
  const double spare = std::max(
      0.0, first.height() - title_height - (count > 1 ? 0.95 : 1.5) * first.width() / ratio);
  first = first.inset(0, spare / 2);
  first.top += title_height;
  first.bottom = std::max(first.top + 1, first.bottom - kPanelGap);

  const double room =
      std::sqrt(first.width() * first.height() / static_cast<double>(layout.size()));
  const double usual = is_line
                           ? page.small()
                           : std::round(std::min(page.em(), kNameOfNoRoom + room / kRoomForPoint));
  const double size = name_size.value_or(usual);
  const Placement placed = place_network(page, first, layout, panels, size);

  NetworkOutcome outcome{.has_all_names = placed.has_all_names};
  std::size_t drawn = 0;
  for (int i = 0; i < count; ++i) {
    const Point shift =
        body.panel(i, count, columns).center() - body.panel(0, count, columns).center();
    page.text_within(first.width(), shift + Point{first.center().x, first.top - 0.6 * title_height},
                     panels[i].title, {.anchor = Anchor::middle, .bold = true});
    outcome.has_all_tags &= draw_panel(page, panels[i], i, placed, drawn, shift);
    drawn += panels[i].links.size();
  }
  return outcome;
}

}  // namespace cerise::figures
