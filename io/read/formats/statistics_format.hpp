// Tells the files of SPSS, Stata and SAS by their first bytes.
#pragma once

#include <string_view>

#include "io/read/formats/sas_files.hpp"

namespace cerise {

enum class StatisticsFormat { none, sav, por, dta, sas7bdat, xpt };

inline StatisticsFormat statistics_format(std::string_view start) {
  using enum StatisticsFormat;
  constexpr std::string_view sas("\0\0\0\0\0\0\0\0\0\0\0\0\xC2\xEA\x81\x60", 16);
  // Before version 13, Stata starts with the number of its format, the byte order and a 1.
  const bool is_old_stata = start.size() > 4 && start[0] >= 104 && start[0] <= 115 &&
                            (start[1] == 1 || start[1] == 2) && start[2] == 1;
  if (start.starts_with("$FL2@") || start.starts_with("$FL3@")) return sav;
  if (start.substr(0, 80).find("ASCII SPSS PORT FILE") != std::string_view::npos) return por;
  if (start.starts_with("<stata_dta>") || is_old_stata) return dta;
  if (start.starts_with(sas)) return sas7bdat;
  return is_transport_file(start) ? xpt : none;
}

}  // namespace cerise
