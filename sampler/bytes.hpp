// A byte encoding of numbers, text and graphs that is the same on every machine.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

template <typename Archive>
void fields(Archive& archive, std::pair<int, int>& pair) {
  archive(pair.first, pair.second);
}

template <typename Archive>
void fields(Archive& archive, Edge& edge) {
  archive(edge.u, edge.v, edge.color);
}

template <typename Archive>
void fields(Archive& archive, ScoredGraph& model) {
  archive(model.graph, model.log_marginal_likelihood, model.log_prior);
}

// Both classes are called as `archive(a, b, ...)`, so one function lists the fields of a struct for
// writing and for reading. Such a struct has a function template `fields`.
class ChainEncoder {
 public:
  template <typename... Values>
  void operator()(Values&... values) {
    (put(values), ...);
  }
  const std::string& bytes() const { return bytes_; }

 private:
  void put(std::uint64_t& value);
  void put(int& value);
  void put(double& value);
  void put(std::string& text);
  void put(ColoredGraph& graph);
  template <typename T>
  void put(std::vector<T>& values) {
    std::uint64_t count = values.size();
    put(count);
    for (T& value : values) put(value);
  }
  template <typename T>
  void put(T& value) {
    fields(*this, value);
  }

  std::string bytes_;
};

// Throws InputError on bytes that no encoder wrote.
class ChainDecoder {
 public:
  explicit ChainDecoder(std::string_view bytes) : bytes_(bytes) {}

  template <typename... Values>
  void operator()(Values&... values) {
    (get(values), ...);
  }
  static void require(bool sound);
  bool at_end() const { return bytes_.empty(); }

 private:
  std::size_t count();
  void get(std::uint64_t& value);
  void get(int& value);
  void get(double& value);
  void get(std::string& text);
  void get(ColoredGraph& graph);
  template <typename T>
  void get(std::vector<T>& values) {
    values.clear();
    for (std::size_t left = count(); left > 0; --left) get(values.emplace_back());
  }
  template <typename T>
  void get(T& value) {
    fields(*this, value);
  }

  std::string_view bytes_;
};

}  // namespace cerise
