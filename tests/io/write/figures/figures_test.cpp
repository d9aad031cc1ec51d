// What the figures show, and that their labels keep apart at any size.
#include "io/write/figures/figures.hpp"

#include <array>
#include <set>

#include "io/read/inputs/variable_index.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;
using figures::Scene;

namespace {

using Corners = std::array<figures::Point, 4>;

// A mirror in which each variable has edges of falling strength to the next three of its side.
// Every third orbit differs, and the others are tied.
RunSummary mirrored_summary(int half, const std::string& stem) {
  const int size = 2 * half;
  RunSummary summary;
  summary.variables = default_names(size);
  for (std::string& name : summary.variables) name.insert(0, stem);
  summary.map.graph = ColoredGraph::empty(size);
  summary.edge_probability = Matrix(size, size);
  summary.same_class_probability = Matrix::identity(size);
  summary.verdict.converged = true;
  Matrix partial(size, size);
  SymmetryFindings& findings = summary.symmetry.emplace();
  std::vector<int> image(size);
  for (int u = 0; u < half; ++u) {
    image[u] = u + half;
    image[u + half] = u;
    for (int v = u; v < std::min(half, u + 4); ++v) {
      const bool tied = findings.orbits.size() % 3 != 0;
      const double strength = u == v ? 1.0 : (v == u + 2 ? -0.4 : 0.4) / (v - u);
      findings.orbits.push_back(
          {.members = {{{u, v}, 1, strength}, {{u + half, v + half}, 1, strength}},
           .tied = tied ? 1.0 : 0.0,
           .differs = tied ? 0.0 : 1.0});
      Matrix& same = summary.same_class_probability;
      if (u == v && tied) same(u, u + half) = same(u + half, u) = 1;
      if (u == v) continue;
      if (tied) summary.edge_ties.decided.push_back({{{u, v}, {u + half, v + half}}, 1, 1});
      for (const int side : {0, half}) {
        summary.edge_probability(u + side, v + side) =
            summary.edge_probability(v + side, u + side) = 1;
        partial(u + side, v + side) = partial(v + side, u + side) = strength;
      }
    }
  }
  findings.generators = {Permutation(image)};
  Estimates& estimates = summary.estimates.emplace();
  estimates.partial_correlation = estimates.partial_lower = estimates.partial_upper = partial;
  estimates.variables.strength.assign(size, {0.5, 0.25, 1.0});
  estimates.variables.draws = 1;
  return summary;
}

Scene scene_of(figures::Figure figure, const RunSummary& summary,
               const figures::Request& request = {}, figures::Style style = {}) {
  return figure(
      figures::Subject(summary, summary, {summary.symmetry->generators}, std::move(style)),
      request);
}

Corners corners_of_text(const figures::Text& text) {
  const figures::Point along = figures::polar(text.width, text.font.angle);
  const figures::Point down = figures::polar(text.font.size, text.font.angle).normal();
  const figures::Point first = text.baseline - text.anchor_share() * along - 0.8 * down;
  return {first, first + along, first + along + down, first + down};
}

bool has_parting_side(const Corners& box, const Corners& other) {
  for (int i = 0; i < 4; ++i) {
    const figures::Point inward = (box[(i + 1) % 4] - box[i]).normal();
    if (std::ranges::all_of(other,
                            [&](figures::Point p) { return dot(p - box[i], inward) <= 1e-6; }))
      return true;
  }
  return false;
}

// The texts that leave the page or cover another.
std::string faults_of_scene(const Scene& scene) {
  std::string faults;
  std::vector<Corners> boxes;
  for (const figures::Text& text : scene.texts) {
    const Corners box = corners_of_text(text);
    for (const figures::Point corner : box) {
      if (!(figures::Box{0, 0, scene.size.x, scene.size.y}.distance_to(corner) == 0))
        faults += text.words + " is outside; ";
    }
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      if (distance(box[0], boxes[i][0]) > text.width + scene.texts[i].width + 2 * text.font.size)
        continue;
      if (!has_parting_side(box, boxes[i]) && !has_parting_side(boxes[i], box))
        faults += text.words + " on " + scene.texts[i].words + "; ";
    }
    boxes.push_back(box);
  }
  return faults;
}

int count_in_scene(const Scene& scene, const std::string& words) {
  return static_cast<int>(std::ranges::count(scene.texts, words, &figures::Text::words));
}

}  // namespace

