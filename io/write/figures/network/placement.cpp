#include "io/write/figures/network/placement.hpp"

#include <limits>

#include "io/write/figures/layout/ordering.hpp"

namespace cerise::figures {
namespace {

// In ems of the names.
constexpr double kShortName = 3.2;
constexpr double kWidestInside = 5.2;
constexpr double kWidestNameLine = 9.0;
constexpr double kWidestName = 26.0;
constexpr double kWidestTurned = 14.0;
constexpr double kNameGap = 0.3;

constexpr double kSmallestInside = 5.0;  // points
constexpr double kSmallestName = 2.0;
constexpr double kShrinkingInside = 0.75;  // before names leave their nodes
constexpr double kLeadersBelow = 7.0;      // points; larger names shrink first
constexpr int kRoomyCircle = 12;           // nodes; their names stay level, on any side
constexpr int kFewNodes = 8;               // they have room for longer names
constexpr int kDirections = 16;
constexpr int kFarthestRing = 3;

class Placer {
 public:
  Placer(const Page& page, const Box& panel, const Points& layout,
         const std::vector<NetworkPanel>& panels)
      : page_(page), panel_(panel), layout_(layout), form_(form_of(layout)) {
    for (const auto& [title, nodes, links] : panels) {
      links_.insert(links_.end(), links.begin(), links.end());
      for (const Node& node : nodes) {
        names_.push_back(node.name);
        has_letters_ = has_letters_ || !node.marker.letter.empty();
      }
    }
    for (const std::string& name : shortened(names_, kWidestName)) {
      lines_.push_back(wrapped(name, std::max(kWidestNameLine, ems_of(name) / 2.4)));
    }
    for (std::string& name : names_) std::ranges::replace(name, '\n', ' ');
    neighbors_ = neighbors_of(layout.size(), links_);
    const auto is_loop = [](const Link& link) { return link.u == link.v; };
    loop_room_ = std::ranges::any_of(links_, is_loop) ? kLoopReach + 2 : 0.0;
  }

  std::optional<Placement> inside(double size) const {
    const double ems = ems_of_widest(names_);
    if (has_letters_ || ems > (count() > kFewNodes ? kShortName : kWidestInside)) return {};
    const double radius = std::max(page_.room(ems, size) / 2 + 0.2 * size, size);
    const double margin = 1.3 * radius + loop_room_;
    Placement placed = framed(panel_.inset(margin, margin), radius);
    // Links must show between the nodes, and arrows their heads.
    if (placed.frame.closest <
        (ems > kShortName ? 3.2 : 2.4) * radius + std::max(4.0, loop_room_ / 2))
      return {};
    placed.names_are_inside = true;
    occupy(placed, size);
    for (int v = 0; v < count(); ++v)
      placed.names[v] = {placed.frame.points[v], {size, Anchor::middle}};
    for (const std::string& name : names_) placed.lines.push_back({name});
    return placed;
  }

  std::optional<Placement> turned(double size) const {
    if (form_ == Form::free || (form_ == Form::circle && count() <= kRoomyCircle)) return {};
    const double side =
        form_ == Form::line ? panel_.height() : std::min(panel_.width(), panel_.height());
    const double share = form_ == Form::line ? 0.4 : 0.24;
    const Lines names =
        shortened(names_, std::min(kWidestTurned, page_.ems_within(share * side, size)));
    // Smaller letters are better than shorter names.
    if (names != names_ && size > kLeadersBelow) return {};
    const double radius = usual_radius(size);
    const double gap = radius + kNameGap * size + (form_ == Form::line ? 0.0 : loop_room_);
    const double margin = gap + page_.room(ems_of_widest(names), size);
    Box box = panel_.inset(margin, margin);
    if (form_ == Form::line)
      box = {panel_.left + size, panel_.top + 2, panel_.right - size, box.bottom};
    Placement placed = framed(box, radius);
    if (placed.frame.closest < kLineHeight * size) return {};
    occupy(placed, size);
    for (int v = 0; v < count(); ++v) {
      const Point at = placed.frame.points[v];
      const double ray = form_ == Form::line ? kFullTurn / 4 : (at - placed.frame.center).angle();
      const bool flipped = std::cos(ray) < 1e-6;
      const Font font{.size = size,
                      .anchor = flipped ? Anchor::end : Anchor::start,
                      .angle = flipped ? ray - kFullTurn / 2 : ray};
      placed.names[v] = {at + polar(gap, ray), font};
    }
    for (const std::string& name : names) placed.lines.push_back({name});
    return placed;
  }

