// Models as differences from the model before.
//
// Class labels are renumbered whenever a class comes or goes, so they are not stored. Each edge and
// each tied vertex links to the previous member of its class instead, and a local change to a graph
// changes few links.
#pragma once

#include <cstdint>
#include <vector>

#include "cerise/graph.hpp"
#include "core/bytes/packing.hpp"

namespace cerise {

struct ClassLink {
  std::uint64_t key;       // v for a vertex, p + p u + v for an edge
  std::uint64_t distance;  // back to the key of the previous member; 0 for the first
};

// The most bytes that one model takes.
std::uint64_t largest_model_bytes(int size);

class ModelEncoder {
 public:
  void encode(const ScoredGraph& model, Packer& out);
  // The next model is written whole.
  void restart();

 private:
  ScoredGraph last_;
  std::vector<ClassLink> links_;
  std::vector<ClassLink> new_links_;
  std::vector<std::uint64_t> last_member_;
  Packer changes_;
};

class ModelDecoder {
 public:
  explicit ModelDecoder(int size) : size_(size) {}

  // Turns the previous model into the next, and says whether it changed. Throws DamageError.
  bool decode(Unpacker& in, ScoredGraph& model);
  // Where the encoder restarted.
  void restart();

 private:
  void apply_changes(Unpacker& in, std::uint64_t count);
  ColoredGraph linked_graph() const;

  int size_;
  bool restarted_ = true;
  std::vector<ClassLink> links_;
  std::vector<ClassLink> new_links_;
};

}  // namespace cerise
