#include "core/graph/orbits.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <charconv>
#include <numeric>
#include <unordered_map>

#include "cerise/error.hpp"
#include "core/graph/adjacency.hpp"

namespace cerise {
namespace {

// The cycles of the generator at the start of the text, where gips could have written it so: each
// is a run of digits from 1 to 9, none comes twice, and some run is longer than one. Else empty.
std::vector<std::string_view> digit_runs(std::string_view text) {
  std::vector<std::string_view> runs;
  std::string seen;
  while (text.starts_with('(')) {
    const std::size_t end = text.find_first_not_of("123456789", 1);
    if (end == std::string_view::npos || text[end] != ')') return {};
    if (end > 1) seen += runs.emplace_back(text.substr(1, end - 1));
    text.remove_prefix(std::min(text.find_first_not_of(" \t", end + 1), text.size()));
  }
  std::sort(seen.begin(), seen.end());
  const bool repeats = std::adjacent_find(seen.begin(), seen.end()) != seen.end();
  return repeats || seen.size() == runs.size() ? std::vector<std::string_view>() : runs;
}

std::string cycles_with_commas(const std::vector<std::string_view>& runs) {
  std::string text;
  for (const std::string_view run : runs) {
    for (const char digit : run) text.append(1, digit == run.front() ? '(' : ',').append(1, digit);
    text += ')';
  }
  return text;
}

class CycleParser {
 public:
  CycleParser(std::string_view text, const std::vector<std::string>& variables)
      : text_(text), variables_(variables) {
    for (int v = 0; v < static_cast<int>(variables.size()); ++v) numbers_.emplace(variables[v], v);
  }

  std::vector<Permutation> generators() {
    std::vector<Permutation> result;
    for (skip(" \t\r\n,;"); at_ < text_.size(); skip(" \t\r\n,;")) result.push_back(generator());
    if (result.empty()) fail("there is no cycle");
    return result;
  }

 private:
  bool sees(std::string_view characters) const {
    return at_ < text_.size() && characters.find(text_[at_]) != std::string_view::npos;
  }
  void skip(std::string_view characters) {
    while (sees(characters)) ++at_;
  }
  [[noreturn]] void fail(const std::string& problem) const {
    throw InputError("in the permutation, near character " + std::to_string(at_ + 1) + ": " +
                     problem + "; write disjoint cycles such as (1,2,3)(4,5), with ';' between " +
                     "generators");
  }

  Permutation generator() {
    if (!sees("(")) fail("'(' is expected");
    digit_by_digit_ = is_written_as_in_gips();
    std::vector<int> images(variables_.size());
    std::iota(images.begin(), images.end(), 0);
    std::vector<char> used(variables_.size(), 0);
    for (; sees("("); skip(" \t")) {
      const std::vector<int> vertices = cycle();
      for (std::size_t i = 0; i < vertices.size(); ++i) {
        if (used[vertices[i]] != 0) fail(variables_[vertices[i]] + " appears twice");
        used[vertices[i]] = 1;
        images[vertices[i]] = vertices[(i + 1) % vertices.size()];
      }
    }
    return Permutation(std::move(images));
  }

  bool is_written_as_in_gips() const {
    const std::vector<std::string_view> runs = digit_runs(text_.substr(at_));
    bool as_digits = !runs.empty();
    bool as_numbers = true;
    for (const std::string_view run : runs) {
      as_numbers = as_numbers && find_vertex(run) >= 0;
      for (const char& digit : run) as_digits = as_digits && find_vertex({&digit, 1}) >= 0;
    }
    if (!as_digits || !as_numbers) return !runs.empty() && !as_numbers;
    const std::string_view run = *std::max_element(
        runs.begin(), runs.end(), [](auto a, auto b) { return a.size() < b.size(); });
    throw InputError("the permutation is ambiguous: gips reads (" + std::string(run) + ") as " +
                     cycles_with_commas({run}) + ", but there is also a variable " +
                     std::string(run) + "; write " + cycles_with_commas(runs) +
                     ", or () for the identity");
  }

  std::vector<int> cycle() {
    std::vector<int> vertices;
    ++at_;
    for (skip(" \t\r\n,"); !sees(")"); skip(" \t\r\n,")) {
      if (at_ == text_.size() || sees("(;")) fail("')' is missing");
      vertices.push_back(vertex(entry()));
    }
    ++at_;
    return vertices;
  }

