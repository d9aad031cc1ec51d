#include "io/read/formats/time_formats.hpp"

#include <algorithm>
#include <initializer_list>

#include "io/read/formats/date_text.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr double kStartOf1960 = -3'653;
constexpr double kEveOfGregorianCalendar = -141'428;
constexpr TimeFormat kDaysSince1960{TimeFormat::Kind::date, 1, kStartOf1960};
constexpr TimeFormat kSecondsSince1960{TimeFormat::Kind::date, 86'400, kStartOf1960};
constexpr TimeFormat kCountOfPeriods{TimeFormat::Kind::period};

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts,
                             [&](std::string_view start) { return text.starts_with(start); });
}

// TIME, DTIME and MTIME are durations, and WKDAY and MONTH plain numbers.
TimeFormat spss_time_format(std::string_view name) {
  const bool date = is_one_of(name, {"date", "adate", "edate", "jdate", "sdate", "qyr", "moyr",
                                     "wkyr", "datetime", "ymdhms"});
  return date ? TimeFormat{TimeFormat::Kind::date, 86'400, kEveOfGregorianCalendar} : TimeFormat{};
}

// Other letters after %t count weeks, months, quarters, half years, years or business days.
TimeFormat stata_time_format(std::string format) {
  if (format.starts_with("%-")) format.erase(1, 1);
  if (starts_with_any(format, {"%d", "%td"})) return kDaysSince1960;
  if (format.starts_with("%tc")) return {TimeFormat::Kind::date, 86'400'000, kStartOf1960};
  return format.starts_with("%t") ? kCountOfPeriods : TimeFormat{};
}

// TIME, HHMM, HOUR and MMSS are durations.
TimeFormat sas_time_format(std::string_view name) {
  for (const std::string_view iso : {"e8601", "b8601", "is8601"}) {
    if (!name.starts_with(iso)) continue;
    const std::string_view kind = name.substr(iso.size());
    if (kind == "da") return kDaysSince1960;
    return kind.starts_with('d') || kind == "lx" ? kSecondsSince1960 : kCountOfPeriods;
  }
  if (is_one_of(name, {"datetime", "dateampm", "mdyampm", "dtdate", "dtmonyy", "dtwkdatx", "dtyear",
                       "dtyyqc", "dtweekv", "eurdfdt"}) ||
      name.starts_with("nldatm")) {
    return kSecondsSince1960;
  }
  if (is_one_of(name, {"date",   "day",   "downame",  "julday",   "julian",   "monname", "month",
                       "monyy",  "qtr",   "qtrr",     "weekdate", "weekdatx", "weekday", "weeku",
                       "weekv",  "weekw", "worddate", "worddatx", "year",     "yymon",   "nengo",
                       "minguo", "hdate", "hebdate",  "pdjulg",   "pdjuli"}) ||
      starts_with_any(name,
                      {"ddmmyy", "mmddyy", "mmyy", "yymm", "yyq", "yyweek", "nldate", "eurdf"})) {
    return kDaysSince1960;
  }
  const bool clock = is_one_of(name, {"tod", "timeampm", "nltime", "nltimap"});
  return clock ? kCountOfPeriods : TimeFormat{};
}

}  // namespace

std::string TimeFormat::text_of(double value) const {
  return kind == Kind::date ? date_text(value / units_of_day + first_day) : period_text(value);
}

TimeFormat time_format(StatisticsProgram program, std::string_view format) {
  std::string name = ascii_lowercase(format);
  if (program == StatisticsProgram::stata) return stata_time_format(name);
  name.resize(name.find_last_not_of("0123456789. ") + 1);
  return program == StatisticsProgram::spss ? spss_time_format(name) : sas_time_format(name);
}

}  // namespace cerise
