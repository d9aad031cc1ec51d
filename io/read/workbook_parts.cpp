#include "io/read/workbook_parts.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "cerise/error.hpp"
#include "io/read/limits.hpp"
#include "io/read/table_format.hpp"
#include "io/read/text.hpp"

namespace cerise {
namespace {

struct SheetEntry {
  std::string name;
  std::string id;
  bool hidden;
};

SheetEntry chosen_sheet(ZippedXml& archive, const std::string& source, const std::string& wanted) {
  std::vector<SheetEntry> sheets;
  archive.parse(
      "xl/workbook.xml", {[&](const XmlTag& tag) {
        if (tag.name != "sheet") return;
        const std::string_view state = tag.attribute("state");
        sheets.push_back({std::string(tag.attribute("name")), std::string(tag.attribute("id")),
                          !state.empty() && state != "visible"});
      }});
  if (sheets.empty()) {
    throw InputError(source + " is a zip archive but no .xlsx workbook; unpack it, or save the " +
                     "table as .xlsx or CSV");
  }
  std::vector<std::string> names;
  for (const SheetEntry& sheet : sheets) {
    const bool named = ascii_lowercase(sheet.name) == ascii_lowercase(wanted);
    if (wanted.empty() ? !sheet.hidden : named) return sheet;
    names.push_back(sheet.name);
  }
  const std::size_t number = wanted.empty() ? 1 : workbook_index(wanted).value_or(0);
  if (number >= 1 && number <= sheets.size()) return sheets[number - 1];
  throw InputError(source + " has no sheet " + cited(wanted) + "; give --sheet one of " +
                   cited_list(names));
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
    if (name == "t" && !phonetic && !strings.empty()) strings.back() += text;
    bytes += sizeof(std::string) + text.size();
    if (bytes < checked) return;
    checked *= 2;
    require_memory(static_cast<double>(checked), "the text in " + source, "save the sheet as CSV");
  };
  archive.parse(part, {open, close});
  return strings;
}

// Outside quotes, brackets and escapes, only dates and times have the letters y, m, d, h and s.
bool is_date_format(std::string_view code) {
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (c == '"' || c == '[') at = std::min(code.find(c == '[' ? ']' : '"', at + 1), code.size());
    if (c == '\\' || c == '_' || c == '*') ++at;
    if (std::string_view("ymdhsYMDHS").find(c) != std::string_view::npos) return true;
  }
  return false;
}

std::vector<bool> date_styles(ZippedXml& archive, const std::string& part) {
  std::set<std::size_t> date_formats{14, 15, 16, 17, 18, 19, 20, 21,
                                     22, 27, 30, 31, 36, 45, 46, 47};
  std::vector<bool> styles;
  std::string section;
  archive.parse(part, {[&](const XmlTag& tag) {
                  if (is_one_of(tag.name, {"numFmts", "cellStyleXfs", "cellXfs", "dxfs"})) {
                    section = tag.name;
                  }
                  const std::size_t format = workbook_index(tag.attribute("numFmtId")).value_or(0);
                  if (section == "numFmts" && is_date_format(tag.attribute("formatCode"))) {
                    date_formats.insert(format);
                  }
                  if (section == "cellXfs" && tag.name == "xf") {
                    styles.push_back(date_formats.contains(format));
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

WorkbookParts read_workbook_parts(ZippedXml& archive, const std::string& source,
                                  const std::string& sheet) {
  const SheetEntry entry = chosen_sheet(archive, source, sheet);
  std::map<std::string, std::string> parts;
  archive.parse("xl/_rels/workbook.xml.rels", {[&](const XmlTag& tag) {
                  const std::string target(tag.attribute("Target"));
                  const std::string part =
                      target.starts_with('/') ? target.substr(1) : "xl/" + target;
                  const std::string_view type = tag.attribute("Type");
                  if (tag.attribute("Id") == entry.id) parts["sheet"] = part;
                  if (type.ends_with("/sharedStrings")) parts["strings"] = part;
                  if (type.ends_with("/styles")) parts["styles"] = part;
                }});
  return {entry.name, parts["sheet"], shared_strings(archive, parts["strings"], source),
          date_styles(archive, parts["styles"])};
}

}  // namespace cerise
