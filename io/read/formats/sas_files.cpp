#include "io/read/formats/sas_files.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "cerise/error.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// A transport file is made of these, and its last is filled with blanks.
constexpr std::size_t kCardBytes = 80;
constexpr std::string_view kStartOfHeaderCard = "HEADER RECORD*******";

// The cards that start a part of this kind, under its name in version 5 or in version 8.
std::vector<std::size_t> header_cards(std::string_view file, std::string_view kind) {
  std::vector<std::size_t> places;
  for (std::size_t at = 0; at + kCardBytes <= file.size(); at += kCardBytes) {
    const std::string_view card = file.substr(at, kCardBytes);
    if (card.starts_with(kStartOfHeaderCard) &&
        card.substr(kStartOfHeaderCard.size()).starts_with(kind)) {
      places.push_back(at);
    }
  }
  return places;
}

// It follows the word SAS, two cards on.
std::string name_of_member(std::string_view member) {
  constexpr std::size_t place = 2 * kCardBytes + 8;
  const bool long_names = member.substr(kStartOfHeaderCard.size()).starts_with("MEMBV8");
  return std::string(unpadded(member.substr(std::min(place, member.size()), long_names ? 32 : 8)));
}

}  // namespace

bool is_transport_file(std::string_view start) {
  return start.starts_with("HEADER RECORD*******LIB");
}

void keep_one_table(std::string& transport, const std::string& wanted, const std::string& source) {
  std::vector<std::size_t> starts = header_cards(transport, "MEMB");
  if (starts.empty() || (starts.size() == 1 && wanted.empty())) return;
  std::vector<std::string> names;
  names.reserve(starts.size());
  for (const std::size_t start : starts)
    names.push_back(name_of_member(std::string_view(transport).substr(start)));
  starts.push_back(transport.size());
  for (std::size_t k = 0; k < names.size() && !wanted.empty(); ++k) {
    if (ascii_lowercase(names[k]) != ascii_lowercase(wanted) && wanted != std::to_string(k + 1))
      continue;
    transport.resize(starts[k + 1]);
    transport.erase(starts[0], starts[k] - starts[0]);
    return;
  }
  throw InputError(source +
                   (wanted.empty() ? " holds " + counted(names.size(), "table")
                                   : " has no table " + cited(wanted)) +
                   "; give --sheet one of " + cited_list(names));
}

void require_whole_rows(std::string_view transport, std::size_t row_bytes,
                        const std::string& source) {
  const std::vector<std::size_t> cards = header_cards(transport, "OBS");
  if (cards.empty() || row_bytes == 0) return;
  const std::string_view rows = transport.substr(cards.front() + kCardBytes);
  const std::string_view rest = rows.substr(rows.size() - rows.size() % row_bytes);
  if (rows.size() % kCardBytes == 0 &&
      rest.find_first_not_of(std::string_view(" \0", 2)) == std::string_view::npos)
    return;
  throw InputError(source + " is cut short after " + counted(rows.size() / row_bytes, "row") +
                   ", or damaged; copy it again, or export it as CSV");
}

// The first page points to the part that has the size of a row, the rows and the deleted rows.
void refuse_deleted_rows(std::string_view file, const std::string& source) {
  constexpr std::size_t least_header = 256;
  if (file.size() < least_header) return;
  const std::size_t word = file[32] == '3' ? 8 : 4;
  const auto number_at = [&](std::uint64_t at, std::size_t bytes) {
    std::uint64_t number = 0;
    for (std::size_t k = 0; k < bytes && at < file.size() - bytes; ++k) {
      number =
          number << 8U | static_cast<unsigned char>(file[at + (file[37] == 1 ? bytes - 1 - k : k)]);
    }
    return number;
  };
  const std::uint64_t page = number_at(file[35] == '3' ? 200 : 196, 4);
  const std::uint64_t sizes = page + number_at(page + 4 * word + 8, word);
  constexpr std::uint64_t mark = 0xF7F7F7F7;
  if (number_at(sizes, 4) != mark && number_at(sizes + 4, 4) != mark) return;
  const std::uint64_t deleted = number_at(sizes + 7 * word, word);
  if (deleted == 0 || deleted > number_at(sizes + 6 * word, word)) return;
  throw InputError(
      source + " still holds " + counted(deleted, "deleted row") +
      ", which would be read as data; have SAS write it anew, as with `data new; set " +
      "old; run;`, or export it as CSV");
}

}  // namespace cerise