  std::string_view entry() {
    const std::size_t start = at_;
    if (digit_by_digit_) return text_.substr(at_++, 1);
    if (sees("\"")) {
      const std::size_t end = text_.find('"', start + 1);
      if (end == std::string_view::npos) fail("a quote is not closed");
      at_ = end + 1;
      return text_.substr(start + 1, end - start - 1);
    }
    // A name may hold blanks, so all that stands before the next comma is tried first.
    std::string_view whole = text_.substr(start, text_.find_first_of(",()", start) - start);
    whole = whole.substr(0, whole.find_last_not_of(" \t\r\n") + 1);
    const std::string_view word =
        numbers_.contains(whole) ? whole : whole.substr(0, whole.find_first_of(" \t\r\n"));
    at_ += word.size();
    return word;
  }

  // -1 when there is none.
  int find_vertex(std::string_view word) const {
    if (const auto found = numbers_.find(word); found != numbers_.end()) return found->second;
    int number = 0;
    const char* end = word.data() + word.size();
    const bool whole = std::from_chars(word.data(), end, number).ptr == end;
    return whole && number >= 1 && number <= static_cast<int>(variables_.size()) ? number - 1 : -1;
  }

  int vertex(std::string_view word) const {
    const int found = find_vertex(word);
    if (found < 0) {
      fail("'" + std::string(word) + "' is neither a variable nor a number from 1 to " +
           std::to_string(variables_.size()));
    }
    return found;
  }

  std::string_view text_;
  const std::vector<std::string>& variables_;
  std::unordered_map<std::string_view, int> numbers_;
  std::size_t at_ = 0;
  bool digit_by_digit_ = false;
};

void require_permutation(const Permutation& generator, int size) {
  if (!Permutation::is_image(generator.image(), size)) {
    throw InputError("a generator must permute all " + std::to_string(size) + " variables");
  }
}

}  // namespace

std::vector<Permutation> parse_cycles(std::string_view text,
                                      const std::vector<std::string>& variables) {
  return CycleParser(text, variables).generators();
}

std::string with_commas_between_digits(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    // A generator ends at the first closing bracket that no other cycle follows.
    std::size_t end = 0;
    do {
      end = std::min(text.find(')', end), text.size() - 1) + 1;
      end = std::min(text.find_first_not_of(" \t", end), text.size());
    } while (end < text.size() && text[end] == '(');
    const std::size_t start = std::min(text.find('('), end);
    const std::vector<std::string_view> runs = digit_runs(text.substr(start, end - start));
    result += text.substr(0, runs.empty() ? end : start);
    result += cycles_with_commas(runs);
    text.remove_prefix(end);
  }
  return result;
}

ColoredGraph complete_graph(int size) {
  std::vector<Edge> edges;
  for (int u = 0; u < size; ++u) {
    for (int v = u + 1; v < size; ++v) edges.push_back({u, v, static_cast<int>(edges.size())});
  }
  return {ColoredGraph::empty(size).vertex_classes(), std::move(edges)};
}

ColoredGraph orbit_coloring(const ColoredGraph& graph, const std::vector<Permutation>& generators,
                            const std::vector<std::string>& variables) {
  const Adjacency adjacency(graph);
  const int offset = graph.vertex_class_count();
  boost::disjoint_sets_with_storage<> orbits(adjacency.color_count());
  for (const Permutation& image : generators) {
    require_permutation(image, graph.size());
    for (int u = 0; u < graph.size(); ++u) {
      for (const auto& [v, color] : adjacency.links(u)) {
        const int target = adjacency.color(image(u), image(v));
        if (target < 0) {
          throw InputError("the permutation is no symmetry of the graph: it maps the edge " +
                           vertex_label(variables, u) + " - " + vertex_label(variables, v) +
                           " to " + vertex_label(variables, image(u)) + " - " +
                           vertex_label(variables, image(v)) +
                           ", which is no edge; add that edge or change the permutation");
        }
        orbits.union_set(color, target);
      }
    }
  }
  std::vector<int> labels = graph.vertex_classes();
  for (int& label : labels) label = static_cast<int>(orbits.find_set(label));
  std::vector<Edge> edges = graph.edges();
  for (Edge& edge : edges) edge.color = static_cast<int>(orbits.find_set(offset + edge.color));
  return {std::move(labels), std::move(edges)};
}

}  // namespace cerise
