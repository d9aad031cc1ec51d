// The members of plain structs, counted by the compiler.
#pragma once

#include <type_traits>
#include <typeindex>

namespace cerise {

struct AnyMember {
  template <class Member>
  operator Member() const;  // NOLINT(google-explicit-constructor)
};

template <class Struct, class... Members>
constexpr int member_count() {
  if constexpr (requires { Struct{Members{}..., AnyMember{}}; }) {
    return member_count<Struct, Members..., AnyMember>();
  } else {
    return sizeof...(Members);
  }
}

template <class Struct, class Value>
Struct owner_of(Value Struct::*);

template <auto member>
using OwnerOf = decltype(owner_of(member));

// One member, and how many its struct has.
struct MemberMark {
  std::type_index member;
  std::type_index owner;
  int members_of_owner;
};

template <auto member>
MemberMark mark_of() {
  return {typeid(std::integral_constant<decltype(member), member>), typeid(OwnerOf<member>),
          member_count<OwnerOf<member>>()};
}

}  // namespace cerise
