#include "io/store/codec/value_codec.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace cerise {
namespace {

constexpr std::uint64_t kMostAverageSteps = 1U << 20U;

// The first bytes of all values, then the second bytes, and so on: signs and exponents compress
// well when they are together.
void encode_value_bytes(const std::vector<double>& values, Packer& out) {
  std::uint64_t used = 0;
  for (const double value : values) used |= std::bit_cast<std::uint64_t>(value);
  const int bytes = 8 - std::countr_zero(used) / 8;
  out.count(bytes);
  for (int shift = 56; shift >= 64 - 8 * bytes; shift -= 8) {
    for (const double value : values) {
      out.bytes.push_back(static_cast<char>(std::bit_cast<std::uint64_t>(value) >> shift));
    }
  }
}

void decode_value_bytes(Unpacker& in, const ColoredGraph& graph, std::vector<double>& values) {
  values.resize(graph.vertex_class_count() + graph.edge_class_count());
  const std::size_t bytes = in.count(8);
  const std::string_view planes = in.take(bytes * values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    std::uint64_t bits = 0;
    for (std::size_t plane = 0; plane < bytes; ++plane) {
      const std::uint64_t byte = static_cast<unsigned char>(planes[plane * values.size() + i]);
      bits |= byte << (56 - 8 * plane);
    }
    values[i] = std::bit_cast<double>(bits);
    const bool is_diagonal = i < static_cast<std::size_t>(graph.vertex_class_count());
    Unpacker::require(std::isfinite(values[i]) && (values[i] > 0.0 || !is_diagonal));
  }
}

}  // namespace

std::uint64_t largest_value_bytes(int size) { return 32 + 10 * (size + 1ULL) * size; }

void encode_values(const Draw& draw, Packer& out) {
  encode_value_bytes(draw.values, out);
  const std::uint64_t size = draw.model.graph.size();
  const EdgeAverages& averages = draw.edge_averages;
  out.count(averages.steps);
  std::uint64_t next_key = 0;
  out.list(averages.pairs, [&](const EdgeAverages::Count& pair) {
    const std::uint64_t key = size * pair.u + pair.v;
    out.count(key - next_key);
    next_key = key + 1;
  });
  for (const EdgeAverages::Count& pair : averages.pairs) out.count(pair.count);
}

void decode_values(Unpacker& in, Draw& draw) {
  decode_value_bytes(in, draw.model.graph, draw.values);
  const std::uint64_t size = draw.model.graph.size();
  EdgeAverages& averages = draw.edge_averages;
  averages.steps = static_cast<int>(in.count(kMostAverageSteps));
  averages.pairs.resize(in.length());
  std::uint64_t key = 0;
  for (EdgeAverages::Count& pair : averages.pairs) {
    key += in.count(size * size);
    Unpacker::require(key / size < key % size);
    pair = {static_cast<int>(key / size), static_cast<int>(key % size)};
    ++key;
  }
  for (EdgeAverages::Count& pair : averages.pairs) {
    pair.count = static_cast<int>(in.count(averages.steps));
    Unpacker::require(pair.count > 0);
  }
}

}  // namespace cerise
