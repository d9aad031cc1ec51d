// Times the reading of tables, and shows that the time is linear and the memory flat in the rows.
// Exits with 1 where either is not so.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>

#include "io/read/sample/data.hpp"

namespace {

struct ReadingCost {
  double seconds;
  double megabytes;
};

void write_noise_table(const std::string& path, int rows, int columns) {
  boost::random::mt19937 random(1);
  boost::random::normal_distribution<double> normal;
  std::ofstream out(path);
  std::array<char, 32> cell{};
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < columns; ++j) {
      char* end =
          std::to_chars(cell.begin(), cell.end(), normal(random), std::chars_format::fixed, 5).ptr;
      *end++ = j + 1 < columns ? ',' : '\n';
      out.write(cell.data(), end - cell.data());
    }
  }
  if (!out.flush()) throw std::runtime_error("cannot write " + path);
}

// In a process of its own, so that the peak memory is this reading's.
ReadingCost cost_of_reading(const std::string& path, int rows, int repeats) {
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    cerise::DataOptions options;
    options.path = path;
    for (int i = 0; i < repeats; ++i) {
      if (cerise::load_data(options).sample.rows != rows) _exit(1);
    }
    _exit(0);
  }
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) {
    throw std::runtime_error("cannot read " + path);
  }
  const auto seconds = [](timeval time) { return time.tv_sec + 1e-6 * time.tv_usec; };
  return {(seconds(usage.ru_utime) + seconds(usage.ru_stime)) / repeats, usage.ru_maxrss / 1024.0};
}

ReadingCost report_shape(const std::string& path, int rows, int columns) {
  write_noise_table(path, rows, columns);
  const int repeats = std::max(1, 5'000'000 / (rows * columns + columns * columns));
  const ReadingCost cost = cost_of_reading(path, rows, repeats);
  std::filesystem::remove(path);
  std::printf("%9d %8d %11.1f %9.1f\n", rows, columns, 1e3 * cost.seconds, cost.megabytes);
  return cost;
}

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape)
int main() {
  const std::string path =
      std::filesystem::temp_directory_path() / ("cerise-rows-" + std::to_string(getpid()) + ".csv");
  std::printf("%9s %8s %11s %9s\n", "rows", "columns", "CPU ms", "peak MB");
  report_shape(path, 300, 100);
  const ReadingCost few = report_shape(path, 10'000, 50);
  report_shape(path, 100'000, 50);
  const ReadingCost many = report_shape(path, 1'000'000, 50);
  report_shape(path, 500, 1'000);
  report_shape(path, 100, 10'000);
  const double time = many.seconds / few.seconds / 100;
  const double memory = many.megabytes / few.megabytes;
  std::printf(
      "A million rows against 10,000: %.2f times the time for each row, %.2f times the memory\n",
      time, memory);
  return time < 1.5 && memory < 1.5 ? EXIT_SUCCESS : EXIT_FAILURE;
}
