// A table of subjects who report four variables, with known networks.
#pragma once

#include <array>
#include <boost/random/normal_distribution.hpp>
#include <random>
#include <string>

namespace cerise {

inline constexpr int kDiarySubjects = 30;
inline constexpr int kDiaryBeeps = 20;
inline constexpr int kDiarySlip = 47;  // the row, from 1, in which c is far off

// a predicts itself and b in the next row, where b has units ten times smaller. The innovations of
// c and d go together, and so do the subjects' means of a and d. Odd subjects are in the east.
inline std::string diary_table(int subjects = kDiarySubjects, int beeps = kDiaryBeeps) {
  std::mt19937_64 engine(7);
  const auto normal = [&] { return boost::random::normal_distribution<>()(engine); };
  std::string text = "id,beep,site,a,b,c,d\n";
  for (int subject = 1, row = 1; subject <= subjects; ++subject) {
    std::array mean{3 * normal(), normal(), normal(), normal()};
    mean[3] += mean[0];
    std::array<double, 4> x{};
    for (int beep = 1; beep <= beeps; ++beep, ++row) {
      x = {0.5 * x[0] + normal(), -0.6 * x[0] + normal(), normal(), normal()};
      x[3] += x[2];
      text += std::to_string(subject) + ',' + std::to_string(beep) +
              (subject % 2 == 1 ? ",east" : ",west");
      for (int v = 0; v < 4; ++v) {
        const double slip = row == kDiarySlip && v == 2 ? 40 : 0;
        text += ',' + std::to_string((v == 1 ? 10 : 1) * (mean[v] + x[v]) + slip);
      }
      text += '\n';
    }
  }
  return text;
}

}  // namespace cerise
