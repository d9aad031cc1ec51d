#include "io/read/inputs/json_file.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>
#include <set>

#include "cerise/error.hpp"
#include "io/read/formats/limits.hpp"
#include "io/text/escape.hpp"
#include "io/text/nearest.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

class UserJson {
 public:
  using Value = nlohmann::json;

  explicit UserJson(const OpenedFile& file) : source_(file.name), root_(parsed(file.notation)) {
    const Value* version = member(root_, {"format_version"});
    if (version != nullptr && unboxed(*version) != 1) {
      refuse("format_version", "must be 1; a later cerise may read this file");
    }
  }

  NamedMatrix matrix() const {
    if (root_.is_array()) return matrix_of(root_, "the matrix");
    const Value* found = nullptr;
    std::string name;
    for (const auto& [key, value] : root_.items()) {
      if (!value.is_array() || value.empty() || !value.front().is_array()) continue;
      if (found != nullptr) refuse(key, "is a second matrix beside " + cited(name) + "; keep one");
      found = &value;
      name = key;
    }
    if (found == nullptr) throw InputError(source_ + " holds no matrix, as an array of rows");
    return matrix_of(*found, name);
  }

  GraphDescription graph() const {
    GraphDescription graph;
    graph.source = source_;
    if (root_.is_array()) {
      const bool pairs =
          root_.empty() || (root_[0].is_array() && !root_[0].empty() && root_[0][0].is_string());
      if (!pairs) graph.colors = matrix_of(root_, "the matrix");
      if (pairs) graph.edge_classes = edge_classes(root_, "the list of edges");
      return graph;
    }
    // A summary stands for its best model.
    const Value* best = member(root_, {"map"});
    const Value& model = best != nullptr && best->is_object() ? *best : root_;
    graph.variables = variables();
    if (const Value* generators = member(model, {"generators"})) {
      graph.generators = cycles(*generators);
    }
    if (const Value* colors = member(model, {"colors"})) {
      graph.colors = matrix_of(*colors, "colors");
      return graph;
    }
    const Value* vertices = member(model, {"vertex_classes", "vcc"});
    const Value* edges = member(model, {"edge_classes", "ecc"});
    if (vertices == nullptr || edges == nullptr) refuse_unknown_keys(model);
    if (vertices != nullptr) graph.vertex_classes = classes(*vertices, "vertex_classes");
    if (edges != nullptr) graph.edge_classes = edge_classes(*edges, "edge_classes");
    if (vertices == nullptr && edges == nullptr && graph.generators.empty() &&
        graph.variables.empty()) {
      throw InputError(source_ + " holds no graph; give it \"colors\", or \"vertex_classes\" and " +
                       "\"edge_classes\"");
    }
    if (edges == nullptr && graph.generators.empty()) graph.edge_classes.emplace();
    return graph;
  }

  std::vector<std::vector<Mention>> groups() const {
    const Value* list = root_.is_array() ? &root_ : member(root_, {"groups"});
    if (list != nullptr && list->is_array()) return classes(*list, "groups");
    std::vector<std::vector<Mention>> result;
    for (const auto& [key, value] : (list != nullptr ? *list : root_).items()) {
      if (key != "format_version") result.push_back(mentions(array(value, key), key));
    }
    return result;
  }

 private:
  // Parsing would otherwise keep the last of two equal keys without a word.
  struct KeyWatch : nlohmann::json_sax<Value> {
    std::vector<std::set<std::string>> open;
    std::string problem;

    bool null() override { return true; }
    bool boolean(bool) override { return true; }
    bool number_integer(number_integer_t) override { return true; }
    bool number_unsigned(number_unsigned_t) override { return true; }
    bool number_float(number_float_t, const string_t&) override { return true; }
    bool string(string_t&) override { return true; }
    bool binary(binary_t&) override { return true; }
    bool start_array(std::size_t size) override { return start_object(size); }
    bool end_array() override { return end_object(); }
    bool start_object(std::size_t) override {
      open.emplace_back();
      if (open.size() > 100) problem = "it nests too deeply";
      return problem.empty();
    }
    bool end_object() override {
      open.pop_back();
      return true;
    }
    bool key(string_t& name) override {
      if (!open.back().insert(name).second) problem = "the key " + cited(name) + " is there twice";
      return problem.empty();
    }
    bool parse_error(std::size_t, const std::string&, const Value::exception& error) override {
      const std::string_view what = error.what();
      problem = terminal_text(what.substr(what.find(']') + 2, 200));
      if (what.ends_with("expected end of input")) problem += "; keep one graph or matrix a file";
      return false;
    }
  };

  Value parsed(std::string_view text) const {
    // A Markdown code fence may surround it.
    if (unpadded(text.substr(0, text.find_first_of("[{"))).starts_with("```")) {
      text.remove_prefix(std::min(text.find_first_of("\r\n", text.find("```")), text.size()));
      text = text.substr(0, text.rfind("```"));
    }
    KeyWatch watch;
    if (!Value::sax_parse(text, &watch, Value::input_format_t::json, true, true)) {
      throw InputError(source_ + " is not valid JSON: " + watch.problem);
    }
    Value value = Value::parse(text, nullptr, true, true);
    if (!value.is_structured()) throw InputError(source_ + " must hold a JSON object or array");
    return value;
  }

