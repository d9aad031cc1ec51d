// Surveys the modes of a small table. Chance symmetries give it many, far apart and of like weight.
// A chain passes between them only by jumps, so it must know them all.
//
// The survey imposes one permutation after another, among those that suit the data. It keeps the
// best graph for each partition of the variables, and now and then wanders from the most promising
// of these, which makes that one less promising.
#include <algorithm>
#include <map>
#include <set>

#include "core/graph/chordal_cover.hpp"
#include "sampler/cer/warmup/permutation_walk.hpp"
#include "sampler/cer/warmup/search.hpp"

namespace cerise {
namespace {

// A table with one mode shows that in the fewest turns. Only a survey that keeps finding more takes
// so many times the work that it is given.
constexpr std::uint64_t fewest_turns = 300;
constexpr std::uint64_t longest_survey = 64;
// It ends when this many times the turns up to its last find have passed.
constexpr std::uint64_t patience = 4;

// Below the best, in log posterior: graphs that count as a find, and graphs that may lead to one.
constexpr double range_of_finds = 7.0;
constexpr double range_of_survey = 20.0;

// Imposing a permutation ends at its best graph about half of the time.
constexpr int tries_of_a_permutation = 3;

constexpr int turns_a_visit = 8;
constexpr int steps_of_wandering = 200;
constexpr double noise_of_wandering = 1.5;

class Survey {
 public:
  explicit Survey(SearchState& search) : search_(search) { note(); }

  // Of the present graph. Returns whether it is a find.
  bool note() {
    const double value = search_.value();
    if (value < best_ - range_of_survey || !seen_.insert(search_.graph().fingerprint()).second) {
      return false;
    }
    best_ = std::max(best_, value);
    if (value > best_ - Landmarks::range) good_.push_back(search_.model());
    const std::uint64_t partition = search_.graph().classes().fingerprint();
    if (Mode& mode = modes_[partition]; value > mode.value) {
      queue_.erase({-mode.promise, partition});
      mode = {search_.graph().canonical(), value, value};
      queue_.emplace(-value, partition);
    }
    return value > best_ - range_of_finds;
  }

  void wander() {
    for (int step = 0; step < steps_of_wandering; ++step) {
      if (search_.step({.noise = noise_of_wandering})) note();
    }
  }

  ColoredGraph take_most_promising() {
    const std::uint64_t partition = queue_.extract(queue_.begin()).value().second;
    Mode& mode = modes_[partition];
    queue_.emplace(-(--mode.promise), partition);
    return mode.graph;
  }

  // Ends at the best.
  void conclude() {
    search_.leave_landmarks(good_);
    search_.load(std::ranges::max_element(good_, {}, &ScoredGraph::log_posterior)->graph);
    search_.leave_landmark();
  }

 private:
  struct Mode {
    ColoredGraph graph;
    double value = impossible;
    double promise = impossible;  // the value, less one for each visit
  };

  SearchState& search_;
  std::map<std::uint64_t, Mode> modes_;  // by partition
  std::set<std::pair<double, std::uint64_t>> queue_;
  std::set<std::uint64_t> seen_;
  std::vector<ScoredGraph> good_;
  double best_ = impossible;
};

}  // namespace

bool search_modes(SearchState& search, std::uint64_t proposals) {
  const int size = search.candidates().size();
  // A turn, in proposals.
  const std::uint64_t work = 50 + std::uint64_t{1} * size * size * size / 10;
  const std::uint64_t most_turns = longest_survey * proposals / work;
  if (most_turns < 8 * fewest_turns || !Landmarks::are_kept(size)) return false;

  Survey survey(search);
  ColoredGraph untied = search.graph().canonical();
  PermutationWalk walk(search.candidates(), untied);
  std::map<std::uint64_t, int> tries;
  search.use_moves(SearchState::Moves::all);
  for (std::uint64_t turn = 0, end = fewest_turns; turn < end; ++turn) {
    if (turn % turns_a_visit == 0) {
      const ColoredGraph start = survey.take_most_promising();
      untied = without_ties(start);
      search.load(start);
      survey.wander();
    }
    const CommutingPair group = walk.next(search.random());
    if (++tries[group.fingerprint] > tries_of_a_permutation) continue;
    search.load(untied);
    if (!impose_group(search, group) || !survey.note()) continue;
    survey.wander();
    end = std::min(most_turns, patience * turn + fewest_turns);
  }
  survey.conclude();
  return true;
}

}  // namespace cerise
