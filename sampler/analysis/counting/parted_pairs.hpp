// The pairs that one partition joins and another does not, in time linear in items and pairs.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace cerise {

class PartedPairs {
 public:
  static constexpr int kAlone = -1;  // the label of an item that shares a class with no other

  // Calls visit(i, j), i < j, for the items that share a label in `before` but not in `after`.
  // Labels are below `labels`.
  template <class Visit>
  void for_each(const std::vector<int>& before, const std::vector<int>& after, int labels,
                Visit visit) {
    collect_broken(before, after, labels);
    if (items_.empty()) return;
    sort_items_by(after, labels);
    sort_items_by(before, labels);
    const std::size_t count = items_.size();
    std::size_t class_end = 0;
    std::size_t part_end = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const int item = items_[i];
      while (class_end < count && before[items_[class_end]] == before[item]) ++class_end;
      part_end = std::max(part_end, i + 1);
      while (after[item] != kAlone && part_end < class_end &&
             after[items_[part_end]] == after[item]) {
        ++part_end;
      }
      for (std::size_t j = part_end; j < class_end; ++j) {
        visit(std::min(item, items_[j]), std::max(item, items_[j]));
      }
    }
  }

 private:
  // The members of those classes of `before` that do not stay together.
  void collect_broken(const std::vector<int>& before, const std::vector<int>& after, int labels) {
    constexpr int unseen = -2;
    constexpr int broken = -3;
    fate_.assign(labels, unseen);
    for (std::size_t i = 0; i < before.size(); ++i) {
      if (before[i] == kAlone) continue;
      int& fate = fate_[before[i]];
      fate = fate == unseen || (fate == after[i] && fate != kAlone) ? after[i] : broken;
    }
    items_.clear();
    for (std::size_t i = 0; i < before.size(); ++i) {
      if (before[i] != kAlone && fate_[before[i]] == broken) items_.push_back(static_cast<int>(i));
    }
  }

  // A stable counting sort.
  void sort_items_by(const std::vector<int>& label, int labels) {
    starts_.assign(labels + 2, 0);
    for (const int item : items_) ++starts_[label[item] + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    sorted_.resize(items_.size());
    for (const int item : items_) sorted_[starts_[label[item] + 1]++] = item;
    items_.swap(sorted_);
  }

  std::vector<int> fate_;
  std::vector<int> items_;
  std::vector<int> starts_;
  std::vector<int> sorted_;
};

}  // namespace cerise
