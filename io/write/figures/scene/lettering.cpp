#include "io/write/figures/scene/lettering.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise::figures {
namespace {

// In thousandths, from the blank to the tilde. Arial and Liberation Sans have the same.
constexpr std::array<int, 95> kAsciiWidths{
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333,  278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667,  611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278,  556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500,  500, 334, 260, 334, 584};
constexpr double kOtherLetter = 0.6;
constexpr double kMathSign = 0.75;  // as in the wider typefaces

using Letters = std::vector<std::string_view>;

// A combining mark stays with its letter.
Letters letters_of(std::string_view text) {
  Letters letters;
  while (!text.empty()) {
    std::size_t length = 1;
    while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;
    const std::string_view letter = text.substr(0, length);
    if (length > 1 && !letters.empty() && terminal_width(letter) == 0) {
      letters.back() = {letters.back().data(), letters.back().size() + length};
    } else {
      letters.push_back(letter);
    }
    text.remove_prefix(length);
  }
  return letters;
}

double ems_of_letter(std::string_view letter) {
  if (letter[0] >= ' ' && letter[0] <= '~') return kAsciiWidths[letter[0] - ' '] / 1000.0;
  if (letter == "−" || letter == "±") return kMathSign;
  return letter == "…" || letter == "→" || terminal_width(letter) > 1 ? 1.0 : kOtherLetter;
}

std::string kept_letters(const Letters& letters, const std::vector<bool>& kept) {
  std::string text;
  for (std::size_t i = 0; i < letters.size(); ++i) {
    if (kept[i]) text += letters[i];
    if (!kept[i] && i > 0 && kept[i - 1]) text += "…";
  }
  return text;
}

// Grows a stretch from the start and from each place at which the name parts from another, as
// long as the result fits. A stretch that has reached the end grows backward.
std::string short_name(const Letters& letters, const std::vector<Letters>& all, double most) {
  const std::size_t count = letters.size();
  std::set<std::size_t> partings;
  for (const Letters& other : all) {
    if (other == letters) continue;
    const std::size_t same = std::ranges::mismatch(letters, other).in1 - letters.begin();
    partings.insert(std::min(same, count - 1));
  }
  std::vector<bool> kept(count);
  kept[0] = true;
  const auto keep = [&](std::size_t place) {
    if (kept[place]) return false;
    kept[place] = true;
    return static_cast<bool>(kept[place] = ems_of(kept_letters(letters, kept)) <= most);
  };
  std::for_each(partings.rbegin(), partings.rend(), keep);
  for (bool grew = true; grew;) {
    grew = false;
    std::size_t tail = count;
    while (tail > 0 && kept[tail - 1]) --tail;
    if (tail > 0 && tail < count) grew = keep(tail - 1);
    for (std::size_t place = count - 1; place > 0; --place) {
      if (kept[place - 1] && keep(place)) grew = true;
    }
  }
  return kept_letters(letters, kept);
}

}  // namespace

double ems_of(std::string_view text) {
  double width = 0.0;
  for (const std::string_view letter : letters_of(text)) width += ems_of_letter(letter);
  return width;
}

double ems_of_widest(const Lines& lines) {
  double width = 0.0;
  for (const std::string& line : lines) width = std::max(width, ems_of(line));
  return width;
}

Lines wrapped(std::string_view text, double most) {
  Lines lines(1);
  while (!text.empty()) {
    const std::size_t length = std::min(text.find_first_of(" _\n"), text.size() - 1) + 1;
    const std::string word(text.substr(0, length));
    text.remove_prefix(length);
    if (!lines.back().empty() && ems_of(unpadded(lines.back() + word)) > most) lines.emplace_back();
    lines.back() += word;
    if (!word.ends_with('\n')) continue;
    lines.back().pop_back();
    lines.emplace_back();
  }
  for (std::string& line : lines) line = std::string(unpadded(line));
  return lines;
}

Lines shortened(const Lines& names, double most) {
  std::vector<Letters> all;
  all.reserve(names.size());
  for (const std::string& name : names) all.push_back(letters_of(name));
  Lines result = names;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!all[i].empty() && ems_of(names[i]) > most) result[i] = short_name(all[i], all, most);
  }
  return result;
}

std::string number_text(double value, int decimals) {
  const std::string digits = fixed_text(std::abs(value), decimals);
  return value < 0 && digits.find_first_not_of("0.") != digits.npos ? "−" + digits : digits;
}

}  // namespace cerise::figures
