#include "sampler/snapshot.hpp"

#include <algorithm>
#include <cmath>

#include "cerise/error.hpp"
#include "sampler/bytes.hpp"

namespace cerise {

constexpr int chain_format_version = 1;

// Moves are saved by name, so that later versions can add and reorder them.
struct SavedMove {
  std::string name;
  double weight = 0.0;
  std::uint64_t proposed = 0;
  std::uint64_t accepted = 0;
};

template <typename Archive>
void fields(Archive& archive, SavedMove& move) {
  archive(move.name, move.weight, move.proposed, move.accepted);
}

template <typename Archive>
void fields(Archive& archive, MoveTally& move) {
  archive(move.name, move.proposed, move.accepted);
}

template <typename Archive>
void fields(Archive& archive, ChainReport& report) {
  archive(report.position, report.best, report.moves, report.numerical_failures,
          report.inverse_temperatures, report.swap_rates);
}

// All but the moves and the symmetries.
template <typename Archive>
void fields(Archive& archive, Snapshot& snapshot) {
  Ladder& ladder = snapshot.ladder;
  archive(snapshot.position, snapshot.round, snapshot.search_stage, snapshot.replicas, ladder.betas,
          ladder.acceptance, ladder.attempts, ladder.was_hottest, ladder.descents, ladder.turn,
          snapshot.tallies.numerical_failures, snapshot.best, snapshot.focus.edges,
          snapshot.focus.ties, snapshot.focus.landmarks, snapshot.best_before_tempering);
}

namespace {

ChainReport decode_report(ChainDecoder& decoder) {
  int version = 0;
  decoder(version);
  if (version > chain_format_version) {
    throw InputError("a chain was saved in format " + std::to_string(version) +
                     " by a later version of cerise; upgrade cerise to open it");
  }
  ChainReport report;
  decoder(report);
  ChainDecoder::require(version > 0 &&
                        report.swap_rates.size() + 1 == report.inverse_temperatures.size());
  return report;
}

bool is_permutation_of(std::vector<int> image, int size) {
  std::sort(image.begin(), image.end());
  return image == ColoredGraph::empty(size).vertex_classes();
}

bool snapshot_is_sound(const Snapshot& snapshot, int size) {
  const Ladder& ladder = snapshot.ladder;
  const std::size_t rungs = snapshot.replicas.size();
  const auto are_pairs = [&](const std::vector<Pair>& pairs) {
    return std::all_of(pairs.begin(), pairs.end(), [&](const Pair& pair) {
      return pair.first < pair.second && pair.second < size;
    });
  };
  const auto fits = [&](const ScoredGraph& model) { return model.graph.size() == size; };
  return std::all_of(snapshot.focus.landmarks.begin(), snapshot.focus.landmarks.end(), fits) &&
         are_pairs(snapshot.focus.edges) && are_pairs(snapshot.focus.ties) && rungs > 0 &&
         ladder.betas.size() == rungs && ladder.was_hottest.size() == rungs &&
         ladder.acceptance.size() == rungs - 1 && ladder.attempts.size() == rungs - 1 &&
         ladder.betas[0] == 1.0 && fits(snapshot.best) &&
         std::all_of(snapshot.replicas.begin(), snapshot.replicas.end(),
                     [&](const ColoredGraph& graph) { return graph.size() == size; });
}

}  // namespace

std::string encode_chain(ChainReport report, Snapshot snapshot) {
  std::vector<SavedMove> moves;
  for (std::size_t i = 0; i < move_definitions().size(); ++i) {
    moves.push_back({move_definitions()[i].name, snapshot.weights[i], snapshot.tallies.proposed[i],
                     snapshot.tallies.accepted[i]});
  }
  std::vector<std::vector<int>> images;
  images.reserve(snapshot.symmetries.size());
  for (const Symmetry& symmetry : snapshot.symmetries) images.push_back(symmetry.image());
  int version = chain_format_version;
  ChainEncoder encoder;
  encoder(version, report, snapshot, moves, images);
  return encoder.bytes();
}

std::uint64_t decode_chain(std::string_view bytes, int size, Snapshot& snapshot) {
  ChainDecoder decoder(bytes);
  const std::uint64_t position = decode_report(decoder).position;
  std::vector<SavedMove> moves;
  std::vector<std::vector<int>> images;
  decoder(snapshot, moves, images);
  ChainDecoder::require(decoder.at_end() && snapshot.position <= position &&
                        snapshot_is_sound(snapshot, size));

  for (std::size_t i = 0; i < move_definitions().size(); ++i) {
    for (const SavedMove& move : moves) {
      if (move.name != move_definitions()[i].name) continue;
      ChainDecoder::require(move.weight >= 0.0 && move.weight < 1e9);
      snapshot.weights[i] = move.weight;
      snapshot.tallies.proposed[i] = move.proposed;
      snapshot.tallies.accepted[i] = move.accepted;
    }
  }
  for (std::vector<int>& image : images) {
    ChainDecoder::require(is_permutation_of(image, size));
    ChainDecoder::require(!snapshot.symmetries.emplace_back(std::move(image)).moved().empty());
  }
  return position;
}

ChainReport saved_report(std::string_view saved) {
  ChainDecoder decoder(saved);
  return decode_report(decoder);
}

}  // namespace cerise
