#include "io/store/codec/model_codec.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace cerise {
namespace {

constexpr std::uint64_t kNoKey = std::numeric_limits<std::uint64_t>::max();
constexpr std::uint64_t kSameModel = 0;
constexpr std::uint64_t kLinkRemoved = 0;

bool same_scored_graph(const ScoredGraph& a, const ScoredGraph& b) {
  return a.log_marginal_likelihood == b.log_marginal_likelihood && a.log_prior == b.log_prior &&
         a.graph == b.graph;
}

// In order of key. Vertices that come first in their class are left out.
void list_class_links(const ColoredGraph& graph, std::vector<std::uint64_t>& last_member,
                      std::vector<ClassLink>& links) {
  const auto link = [&](std::uint64_t key, int label) {
    const std::uint64_t previous = std::exchange(last_member[label], key);
    return ClassLink{key, previous == kNoKey ? 0 : key - previous};
  };
  const std::uint64_t size = graph.size();
  links.clear();
  last_member.assign(graph.vertex_class_count(), kNoKey);
  for (int v = 0; v < graph.size(); ++v) {
    const ClassLink vertex = link(v, graph.vertex_class(v));
    if (vertex.distance > 0) links.push_back(vertex);
  }
  last_member.assign(graph.edge_class_count(), kNoKey);
  for (const Edge& edge : graph.edges()) {
    links.push_back(link(size + size * edge.u + edge.v, edge.color));
  }
}

// Writes the gap to each changed key and its new link; returns how many there are.
std::uint64_t pack_link_changes(const std::vector<ClassLink>& before,
                                const std::vector<ClassLink>& after, Packer& out) {
  std::uint64_t count = 0;
  std::uint64_t next_key = 0;
  const auto change = [&](std::uint64_t key, std::uint64_t code) {
    out.count(key - next_key);
    out.count(code);
    next_key = key + 1;
    ++count;
  };
  auto old = before.begin();
  for (const ClassLink& link : after) {
    for (; old != before.end() && old->key < link.key; ++old) change(old->key, kLinkRemoved);
    const bool known = old != before.end() && old->key == link.key;
    if (!known || old->distance != link.distance) change(link.key, link.distance + 1);
    if (known) ++old;
  }
  for (; old != before.end(); ++old) change(old->key, kLinkRemoved);
  return count;
}

}  // namespace

std::uint64_t largest_model_bytes(int size) { return 32 + 10 * (size + 1ULL) * size; }

void ModelEncoder::encode(const ScoredGraph& model, Packer& out) {
  if (same_scored_graph(model, last_)) {
    out.count(kSameModel);
    return;
  }
  list_class_links(model.graph, last_member_, new_links_);
  changes_.bytes.clear();
  out.count(1 + pack_link_changes(links_, new_links_, changes_));
  out.bytes += changes_.bytes;
  out.real(model.log_marginal_likelihood);
  out.real(model.log_prior);
  links_.swap(new_links_);
  last_ = model;
}

void ModelEncoder::restart() {
  last_ = {};
  links_.clear();
}

bool ModelDecoder::decode(Unpacker& in, ScoredGraph& model) {
  const std::uint64_t head = in.count();
  if (head == kSameModel) {
    Unpacker::require(!restarted_);
    return false;
  }
  apply_changes(in, head - 1);
  ScoredGraph next{linked_graph(), in.real(), in.real()};
  const bool changed = !restarted_ || !same_scored_graph(next, model);
  model = std::move(next);
  restarted_ = false;
  return changed;
}

void ModelDecoder::restart() {
  restarted_ = true;
  links_.clear();
}

void ModelDecoder::apply_changes(Unpacker& in, std::uint64_t count) {
  const std::uint64_t key_count = (size_ + 1ULL) * size_;
  new_links_.clear();
  auto old = links_.begin();
  for (std::uint64_t next_key = 0; count > 0; --count) {
    const std::uint64_t key = next_key + in.count(key_count);
    const std::uint64_t code = in.count(key + 1);
    Unpacker::require(key < key_count);
    for (; old != links_.end() && old->key <= key; ++old) {
      if (old->key < key) new_links_.push_back(*old);
    }
    if (code != kLinkRemoved) new_links_.push_back({key, code - 1});
    next_key = key + 1;
  }
  new_links_.insert(new_links_.end(), old, links_.end());
  links_.swap(new_links_);
}

ColoredGraph ModelDecoder::linked_graph() const {
  std::vector<int> labels(size_);
  std::iota(labels.begin(), labels.end(), 0);
  auto link = links_.begin();
  for (; link != links_.end() && link->key < size_; ++link) {
    labels[link->key] = labels[link->key - link->distance];
  }
  std::vector<Edge> edges;
  edges.reserve(links_.end() - link);
  for (const auto first = link; link != links_.end(); ++link) {
    Edge edge{static_cast<int>(link->key / size_ - 1), static_cast<int>(link->key % size_),
              static_cast<int>(edges.size())};
    Unpacker::require(edge.u < edge.v);
    if (link->distance > 0) {
      const std::uint64_t key = link->key - link->distance;
      const auto previous = std::partition_point(
          first, link, [&](const ClassLink& other) { return other.key < key; });
      Unpacker::require(previous->key == key);
      edge.color = edges[previous - first].color;
    }
    edges.push_back(edge);
  }
  return {std::move(labels), std::move(edges)};
}

}  // namespace cerise
