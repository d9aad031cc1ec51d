// The main findings of a run, each under a name of its own. summarize() gives all of them.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"
#include "cerise/run.hpp"

namespace cerise {

struct RankedGraph {
  ScoredGraph model;
  double probability = 0.0;
};

// A run as of its last checkpoint. Immutable, and cheap to copy. Variables and chains count from 0.
class Results {
 public:
  // Throws InputError when the directory holds no run, a damaged one, or no draws yet.
  explicit Results(const std::filesystem::path& directory);
  explicit Results(const Run& run);

  bool converged() const;
  // The verdict on convergence in words, with what to do next.
  std::string verdict() const;

  const std::vector<std::string>& variables() const;
  const Matrix& edge_probability() const;        // diagonal 0
  const Matrix& same_class_probability() const;  // diagonal 1
  const Matrix& precision_mean() const;
  const Matrix& covariance_mean() const;  // of the inverse of K

  // The best model visited, recorded or not.
  const ScoredGraph& best() const;
  // Up to ten of the most probable models, best first.
  std::vector<RankedGraph> top() const;

  // Streams every recorded draw, chain after chain.
  void for_each_draw(const std::function<void(int chain, const ScoredGraph&)>& visit) const;

  // The page of `cerise report`. Replaces the file if it exists.
  void write_report(const std::filesystem::path& file) const;

 private:
  struct Contents;
  std::shared_ptr<const Contents> contents_;
};

}  // namespace cerise
