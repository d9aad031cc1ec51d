#include "io/read/formats/date_text.hpp"

#include <chrono>
#include <cmath>
#include <cstdint>

#include "io/read/formats/number_text.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr std::string_view kMarkOfPeriod = "date:";
constexpr int kSecondsOfDay = 86'400;
constexpr double kFirstDayOfYearOne = -719'162;
constexpr double kLastDayOfYear9999 = 2'932'896;

// So many digits at this place, or -1.
int digits_at(std::string_view text, std::size_t at, std::size_t count) {
  if (at + count > text.size() || !all_digits(text.substr(at, count))) return -1;
  return static_cast<int>(whole_number(text.substr(at, count)).value_or(-1));
}

// 14:30 or 14:30:05.25, and perhaps a zone.
std::optional<double> seconds_on_clock(std::string_view text) {
  const int hours = digits_at(text, 0, 2);
  const int minutes = digits_at(text, 3, 2);
  if (hours < 0 || hours > 23 || minutes < 0 || minutes > 59 || text[2] != ':') return std::nullopt;
  text = text.substr(0, text.find_first_of("Z+- ")).substr(5);
  double seconds = 0;
  const bool sound = text.empty() || (text[0] == ':' && read_plain_number(text.substr(1), seconds));
  if (!sound || !(seconds >= 0 && seconds < 61)) return std::nullopt;
  return 3600 * hours + 60 * minutes + seconds;
}

std::string with_leading_zeros(std::int64_t number, std::size_t width) {
  const std::string digits = std::to_string(number);
  return std::string(width - digits.size(), '0') + digits;
}

}  // namespace

std::optional<double> read_date(std::string_view text) {
  if (double count = 0; text.starts_with(kMarkOfPeriod) &&
                        read_plain_number(text.substr(kMarkOfPeriod.size()), count) &&
                        std::isfinite(count)) {
    return count;
  }
  if (text.size() < 10 || (text[4] != '-' && text[4] != '/') || text[7] != text[4]) {
    return std::nullopt;
  }
  const int year = digits_at(text, 0, 4);
  const int month = digits_at(text, 5, 2);
  const int day = digits_at(text, 8, 2);
  if (year < 0 || month < 0 || day < 0) return std::nullopt;
  const std::chrono::year_month_day date = std::chrono::year(year) / month / day;
  if (!date.ok()) return std::nullopt;
  const auto days = static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count());
  if (text.size() == 10) return days;
  if (text[10] != 'T' && text[10] != ' ') return std::nullopt;
  const std::optional<double> seconds = seconds_on_clock(text.substr(11));
  return seconds ? std::optional(days + *seconds / kSecondsOfDay) : std::nullopt;
}

std::string period_text(double count) { return std::string(kMarkOfPeriod) + exact_text(count); }

std::string date_text(double days) {
  if (!(days >= kFirstDayOfYearOne && days <= kLastDayOfYear9999)) return period_text(days);
  const std::chrono::sys_seconds moment{std::chrono::seconds(std::llround(days * kSecondsOfDay))};
  const auto midnight = std::chrono::floor<std::chrono::days>(moment);
  const std::chrono::year_month_day date(midnight);
  const std::int64_t seconds = (moment - midnight).count();
  std::string text = with_leading_zeros(static_cast<int>(date.year()), 4) + "-" +
                     with_leading_zeros(static_cast<unsigned>(date.month()), 2) + "-" +
                     with_leading_zeros(static_cast<unsigned>(date.day()), 2);
  if (seconds == 0) return text;
  return text + " " + with_leading_zeros(seconds / 3600, 2) + ":" +
         with_leading_zeros(seconds / 60 % 60, 2) + ":" + with_leading_zeros(seconds % 60, 2);
}

}  // namespace cerise
