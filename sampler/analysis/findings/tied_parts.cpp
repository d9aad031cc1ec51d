#include "sampler/analysis/findings/tied_parts.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace cerise {

void PartialTies::record(std::span<const int> colors) {
  size_ = colors.size();
  by_color_.clear();
  for (int i = 0; i < std::ssize(colors); ++i) {
    if (colors[i] >= 0) by_color_.emplace_back(colors[i], i);
  }
  std::ranges::sort(by_color_);
  bool any = false;
  for (std::size_t from = 0, to = 0; from < by_color_.size(); from = to) {
    while (to < by_color_.size() && by_color_[to].first == by_color_[from].first) ++to;
    if (to - from == 1) continue;
    any = true;
    counts_.resize(size_ * size_);
    for (std::size_t i = from; i < to; ++i) {
      for (std::size_t j = from; j < to; ++j)
        ++counts_[by_color_[i].second * size_ + by_color_[j].second];
    }
  }
  draws_ += any ? 1 : 0;
}

// The member with the most ties begins a set, and its likeliest partners join while all ties hold.
std::vector<TiedPart> PartialTies::parts(double least, std::uint64_t whole,
                                         std::uint64_t all) const {
  if (draws_ == 0) return {};
  const auto tie = [&](int i, int j) {
    return static_cast<double>(counts_[i * size_ + j] + whole) / static_cast<double>(all);
  };
  std::vector<int> left(size_);
  std::iota(left.begin(), left.end(), 0);
  std::vector<double> totals(size_);
  for (const int i : left) {
    for (const int j : left) totals[i] += tie(i, j);
  }
  std::vector<TiedPart> parts;
  while (left.size() > 1) {
    const int first = std::ranges::max(left, {}, [&](int i) { return totals[i]; });
    std::erase(left, first);
    std::ranges::stable_sort(left, std::greater(), [&](int i) { return tie(first, i); });
    TiedPart part{{first}, 1.0};
    for (const int candidate : left) {
      double lowest = part.probability;
      for (const int member : part.members) lowest = std::min(lowest, tie(member, candidate));
      if (lowest < least) continue;
      part.members.push_back(candidate);
      part.probability = lowest;
    }
    if (part.members.size() == 1) continue;
    std::erase_if(left, [&](int i) { return std::ranges::count(part.members, i) > 0; });
    std::ranges::sort(part.members);
    parts.push_back(std::move(part));
  }
  std::ranges::stable_sort(parts, std::greater(),
                           [](const TiedPart& part) { return part.members.size(); });
  return parts;
}

}  // namespace cerise
