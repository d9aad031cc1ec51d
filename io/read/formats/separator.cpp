#include "io/read/formats/separator.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

#include "io/read/formats/number_text.hpp"
#include "io/read/formats/record.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// "5;2" is what splitting 1,5;2,5 at the commas leaves.
bool is_several_numbers(const Cell& cell) {
  constexpr std::string_view separators = "\t;|, ";
  const std::string_view start = cell.text.substr(0, 200);
  if (cell.quoted || start.find_first_of(separators) == std::string_view::npos) return false;
  std::vector<std::string_view> parts = parts_between(start, separators);
  if (start.size() < cell.text.size() && !parts.empty()) parts.pop_back();
  return std::all_of(parts.begin(), parts.end(),
                     [](std::string_view part) { return cell_kind(part) != CellKind::text; });
}

// How well one separator explains the lines.
struct SeparatorTrial {
  char separator;
  int split_lines = 0;      // that fall into several fields
  int clean_lines = 0;      // of those, with a number, and without numbers that stick together
  int growing_lines = 0;    // with one field more than the line before, as in a triangle
  bool has_header = false;  // a line of names is as wide as the clean line below it

  SeparatorTrial(const std::vector<std::string_view>& lines, char candidate)
      : separator(candidate) {
    Record record;
    std::size_t names = 0;
    std::size_t last_width = 0;
    for (const std::string_view line : lines) {
      const Quoting quoting = split_line(line, separator, record);
      const std::size_t width = record.cells.size();
      const bool splits = width > 1 || separator == kNoSeparator;
      bool has_number = false;
      bool stuck = quoting == Quoting::stray;
      for (std::size_t i = 0; splits && i < width && !stuck; ++i) {
        const CellKind kind = cell_kind(record.cells[i].text);
        has_number = has_number || kind == CellKind::number;
        stuck = kind == CellKind::text && is_several_numbers(record.cells[i]);
      }
      split_lines += splits ? 1 : 0;
      if (has_number && !stuck) {
        ++clean_lines;
        growing_lines += width == last_width + 1 ? 1 : 0;
        has_header = has_header || (names > 0 && (names == record.reach() || names == width)) ||
                     (names > 1 && names + 1 == record.reach());
      }
      names = splits && !has_number && !stuck ? record.reach() : 0;
      last_width = width;
    }
  }
};

// The longest run of lines without an empty one is the table, and the line before it may be its
// header. Titles and notes say nothing about the separator.
std::vector<std::string_view> lines_of_table(const std::deque<std::string>& lines) {
  std::vector<std::string_view> content;
  std::size_t start = 0;
  std::size_t best_start = 0;
  std::size_t best_size = 0;
  for (const std::string& line : lines) {
    if (unpadded(line).empty()) {
      start = content.size();
    } else if (!is_comment_line(line)) {
      content.emplace_back(line);
      if (content.size() - start < best_size) continue;
      best_start = start;
      best_size = content.size() - start;
    }
  }
  if (best_size < 2) return content;
  content.resize(best_start + best_size);
  if (best_start > 1)
    content.erase(content.begin(), content.begin() + static_cast<std::ptrdiff_t>(best_start) - 1);
  return content;
}

}  // namespace

char detect_separator(const std::deque<std::string>& lines, std::optional<char> decimal) {
  const std::vector<std::string_view> content = lines_of_table(lines);
  // Those come first that are least likely to be there for another reason.
  const std::string_view candidates = decimal == ',' ? "\t;| \n," : "\t;|, \n";
  std::vector<SeparatorTrial> trials;
  int most_clean = 0;
  for (const char candidate : candidates) {
    const bool occurs = std::any_of(content.begin(), content.end(), [&](std::string_view line) {
      return line.find(candidate) != std::string_view::npos;
    });
    if (!occurs && candidate != kNoSeparator) continue;
    trials.emplace_back(content, candidate);
    const std::size_t growing = trials.back().growing_lines;
    if (growing >= 2 && growing + 2 >= content.size()) return candidate;
    most_clean = std::max(most_clean, trials.back().clean_lines);
  }
  // In a list of names, a number in a title must not decide.
  if (4 * most_clean > content.size()) {
    for (const bool needs_header : {true, false}) {
      for (const SeparatorTrial& trial : trials) {
        // One column is the answer only where no separator explains more lines.
        const int factor = trial.separator == kNoSeparator ? 1 : 2;
        const bool explains = factor * trial.clean_lines >= most_clean;
        if (explains && (trial.has_header || !needs_header)) return trial.separator;
      }
    }
  }
  const SeparatorTrial* best = nullptr;
  for (const SeparatorTrial& trial : trials) {
    if (trial.separator == kNoSeparator || trial.split_lines == 0) continue;
    if (best == nullptr || trial.split_lines > 2 * best->split_lines) best = &trial;
  }
  return best == nullptr ? kNoSeparator : best->separator;
}

}  // namespace cerise
