// Whether the chains can be trusted, in plain words.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sampler/analysis/summary.hpp"

namespace cerise {

namespace thresholds {

inline constexpr std::uint64_t kDrawsPerChain = 100;
inline constexpr double kEffectiveSize = 400;  // of the log posterior, and the fewest draws in all
inline constexpr double kRhat = 1.01;          // of the log posterior
inline constexpr double kCountRhat = 1.05;  // of the numbers of edges and of classes, and log det K
inline constexpr double kEntryRhat = 1.1;   // the largest among the entries of K
// The standard deviation between chains is averaged over frequencies that reach this in some chain.
inline constexpr double kComparedFrequency = 0.1;
inline constexpr double kMeanDeviation = 0.02;
inline constexpr double kLargestDifference = 0.25;
inline constexpr double kUnrecordedOdds = 0.25;  // see Diagnostics::unrecorded_odds

// These change the words, not the outcome.
inline constexpr double kSeparateModes = 0.9;  // a difference in one frequency
inline constexpr double kLaggingChain = 5.0;   // in the mean log posterior
inline constexpr double kRisingChain = 1.0;    // from the first half of its draws to the second
inline constexpr double kLowSwapRate = 0.05;

}  // namespace thresholds

// Whether chains sit in separate modes, and none is on its way up from its own.
bool are_stuck(const Summary& summary);

// From the summary's diagnostics, chains and moves. Advice is left to the caller, who knows how the
// run is continued.
Verdict judge_convergence(const Summary& summary);

// Of unknowns besides K and its graph.
struct FurtherChecks {
  struct Frequencies {
    std::string family;  // "arrow"
    double mean_deviation = 0.0;
    double largest_difference = 0.0;
    std::string worst;  // "of the arrow a -> b"
  };

  std::vector<Frequencies> frequencies;
  std::vector<Diagnostic> quantities;  // named in words
};

// Holds them to the same limits. `single` says that there is one chain.
void judge_further(Verdict& verdict, const FurtherChecks& checks, bool single);

}  // namespace cerise