  // Unless it is the last try, every name must find room.
  std::optional<Placement> beside(double size, bool last) const {
    const double radius = usual_radius(size);
    Placement placed = framed(box_within_names(size, radius), radius);
    occupy(placed, size);
    placed.lines = lines_;
    std::vector<int> order = plain_order(count());
    // Those in the thick of it have the least choice.
    std::ranges::stable_sort(order, {}, [&](int v) {
      return std::round(distance(placed.frame.points[v], placed.frame.center));
    });
    for (const int v : order) {
      if (place_name(placed, v, size)) continue;
      if (!last) return {};
      placed.has_all_names = false;
    }
    return placed;
  }

 private:
  int count() const { return static_cast<int>(layout_.size()); }
  double usual_radius(double size) const { return (has_letters_ ? 0.75 : 0.55) * size; }

  Point extent_of(int v, double size) const {
    Point extent;
    for (std::size_t i = v; i < lines_.size(); i += count()) {
      extent.x = std::max(extent.x, page_.room(ems_of_widest(lines_[i]), size) + 0.2 * size);
      extent.y = std::max(extent.y, kLineHeight * size * static_cast<double>(lines_[i].size()));
    }
    return extent;
  }

  // With room for the names of the outermost nodes.
  Box box_within_names(double size, double radius) const {
    const Box all = Box::of(layout_);
    Point margin;
    for (int v = 0; v < count(); ++v) {
      const Point extent = extent_of(v, size);
      const Point off = layout_[v] - all.center();
      const bool is_beside =
          form_ != Form::line && extent.x < (count() > kRoomyCircle ? 0.16 : 0.24) * panel_.width();
      if (std::abs(off.x) >= 0.4 * all.width())
        margin.x = std::max(margin.x, is_beside ? extent.x : extent.x / 2);
      if (std::abs(off.y) >= 0.4 * all.height()) margin.y = std::max(margin.y, extent.y);
    }
    const double gap = radius + kNameGap * size + 2;
    return panel_.inset(std::max(margin.x, loop_room_) + gap, margin.y + loop_room_ + gap);
  }

  Placement framed(const Box& box, double radius) const {
    Placement placed{fitted_frame(layout_, box), std::vector<PlacedName>(count())};
    Frame& frame = placed.frame;
    frame.radius = radius;
    if (form_ != Form::line) return placed;
    // A line whose arcs are low moves up, toward the middle.
    double span = 0.0;
    for (const Link& link : links_)
      span = std::max(span, std::abs(frame.points[link.u].x - frame.points[link.v].x));
    const double spare = std::max(0.0, box.height() - 1.3 * kArcHeight * span) / 2;
    for (Point& point : frame.points) point.y -= spare;
    return placed;
  }

  void occupy(Placement& placed, double size) const {
    Frame& frame = placed.frame;
    if (!placed.names_are_inside) {
      frame.radius =
          std::clamp((has_letters_ ? 0.4 : 0.3) * frame.closest, 0.3 * frame.radius, frame.radius);
    }
    Occupancy& taken = placed.taken.emplace(panel_, size / 8);
    for (const Point point : frame.points) taken.block_disc(point, frame.radius);
    const Points asides = loop_directions(frame, neighbors_);
    for (const Link& link : links_) {
      const Points& route = placed.routes.emplace_back(route_of(frame, link, asides[link.u]));
      taken.ink(route, link.stroke.width + 0.5);
      if (link.u == link.v) taken.block(Box::of(route).inset(1, 1));
    }
  }

  // Away from the center, and in a free layout above all from the node's own links.
  double outward_of(const Frame& frame, int v) const {
    if (frame.form == Form::line) return kFullTurn / 4;
    const auto away_from = [&](Point other) {
      const Point way = frame.points[v] - other;
      return (1 / std::max(way.length(), 1e-9)) * way;
    };
    Point sum = 0.2 * away_from(frame.center);
    for (std::size_t i = 0; i < neighbors_[v].size() && frame.form == Form::free; ++i)
      sum = sum + away_from(frame.points[neighbors_[v][i]]);
    return sum.angle();
  }

