#include "sampler/cer/state/twin_graph.hpp"

#include <algorithm>
#include <utility>

#include "sampler/cer/state/hash.hpp"

namespace cerise {
namespace {

// As a WorkingGraph has it.
std::uint64_t hash_of_members(const std::vector<int>& members) {
  std::uint64_t sum = 0;
  for (const int v : members) sum += ordered_hash(v, v);
  return sum;
}

}  // namespace

bool TwinGraph::can_hold(const WorkingGraph& graph) {
  if (graph.classes().count() == graph.size()) return graph.colors().count() == graph.edge_count();
  const auto block_of = [&](int edge) {
    return std::minmax({graph.class_of(graph.ends(edge).u), graph.class_of(graph.ends(edge).v)});
  };
  return std::all_of(graph.edges().begin(), graph.edges().end(), [&](int edge) {
    const auto [x, y] = block_of(edge);
    const std::int64_t size = graph.classes().size(x);
    const std::vector<int>& color = graph.colors().members(graph.color_of(edge));
    return std::ssize(color) == (x == y ? size * (size - 1) / 2 : size * graph.classes().size(y)) &&
           (color.size() == 1 || block_of(color[0]) == std::pair(x, y));
  });
}

bool TwinGraph::load(const WorkingGraph& graph) {
  if (!can_hold(graph)) return false;
  const int count = graph.size();
  rows_.reset(count, count);
  member_rows_.reset(count, count);
  sets_.reset(2, count);
  scratch_.reset(5, count);
  for (const int edge : graph.edges()) {
    rows_.flip(graph.ends(edge).u, graph.ends(edge).v);
    rows_.flip(graph.ends(edge).v, graph.ends(edge).u);
  }
  loaded_rows_ = rows_;
  leaders_.assign(count, none);
  members_.resize(count);
  names_.resize(count);
  for (int v = 0; v < count; ++v) {
    if (leaders_[v] != none) continue;
    members_[v] = graph.classmates(v);
    install_class(std::move(members_[v]));
  }
  return true;
}

void TwinGraph::install_class(std::vector<int> members) {
  std::sort(members.begin(), members.end());
  const int c = members[0];
  for (const int v : members) {
    leaders_[v] = c;
    member_rows_.flip(c, v);
  }
  sets_.flip(leading, c);
  if (members.size() > 1 && !adjacent(c, members[1])) sets_.flip(separate, c);
  names_[c] = scramble(hash_of_members(members) + (is_clique(c) ? 0 : 1));
  members_[c] = std::move(members);
}

// Leaves the list of its members for the caller to take.
void TwinGraph::remove_class(int c) {
  for (const int v : members_[c]) member_rows_.flip(c, v);
  sets_.flip(leading, c);
  if (!is_clique(c)) sets_.flip(separate, c);
}

void TwinGraph::apply(const TwinEdit& edit) {
  const auto [kind, a, b] = edit;
  if (kind == TwinEdit::flip_block || kind == TwinEdit::flip_inside) {
    for (const int u : members_[a]) {
      for (const int v : members_[b]) {
        if (a == b && u <= v) continue;
        rows_.flip(u, v);
        rows_.flip(v, u);
      }
    }
    BitWord other_ways = 0;
    for (int i = 0; i < rows_.words(); ++i)
      other_ways |= rows_[a][i] & rows_[b][i] & sets_[leading][i];
    if (other_ways == 0) std::fill_n(scratch_[component], rows_.words(), 0);
    if (kind == TwinEdit::flip_block) return;
  }
  const int c = leaders_[b];
  remove_class(c);
  std::vector<int> members = std::move(members_[c]);
  if (kind == TwinEdit::join) {
    remove_class(a);
    members.push_back(a);
  } else if (kind == TwinEdit::leave) {
    std::erase(members, a);
    install_class({a});
  }
  install_class(std::move(members));
}

void TwinGraph::find_component(int v) const {
  const int words = rows_.words();
  BitWord* reached = scratch_[component];
  BitWord* done = scratch_[front];
  std::fill_n(reached, words, 0);
  std::fill_n(done, words, 0);
  scratch_.flip(component, v);
  for (int at = 0; at < words;) {
    const BitWord waiting = reached[at] & ~done[at];
    done[at] |= waiting;
    for (BitWord left = waiting; left != 0; left &= left - 1) {
      const BitWord* row = rows_[64 * at + std::countr_zero(left)];
      for (int i = 0; i < words; ++i) reached[i] |= row[i];
    }
    at = waiting == 0 ? at + 1 : 0;
  }
}

void TwinGraph::common_neighbors(int a, int b, std::vector<int>& classes) const {
  classes.clear();
  for_each_bit(
      rows_.words(), [&](int i) { return rows_[a][i] & rows_[b][i] & sets_[leading][i]; },
      [&](int c) { classes.push_back(c); });
}

bool TwinGraph::is_simplicial(int c) const {
  const auto around = [&](int i) { return rows_[c][i] & sets_[leading][i]; };
  BitWord faults = 0;
  for_each_bit(rows_.words(), around, [&](int other) {
    faults |= is_clique(other) ? 0 : 1;
    for (int i = 0; i < rows_.words(); ++i) {
      faults |= around(i) & ~rows_[other][i] & ~member_rows_[other][i];
    }
  });
  return faults == 0;
}

bool TwinGraph::differing_neighbors(int a, int b, int most, std::vector<int>& classes) const {
  classes.clear();
  for (int i = 0; i < rows_.words(); ++i) {
    const BitWord others = sets_[leading][i] & ~(member_rows_[a][i] | member_rows_[b][i]);
    for (BitWord left = (rows_[a][i] ^ rows_[b][i]) & others; left != 0; left &= left - 1) {
      if (std::ssize(classes) == most) return false;
      classes.push_back(64 * i + std::countr_zero(left));
    }
  }
  return true;
}

void TwinGraph::list_classes(std::vector<int>& classes) const {
  classes.clear();
  for_each_bit(
      rows_.words(), [&](int i) { return sets_[leading][i]; },
      [&](int c) { classes.push_back(c); });
}

void TwinGraph::write_changes(WorkingGraph& graph) const {
  const auto paint = [&](int a, int b) {
    const int color = adjacent(a, members_[b].back()) ? graph.fresh_color() : none;
    for (const int u : members_[a]) {
      for (const int v : members_[b]) {
        if (a != b || u < v) graph.set_color(u, v, color);
      }
    }
  };
  // A class with other members than before gets new colors throughout.
  BitWord* regrouped = scratch_[shared];
  std::fill_n(regrouped, rows_.words(), 0);
  const auto leaders = [&](int i) { return sets_[leading][i]; };
  for_each_bit(rows_.words(), leaders, [&](int c) {
    if (graph.classes().hash(graph.class_of(c)) != hash_of_members(members_[c])) {
      scratch_.flip(shared, c);
    }
  });
  for_each_bit(rows_.words(), leaders, [&](int a) {
    const bool is_new = scratch_.has(shared, a);
    const int label = is_new ? graph.fresh_class() : graph.class_of(a);
    for (const int v : members_[a]) graph.set_class(v, label);
    const int last = members_[a].back();
    if (last != a && (is_new || adjacent(a, last) != loaded_rows_.has(a, last))) paint(a, a);
    const auto changed = [&](int i) {
      BitWord blocks = rows_[a][i] & (is_new ? ~BitWord{0} : regrouped[i]);
      for (const int v : members_[a]) blocks |= rows_[v][i] ^ loaded_rows_[v][i];
      return blocks & ~member_rows_[a][i];
    };
    int painted = none;
    for_each_bit(rows_.words(), changed, [&](int v) {
      if (leaders_[v] > a && std::exchange(painted, leaders_[v]) != leaders_[v]) {
        paint(a, leaders_[v]);
      }
    });
  });
}

ColoredGraph TwinGraph::canonical() const {
  std::vector<Edge> edges;
  std::vector<int> colors(size());  // of the blocks of one class, by the other class
  int count = 0;
  for (int a = 0; a < size(); ++a) {
    if (leaders_[a] != a) continue;
    colors[a] = count++;
    for (const int u : members_[a]) {
      for_each_bit(
          rows_.words(), [&](int i) { return rows_[u][i]; },
          [&](int v) {
            if (u == a && v > a && leaders_[v] == v) colors[v] = count++;
            if (std::pair(a, u) < std::pair(leaders_[v], v))
              edges.push_back({u, v, colors[leaders_[v]]});
          });
    }
  }
  return {leaders_, std::move(edges)};
}

}  // namespace cerise
