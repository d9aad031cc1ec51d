// Format 1 stored the bits of a real as a count, and mixed the kernel's fields with the chain's.
#include "sampler/chain/version_1.hpp"

#include <bit>

#include "core/bytes/packed_values.hpp"

namespace cerise {
namespace {

double counted_real(Unpacker& in) { return std::bit_cast<double>(in.count()); }

std::vector<double> counted_reals(Unpacker& in) {
  return in.list([&] { return counted_real(in); });
}

ScoredGraph counted_model(Unpacker& in) {
  return {unpack_graph(in), counted_real(in), counted_real(in)};
}

}  // namespace

SavedChain unpack_chain_version_1(Unpacker& in) {
  SavedChain chain;
  chain.report = {.position = in.count(),
                  .kernel_version = 1,
                  .best = counted_model(in),
                  .moves = in.list([&] {
                    return MoveTally{in.text(), in.count(), in.count()};
                  }),
                  .numerical_failures = in.count(),
                  .inverse_temperatures = counted_reals(in),
                  .swap_rates = counted_reals(in)};
  Snapshot& snapshot = chain.snapshot;
  snapshot.position = in.count();
  snapshot.round = in.count();
  snapshot.search_stage = in.integer();
  snapshot.replicas = in.list([&] { return Point{unpack_graph(in)}; });
  snapshot.ladder = {.betas = counted_reals(in),
                     .acceptance = counted_reals(in),
                     .attempts = in.list([&] { return in.count(); }),
                     .highest = in.list([&] { return in.integer(); }),
                     .returns = {in.count()},
                     .turn = in.count()};
  // It counted round trips in another way.
  snapshot.ladder.highest.assign(snapshot.ladder.rungs(), 0);
  snapshot.ladder.returns.assign(snapshot.ladder.rungs(), 0);

  Packer kernel;
  kernel.count(in.count());  // numerical failures
  snapshot.best = counted_model(in);
  const int size = snapshot.best.graph.size();
  pack_pairs(kernel, unpack_pairs(in, size));  // edges that changed in warm-up
  pack_pairs(kernel, unpack_pairs(in, size));  // ties likewise
  kernel.list(in.list([&] { return counted_model(in); }),
              [&](const ScoredGraph& landmark) { pack_model(kernel, landmark); });
  in.count();  // a score that tempering had to beat
  const std::size_t moves = in.length();
  kernel.count(moves);
  for (std::size_t move = 0; move < moves; ++move) {
    kernel.text(in.text());
    kernel.real(counted_real(in));  // weight
    kernel.count(in.count());       // proposed
    kernel.count(in.count());       // accepted
  }
  pack_permutations(kernel, unpack_permutations(in, size));
  chain.kernel = std::move(kernel.bytes);
  return chain;
}

}  // namespace cerise
