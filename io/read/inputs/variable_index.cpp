#include "io/read/inputs/variable_index.hpp"

#include <algorithm>
#include <array>
#include <boost/locale/encoding_utf.hpp>
#include <numeric>
#include <set>
#include <utility>

#include "cerise/error.hpp"
#include "io/text/nearest.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

struct Accent {
  char32_t mark;
  std::u32string_view bare;
  std::u32string_view accented;
};

// macOS stores a letter and its accent apart, where other systems have one character.
constexpr std::array<Accent, 10> kAccents{
    {{0x300, U"aeiouAEIOU", U"àèìòùÀÈÌÒÙ"},
     {0x301, U"aeiouycnszAEIOUYCNSZ", U"áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ"},
     {0x302, U"aeiouAEIOU", U"âêîôûÂÊÎÔÛ"},
     {0x303, U"anoANO", U"ãñõÃÑÕ"},
     {0x307, U"zZ", U"żŻ"},
     {0x308, U"aeiouyAEIOU", U"äëïöüÿÄËÏÖÜ"},
     {0x30A, U"auAU", U"åůÅŮ"},
     {0x30C, U"cenrszCENRSZ", U"čěňřšžČĚŇŘŠŽ"},
     {0x327, U"csCS", U"çşÇŞ"},
     {0x328, U"aeAE", U"ąęĄĘ"}}};

std::string with_joined_accents(const std::string& name) {
  if (name.find('\xCC') == std::string::npos) return name;  // the first byte of each mark
  std::u32string letters;
  for (const char32_t letter : boost::locale::conv::utf_to_utf<char32_t>(name)) {
    const auto* accent = std::find_if(kAccents.begin(), kAccents.end(),
                                      [&](const Accent& known) { return known.mark == letter; });
    const bool joins = accent != kAccents.end() && !letters.empty() &&
                       accent->bare.find(letters.back()) != std::u32string_view::npos;
    if (joins) {
      letters.back() = accent->accented[accent->bare.find(letters.back())];
    } else {
      letters += letter;
    }
  }
  return boost::locale::conv::utf_to_utf<char>(letters);
}

// As R's make.names() spells a folded name.
std::string spelled_by_r(std::string key) {
  const auto is_letter = [](unsigned char c) { return (c >= 'a' && c <= 'z') || c >= 0x80; };
  // A bare number stays apart from x1, x2, ...: it may well be a position.
  if (!key.empty() && !is_letter(key.front()) && key.front() != '.' && !all_digits(key)) {
    key.insert(0, 1, 'x');
  }
  for (char& c : key) {
    if (!is_letter(c) && (c < '0' || c > '9') && c != '_') c = '.';
  }
  return key;
}

}  // namespace

VariableIndex::VariableIndex(std::vector<std::string> variables,
                             const std::vector<std::string>& left_out, bool named)
    : names_(std::move(variables)), named_(named) {
  const auto add_key = [](auto& keys, const std::string& key, int position) {
    const auto [entry, is_new] = keys.emplace(key, position);
    if (!is_new) entry->second.reset();
  };
  const auto add = [&](const std::string& name, int position) {
    if (!exact_.emplace(name, position).second) return;
    const std::string key = folded_name(name);
    add_key(folded_, key, position);
    if (const std::string dotted = spelled_by_r(key); dotted != key)
      add_key(respelled_, dotted, position);
  };
  for (int v = 0; v < size(); ++v) add(names_[v], v);
  for (const std::string& name : left_out) add(name, kLeftOut);
}

std::optional<int> VariableIndex::find(const std::string& name) const {
  if (const auto exact = exact_.find(name); exact != exact_.end()) return exact->second;
  // Only one side is respelled at a time, so that CD4+ never matches CD4-.
  const std::string key = folded_name(name);
  if (const auto same = folded_.find(key); same != folded_.end()) return same->second;
  if (const auto ours = respelled_.find(key); ours != respelled_.end()) return ours->second;
  const auto theirs = folded_.find(spelled_by_r(key));
  return theirs == folded_.end() ? std::nullopt : theirs->second;
}

int VariableIndex::at(const std::string& name, const std::string& place) const {
  if (const auto position = find(name)) return *position;
  const std::string suggestion = did_you_mean(name, names_);
  throw InputError(place + ": " + cited(name) + " is not a variable" +
                   (suggestion.empty() ? "; the variables are " + cited_list(names_) : suggestion));
}

std::vector<int> VariableIndex::match_all(const std::vector<std::string>& names,
                                          const std::string& place) const {
  std::vector<int> positions(names.size());
  const auto known = [&](const std::string& name) { return find(name).has_value(); };
  if (names.size() == names_.size() && std::none_of(names.begin(), names.end(), known) &&
      (!named_ || are_stand_ins(names))) {
    std::iota(positions.begin(), positions.end(), 0);
    return positions;
  }
  std::vector<bool> met(names_.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    positions[i] = at(names[i], place);
    if (positions[i] == kLeftOut) continue;
    if (met[positions[i]]) throw InputError(place + " names " + cited(names[i]) + " twice");
    met[positions[i]] = true;
  }
  std::vector<std::string> absent;
  for (int v = 0; v < size(); ++v) {
    if (!met[v]) absent.push_back(names_[v]);
  }
  if (!absent.empty()) {
    throw InputError(place + " lacks " + counted(absent.size(), "variable") + " of the " +
                     grouped_text(size()) + ": " + cited_list(absent));
  }
  return positions;
}

std::string folded_name(const std::string& name) {
  return ascii_lowercase(with_joined_accents(name));
}

bool are_stand_ins(const std::vector<std::string>& names) {
  const auto count_from = [&](const std::string& prefix, std::size_t first,
                              const char* suffix = "") {
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (names[i] != prefix + std::to_string(first + i) + suffix) return false;
    }
    return true;
  };
  return count_from("V", 1) || count_from("X", 1) || count_from("", 0) || count_from("", 1) ||
         count_from("[,", 1, "]") || count_from("[", 1, ",]");
}

void require_distinct_names(const std::vector<std::string>& names, const std::string& source) {
  std::set<std::string_view> seen;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i].empty()) {
      throw InputError(source + ": variable " + std::to_string(i + 1) +
                       " has no name; give it one");
    }
    if (!seen.insert(names[i]).second) {
      throw InputError(source + " has the duplicate name " + cited(names[i]) + "; rename one");
    }
  }
}

std::vector<std::string> default_names(int size) {
  std::vector<std::string> names(size, "x");
  for (int v = 0; v < size; ++v) names[v] += std::to_string(v + 1);
  return names;
}

}  // namespace cerise
