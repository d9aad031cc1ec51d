// What the display formats of SPSS, Stata and SAS say that a number is.
#pragma once

#include <string>
#include <string_view>

namespace cerise {

enum class StatisticsProgram { spss, stata, sas };

// A duration is a number like any other.
struct TimeFormat {
  enum class Kind { number, date, period };
  Kind kind = Kind::number;
  double units_of_day = 1;
  double first_day = 0;  // which 0 stands for, in days since 1970

  // Of a date or a period.
  std::string text_of(double value) const;
};

TimeFormat time_format(StatisticsProgram program, std::string_view format);

}  // namespace cerise
