#include "io/read/formats/workbook_parts.hpp"

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <charconv>
#include <filesystem>
#include <map>

#include "cerise/error.hpp"
#include "io/read/formats/limits.hpp"
#include "io/read/formats/table_format.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

struct Relationship {
  std::string id;
  std::string type;  // the last word of its address
  std::string part;
};

// The number that `digits` hexadecimal digits at the start of the text spell.
std::optional<unsigned> leading_hexadecimal(std::string_view text, std::size_t digits) {
  unsigned value = 0;
  if (text.size() < digits) return std::nullopt;
  const char* end = text.data() + digits;
  if (std::from_chars(text.data(), end, value, 16).ptr != end) return std::nullopt;
  return value;
}

// A target is a URI, relative to the folder of the part that has the relationship.
std::string part_of_target(const std::filesystem::path& folder, std::string_view target) {
  std::string path;
  for (; !target.empty(); target.remove_prefix(1)) {
    const auto code = target[0] == '%' ? leading_hexadecimal(target.substr(1), 2) : std::nullopt;
    path += code ? static_cast<char>(*code) : target[0] == '\\' ? '/' : target[0];
    if (code) target.remove_prefix(2);
  }
  return ("/" / folder / path).lexically_normal().relative_path().generic_string();
}

// Of a part, or of the package for an empty one.
std::vector<Relationship> relationships_of(ZippedXml& archive, const std::filesystem::path& part) {
  std::vector<Relationship> found;
  const std::filesystem::path folder = part.parent_path();
  const auto open = [&](const XmlTag& tag) {
    if (tag.name != "Relationship") return;
    const std::string_view type = tag.attribute("Type");
    found.push_back({std::string(tag.attribute("Id")),
                     std::string(type.substr(type.rfind('/') + 1)),
                     part_of_target(folder, tag.attribute("Target"))});
  };
  archive.parse((folder / "_rels" / part.filename()).generic_string() + ".rels", {open});
  return found;
}

std::string part_of_type(const std::vector<Relationship>& relationships, std::string_view type) {
  const auto found = std::find_if(relationships.begin(), relationships.end(),
                                  [&](const Relationship& one) { return one.type == type; });
  return found == relationships.end() ? "" : found->part;
}

std::vector<SheetEntry> listed_sheets(ZippedXml& archive, const std::string& workbook,
                                      const std::vector<Relationship>& relationships,
                                      WorkbookParts& parts) {
  constexpr double start_of_1904 = -24'107;
  std::map<std::string_view, const Relationship*> by_id;
  for (const Relationship& one : relationships) by_id[one.id] = &one;
  std::vector<SheetEntry> sheets;
  const auto open = [&](const XmlTag& tag) {
    const auto is_set = [&](std::string_view name) {
      return is_one_of(tag.attribute(name), {"1", "true"});
    };
    if (tag.name == "workbookPr" && is_set("date1904")) parts.first_day = start_of_1904;
    if (tag.name == "calcPr" && is_set("fullCalcOnLoad")) parts.uncalculated = true;
    if (tag.name != "sheet") return;
    const std::string_view state = tag.attribute("state");
    SheetEntry& sheet = sheets.emplace_back();
    sheet.name = unescaped_cell_text(tag.attribute("name"));
    sheet.hidden = !state.empty() && state != "visible";
    const auto found = by_id.find(tag.attribute("id"));
    if (found == by_id.end()) return;
    sheet.part = found->second->part;
    sheet.has_cells = !is_one_of(found->second->type, {"chartsheet", "dialogsheet"});
  };
  archive.parse(workbook, {open});
  return sheets;
}

std::vector<std::string> shared_strings(ZippedXml& archive, const std::string& part,
                                        const std::string& source) {
  std::vector<std::string> strings;
  bool phonetic = false;  // a reading aid beside Japanese text
  std::size_t bytes = 0;
  std::size_t checked = 1U << 20U;
  const auto open = [&](const XmlTag& tag) {
    if (tag.name == "si") strings.emplace_back();
    if (tag.name == "rPh") phonetic = true;
  };
  const auto close = [&](std::string_view name, const std::string& text) {
    if (name == "rPh") phonetic = false;
    if (name == "t" && !phonetic && !strings.empty()) strings.back() += unescaped_cell_text(text);
    bytes += sizeof(std::string) + text.size();
    if (bytes < checked) return;
    checked *= 2;
    require_memory(static_cast<double>(checked), "the text in " + source, "save the sheet as CSV");
  };
  archive.parse(part, {open, close});
  return strings;
}

