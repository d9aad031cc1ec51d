#include "sampler/cer/moves/ties/twin_walk.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/numeric/logarithms.hpp"

namespace cerise {
namespace {

// Variables whose neighbors differ by more classes all but never join in one step.
constexpr int most_differences = 3;

constexpr std::size_t most_recent_pairs = 4096;

double logistic(double log_odds) { return 1.0 / (1.0 + std::exp(-log_odds)); }

}  // namespace

TwinWalk::TwinWalk(const Candidates& candidates, TwinTerms& terms)
    : candidates_(candidates),
      terms_(terms),
      prior_(candidates.target(), graph_),
      recent_(std::bit_ceil(
          std::min<std::size_t>(candidates.size() * candidates.size() / 2, most_recent_pairs))) {}

bool TwinWalk::load(const WorkingGraph& graph, double log_likelihood) {
  if (!graph_.load(graph)) return false;
  prior_.start();
  log_likelihood_ = log_likelihood;
  return true;
}

// Odds that could not be computed are NaN, and fail both comparisons.
bool TwinWalk::accepts(double log_odds) {
  return log_odds >= 0.0 || (log_odds > impossible && choose_->chance(std::exp(log_odds)));
}

void TwinWalk::edit(const TwinEdit& edit, double likelihood_gain) {
  if (edits_.empty()) {
    before_ = score();
    prior_.mark();
  }
  prior_.commit(edit);
  graph_.apply(edit);
  log_likelihood_ += likelihood_gain;
  edits_.push_back(edit);
}

void TwinWalk::undo() {
  if (edits_.empty()) return;
  for (auto done = edits_.rbegin(); done != edits_.rend(); ++done) graph_.apply(done->inverse());
  prior_.restore();
  log_likelihood_ = before_.log_likelihood;
  edits_.clear();
}

bool TwinWalk::conclude(double log_odds) {
  const bool kept = accepts(log_odds);
  kept ? edits_.clear() : undo();
  return kept;
}

// In the tempered log posterior. Nothing where the flip leads out of the space.
std::optional<double> TwinWalk::gain_of_flip(int a, int b) {
  std::uint64_t common = 0;
  if (!graph_.can_flip(a, b, common)) return std::nullopt;
  const int pair = std::max(a, b) * (std::max(a, b) - 1) / 2 + std::min(a, b);
  flip_gain_ = terms_.flip_gain(graph_, a, b, common, recent_[pair & (recent_.size() - 1)]);
  const double gain = power_ * (flip_gain_ + prior_.gain({TwinEdit::flip_block, a, b}));
  return std::isfinite(gain) ? std::optional(gain) : std::nullopt;
}

// A flip changes no leader, so the same pair flips the block back.
bool TwinWalk::step_on_pair(int u, int v) {
  if (graph_.leader(u) != u || graph_.leader(v) != v) return false;
  const std::optional<double> gain = gain_of_flip(u, v);
  if (!gain || !accepts(*gain)) return false;
  prior_.commit({TwinEdit::flip_block, u, v});
  graph_.apply({TwinEdit::flip_block, u, v});
  log_likelihood_ += flip_gain_;
  return true;
}

bool TwinWalk::step_inside(int c) {
  if (graph_.leader(c) != c || graph_.class_size(c) == 1 || !graph_.is_simplicial(c)) return false;
  const TwinEdit flip{TwinEdit::flip_inside, c, c};
  if (prior_.gain(flip) == impossible) return false;
  edit(flip, terms_.class_gain(graph_, flip));
  return conclude(gain_of_edits());
}

// The pairs that may flip when v has left the class c: those of v, and of c if it is alone too.
void TwinWalk::list_pairs_of_pass(int v, int c, bool downwards) {
  graph_.list_classes(classes_);
  pass_.clear();
  for (const int other : classes_) {
    if (other == v || other == c) continue;
    pass_.emplace_back(v, other);
    if (graph_.class_size(c) == 1) pass_.emplace_back(c, other);
  }
  if (downwards) std::reverse(pass_.begin(), pass_.end());
}

// Twins are often alike only because the tie pays, and apart they want different edges. So leaving
// goes on with one pass of Gibbs steps over their pairs.
bool TwinWalk::step_to_leave(int v, int w) {
  const TwinEdit leave{TwinEdit::leave, v, w};
  edit(leave, terms_.class_gain(graph_, leave));
  const int c = graph_.leader(w);
  list_pairs_of_pass(v, c, choose_->chance(0.5));
  LogProduct forth;
  int flips = 0;
  int flipped = none;
  for (const auto& [end, other] : pass_) {
    const std::optional<double> gain = gain_of_flip(end, other);
    if (!gain) continue;
    const bool flipping = choose_->chance(logistic(*gain));
    forth.multiply(logistic(flipping ? *gain : -*gain));
    if (!flipping) continue;
    // No joining undoes these.
    if (++flips > most_differences || std::exchange(flipped, other) == other)
      return conclude(impossible);
    edit({TwinEdit::flip_block, end, other}, flip_gain_);
  }
  return conclude(gain_of_edits() + (graph_.class_size(c) == 1 ? -flips * std::numbers::ln2 : 0.0) -
                  forth.log());
}

// Flips those of the pairs that are in changing_. Returns the log probability that Gibbs steps on
// all the pairs, in reverse order, flip just those back; nothing when a flip leads out of the
// space.
std::optional<double> TwinWalk::make_flips(const std::vector<Pair>& pairs) {
  LogProduct back;
  for (const Pair& pair : pairs) {
    const std::optional<double> gain = gain_of_flip(pair.first, pair.second);
    if (gain) back.multiply(logistic(-*gain));
    if (std::ranges::find(changing_, pair) == changing_.end()) continue;
    if (!gain) return std::nullopt;
    edit({TwinEdit::flip_block, pair.first, pair.second}, flip_gain_);
  }
  return back.log();
}

// Where their edges differ, one of the two gives way. This retraces the pass of step_to_leave().
bool TwinWalk::step_to_join(int v, int w) {
  const int c = graph_.leader(w);
  const bool both_alone = graph_.class_size(c) == 1;
  if (graph_.class_size(graph_.leader(v)) > 1 ||
      (!both_alone && graph_.adjacent(v, c) != graph_.is_clique(c)) ||
      !graph_.differing_neighbors(v, c, most_differences, differing_)) {
    return false;
  }
  changing_.clear();
  for (const int other : differing_) {
    changing_.emplace_back(both_alone && choose_->chance(0.5) ? c : v, other);
  }
  const bool downwards = choose_->chance(0.5);
  if (!downwards) std::reverse(changing_.begin(), changing_.end());

  // The pairs that stay only lower the odds, and most attempts fail without them.
  const std::optional<double> changes = make_flips(changing_);
  if (!changes) return conclude(impossible);
  const TwinEdit join{TwinEdit::join, v, w};
  const double join_gain = terms_.class_gain(graph_, join);
  const double log_choices = both_alone ? std::ssize(changing_) * std::numbers::ln2 : 0.0;
  const double log_odds = gain_of_edits() + power_ * (join_gain + prior_.gain(join)) + log_choices;
  undo();
  if (!accepts(log_odds + *changes)) return false;

  list_pairs_of_pass(v, c, !downwards);
  const double all = make_flips(pass_).value_or(impossible);
  edit(join, join_gain);
  return conclude(log_odds + all - std::min(0.0, log_odds + *changes));
}

bool TwinWalk::run(int& place, int steps, bool backwards, double power, Chooser& choose) {
  const std::vector<Place>& places = candidates_.places();
  const auto count = static_cast<int>(places.size());
  power_ = power;
  choose_ = &choose;
  bool changed = false;
  for (int left = count > 0 ? steps : 0; left > 0; --left) {
    const auto [is_tie, u, v] = places[place];
    if (!is_tie) {
      changed |= step_on_pair(u, v);
    } else if (u == v) {
      changed |= step_inside(u);
    } else {
      changed |= graph_.leader(u) == graph_.leader(v) ? step_to_leave(u, v) : step_to_join(u, v);
    }
    place += backwards ? -1 : 1;
    if (place < 0 || place == count) place = backwards ? count - 1 : 0;
  }
  return changed;
}

}  // namespace cerise
