// What a kernel offers to a chain. Chains, their tempering, the store and the summaries see only
// this, so they serve every space alike.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cerise/graph.hpp"
#include "core/bytes/packing.hpp"
#include "sampler/target/draw.hpp"
#include "sampler/target/random.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

inline constexpr double impossible = -std::numeric_limits<double>::infinity();

struct Score {
  double log_likelihood = 0.0;
  double log_prior = 0.0;
  // With the likelihood raised to the given power.
  double log_posterior(double beta = 1.0) const { return beta * log_likelihood + log_prior; }
};

// A state in canonical form. A kernel that integrates K out leaves the values empty.
struct Point {
  ColoredGraph graph;
  std::vector<double> values = {};
};

// One state of a chain: the cold one, or a tempered one.
class Replica {
 public:
  virtual ~Replica() = default;

  // All that follows depends on the point alone, bit for bit, whatever came before.
  // Throws DamageError when the point is outside the space.
  virtual void load(const Point& point) = 0;
  virtual Point point() const = 0;

  // Kept by difference, so its last bits depend on the path since load().
  virtual Score score() const = 0;

  // Of the state under the law that step() keeps at this inverse temperature, up to a constant that
  // may depend on beta. At 1 that law is the posterior. A hotter one may exclude states, and then
  // step() first leaves them.
  virtual double log_density(double beta) const { return score().log_posterior(beta); }

  // One iteration. Only those at beta = 1 are tallied. Returns false when the state is known to be
  // unchanged.
  virtual bool step(Random& random, double beta) = 0;

  // One stage of the search for a start, worth about this many iterations. It need not be
  // reversible, and calls `visited` wherever the state may be the best so far.
  virtual void search(int stage, std::uint64_t iterations, Random& random,
                      const std::function<void()>& visited) = 0;
};

inline ScoredGraph running_model(const Replica& replica) {
  return {replica.point().graph, replica.score().log_likelihood, replica.score().log_prior};
}

void pack_tallies(Packer& out, const std::vector<MoveTally>& moves);
std::vector<MoveTally> unpack_tallies(Unpacker& in);

// Where a round lies in its chain.
struct Round {
  std::uint64_t index = 0;
  bool warming_up = false;
};

// One chain's moves, with all that they learn in warm-up. A round is a function of the replicas'
// points, of what save() writes and of the random stream.
class Kernel {
 public:
  virtual ~Kernel() = default;

  // It may refer to the kernel, which outlives it.
  virtual std::unique_ptr<Replica> make_replica() = 0;

  virtual void begin_round(const Round& round, const Replica& cold) = 0;
  // During warm-up, whenever the cold state may have changed.
  virtual void observe(const Replica& cold) = 0;
  virtual void end_round(const Round& round, const Point& before, const Point& after) = 0;
  // Whether warm-up so far has shown the cold state to pass between its modes at will.
  virtual bool jumps_freely() const { return false; }
  // The last adaptation. It also clears the tallies of the moves.
  virtual void end_warmup() = 0;

  // The scatter matrix of its model has changed. A replica that keeps scores is loaded again before
  // its next use.
  virtual void notice_new_data() {}

  // The same model, with a score that does not depend on the path to it.
  virtual ScoredGraph rescored(ScoredGraph running) const = 0;

  // The last word on a draw of the cold state, before it is recorded.
  virtual void complete(Draw& /*draw*/) const {}

  // Of the moves in use, up to the last step.
  virtual std::vector<MoveTally> tallies() const = 0;
  virtual std::uint64_t numerical_failures() const = 0;

  // The kernel as the present round found it.
  virtual void save(Packer& out) const = 0;
  // Reads what save() wrote in this version of the kernel or an earlier one. Throws DamageError.
  virtual void restore(Unpacker& in, int version) = 0;
};

struct ChainSettings {
  std::uint64_t seed = 0;
  std::uint64_t warmup = 0;
  std::uint64_t thin = 1;
  std::optional<ColoredGraph> start;  // given, it replaces the search
  bool search = true;
  int temperatures = 0;            // replicas: 1 is no tempering, 0 lets warm-up decide
  std::vector<std::string> moves;  // by name; empty means all that suit the target
};

// The lengths of a run that suit a kernel on a number of variables, in its iterations.
struct DefaultLengths {
  std::uint64_t warmup = 0;
  std::uint64_t thin = 1;         // of a run that goes on until it converges
  std::uint64_t least_thin = 1;   // of a long run of fixed length: closer draws add nothing
  std::uint64_t first_check = 1;  // of convergence
  std::uint64_t cap = 1;          // on the wait for convergence
};

// How a chain divides a kernel's work, in iterations.
struct Schedule {
  std::uint64_t round = 1;    // a resumed chain replays at most so many
  std::uint64_t stretch = 1;  // between chances to pause: some milliseconds
  std::uint64_t between_swaps = 1;
  std::vector<int> search_shares = {};  // by stage, of 100; empty when there is no search
  int trial_rungs = 1;   // that warm-up starts from when left to decide; 1 is no tempering
  double hottest = 0.1;  // the least inverse temperature of a ladder
};

// What the chains of a run share of a kernel. Immutable, so threads need no lock for it.
class KernelFactory {
 public:
  virtual ~KernelFactory() = default;

  // Goes up whenever the same settings would give other draws, or Kernel::save() changes.
  virtual int version() const = 0;

  virtual const Target& target() const = 0;
  virtual DefaultLengths default_lengths() const = 0;
  virtual Schedule schedule() const = 0;
  virtual Point start() const = 0;
  std::unique_ptr<Kernel> make_kernel() const { return make_kernel_on(target().model()); }
  // One for a copy of the target's model, whose scatter matrix may change. That outlives it.
  virtual std::unique_ptr<Kernel> make_kernel_on(const Model& model) const = 0;
};

}  // namespace cerise
