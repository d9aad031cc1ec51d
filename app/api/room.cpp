#include "app/api/room.hpp"

#include <algorithm>
#include <utility>

#include "core/model/intervals.hpp"
#include "core/numeric/lanes.hpp"
#include "io/read/formats/limits.hpp"
#include "io/store/layout.hpp"
#include "io/system/resources.hpp"
#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "sampler/general/tuning/work_shares.hpp"
#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {
namespace {

constexpr const char* kMoreMemory = "allow more memory, or use fewer variables";
// For buffers, names and all else that grows more slowly than a matrix.
constexpr double kSpareShare = 1.05;
// The plan's bytes, and beside them the matrices, of which it stores one triangle each.
constexpr double kBytesPerPlanByte = 3;
// K, its factor, the cross products and their copies in a model; the cells, those that the round
// began with, and a checkpoint.
constexpr double kMatricesOfCompletion = 7;
constexpr double kCopiesOfCompletedRows = 4;
// A series has matrices of the variables, and of those with their earlier values.
constexpr double kMatricesOfSeries = 10;
constexpr double kMomentsOfSeries = 3;
// Such a chain takes seconds for a round, so closing it after each costs little.
constexpr double kBytesOfLargeChain = 1e8;

double bytes_of_matrices(int variables, double matrices) {
  return kSpareShare * matrices * sizeof(double) * variables * variables;
}

// What completing the rows takes, in each chain.
double matrices_of_completion(const Sample& sample) {
  if (!sample.is_augmented()) return 0;
  const double columns = static_cast<double>(sample.rows) / sample.stacked_size();
  const double size = sample.size();
  const double depth = 1.0 + sample.design.lags;
  const double series = std::max<double>(1, sample.design.subject_names.size());
  const double of_series = sample.design.is_modelled()
                               ? (kMatricesOfSeries + kMomentsOfSeries * depth * depth) * series *
                                     padded(sample.size()) / sample.stacked_size()
                               : 0.0;
  return kMatricesOfCompletion + of_series +
         columns * (kCopiesOfCompletedRows + sample.adjustment.rank / size);
}

// For so many matrices, and for the rows that these chains complete.
void require_room_for_chains(const Sample& sample, int chains, double matrices) {
  const double completions = (chains + 1) * matrices_of_completion(sample);
  // Each chain has its own copy of the rows.
  const bool for_rows = completions > 2 * (matrices + (chains + 1) * kMatricesOfCompletion);
  if (!for_rows) return require_room("the run", sample.stacked_size(), matrices + completions);
  require_memory(bytes_of_matrices(sample.stacked_size(), matrices + completions),
                 "the run, with " + counted(sample.rows, "row") + " in each of " +
                     counted(chains, "chain") + ",",
                 std::string("allow more memory, or use fewer ") +
                     (chains > 1 ? "--chains or fewer rows" : "rows"));
}

double matrices_of_chain(const RunPlan& plan) {
  if (!draws_precision(plan.target.space)) return 0;
  if (proposes_ties(plan.target) || !plan.sample.groups.empty())
    return 2 * footprint::kJumpingChain.matrices;
  return (plan.sample.size() <= most_colors_at_once ? footprint::kJumpingChain
                                                    : footprint::kGeneralChain)
      .matrices;
}

}  // namespace

void require_room(const std::string& task, int variables, double matrices,
                  const std::string& cure) {
  require_memory(bytes_of_matrices(variables, matrices),
                 task + ", with " + counted(variables, "variable") + ",",
                 cure.empty() ? kMoreMemory : cure);
}

void require_room(const std::string& task, const ColoredGraph& graph, Footprint step) {
  const std::size_t edges = graph.edges().size();
  require_memory(
      bytes_of_matrices(graph.size(), step.matrices) +
          step.bytes_per_edge * static_cast<double>(edges),
      task + ", with " + counted(graph.size(), "variable") + " and " + counted(edges, "edge") + ",",
      kMoreMemory);
}

void require_room_to_open(const std::filesystem::path& directory) {
  if (directory.empty()) return;
  std::error_code error;
  const auto bytes = static_cast<double>(std::filesystem::file_size(directory / kPlanName, error));
  if (error) return;
  require_memory(kSpareShare * kBytesPerPlanByte * bytes,
                 "opening " + terminal_text(directory.string()), "allow more memory");
}

Footprint footprint_of_fit(const ColoredGraph& graph, std::uint64_t draws) {
  const double edges = std::max(1.0, static_cast<double>(graph.edges().size()));
  const double kept = std::min(static_cast<double>(draws), most_interval_values / edges);
  return {footprint::kFit.matrices, footprint::kFit.bytes_per_edge + sizeof(double) * kept};
}

double matrices_of_model(const Wishart& prior) {
  return footprint::kModel.matrices + (prior.scale.is_diagonal() ? 0 : 1);
}

int open_chains_with_room(const RunPlan& plan, int chains, int threads) {
  const Sample& sample = plan.sample;
  const double of_chain = matrices_of_chain(plan);
  const double of_rows = matrices_of_completion(sample);
  const double of_model = matrices_of_model(plan.wishart);
  const auto bytes = [&](double matrices) {
    return bytes_of_matrices(sample.stacked_size(), matrices);
  };
  // The check of convergence has a model of its own. Closed chains leave it their room.
  const auto matrices_with = [&](int open) {
    const double of_check = of_model + footprint::kProbabilities.matrices;
    if (open == chains) return of_model + of_check + chains * of_chain;
    return of_model + std::max(of_check, open * of_chain) +
           chains * footprint::kClosedChain.matrices;
  };
  int open = chains;
  if (bytes(of_chain) >= kBytesOfLargeChain) {
    open = std::min(chains, threads);
    while (open > 1 && bytes(matrices_with(open) + (open + 1) * of_rows) > available_memory())
      --open;
  }
  require_room_for_chains(sample, open, matrices_with(open));
  return open;
}

Model model_with_room(const Sample& sample, Wishart prior) {
  require_room("the model", sample.size(), footprint::kModel.matrices);
  return {sample, std::move(prior)};
}

}  // namespace cerise
