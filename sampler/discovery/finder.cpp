#include "sampler/discovery/finder.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>

#include "sampler/discovery/evidence/odds.hpp"
#include "sampler/discovery/matching/annealing.hpp"
#include "sampler/discovery/matching/growth.hpp"
#include "sampler/discovery/pool.hpp"
#include "sampler/discovery/sources/chain_candidate.hpp"
#include "sampler/discovery/sources/exchangeable.hpp"
#include "sampler/discovery/sources/names.hpp"

namespace cerise {
namespace {

// Goes up whenever a step changes. A search that another version saved starts anew.
constexpr std::uint64_t kFinderVersion = 2;

constexpr std::array<MatchShape, 3> kMatchShapes = {{{true, false}, {true, true}, {false, false}}};
constexpr std::array<double, 3> kMatchTemperatures = {1.0, 2.0, 4.0};
constexpr std::size_t kRivalsWeighed = 8;
constexpr std::size_t kCandidatesJoined = 8;
constexpr double kLeastGainOfJoining = 3.0;

// A few more ties among the variables of a large symmetry would only enlarge some of its orbits,
// which then could no longer hold in part.
bool may_join(const WeighedSymmetry& first, const WeighedSymmetry& second) {
  const std::vector<int> own = moved_variables(first.generators);
  const std::vector<int> others = moved_variables(second.generators);
  return 2 * others.size() >= own.size() || std::ranges::find_first_of(own, others) == own.end();
}

}  // namespace

// The effort of a search, by the number of variables.
struct FinderEffort {
  explicit FinderEffort(int size)
      : starts(std::clamp(std::min(size, 2400 / size), 3, 18)),
        annealing_steps(size * std::clamp(40'000 / size, 100, 400)) {}
  int starts;  // of each shape
  int annealing_steps;
};

class SymmetryFinder::Implementation {
 public:
  Implementation(const Sample& sample, const Wishart& prior, std::vector<int> labels)
      : sample_(sample), prior_(prior), labels_(std::move(labels)), effort_(sample.size()) {
    if (sample.size() < 2) return;
    tasks.emplace_back([this] { weigh_names(); });
    tasks.emplace_back([this] { find_exchangeable(); });
    for (std::size_t shape = 0; shape < kMatchShapes.size(); ++shape) {
      for (int start = 0; start < effort_.starts; ++start) {
        tasks.emplace_back([this, shape, start] { grow_and_anneal(shape, start); });
      }
    }
    for (int turn = 0; turn < effort_.starts; ++turn) {
      tasks.emplace_back([this, turn] { reheat_best_mirror(turn); });
    }
    tasks.emplace_back([this] { weigh_rivals(); });
    tasks.emplace_back([this] { join_candidates(); });
    tasks.emplace_back([this] { run_chain(); });
    tasks.emplace_back([this] { conclude(); });
  }

  void step(const Poll& poll) {
    poll_ = poll;
    if (!estimate_)
      estimate_ = estimate_precision(sample_.scatter, sample_.degrees_of_freedom(), poll);
    if (!entries_) entries_.emplace(*estimate_, Baseline::plain, labels_, poll);
    if (!table_) table_.emplace(*entries_, poll);
    next_ = pool;
    tasks[done]();
    pool = std::move(next_);
    ++done;
  }

  std::vector<std::function<void()>> tasks;
  std::size_t done = 0;
  CandidatePool pool;
  WeighedSymmetry of_chain;
  SymmetrySearch result;

 private:
  int size() const { return sample_.size(); }

  void offer(Candidate candidate) {
    for (const Permutation& generator : candidate.symmetry.generators) {
      for (const int v : generator.moved()) {
        if (!entries_->may_tie(v, generator(v))) return;
      }
    }
    next_.add(weighed_candidate(std::move(candidate), *entries_, poll_));
  }

  // Its cycles of each length are a candidate.
  void offer_cycles(const std::vector<int>& image) {
    std::map<std::size_t, VariableSets> by_length;
    for (std::vector<int>& cycle : cycles_of_permutation(Permutation(image))) {
      by_length[cycle.size()].push_back(std::move(cycle));
    }
    for (const auto& [length, cycles] : by_length) offer(cyclic_candidate(cycles, size()));
  }

  void weigh_names() {
    for (Candidate& candidate : named_candidates(sample_.variables)) offer(std::move(candidate));
  }

  void find_exchangeable() {
    for (Candidate& found : exchangeable_candidates(*table_, poll_)) next_.add(std::move(found));
  }

  void anneal(MatchShape shape, std::vector<int> image, int turn) {
    Random random(kFinderVersion, 0, done);
    MatchAnnealing annealing(*table_, shape, std::move(image));
    annealing.anneal(kMatchTemperatures[turn % kMatchTemperatures.size()], effort_.annealing_steps,
                     random, poll_);
    offer_cycles(annealing.image());
  }

  void grow_and_anneal(std::size_t shape, int start) {
    if (!growth_ || shape != shape_of_growth_) growth_.emplace(*table_, kMatchShapes[shape], poll_);
    shape_of_growth_ = shape;
    // The best seeds often lie in one symmetry, so later starts reach further down.
    std::vector<int> image = growth_->grown_from(start * (start + 3) / 4);
    offer_cycles(image);
    anneal(kMatchShapes[shape], std::move(image), start);
  }

  void reheat_best_mirror(int turn) {
    const Candidate* mirror = pool.best_mirror();
    if (mirror != nullptr)
      anneal(kMatchShapes[turn % 2], mirror->symmetry.generators[0].image(), turn);
  }

  // A rival that proves better has its own rivals weighed.
  void weigh_rivals() {
    for (std::uint64_t weighed = 0; next_.best_mirror() != nullptr;) {
      const Candidate mirror = *next_.best_mirror();
      if (std::exchange(weighed, mirror.fingerprint) == mirror.fingerprint) return;
      for (const MatchShape shape : {kMatchShapes[0], kMatchShapes[1]}) {
        MatchAnnealing annealing(*table_, shape, mirror.symmetry.generators[0].image());
        for (const auto& image : annealing.nearest_rivals(kRivalsWeighed, poll_))
          offer_cycles(image);
      }
      if (mirror.symmetry.log_odds < -kLeastGainOfJoining) return;
    }
  }

  void join_candidates() {
    const std::vector<Candidate>& all = pool.all();
    for (std::size_t i = 1; i < std::min(all.size(), kCandidatesJoined); ++i) {
      if (all[i].symmetry.log_odds <= 0.0) return;
      const Candidate& best = next_.all().front();
      if (!may_join(best.symmetry, all[i].symmetry)) continue;
      Candidate joined = weighed_candidate(joined_candidate(best, all[i]), *entries_, poll_);
      if (joined.symmetry.log_odds < best.symmetry.log_odds + kLeastGainOfJoining) continue;
      next_.add(std::move(joined));
    }
  }

  void run_chain() { of_chain = candidate_of_chain(sample_, prior_, labels_, *entries_, poll_); }

  void conclude() {
    const Entries patterned(*estimate_, Baseline::patterned, labels_, poll_);
    result = pool.finding([&](const Candidate& candidate) {
      return confirmed_log_odds(candidate, patterned, poll_);
    });
    if (chain_supersedes(of_chain, result.best)) result = {of_chain};
  }

  const Sample& sample_;
  const Wishart& prior_;
  std::vector<int> labels_;
  FinderEffort effort_;
  Poll poll_;
  CandidatePool next_;  // as the present step leaves it
  // These follow from the sample, and are made when first needed.
  std::optional<PrecisionEstimate> estimate_;
  std::optional<Entries> entries_;
  std::optional<MatchTable> table_;
  std::optional<MatchGrowth> growth_;
  std::size_t shape_of_growth_ = 0;
};

SymmetryFinder::SymmetryFinder(const Sample& sample, const Wishart& prior, std::vector<int> labels,
                               std::string_view saved)
    : implementation_(std::make_unique<Implementation>(sample, prior, std::move(labels))) {
  Unpacker in(saved);
  if (saved.empty() || in.count() != kFinderVersion) return;
  // The result is not saved, so a finished search repeats its last step.
  const std::size_t steps = implementation_->tasks.size();
  implementation_->done = std::min<std::size_t>(in.count(steps), steps - 1);
  implementation_->pool.restore(in, sample.size());
  implementation_->of_chain = unpack_weighed_symmetry(in, sample.size());
}

SymmetryFinder::~SymmetryFinder() = default;

int SymmetryFinder::steps() const { return static_cast<int>(implementation_->tasks.size()); }
int SymmetryFinder::steps_done() const { return static_cast<int>(implementation_->done); }
void SymmetryFinder::step(const Poll& poll) { implementation_->step(poll); }

std::string SymmetryFinder::save() const {
  Packer out;
  out.count(kFinderVersion);
  out.count(implementation_->done);
  implementation_->pool.save(out);
  pack_weighed_symmetry(out, implementation_->of_chain);
  return std::move(out.bytes);
}

SymmetrySearch SymmetryFinder::result() const { return implementation_->result; }

}  // namespace cerise
