#include "io/store/codec/value_codec.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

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

// The list has its length already.
void decode_value_bytes(Unpacker& in, std::vector<double>& values) {
  const std::size_t bytes = in.count(8);
  const std::string_view planes = in.take(bytes * values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    std::uint64_t bits = 0;
    for (std::size_t plane = 0; plane < bytes; ++plane) {
      const std::uint64_t byte = static_cast<unsigned char>(planes[plane * values.size() + i]);
      bits |= byte << (56 - 8 * plane);
    }
    values[i] = std::bit_cast<double>(bits);
    Unpacker::require(std::isfinite(values[i]));
  }
}

// The number of zeros before each other value, and then those values.
void encode_sparse_values(const std::vector<double>& all, Packer& out) {
  std::vector<std::uint64_t> skipped;
  std::vector<double> values;
  std::uint64_t zeros = 0;
  for (const double value : all) {
    if (value == 0.0) {
      ++zeros;
      continue;
    }
    skipped.push_back(std::exchange(zeros, 0));
    values.push_back(value);
  }
  out.list(skipped, [&](std::uint64_t count) { out.count(count); });
  encode_value_bytes(values, out);
}

void decode_sparse_values(Unpacker& in, std::size_t length, std::vector<double>& all) {
  const std::vector<std::uint64_t> skipped = in.list([&] { return in.count(length); });
  std::vector<double> values(skipped.size());
  decode_value_bytes(in, values);
  all.assign(length, 0.0);
  std::size_t place = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    place += skipped[i];
    Unpacker::require(place < length);
    all[place++] = values[i];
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
  const ColoredGraph& graph = draw.model.graph;
  draw.values.resize(graph.vertex_class_count() + graph.edge_class_count());
  decode_value_bytes(in, draw.values);
  for (int k = 0; k < graph.vertex_class_count(); ++k) Unpacker::require(draw.values[k] > 0.0);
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

std::uint64_t largest_row_bytes(const RowShape& shape) {
  return 64 + 12 * (shape.arrows + shape.between);
}

void encode_row_values(const RowValues& values, Packer& out) {
  encode_value_bytes({values.freedom}, out);
  encode_sparse_values(values.arrows, out);
  encode_sparse_values(values.between, out);
}

void decode_row_values(Unpacker& in, const RowShape& shape, RowValues& values) {
  std::vector<double> freedom(1);
  decode_value_bytes(in, freedom);
  values.freedom = freedom.front();
  Unpacker::require(values.freedom >= 0.0);
  decode_sparse_values(in, shape.arrows, values.arrows);
  decode_sparse_values(in, shape.between, values.between);
}

}  // namespace cerise
