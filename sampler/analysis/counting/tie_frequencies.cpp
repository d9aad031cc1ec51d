#include "sampler/analysis/counting/tie_frequencies.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <iterator>
#include <map>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "sampler/analysis/counting/pair_frequencies.hpp"
#include "sampler/analysis/findings/decision.hpp"

namespace cerise {
namespace {

// The connected groups of the likeliest ties, which come first in `pairs`.
std::vector<TiedEdges> tie_groups(const std::vector<EdgeTie>& pairs, bool (*links)(double)) {
  const auto likely_end = std::find_if(pairs.begin(), pairs.end(),
                                       [&](const EdgeTie& tie) { return !links(tie.probability); });
  std::map<Pair, std::size_t> number;
  for (auto tie = pairs.begin(); tie != likely_end; ++tie) {
    number.try_emplace(tie->first, number.size());
    number.try_emplace(tie->second, number.size());
  }
  boost::disjoint_sets_with_storage<> sets(number.size());
  for (auto tie = pairs.begin(); tie != likely_end; ++tie) {
    sets.union_set(number[tie->first], number[tie->second]);
  }
  std::vector<TiedEdges> groups;
  std::map<std::size_t, std::size_t> group_of_set;
  for (auto tie = pairs.begin(); tie != likely_end; ++tie) {
    const auto [entry, fresh] =
        group_of_set.try_emplace(sets.find_set(number[tie->first]), groups.size());
    if (fresh) groups.push_back({{}, 0.0, tie->probability});
    groups[entry->second].lowest = tie->probability;
  }
  for (const auto& [edge, index] : number) {
    groups[group_of_set[sets.find_set(index)]].edges.push_back(edge);
  }
  return groups;
}

}  // namespace

std::uint32_t TieFrequencies::bucket(std::uint32_t code) const {
  // The leading bits of a multiplicative hash, so that a split refines the buckets.
  std::uint64_t hash = code * 0x9E3779B97F4A7C15ULL;
  hash = (hash ^ hash >> 32U) * 0x9E3779B97F4A7C15ULL;
  return static_cast<std::uint32_t>(hash >> 32U >> (32 - bucket_bits_));
}

void TieFrequencies::split_buckets() {
  ++bucket_bits_;
  table_.forget_if([this](FrequencyTable::Key key) {
    return bucket(static_cast<std::uint32_t>(key >> 32U)) !=
           bucket(static_cast<std::uint32_t>(key));
  });
}

TieFrequencies::Labelled TieFrequencies::label_edges(const ColoredGraph& graph) const {
  Labelled result;
  if (graph.edge_class_count() == graph.edge_count()) return result;
  std::vector<int> class_sizes(graph.edge_class_count());
  for (const Edge& edge : graph.edges()) ++class_sizes[edge.color];
  std::unordered_map<std::uint64_t, int> numbers;
  std::vector<int> members;
  for (const Edge& edge : graph.edges()) {
    if (class_sizes[edge.color] < 2) continue;
    const std::uint32_t code = pair_code(edge.u, edge.v);
    int label = edge.color;
    if (bucket_bits_ > 0) {
      const std::uint64_t key = static_cast<std::uint64_t>(label) << 32U | bucket(code);
      label = numbers.try_emplace(key, static_cast<int>(numbers.size())).first->second;
    }
    if (label >= static_cast<int>(members.size())) members.resize(label + 1);
    result.pairs += members[label]++;
    result.codes.push_back(code);
    result.labels.push_back(label);
  }
  result.label_count = static_cast<int>(members.size());
  return result;
}

void TieFrequencies::count_change(const Labelled& before, const Labelled& after, DrawTime time) {
  std::vector<std::uint32_t> codes;
  std::set_union(before.codes.begin(), before.codes.end(), after.codes.begin(), after.codes.end(),
                 std::back_inserter(codes));
  const auto aligned = [&](const Labelled& side) {
    std::vector<int> labels(codes.size(), PartedPairs::kAlone);
    for (std::size_t i = 0, next = 0; next < side.codes.size(); ++i) {
      if (codes[i] == side.codes[next]) labels[i] = side.labels[next++];
    }
    return labels;
  };
  const auto key = [&](int i, int j) { return FrequencyTable::Key{codes[i]} << 32U | codes[j]; };
  const std::vector<int> old_labels = aligned(before);
  const std::vector<int> new_labels = aligned(after);
  const int labels = std::max(before.label_count, after.label_count);
  parted_.for_each(old_labels, new_labels, labels,
                   [&](int i, int j) { table_.end(key(i, j), time); });
  parted_.for_each(new_labels, old_labels, labels,
                   [&](int i, int j) { table_.begin(key(i, j), time); });
}

void TieFrequencies::change(const ColoredGraph& before, const ColoredGraph& after, DrawTime time) {
  if (before.edges() == after.edges()) return;
  const unsigned bits = bucket_bits_;
  Labelled next = label_edges(after);
  while (bucket_bits_ < 32 && (next.pairs > budget_ || table_.size() > budget_)) {
    split_buckets();
    next = label_edges(after);
  }
  if (bucket_bits_ != bits) current_ = label_edges(before);
  if (current_.pairs > 0 || next.pairs > 0) count_change(current_, next, time);
  current_ = std::move(next);
}

void TieFrequencies::report(Summary& summary) const {
  std::vector<EdgeTie> pairs;
  pairs.reserve(table_.size());
  table_.for_each([&](FrequencyTable::Key key, double frequency, double error) {
    pairs.push_back({coded_pair(key >> 32U), coded_pair(key), frequency, error});
  });
  summary.edge_ties = arrange_edge_ties(std::move(pairs));
  summary.edge_ties.sampled = bucket_bits_ > 0;
  const auto spread = table_.spread();
  Agreement& agreement = summary.diagnostics.edge_ties;
  agreement = {spread.mean_deviation, spread.largest_difference, {}};
  if (spread.largest_difference > 0.0) {
    agreement.worst = {coded_pair(spread.worst >> 32U), coded_pair(spread.worst)};
  }
}

EdgeTies arrange_edge_ties(std::vector<EdgeTie> pairs) {
  constexpr std::size_t most_kept = 20'000;
  std::sort(pairs.begin(), pairs.end(), [](const EdgeTie& a, const EdgeTie& b) {
    return std::tie(b.probability, a.first, a.second) < std::tie(a.probability, b.first, b.second);
  });
  EdgeTies ties;
  ties.groups = tie_groups(pairs, [](double probability) { return probability > 0.5; });
  ties.decided = tie_groups(pairs, is_decided);
  ties.pair_count = pairs.size();
  ties.pairs.assign(pairs.begin(), pairs.begin() + std::min(pairs.size(), most_kept));
  return ties;
}

}  // namespace cerise
