#include "io/read/table/missing_codes.hpp"

#include "io/read/formats/number_text.hpp"
#include "io/text/text.hpp"

namespace cerise {

MissingCodes::MissingCodes(const std::vector<std::string>& lists) {
  for (const std::string& list : lists) {
    for (const std::string_view code : parts_between(list, ",;")) {
      // Blanks part numbers, as in "-99 999", but belong to words, as in "no answer".
      const std::vector<std::string_view> parts = parts_between(code, " ");
      const auto is_number = [](std::string_view part) {
        return cell_kind(part) == CellKind::number;
      };
      if (std::all_of(parts.begin(), parts.end(), is_number)) {
        for (const auto part : parts) numbers_.push_back(read_number(part, '.').value_or(0));
      } else if (code == "none") {
        complete_ = true;
      } else {
        words_.emplace_back(code);
      }
    }
  }
}

}  // namespace cerise