  [[noreturn]] void refuse(std::string_view key, const std::string& problem) const {
    throw InputError(source_ + ": " + cited(key) + " " + problem);
  }

  static const Value* member(const Value& object, std::initializer_list<const char*> keys) {
    for (const char* key : keys) {
      const auto found = object.find(key);
      if (found != object.end() && !found->is_null()) return &*found;
    }
    return nullptr;
  }

  // R's jsonlite writes a scalar as an array of one.
  static const Value& unboxed(const Value& value) {
    return value.is_array() && value.size() == 1 ? value.front() : value;
  }

  const Value& array(const Value& value, std::string_view key) const {
    if (!value.is_array()) refuse(key, std::string("has ") + value.type_name() + " for an array");
    return value;
  }

  // A misspelled key would otherwise pass for a graph without edges or without ties.
  void refuse_unknown_keys(const Value& object) const {
    const std::vector<std::string> known{"format_version", "variables", "colors", "vertex_classes",
                                         "edge_classes",   "vcc",       "ecc",    "generators"};
    for (const auto& [key, value] : object.items()) {
      if (std::find(known.begin(), known.end(), key) != known.end()) continue;
      const std::string suggestion = did_you_mean(key, known);
      if (suggestion.empty() && !value.is_structured()) continue;
      refuse(key, "is not a key of a graph" +
                      (suggestion.empty() ? "; the keys are " + cited_list(known) : suggestion));
    }
  }

  Mention mention(const Value& boxed, std::string_view key) const {
    const Value& value = unboxed(boxed);
    if (value.is_string()) return {value.get<std::string>()};
    if (!value.is_number()) refuse(key, std::string("has ") + value.type_name() + " for a name");
    return {exact_text(value.get<double>()), true};
  }

  std::vector<Mention> mentions(const Value& list, std::string_view key) const {
    if (!list.is_array()) return {mention(list, key)};
    std::vector<Mention> result;
    for (const Value& value : list) result.push_back(mention(value, key));
    return result;
  }

  std::vector<std::string> variables() const {
    std::vector<std::string> names;
    if (const Value* list = member(root_, {"variables"})) {
      for (Mention& name : mentions(*list, "variables")) names.push_back(std::move(name.text));
    }
    return names;
  }

  std::vector<std::vector<Mention>> classes(const Value& list, std::string_view key) const {
    std::vector<std::vector<Mention>> result;
    for (const Value& members : array(list, key)) result.push_back(mentions(members, key));
    return result;
  }

  std::vector<std::vector<std::pair<Mention, Mention>>> edge_classes(const Value& list,
                                                                     std::string_view key) const {
    const auto edge = [&](const Value& ends) {
      if (!ends.is_array() || ends.size() != 2) refuse(key, "must give each edge as two names");
      return std::pair(mention(ends[0], key), mention(ends[1], key));
    };
    std::vector<std::vector<std::pair<Mention, Mention>>> result;
    for (const Value& members : array(list, key)) {
      auto& edges = result.emplace_back();
      if (!array(members, key).empty() && !unboxed(members.front()).is_array()) {
        edges.push_back(edge(members));  // an edge that is alone in its class
        continue;
      }
      for (const Value& ends : members) edges.push_back(edge(ends));
    }
    return result;
  }

  std::string cycles(const Value& list) const {
    std::string text;
    for (const Mention& generator : mentions(list, "generators")) {
      text.append(text.empty() ? "" : ";").append(generator.text);
    }
    return text;
  }

  NamedMatrix matrix_of(const Value& rows, std::string_view key) const {
    if (array(rows, key).empty()) refuse(key, "has no rows");
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (array(rows[i], key).size() == rows.size()) continue;
      refuse(key, "must be square, but row " + std::to_string(i + 1) + " of " +
                      grouped_text(rows.size()) + " has " + counted(rows[i].size(), "value"));
    }
    require_room_for_variables(rows.size(), source_, "use fewer");
    const int size = static_cast<int>(rows.size());
    NamedMatrix matrix{Matrix(size, size), variables(), source_};
    if (!matrix.names.empty() && matrix.names.size() != rows.size()) {
      refuse("variables",
             "has " + counted(matrix.names.size(), "name") + " for " + counted(rows.size(), "row"));
    }
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < size; ++j) {
        const Value& entry = rows[i][j];
        if (!entry.is_number() && !entry.is_null()) {
          throw InputError(entry_place(matrix, i, j) + ": " + entry.type_name() + " for a number");
        }
        matrix.values(i, j) =
            entry.is_null() ? std::numeric_limits<double>::quiet_NaN() : entry.get<double>();
      }
    }
    return matrix;
  }

  std::string source_;
  Value root_;
};

}  // namespace

NamedMatrix matrix_in_json(const OpenedFile& file) { return UserJson(file).matrix(); }

GraphDescription graph_in_json(const OpenedFile& file) { return UserJson(file).graph(); }

std::vector<std::vector<Mention>> groups_in_json(const OpenedFile& file) {
  return UserJson(file).groups();
}

}  // namespace cerise