// Outside quotes, brackets and escapes, only dates and times have the letters y, m, d, h and s.
// A duration has its first unit in brackets, or starts with minutes and seconds.
bool is_date_format(std::string_view code) {
  const std::string lower = ascii_lowercase(code);
  for (const char* duration : {"[h]", "[hh]", "[m]", "[mm]", "[s]", "[ss]", "m:s", "mm:s"}) {
    if (lower.starts_with(duration)) return false;
  }
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (c == '"' || c == '[') at = std::min(code.find(c == '[' ? ']' : '"', at + 1), code.size());
    if (c == '\\' || c == '_' || c == '*') ++at;
    if (std::string_view("ymdhsYMDHS").find(c) != std::string_view::npos) return true;
  }
  return false;
}

// ECMA-376, part 1, 18.8.30: those of all languages, of Chinese, Japanese and Korean, and of Thai.
// Those from 45 to 47 are durations.
bool is_built_in_date_format(std::size_t id) {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ||
         (id >= 71 && id <= 81);
}

std::vector<bool> date_styles(ZippedXml& archive, const std::string& part) {
  std::map<std::size_t, bool> own_formats;  // whether each shows a date
  std::vector<bool> styles;
  std::string section;
  archive.parse(part, {[&](const XmlTag& tag) {
                  if (is_one_of(tag.name, {"numFmts", "cellStyleXfs", "cellXfs", "dxfs"})) {
                    section = tag.name;
                  }
                  const std::size_t format = workbook_index(tag.attribute("numFmtId")).value_or(0);
                  if (section == "numFmts" && tag.name == "numFmt") {
                    own_formats[format] = is_date_format(tag.attribute("formatCode"));
                  }
                  if (section == "cellXfs" && tag.name == "xf") {
                    const auto own = own_formats.find(format);
                    styles.push_back(own == own_formats.end() ? is_built_in_date_format(format)
                                                              : own->second);
                  }
                }});
  return styles;
}

}  // namespace

std::optional<std::size_t> workbook_index(std::string_view text) {
  std::size_t index = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, index);
  if (error != std::errc() || stop != end) return std::nullopt;
  return index;
}

std::string unescaped_cell_text(std::string_view text) {
  constexpr std::size_t length = 7;  // of _x000D_
  std::string result;
  while (!text.empty()) {
    std::u16string units;  // two in a row may be one character
    while (text.starts_with("_x") && text.size() >= length && text[length - 1] == '_') {
      const auto unit = leading_hexadecimal(text.substr(2), 4);
      if (!unit) break;
      units += static_cast<char16_t>(*unit);
      text.remove_prefix(length);
    }
    const std::size_t plain = units.empty() ? std::min(text.find('_', 1), text.size()) : 0;
    result.append(boost::locale::conv::utf_to_utf<char>(units)).append(text.substr(0, plain));
    text.remove_prefix(plain);
  }
  return result;
}

WorkbookParts read_workbook_parts(ZippedXml& archive, const std::string& source) {
  std::string workbook = part_of_type(relationships_of(archive, ""), "officeDocument");
  if (workbook.empty()) workbook = "xl/workbook.xml";
  if (workbook.ends_with(".bin")) {
    throw InputError(source + " is an .xlsb workbook; save it as .xlsx or CSV");
  }
  const std::vector<Relationship> relationships = relationships_of(archive, workbook);
  WorkbookParts parts;
  parts.sheets = listed_sheets(archive, workbook, relationships, parts);
  if (parts.sheets.empty()) {
    throw InputError(source + " is a zip archive but no .xlsx workbook; unpack it, or save the " +
                     "table as .xlsx or CSV");
  }
  parts.strings = shared_strings(archive, part_of_type(relationships, "sharedStrings"), source);
  parts.date_styles = date_styles(archive, part_of_type(relationships, "styles"));
  return parts;
}

std::vector<SheetEntry> sheets_to_try(const WorkbookParts& parts, const std::string& source,
                                      const std::string& wanted) {
  std::vector<SheetEntry> visible;
  std::vector<SheetEntry> hidden;
  std::vector<std::string> names;
  for (const SheetEntry& sheet : parts.sheets) {
    if (!sheet.has_cells) continue;
    if (!wanted.empty() && ascii_lowercase(sheet.name) == ascii_lowercase(wanted)) return {sheet};
    (sheet.hidden ? hidden : visible).push_back(sheet);
    names.push_back(sheet.name);
  }
  if (names.empty()) throw InputError(source + " holds only charts; give the file with the table");
  if (wanted.empty()) return visible.empty() ? hidden : visible;
  const std::size_t number = workbook_index(wanted).value_or(0);
  if (number >= 1 && number <= parts.sheets.size() && parts.sheets[number - 1].has_cells) {
    return {parts.sheets[number - 1]};
  }
  throw InputError(source + " has no sheet " + cited(wanted) + " with cells; give --sheet one of " +
                   cited_list(names));
}

}  // namespace cerise
