// Refuses an operation that the memory would not hold, before it starts.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "cerise/graph.hpp"
#include "core/algebra/model.hpp"
#include "core/data/sample.hpp"
#include "io/store/plan/run_plan.hpp"

namespace cerise {

// What a step takes beyond what is already held. tests/bench/memory.py checks the figures.
struct Footprint {
  double matrices = 0;  // dense, of p x p doubles
  double bytes_per_edge = 0;
};

namespace footprint {
inline constexpr Footprint kModel{1};  // D + U
// The two matrices of probabilities, and the counts behind one.
inline constexpr Footprint kProbabilities{2.3};
// The means of K and of its inverse, and the partial correlations with their bounds, also given the
// edge.
inline constexpr Footprint kEstimates{9};
// K, its inverse, the averages of the edges and the work of inverting.
inline constexpr Footprint kGeneralChain{4.4};
// That with the jumps of all colors, which suit only so many; a symmetry doubles it.
inline constexpr Footprint kJumpingChain{7};
// The saved state of a general chain, and a checkpoint of it.
inline constexpr Footprint kClosedChain{0.25};
// The errors, the factors of edges and of ties, and one matrix of them as it is written.
inline constexpr Footprint kEvidence{7};
inline constexpr Footprint kPlots{2.1};
inline constexpr Footprint kDrawsOfK{4.2};
inline constexpr Footprint kScore{0.6, 280};
inline constexpr Footprint kFit{3.1, 200};
inline constexpr Footprint kPrediction{3.1, 200};
inline constexpr Footprint kConstant{1.1, 120};
inline constexpr Footprint kInspection{0.6, 200};
inline constexpr Footprint kSimulation{1.6, 160};
}  // namespace footprint

// Each throws InputError, naming the memory that is needed. `task` starts the message.
void require_room(const std::string& task, int variables, double matrices,
                  const std::string& cure = "");
void require_room(const std::string& task, const ColoredGraph& graph, Footprint step);
// For the plan of a stored run, which holds the scatter matrix.
void require_room_to_open(const std::filesystem::path& directory);

// With the draws that are kept for the intervals.
Footprint footprint_of_fit(const ColoredGraph& graph, std::uint64_t draws);

// A model holds a copy of a scale that is not diagonal.
double matrices_of_model(const Wishart& prior);
// How many of so many chains may be open at a time, on so many threads: all, unless they are large.
int open_chains_with_room(const RunPlan& plan, int chains, int threads);
// The model, once there is room for it.
Model model_with_room(const Sample& sample, Wishart prior);

}  // namespace cerise
