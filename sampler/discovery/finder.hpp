// Searches a sample for a symmetry of its precision matrix, which may hold in part and on any
// graph.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/algebra/model.hpp"
#include "core/data/sample.hpp"
#include "sampler/discovery/poll.hpp"
#include "sampler/target/symmetry_search.hpp"

namespace cerise {

// It works in steps, each with a random stream of its own, so the result depends on the arguments
// alone: not on a seed, nor on where the search was saved and restored.
class SymmetryFinder {
 public:
  // Only variables with one label may be exchanged; no labels allow all. The sample and the prior
  // outlive it. It continues from the bytes of save(), if any, and throws DamageError on others.
  SymmetryFinder(const Sample& sample, const Wishart& prior, std::vector<int> labels = {},
                 std::string_view saved = {});
  SymmetryFinder(const SymmetryFinder&) = delete;
  SymmetryFinder& operator=(const SymmetryFinder&) = delete;
  ~SymmetryFinder();

  int steps() const;
  int steps_done() const;
  bool finished() const { return steps_done() == steps(); }

  // When `poll` throws, the step is lost and nothing else.
  void step(const Poll& poll);
  std::string save() const;

  // Once it has finished.
  SymmetrySearch result() const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace cerise