TEST_CASE("no label covers another or leaves the page") {
  const auto [half, stem] = GENERATE(table<int, std::string>(
      {{1, ""}, {4, "a long name of many words, "}, {14, "変数"}, {30, ""}}));
  const figures::Point size =
      GENERATE(figures::Point{504, 504}, figures::Point{240, 330}, figures::Point{700, 220});
  RunSummary summary = mirrored_summary(half, stem);
  summary.verdict.converged = false;
  CAPTURE(half, size.x);
  for (const figures::Figure figure :
       {figures::two_sides, figures::symmetry_chart, figures::partial_map, figures::tie_map,
        figures::centrality_chart}) {
    const Scene scene = scene_of(figure, summary, {size});
    CAPTURE(scene.title);
    CHECK_THAT(faults_of_scene(scene), Catch::Matchers::Equals(""));
    CHECK(scene.texts.front().words.starts_with("Not converged"));
  }
  for (const char* layout : {"auto", "spring", "circle", "sequence"}) {
    CAPTURE(layout);
    const Scene scene = scene_of(figures::averaged_network, summary, {size},
                                 {.typeface = {9, 1.1}, .layout = layout});
    CHECK_THAT(faults_of_scene(scene), Catch::Matchers::Equals(""));
    CHECK(scene.caption.find("no room") == std::string::npos);
  }
}

TEST_CASE("names stay apart where the user's points coincide") {
  const RunSummary summary = mirrored_summary(3, "name");
  Scene scene =
      scene_of(figures::averaged_network, summary, {.ties = false}, {.points = figures::Points(6)});
  CHECK_THAT(faults_of_scene(scene), Catch::Matchers::Equals(""));
  for (const std::string& name : summary.variables) CHECK(count_in_scene(scene, name) == 1);
  scene.texts.push_back(scene.texts.back());
  CHECK_FALSE(faults_of_scene(scene).empty());
}

TEST_CASE("unlikely edges are drawn while they are few, or on request") {
  RunSummary summary = mirrored_summary(6, "");
  const auto drawn = [&](const figures::Request& request) {
    const Scene scene = scene_of(figures::averaged_network, summary, request);
    return std::ranges::count_if(scene.shapes, [](const figures::Shape& shape) {
      return shape.fill.is_none() && !shape.tip.text.empty();
    });
  };
  const auto doubt = [&](int v) {
    summary.edge_probability(v, v + 6) = summary.edge_probability(v + 6, v) = 0.4;
  };
  doubt(0);
  CHECK(drawn({}) == 25);
  for (int v = 1; v < 6; ++v) doubt(v);
  CHECK(drawn({}) == 24);
  CHECK(drawn({.threshold = 0.3}) == 30);
  CHECK(drawn({.minimum = 0.3}) == 10);
}

TEST_CASE("few ties have colors and numbers of their own, and many have neither") {
  const auto fills = [](const Scene& scene) {
    std::set<int> colors;
    for (const figures::Shape& shape : scene.shapes) {
      if (shape.tip.text.find("tied to") != std::string::npos) colors.insert(shape.fill.rgb);
    }
    return colors.size();
  };
  const Scene few = scene_of(figures::averaged_network, mirrored_summary(4, ""));
  CHECK(fills(few) == 2);
  CHECK(count_in_scene(few, "2") == 2);
  const Scene many = scene_of(figures::averaged_network, mirrored_summary(20, ""));
  CHECK(fills(many) == 1);
  CHECK(count_in_scene(many, "K") == 2);
  CHECK(count_in_scene(many, "2") == 0);
  CHECK(count_in_scene(many, "tied to another edge") == 1);
}

TEST_CASE("what is alike keeps its share of a chart, however much differs") {
  const Scene scene =
      scene_of(figures::symmetry_chart, mirrored_summary(60, ""), {figures::Point{504, 504}});
  for (const char* tip : {"differs with probability 0.00", "differs with probability 1.00"}) {
    CHECK(std::ranges::count_if(scene.texts, [&](const figures::Text& text) {
            return text.tip.text.ends_with(tip);
          }) > 15);
  }
}

TEST_CASE("a heat map of 100 variables names them all on a page of 7 inches") {
  const RunSummary summary = mirrored_summary(50, "");
  const Scene scene = scene_of(figures::edge_map, summary, {figures::Point{504, 504}});
  for (const std::string& name : summary.variables) CHECK(count_in_scene(scene, name) == 2);
  for (const figures::Text& text : scene.texts) CHECK(text.font.size >= 6);
  CHECK_THAT(faults_of_scene(scene), Catch::Matchers::Equals(""));
}

TEST_CASE("groups without subjects have no network between them") {
  RunSummary summary = mirrored_summary(1, "");
  summary.comparison.emplace().groups.resize(2);
  CHECK_THROWS_WITH(scene_of(figures::between_network, summary), ContainsSubstring("--subject"));
}

TEST_CASE("short forms keep what tells names apart") {
  const figures::Lines names{"lh-inferiorparietal", "lh-inferiortemporal", "rh-inferiorparietal",
                             "short"};
  const figures::Lines forms = figures::shortened(names, 6);
  CHECK(std::set(forms.begin(), forms.end()).size() == 4);
  CHECK(figures::ems_of_widest(forms) <= 6);
  CHECK(forms[3] == "short");
}
