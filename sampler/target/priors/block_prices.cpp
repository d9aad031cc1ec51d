#include "sampler/target/priors/block_prices.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/graph/automorphism_count.hpp"
#include "core/numeric/logarithms.hpp"

namespace cerise {
namespace {

// Of choosing the number of edges, among the N pairs.
double edge_count_price(const EdgeBlock& block) {
  return std::log(static_cast<double>(block.pairs()));
}

// Of choosing which pairs are edges, and then their colors.
double pair_by_pair_price(const EdgeBlock& block) {
  return log_choose(block.pairs(), block.edges) - block.log_color_orders -
         log_partition_base(block.edges, block.colors);
}

double listing_price(const EdgeBlock& block) {
  return std::min(pair_by_pair_price(block),
                  log_factorial(std::max(block.near_size, block.far_size)));
}

// The most that `cliques` charges for equal cliques of one color in one class, less log N.
double pooled_cliques_cost(int cliques, int size) {
  const int members = cliques * size;
  return log_factorial(members) - cliques * log_factorial(size) - log_factorial(cliques) +
         std::log(0.5 * members * (size - 1));
}

}  // namespace

double log_partition_base(int things, int parts) {
  return log_factorial(parts) + log_factorial(parts - 1) + log_factorial(things - parts) -
         2.0 * log_factorial(things);
}

double log_filled_blocks_prior(std::int64_t classes, int tied_classes, int filled) {
  const std::int64_t blocks = classes * (classes - 1) / 2 + tied_classes;
  return log_factorial(filled) + log_factorial(blocks - filled) - log_factorial(blocks + 1);
}

std::int64_t EdgeBlock::pairs() const {
  const std::int64_t near = near_size;
  return is_inner() ? near * (near - 1) / 2 : near * far_size;
}

EdgeBlock equal_cliques(int cliques, int size) {
  EdgeBlock block{cliques * size, 0, cliques * size * (size - 1) / 2, 1};
  block.log_color_orders = log_factorial(block.edges);
  block.log_automorphisms = log_factorial(cliques) + cliques * log_factorial(size);
  return block;
}

EdgeBlock complete_between(int size, int other_size) {
  return {size,
          other_size,
          size * other_size,
          1,
          log_factorial(size * other_size),
          log_factorial(size) + log_factorial(other_size)};
}

EdgeBlock colored_clique(int size, const std::function<int(int, int)>& color) {
  AutomorphismCounter counter;
  counter.reset(size, size);
  std::map<int, int> edges;
  for (int v = 0; v < size; ++v) {
    for (int u = 0; u < v; ++u) {
      counter.add_edge(u, v, color(u, v));
      ++edges[color(u, v)];
    }
  }
  EdgeBlock block{size, 0, size * (size - 1) / 2, static_cast<int>(edges.size())};
  for (const auto& [label, count] : edges) block.log_color_orders += log_factorial(count);
  block.log_automorphisms = counter.log_count();
  return block;
}

double irregular_block_price(const EdgeBlock& block, int variables) {
  return edge_count_price(block) +
         (pair_by_pair_price(block) + (block.edges - 1) * std::log(variables / 2.0));
}

double price_under_blocks(const EdgeBlock& block) {
  return edge_count_price(block) + listing_price(block);
}

double clique_refund(const EdgeBlock& block) {
  if (!block.is_inner() || block.colors != 1) return 0.0;
  const int size = 1 + 2 * block.edges / block.near_size;
  return std::max(0.0, listing_price(block) - pooled_cliques_cost(block.near_size / size, size));
}

double price_under_cliques(const EdgeBlock& block) {
  return price_under_blocks(block) - clique_refund(block);
}

// A block is one of the ways to form its pattern: the orders of its classes, over the
// automorphisms. All the blocks of one pattern thus share the weight of that pattern, however many
// they are, and each color divides it by m. A pattern of many colors, such as a ring, is instead
// given by their number, which is at most the degree, and by an order of the classes.
double price_under_patterns(const EdgeBlock& block) {
  const double orders = log_factorial(block.near_size) + log_factorial(block.far_size);
  const double degree = block.is_inner()
                            ? 2.0 * block.edges / block.near_size
                            : 1.0 * block.edges / std::min(block.near_size, block.far_size);
  return edge_count_price(block) + orders +
         std::min(block.colors * std::log(block.edges) - block.log_automorphisms, std::log(degree));
}

}  // namespace cerise
