#include "sampler/general/ties/pattern_choice.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sampler/target/kernel.hpp"

namespace cerise {
namespace {

// An entry joins a random subset as if it were alone, at prior odds of one to four. Its chance
// stays this far from 0 and 1, since the other entries may explain it.
constexpr double subset_prior_odds = 0.25;
constexpr double least_entry_chance = 0.01;

bool changes_every_part(const JumpBlock& block, const Pattern& a, const Pattern& b) {
  return std::ranges::none_of(block.parts, [&](const JumpBlock::Part& part) {
    return std::equal(&a[part.first], &a[part.first] + part.count, &b[part.first]);
  });
}

}  // namespace

double PatternChoice::entry_chance(int entry, const BlockNormal& normal) const {
  const auto [u, v] = block_->entries[entry];
  const Constraints& rules = space_->constraints();
  if (rules.requires_edge(u, v) || rules.forbids_edge(u, v))
    return rules.forbids_edge(u, v) ? 0 : 1;
  const double precision = std::abs(normal.precision[entry * (block_->size() + 1)]);
  const double log_units = space_->half_log_scale(u) + space_->half_log_scale(v) +
                           (normal.log_units.empty() ? 0.0 : normal.log_units[entry]);
  const double log_odds = 0.5 * normal.linear[entry] * normal.linear[entry] / precision +
                          0.5 * std::log(2.0 * std::numbers::pi / precision) + log_units -
                          space_->lone_edge_terms()[0] + rules.edge_log_odds(u, v);
  return std::clamp(1.0 / (1.0 + std::exp(-log_odds) / subset_prior_odds), least_entry_chance,
                    1.0 - least_entry_chance);
}

// A large orbit is offered one other pattern: a listed one or a random subset, with equal chances.
void PatternChoice::offer_two(const std::vector<Pattern>& listed, const Pattern& present,
                              const BlockNormal& normal, Random& random) {
  const auto is_subset = [&](const Pattern& pattern) {
    return std::ranges::find(listed, pattern) == listed.end();
  };
  // Nothing leads back to an orbit that is tied in part.
  const bool unlisted = is_subset(present);
  for (int e = 0; e < block_->size() && unlisted; ++e) {
    if (present[e] >= 0 && present[e] != e) return;
  }
  options_.push_back({.pattern = &present, .is_subset = unlisted});
  const int kind = random.index(static_cast<int>(listed.size()) + 1);
  const bool random_subset = kind == std::ssize(listed);
  subset_.resize(present.size());
  for (int e = 0; e < block_->size() && random_subset; ++e) {
    subset_[e] = random.chance(entry_chance(e, normal)) ? e : -1;
  }
  const Pattern& other = random_subset ? subset_ : listed[kind];
  if (other == present || is_subset(other) != random_subset) return;
  if (!obeys_constraints(*space_, *block_, other)) return;
  options_.push_back({.pattern = &other, .is_subset = random_subset});
}

void PatternChoice::weigh(BlockNormal& normal) {
  double largest = impossible;
  for (Option& option : options_) {
    option.log_offer = 0.0;
    for (int e = 0; e < block_->size() && option.is_subset; ++e) {
      const double chance = entry_chance(e, normal);
      option.log_offer += std::log((*option.pattern)[e] < 0 ? 1.0 - chance : chance);
    }
    option.log_weight = option.prior + normal.confine(*option.pattern) - option.log_offer;
    largest = std::max(largest, option.log_weight);
  }
  for (Option& option : options_) option.weight = std::exp(option.log_weight - largest);
}

double PatternChoice::total_without(int option) const {
  double total = 0.0;
  for (int i = 0; i < std::ssize(options_); ++i) total += i == option ? 0.0 : options_[i].weight;
  return total;
}

// Liu's Metropolized Gibbs step, which prefers to move. With two options it is Metropolis's.
double PatternChoice::chance_of(int from, int to) const {
  return options_[to].weight / std::max(total_without(from), total_without(to));
}

bool PatternChoice::choose(const Offer& offer, const JumpBlock& block, const Pattern& present,
                           OrbitGraph& structure, BlockNormal& normal, Random& random) {
  space_ = &structure.space();
  block_ = &block;
  options_.clear();
  activity_ = 0.0;
  from_ = 0;
  if (offer.lists_all) {
    if (std::ranges::find(offer.patterns, present) == offer.patterns.end()) return false;
    for (const Pattern& pattern : offer.patterns) {
      if (pattern == present) from_ = static_cast<int>(options_.size());
      if (obeys_constraints(*space_, block, pattern)) options_.push_back({&pattern});
    }
  } else {
    offer_two(offer.patterns, present, normal, random);
  }
  if (options_.size() < 2) return false;
  const Pattern* shown = &present;
  for (Option& option : options_) {
    change_pattern(structure, block, *shown, *option.pattern, work_);
    shown = option.pattern;
    option.prior = structure.log_weight();
    if (!offer.log_chances.empty())
      option.prior += offer.log_chances[shown - offer.patterns.data()];
  }
  change_pattern(structure, block, *shown, present, work_);
  weigh(normal);

  double left = random.uniform();
  to_ = from_;
  for (int i = 0; i < std::ssize(options_); ++i) {
    // Far less likely than any event of a run.
    if (i == from_ || !(options_[i].weight > 1e-30)) continue;
    const double chance = chance_of(from_, i);
    if (changes_every_part(block, present, *options_[i].pattern)) activity_ += chance;
    if (left >= 0.0 && left < chance) to_ = i;
    left -= chance;
  }
  if (to_ == from_) return false;
  log_forward_ = log_chance_of(from_, to_);
  return true;
}

// In logarithms, since the way back from a much better pattern is less likely than any double.
double PatternChoice::log_chance_of(int from, int to) const {
  const double largest = std::ranges::max(options_, {}, &Option::log_weight).log_weight;
  return options_[to].log_offer + options_[to].log_weight - largest -
         std::log(std::max(total_without(from), total_without(to)));
}

double PatternChoice::log_backward(BlockNormal& normal) {
  weigh(normal);
  return log_chance_of(to_, from_);
}

}  // namespace cerise
