// How a plan stores what was taken from its data: the search for symmetry, and the choices.
#include "io/store/plan/field_codecs.hpp"

namespace cerise {

void pack_field(Packer& out, const SymmetrySearch& search, const PlanView& /*at*/) {
  const auto& [best, rivals] = search;
  pack_weighed_symmetry(out, best);
  out.list(rivals, [&](const WeighedSymmetry& rival) { pack_weighed_symmetry(out, rival); });
}

void unpack_field(Unpacker& in, SymmetrySearch& search, const PlanView& at) {
  const auto unpack_one = [&] { return unpack_weighed_symmetry(in, at.part.size()); };
  search = {unpack_one(), in.list(unpack_one)};
  Unpacker::require(!search.best.generators.empty() || (!search.found() && search.rivals.empty()));
  for (const WeighedSymmetry& rival : search.rivals) Unpacker::require(!rival.generators.empty());
}

void pack_field(Packer& out, const PendingSearch& pending, const PlanView& /*at*/) {
  const auto& [progress, warmup, thin, length] = pending;
  out.text(progress);
  for (const std::uint64_t count : {warmup, thin, length.iterations}) out.count(count);
  out.count(length.until_converged);
}

void unpack_field(Unpacker& in, PendingSearch& pending, const PlanView& /*at*/) {
  const auto count = [&] { return in.count(kMostIterations); };
  pending = {in.text(), count(), count(), {count(), in.flag()}};
  Unpacker::require(pending.thin > 0);
}

void pack_field(Packer& out, const Choice& choice, const PlanView& /*at*/) {
  const auto& [option, value, reason, instead] = choice;
  for (const std::string& text : {option, value, reason, instead}) out.text(text);
}

void unpack_field(Unpacker& in, Choice& choice, const PlanView& /*at*/) {
  choice = {in.text(), in.text(), in.text(), in.text()};
}

}  // namespace cerise
