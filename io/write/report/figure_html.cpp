#include "io/write/report/figure_html.hpp"

#include "io/text/numbers.hpp"
#include "io/write/report/html.hpp"

namespace cerise {
namespace {

constexpr int kMostInTwoOrders = 200;  // variables

}  // namespace

std::string figure_html(const std::vector<FigureView>& views) {
  const figures::Scene& first = views.front().scene;
  std::string html = "<figure style=\"--width: " + fixed_text(first.size.x, 0) +
                     "px\"><figcaption>" + html_element("strong", first.title) + "</figcaption>\n";
  for (const auto& [name, scene] : views) {
    html += "<div class=\"view\" data-name=\"" + html_text(name) +
            (&scene == &first ? "\">" : "\" hidden>") + "<div class=\"canvas\">" +
            scene_svg(scene) + "</div>" + html_element("p", scene.caption) + "</div>\n";
  }
  return html + "</figure>\n";
}

std::string figure_html(const figures::Subject& subject, figures::Figure figure) {
  return figure_html({{"", figure(subject, {})}});
}

std::string heat_map_html(const figures::Subject& subject, figures::Figure figure) {
  std::vector<FigureView> views{{"By structure", figure(subject, {.by_structure = true})}};
  if (subject.size() <= kMostInTwoOrders)
    views.push_back({"As in the data", figure(subject, {.by_structure = false})});
  return figure_html(views);
}

std::string figure_row_html(const std::string& frames) {
  return frames.empty() ? "" : "<div class=\"figures\">\n" + frames + "</div>\n";
}

}  // namespace cerise
