#include "sampler/bytes.hpp"

#include <bit>
#include <limits>

#include "cerise/error.hpp"

namespace cerise {

// Seven bits at a time, lowest first; the high bit says that more follow.
void ChainEncoder::put(std::uint64_t& value) {
  std::uint64_t rest = value;
  for (; rest >= 0x80; rest >>= 7) bytes_.push_back(static_cast<char>(rest | 0x80));
  bytes_.push_back(static_cast<char>(rest));
}

void ChainEncoder::put(int& value) {
  std::uint64_t wide = value;
  put(wide);
}

void ChainEncoder::put(double& value) {
  auto bits = std::bit_cast<std::uint64_t>(value);
  put(bits);
}

void ChainEncoder::put(std::string& text) {
  std::uint64_t size = text.size();
  put(size);
  bytes_ += text;
}

void ChainEncoder::put(ColoredGraph& graph) {
  std::vector<int> classes = graph.vertex_classes();
  std::vector<Edge> edges = graph.edges();
  (*this)(classes, edges);
}

void ChainDecoder::require(bool sound) {
  if (!sound) throw InputError("the saved state of a chain is damaged or belongs to another run");
}

void ChainDecoder::get(std::uint64_t& value) {
  value = 0;
  for (int shift = 0;; shift += 7) {
    require(!bytes_.empty() && shift < 64);
    const auto byte = static_cast<std::uint8_t>(bytes_.front());
    bytes_.remove_prefix(1);
    value |= std::uint64_t{byte & 0x7fU} << shift;
    if (byte < 0x80) return;
  }
}

// Every item takes a byte at least, which bounds what damage can make us allocate.
std::size_t ChainDecoder::count() {
  std::uint64_t value = 0;
  get(value);
  require(value <= bytes_.size());
  return value;
}

void ChainDecoder::get(int& value) {
  std::uint64_t wide = 0;
  get(wide);
  require(wide <= std::numeric_limits<int>::max());
  value = static_cast<int>(wide);
}

void ChainDecoder::get(double& value) {
  std::uint64_t bits = 0;
  get(bits);
  value = std::bit_cast<double>(bits);
}

void ChainDecoder::get(std::string& text) {
  const std::size_t size = count();
  text = bytes_.substr(0, size);
  bytes_.remove_prefix(size);
}

void ChainDecoder::get(ColoredGraph& graph) {
  std::vector<int> classes;
  std::vector<Edge> edges;
  (*this)(classes, edges);
  graph = ColoredGraph(std::move(classes), std::move(edges));
}

}  // namespace cerise