  // The places around the node, then those farther off if the name is already small.
  bool place_name(Placement& placed, int v, double size) const {
    const Frame& frame = placed.frame;
    const Point at = frame.points[v];
    const Point extent = extent_of(v, size);
    const double outward = outward_of(frame, v);
    const bool must_face_out =
        size > kSmallestInside &&
        (frame.form == Form::line || (frame.form == Form::circle && count() > kRoomyCircle));
    const int rings = size < kLeadersBelow && !must_face_out ? kFarthestRing : 0;
    double least = std::numeric_limits<double>::infinity();
    Box best;
    int ring = 0;
    for (; ring <= rings && std::isinf(least); ++ring) {
      const double reach = frame.radius + (kNameGap + 1.1 * ring) * size;
      for (int i = 0; i < kDirections; ++i) {
        const double angle =
            (frame.form == Form::circle ? outward : 0.0) + kFullTurn * i / kDirections;
        const double facing = std::cos(angle - outward);
        if (must_face_out && facing < (frame.form == Form::line ? 0.99
                                       : loop_room_ > 0         ? -0.1
                                                                : 0.9))
          continue;
        // The box slides around the node, and touches the circle of its reach.
        const Point way = polar(1.0, angle);
        const Point slide{std::clamp(2 * way.x, -1.0, 1.0), std::clamp(2 * way.y, -1.0, 1.0)};
        const Box box = Box::around(
            at + reach * way + 0.5 * Point{slide.x * extent.x, slide.y * extent.y}, extent);
        if (!placed.taken->is_free(box)) continue;
        double cost = placed.taken->ink_in(box.inset(-1, -1)) / (size * size) - 0.25 * facing;
        if (frame.form == Form::free && i % (kDirections / 4) != 0) cost += 0.12;
        // It must not seem to name another node.
        for (int u = 0; u < count(); ++u) {
          if (u != v)
            cost += 2 * std::max(0.0, 1 - (box.distance_to(frame.points[u]) - frame.radius) / size);
        }
        if (cost >= least) continue;
        least = cost;
        best = box;
      }
    }
    if (std::isinf(least)) return false;
    PlacedName& name = placed.names[v] = {best.center(), {size, Anchor::middle}};
    // Lines of other typefaces keep their distance from the node.
    if (best.left >= at.x || best.right <= at.x) {
      name.font.anchor = best.left >= at.x ? Anchor::start : Anchor::end;
      name.at.x = best.left >= at.x ? best.left + 0.1 * size : best.right - 0.1 * size;
    }
    if (placed.taken->ink_in(best) > 0) name.patch = best.inset(0, 0.08 * size);
    if (ring > 1)
      name.leader = {
          at, {std::clamp(at.x, best.left, best.right), std::clamp(at.y, best.top, best.bottom)}};
    placed.taken->block(best.inset(-0.15 * size, 0));
    return true;
  }

  const Page& page_;
  Box panel_;
  const Points& layout_;
  std::vector<Link> links_;
  Form form_;
  std::vector<std::vector<int>> neighbors_;
  Lines names_;               // on one line each
  std::vector<Lines> lines_;  // wrapped
  bool has_letters_ = false;
  double loop_room_ = 0.0;
};

}  // namespace

Placement place_network(const Page& page, const Box& panel, const Points& layout,
                        const std::vector<NetworkPanel>& panels, double name_size) {
  const Placer placer(page, panel, layout, panels);
  const double least_inside = std::max(kSmallestInside, kShrinkingInside * name_size);
  double size = name_size;
  while (size >= least_inside) {
    if (auto placed = placer.inside(size)) return std::move(*placed);
    size = smaller(size);
  }
  size = name_size;
  while (size > kSmallestName) {
    if (auto placed = placer.beside(size, /*last=*/false)) return std::move(*placed);
    if (auto placed = placer.turned(size)) return std::move(*placed);
    size = smaller(size);
  }
  return placer.beside(size, /*last=*/true).value_or(Placement());
}

}  // namespace cerise::figures
