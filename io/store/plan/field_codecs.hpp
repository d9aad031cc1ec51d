// How each type of field is stored. Reading throws DamageError, and may use the fields before it.
//
// The codec of a struct names its members in a structured binding, so that it stops compiling when
// the struct gains one.
#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "io/store/plan/field.hpp"

namespace cerise {

// Flags, enumerations, and whole numbers that are not negative.
template <class Value>
concept Counted = std::is_integral_v<Value> || std::is_enum_v<Value>;

template <Counted Value>
void pack_field(Packer& out, Value value, const PlanView& /*at*/) {
  out.count(static_cast<std::uint64_t>(value));
}

template <Counted Value>
void unpack_field(Unpacker& in, Value& value, const PlanView& /*at*/) {
  using Range = std::conditional_t<std::is_enum_v<Value>, int, Value>;
  value = static_cast<Value>(in.count(std::numeric_limits<Range>::max()));
}

void pack_field(Packer& out, double value, const PlanView& at);
void unpack_field(Unpacker& in, double& value, const PlanView& at);

void pack_field(Packer& out, const std::string& text, const PlanView& at);
void unpack_field(Unpacker& in, std::string& text, const PlanView& at);

void pack_field(Packer& out, Space space, const PlanView& at);
void unpack_field(Unpacker& in, Space& space, const PlanView& at);

// Empty, or with a row and a column for each variable.
void pack_field(Packer& out, const Matrix& matrix, const PlanView& at);
void unpack_field(Unpacker& in, Matrix& matrix, const PlanView& at);

void pack_field(Packer& out, const Scale& scale, const PlanView& at);
void unpack_field(Unpacker& in, Scale& scale, const PlanView& at);

// These are about the plan's variables.
void pack_field(Packer& out, const std::vector<Pair>& pairs, const PlanView& at);
void unpack_field(Unpacker& in, std::vector<Pair>& pairs, const PlanView& at);

void pack_field(Packer& out, const std::vector<Permutation>& permutations, const PlanView& at);
void unpack_field(Unpacker& in, std::vector<Permutation>& permutations, const PlanView& at);

void pack_field(Packer& out, const ColoredGraph& graph, const PlanView& at);
void unpack_field(Unpacker& in, ColoredGraph& graph, const PlanView& at);

void pack_field(Packer& out, const PriorParameters& parameters, const PlanView& at);
void unpack_field(Unpacker& in, PriorParameters& parameters, const PlanView& at);

// In rows_codec.cpp.
void pack_field(Packer& out, const ScoreMap& map, const PlanView& at);
void unpack_field(Unpacker& in, ScoreMap& map, const PlanView& at);

void pack_field(Packer& out, const Covariate& covariate, const PlanView& at);
void unpack_field(Unpacker& in, Covariate& covariate, const PlanView& at);

void pack_field(Packer& out, const Adjustment& adjustment, const PlanView& at);
void unpack_field(Unpacker& in, Adjustment& adjustment, const PlanView& at);

void pack_field(Packer& out, const std::shared_ptr<const KeptRows>& rows, const PlanView& at);
void unpack_field(Unpacker& in, std::shared_ptr<const KeptRows>& rows, const PlanView& at);

// In search_codec.cpp.
void pack_field(Packer& out, const SymmetrySearch& search, const PlanView& at);
void unpack_field(Unpacker& in, SymmetrySearch& search, const PlanView& at);

void pack_field(Packer& out, const PendingSearch& pending, const PlanView& at);
void unpack_field(Unpacker& in, PendingSearch& pending, const PlanView& at);

void pack_field(Packer& out, const Choice& choice, const PlanView& at);
void unpack_field(Unpacker& in, Choice& choice, const PlanView& at);

template <class First, class Second>
void pack_field(Packer& out, const std::pair<First, Second>& pair, const PlanView& at) {
  pack_field(out, pair.first, at);
  pack_field(out, pair.second, at);
}

template <class First, class Second>
void unpack_field(Unpacker& in, std::pair<First, Second>& pair, const PlanView& at) {
  unpack_field(in, pair.first, at);
  unpack_field(in, pair.second, at);
}

template <class Item>
void pack_field(Packer& out, const std::vector<Item>& items, const PlanView& at) {
  out.list(items, [&](const Item& item) { pack_field(out, item, at); });
}

template <class Item>
void unpack_field(Unpacker& in, std::vector<Item>& items, const PlanView& at) {
  items = in.list([&] {
    Item item{};
    unpack_field(in, item, at);
    return item;
  });
}

template <class Value>
void pack_field(Packer& out, const std::optional<Value>& value, const PlanView& at) {
  out.count(value.has_value());
  if (value) pack_field(out, *value, at);
}

template <class Value>
void unpack_field(Unpacker& in, std::optional<Value>& value, const PlanView& at) {
  if (in.flag()) unpack_field(in, value.emplace(), at);
}

}  // namespace cerise
