#include "io/read/table/field_words.hpp"

#include <algorithm>
#include <utility>

#include "io/read/formats/date_text.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// -1 for a word that denies, 1 for one that affirms, and else 0.
int sign_of_answer(std::string_view word) {
  const std::string lower = ascii_lowercase(word);
  if (is_one_of(lower, {"no", "n", "false", "f", "disagree", "absent", "low", "never", "incorrect",
                        "wrong", "fail", "negative", "nein", "non", "nie"})) {
    return -1;
  }
  return is_one_of(lower, {"yes", "y", "true", "t", "agree", "present", "high", "ever", "correct",
                           "right", "pass", "positive", "ja", "oui", "si", "tak"})
             ? 1
             : 0;
}

}  // namespace

bool is_yes_or_no(std::string_view word) {
  return word.size() <= 5 && is_one_of(ascii_lowercase(word), {"yes", "no", "true", "false"});
}

void describe_words(Field& field, std::vector<std::string> words) {
  const auto dates = std::ranges::count_if(
      words, [](const std::string& word) { return read_date(word).has_value(); });
  field.content = 2 * dates > std::ssize(words) ? FieldContent::dates : FieldContent::words;
  if (words.empty() || dates > 0) return;
  if (std::ranges::all_of(words, is_yes_or_no)) words = {"no", "yes"};
  if (words.size() != 2) return;
  if (has_known_order(words) && sign_of_answer(words[0]) > 0) std::swap(words[0], words[1]);
  field.two_words = std::move(words);
}

bool holds_yes_and_no(const Field& field) {
  return field.two_words == std::vector<std::string>{"no", "yes"};
}

bool has_known_order(const std::vector<std::string>& two_words) {
  return sign_of_answer(two_words[0]) * sign_of_answer(two_words[1]) < 0;
}

std::optional<double> rank_of_word(const std::vector<std::string>& two_words,
                                   std::string_view word) {
  if (word == two_words[0]) return 0.0;
  if (word == two_words[1]) return 1.0;
  if (two_words[0] != "no" || !is_yes_or_no(word)) return std::nullopt;
  return sign_of_answer(word) > 0 ? 1.0 : 0.0;
}

}  // namespace cerise
