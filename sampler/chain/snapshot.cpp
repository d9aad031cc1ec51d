#include "sampler/chain/snapshot.hpp"

#include <algorithm>

#include "core/bytes/packed_values.hpp"
#include "sampler/chain/version_1.hpp"

namespace cerise {
namespace {

// The later one ends with the latest state, and is written only where the report has that.
constexpr int plain_chain_version = 2;
constexpr int chain_format_version = 3;

void pack_latest(Packer& out, const Draw& draw) {
  pack_model(out, draw.model);
  pack_reals(out, draw.values);
  out.real(draw.rows.freedom);
  pack_reals(out, draw.rows.arrows);
  pack_reals(out, draw.rows.between);
}

Draw unpack_latest(Unpacker& in) {
  Draw draw{.model = unpack_model(in),
            .values = unpack_reals(in),
            .rows = {in.real(), unpack_reals(in), unpack_reals(in)}};
  const ColoredGraph& graph = draw.model.graph;
  Unpacker::require(std::ssize(draw.values) ==
                    graph.vertex_class_count() + graph.edge_class_count());
  return draw;
}

void pack_report(Packer& out, const ChainReport& report) {
  out.count(report.position);
  out.count(report.kernel_version);
  pack_model(out, report.best);
  pack_tallies(out, report.moves);
  out.count(report.numerical_failures);
  pack_reals(out, report.inverse_temperatures);
  pack_reals(out, report.swap_rates);
  out.count(report.round_trips);
}

ChainReport unpack_report(Unpacker& in) {
  return {.position = in.count(),
          .kernel_version = in.integer(),
          .best = unpack_model(in),
          .moves = unpack_tallies(in),
          .numerical_failures = in.count(),
          .inverse_temperatures = unpack_reals(in),
          .swap_rates = unpack_reals(in),
          .round_trips = in.count()};
}

void pack_ladder(Packer& out, const Ladder& ladder) {
  pack_reals(out, ladder.betas);
  pack_reals(out, ladder.acceptance);
  out.list(ladder.attempts, [&](std::uint64_t attempts) { out.count(attempts); });
  out.list(ladder.highest, [&](int rung) { out.count(rung); });
  out.list(ladder.returns, [&](std::uint64_t returns) { out.count(returns); });
  out.count(ladder.turn);
}

Ladder unpack_ladder(Unpacker& in) {
  return {.betas = unpack_reals(in),
          .acceptance = unpack_reals(in),
          .attempts = in.list([&] { return in.count(); }),
          .highest = in.list([&] { return in.integer(); }),
          .returns = in.list([&] { return in.count(); }),
          .turn = in.count()};
}

void pack_snapshot(Packer& out, const Snapshot& snapshot) {
  out.count(snapshot.position);
  out.count(snapshot.round);
  out.count(snapshot.search_stage);
  out.list(snapshot.replicas, [&](const Point& point) {
    pack_graph(out, point.graph);
    pack_reals(out, point.values);
  });
  pack_ladder(out, snapshot.ladder);
  pack_model(out, snapshot.best);
}

Snapshot unpack_snapshot(Unpacker& in) {
  return {.position = in.count(),
          .round = in.count(),
          .search_stage = in.integer(),
          .replicas = in.list([&] {
            return Point{unpack_graph(in), unpack_reals(in)};
          }),
          .ladder = unpack_ladder(in),
          .best = unpack_model(in)};
}

bool is_sound(const SavedChain& chain) {
  const Snapshot& snapshot = chain.snapshot;
  const Ladder& ladder = snapshot.ladder;
  const std::size_t rungs = snapshot.replicas.size();
  const int size = snapshot.best.graph.size();
  return chain.report.swap_rates.size() + 1 == chain.report.inverse_temperatures.size() &&
         snapshot.position <= chain.report.position && rungs > 0 && ladder.betas.size() == rungs &&
         ladder.highest.size() == rungs && ladder.returns.size() == rungs &&
         std::ranges::max(ladder.highest) < ladder.rungs() &&
         std::ranges::all_of(ladder.betas, [](double beta) { return beta > 0.0 && beta <= 1.0; }) &&
         ladder.acceptance.size() == rungs - 1 && ladder.attempts.size() == rungs - 1 &&
         ladder.betas[0] == 1.0 && std::ranges::all_of(snapshot.replicas, [&](const Point& point) {
           return point.graph.size() == size;
         });
}

}  // namespace

std::string pack_chain(const SavedChain& chain) {
  Packer out;
  out.count(chain.report.latest ? chain_format_version : plain_chain_version);
  pack_report(out, chain.report);
  pack_snapshot(out, chain.snapshot);
  out.text(chain.kernel);
  if (chain.report.latest) pack_latest(out, *chain.report.latest);
  return std::move(out.bytes);
}

SavedChain unpack_chain(std::string_view bytes) {
  Unpacker in(bytes);
  const int version = in.integer();
  if (version > chain_format_version) {
    throw InputError("a chain was saved in format " + std::to_string(version) +
                     " by a later version of cerise; upgrade cerise to open it");
  }
  Unpacker::require(version > 0);
  SavedChain chain = version == 1 ? unpack_chain_version_1(in)
                                  : SavedChain{unpack_report(in), unpack_snapshot(in), in.text()};
  if (version > plain_chain_version) chain.report.latest = unpack_latest(in);
  Unpacker::require(in.rest().empty() && is_sound(chain));
  return chain;
}

ChainReport saved_report(std::string_view saved) {
  try {
    return unpack_chain(saved).report;
  } catch (const DamageError&) {
    throw_damaged_chain();
  }
}

}  // namespace cerise
