// The words in which fields.cpp describes a field.
#pragma once

#include <concepts>
#include <functional>
#include <string>
#include <type_traits>
#include <utility>

#include "io/store/plan/field.hpp"
#include "io/store/plan/field_codecs.hpp"
#include "io/text/numbers.hpp"

namespace cerise {

inline std::string option_text(bool value) { return value ? "true" : "false"; }
inline std::string option_text(double value) { return exact_text(value); }
inline std::string option_text(const std::string& value) { return value; }
inline std::string option_text(Space space) { return space_name(space); }
std::string option_text(std::integral auto value) { return std::to_string(value); }

// The member at the end of a path that starts in RunPlan, or in Sample for one that each group has.
// Its type says how it is stored, and it is compared by its bytes unless told otherwise.
template <auto first, auto... rest>
class Member {
 public:
  using Text = std::function<std::string(const PlanView&)>;

  Member(std::string name, FieldRole role) : field_{.name = std::move(name), .role = role} {
    field_.of_each_group = kOfEachGroup;
    field_.path = {mark_of<first>(), mark_of<rest>()...};
    field_.pack = [](Packer& out, const PlanView& at) { pack_field(out, value(at), at); };
    field_.unpack = [](Unpacker& in, RunPlan& plan, Sample& part, int format) {
      unpack_field(in, value(plan, part), {plan, part, format});
    };
  }

  operator PlanField() const { return field_; }  // NOLINT(google-explicit-constructor)

  Member& since(int format) {
    field_.since = format;
    return *this;
  }

  // A stored value is damaged unless holds(value, number of variables).
  template <class Holds>
  Member& valid(Holds holds) {
    field_.unpack = [holds, unpack = field_.unpack](Unpacker& in, RunPlan& plan, Sample& part,
                                                    int format) {
      unpack(in, plan, part, format);
      Unpacker::require(holds(value(plan, part), part.size()));
    };
    return *this;
  }

  // It is the option of its name, in resolved.cfg and in messages.
  Member& option() { return option(plain_text); }
  Member& option(const Text& text) {
    field_.compare = [text, plain = field_](const PlanView& own, const PlanView& other) {
      if (text(own) == text(other)) return plain.differences(own, other);
      return Differences{differs_in_words(plain.name, text(other), text(own))};
    };
    return options([text, name = field_.name](const PlanView& at) {
      return OptionTexts{{name, text(at)}};
    });
  }

  // The same, but resolved.cfg leaves it out where it has its default.
  Member& rare_option() { return rare_option(plain_text); }
  Member& rare_option(const Text& text) {
    option(text);
    return options([always = field_](const PlanView& at) {
      return always.is_default(at) ? OptionTexts() : always.options(at);
    });
  }

  Member& options(decltype(PlanField::options) list) {
    field_.options = std::move(list);
    return *this;
  }

  // The words for any difference in its bytes.
  Member& differs(const std::string& words) {
    return compared([words, plain = field_](const PlanView& own, const PlanView& other) {
      return plain.bytes(own) == plain.bytes(other) ? Differences() : Differences{words};
    });
  }

  // The words for a difference in key(value), where other bytes may mean the same.
  template <class Key>
  Member& differs(const std::string& words, Key key) {
    return compared([words, key](const PlanView& own, const PlanView& other) {
      return key(value(own)) == key(value(other)) ? Differences() : Differences{words};
    });
  }

  Member& compared(decltype(PlanField::compare) compare) {
    field_.compare = std::move(compare);
    return *this;
  }

  // Its role is that of the chains in the plans of which this is true.
  Member& only_guides_chains(decltype(PlanField::only_guides_chains) condition) {
    field_.only_guides_chains = std::move(condition);
    return *this;
  }

 private:
  static constexpr bool kOfEachGroup = std::is_same_v<OwnerOf<first>, Sample>;

  static auto& value(auto& plan, auto& part) {
    if constexpr (kOfEachGroup) {
      return ((part.*first).*....*rest);
    } else {
      return ((plan.*first).*....*rest);
    }
  }
  static const auto& value(const PlanView& at) { return value(at.plan, at.part); }
  static std::string plain_text(const PlanView& at) { return option_text(value(at)); }

  PlanField field_;
};

}  // namespace cerise
