#include "app/api/settings/figure_settings.hpp"

#include <span>

#include "cerise/error.hpp"
#include "io/text/nearest.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr double kLargestLength = 1e5;  // in points
constexpr double kLargestLetters = 200;

bool is_numeric(const Value& value) {
  return value.kind() == Value::Kind::number || value.kind() == Value::Kind::count;
}

std::optional<double> figure_number(const Settings& settings, const std::string& name, double least,
                                    double most) {
  const Value* value = settings.find(name);
  if (value == nullptr) return {};
  if (is_numeric(*value) && value->number() >= least && value->number() <= most)
    return value->number();
  throw InputError("`" + name + "` must be a number from " + exact_text(least) + " to " +
                   exact_text(most));
}

// The packages hand over a list of one as its item.
std::vector<std::string> figure_texts(const Value& value) {
  if (value.kind() != Value::Kind::list) return {value.text()};
  std::vector<std::string> texts;
  texts.reserve(value.items().size());
  for (const Value& item : value.items()) texts.push_back(item.text());
  return texts;
}

figures::Points given_points(const Value& layout) {
  const auto refuse = [] {
    return InputError("`layout` must be a name, or a matrix with finite x and y for each variable");
  };
  if (layout.kind() != Value::Kind::matrix || layout.matrix().columns() != 2 ||
      layout.matrix().rows() == 0)
    throw refuse();
  figures::Points points;
  for (int i = 0; i < layout.matrix().rows(); ++i) {
    points.push_back({layout.matrix()(i, 0), -layout.matrix()(i, 1)});
    if (!std::isfinite(points.back().length())) throw refuse();
  }
  return points;
}

std::vector<figures::NodeGroup> given_groups(const Value& groups,
                                             const std::vector<std::string>& variables) {
  std::vector<figures::NodeGroup> found;
  std::vector<bool> taken(variables.size());
  for (const Value& list : groups.items()) {
    const std::vector<std::string> words = figure_texts(list);
    figures::NodeGroup group{words.at(0), {}};
    for (const std::string& member : std::span(words).subspan(1)) {
      const auto v = static_cast<int>(std::ranges::find(variables, member) - variables.begin());
      if (v == std::ssize(variables))
        throw InputError("`groups`: there is no variable " + cited(member) +
                         did_you_mean(member, variables));
      if (taken[v])
        throw InputError("`groups` has " + cited(member) +
                         " twice; give each variable to one group");
      taken[v] = true;
      group.members.push_back(v);
    }
    if (!group.members.empty()) found.push_back(std::move(group));
  }
  return found;
}

}  // namespace

figures::Style load_figure_style(const Settings& settings,
                                 const std::vector<std::string>& variables) {
  figures::Style style;
  style.typeface = {
      figure_number(settings, "font_size", 0, kLargestLetters).value_or(style.typeface.size),
      figure_number(settings, "stretch", 0.1, 10).value_or(1.0)};
  if (const Value* labels = settings.find("labels")) {
    style.labels = figure_texts(*labels);
    if (style.labels.size() != variables.size())
      throw InputError("`labels` needs one for each variable");
  }
  if (const Value* groups = settings.find("groups"))
    style.groups = given_groups(*groups, variables);
  if (const Value* layout = settings.find("layout")) {
    if (layout->kind() == Value::Kind::text) {
      style.layout = layout->text();
    } else {
      style.points = given_points(*layout);
    }
  }
  return style;
}

figures::Request load_figure_request(const Settings& settings) {
  figures::Request request{.name_size = figure_number(settings, "name_size", 1, kLargestLetters),
                           .threshold = figure_number(settings, "threshold", 0, 1),
                           .minimum = figure_number(settings, "minimum", 0, 1).value_or(0.0),
                           .maximum = figure_number(settings, "maximum", 0.01, 10)};
  const auto width = figure_number(settings, "width", 0.1, kLargestLength);
  const auto height = figure_number(settings, "height", 0.1, kLargestLength);
  if (width && height) request.size = {*width, *height};
  if (const Value* ties = settings.find("ties")) {
    if (ties->kind() != Value::Kind::truth) throw InputError("`ties` must be true or false");
    request.ties = ties->truth();
  }
  if (const Value* order = settings.find("order")) {
    if (order->kind() != Value::Kind::text || !is_one_of(order->text(), {"data", "structure"}))
      throw InputError("`order` must be \"data\" or \"structure\"");
    request.by_structure = order->text() == "structure";
  }
  // The figure knows how many lags there are, and refuses any other number.
  if (const Value* lag = settings.find("lag")) {
    const bool is_whole = is_numeric(*lag) && std::abs(lag->number()) < kLargestLength &&
                          lag->number() == std::round(lag->number());
    request.item = is_whole ? static_cast<int>(lag->number()) - 1 : -1;
  }
  return request;
}

Communities communities_of(const figures::Style& style, std::size_t size) {
  Communities communities(size);
  for (int g = 0; g < std::ssize(style.groups); ++g) {
    for (const int v : style.groups[g].members) communities[v] = g + 1;
  }
  const bool is_one =
      std::ranges::count(communities, communities.front()) == std::ssize(communities);
  return is_one ? Communities() : communities;
}

}  // namespace cerise
