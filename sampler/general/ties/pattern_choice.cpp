#include "sampler/general/ties/pattern_choice.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sampler/target/kernel.hpp"

namespace cerise {
namespace {

// An entry joins a random subset as if it were alone, at prior odds of one to the size of its
// orbit. Its chance stays this far from 0 and 1, since the other entries may explain it.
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
  return std::clamp(1.0 / (1.0 + std::exp(-log_odds) * block_->size()), least_entry_chance,
                    1.0 - least_entry_chance);
}

// A large orbit is offered one other pattern: a listed one, or a random subset in place of its own.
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
  const int kind = random.index(static_cast<int>(listed.size()));
  const bool random_subset = listed[kind] == present;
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

double PatternChoice::log_chance_of_offer(const Option& option) const {
  const bool looks = offer_->look < 1.0 && is_vacant(*option.pattern, *block_);
  return (offer_->log_chances.empty() ? 0.0 : offer_->log_chances[option.number]) +
         (looks ? std::log(offer_->look) : 0.0);
}

void PatternChoice::show(const Pattern& pattern, OrbitGraph& structure) {
  if (*shown_ != pattern) change_pattern(structure, *block_, *shown_, pattern, work_);
  shown_ = &pattern;
}

void PatternChoice::find_exact_prior(Option& option, OrbitGraph& structure) {
  if (option.is_exact) return;
  show(*option.pattern, structure);
  option.exact_prior = structure.log_weight();
  option.is_exact = true;
}

// The parts are weighed as if they added up, from the first option. That is the same on the way
// back, and saves most of the changes to the structure.
void PatternChoice::find_priors(OrbitGraph& structure) {
  const Option& base = options_[0];
  gains_.resize(offer_->patterns.size());
  for (Option& option : options_) {
    double sum = base.exact_prior;
    int changed_parts = 0;
    int stride = 1;
    for (int part = static_cast<int>(offer_->choices.size()) - 1; part >= 0 && option.number >= 0;
         --part) {
      const int choices = offer_->choices[part];
      const int step = option.number / stride % choices - base.number / stride % choices;
      if (step != 0) sum += gains_[base.number + step * stride];
      changed_parts += step != 0 ? 1 : 0;
      stride *= choices;
    }
    if (changed_parts < 2 || !std::isfinite(sum)) {
      find_exact_prior(option, structure);
      sum = option.exact_prior;
      if (option.number >= 0) gains_[option.number] = sum - base.exact_prior;
    }
    option.prior = sum + log_chance_of_offer(option);
  }
}

bool PatternChoice::pick(const Pattern& present, Random& random) {
  double left = random.uniform();
  const double others = total_without(from_);
  to_ = from_;
  for (int i = 0; i < std::ssize(options_); ++i) {
    // Far less likely than any event of a run.
    if (i == from_ || !(options_[i].weight > 1e-30)) continue;
    // Liu's Metropolized Gibbs step, which prefers to move. With two options it is Metropolis's.
    const double weight = options_[i].weight;
    const double chance = weight / (others + std::max(0.0, options_[from_].weight - weight));
    if (changes_every_part(*block_, present, *options_[i].pattern)) activity_ += chance;
    if (left >= 0.0 && left < chance) to_ = i;
    left -= chance;
  }
  return to_ != from_;
}

bool PatternChoice::choose(const Offer& offer, const JumpBlock& block, const Pattern& present,
                           OrbitGraph& structure, BlockNormal& normal, Random& random) {
  space_ = &structure.space();
  block_ = &block;
  options_.clear();
  activity_ = 0.0;
  from_ = 0;
  offer_ = &offer;
  if (offer.lists_all) {
    const auto number = std::ranges::find(offer.patterns, present) - offer.patterns.begin();
    if (number == std::ssize(offer.patterns)) return false;
    for (int i = 0; i < std::ssize(offer.patterns); ++i) {
      if (i == number) from_ = static_cast<int>(options_.size());
      if (obeys_constraints(*space_, block, offer.patterns[i]))
        options_.push_back({&offer.patterns[i], i});
    }
  } else {
    offer_two(offer.patterns, present, normal, random);
  }
  if (options_.size() < 2) return false;
  shown_ = &present;
  find_exact_prior(options_[from_], structure);
  find_priors(structure);
  weigh(normal);
  const bool moves = pick(present, random);
  find_exact_prior(options_[to_], structure);
  show(present, structure);
  if (!moves) return false;
  log_weight_gain_ = options_[to_].exact_prior + log_chance_of_offer(options_[to_]) -
                     options_[from_].exact_prior - log_chance_of_offer(options_[from_]);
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
