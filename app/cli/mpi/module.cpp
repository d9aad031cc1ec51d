#include "app/cli/mpi/module.hpp"

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <thread>

namespace {

bool start_mpi(int* rank, int* count) {
  int threading = 0;
  return MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &threading) == MPI_SUCCESS &&
         MPI_Comm_rank(MPI_COMM_WORLD, rank) == MPI_SUCCESS &&
         MPI_Comm_size(MPI_COMM_WORLD, count) == MPI_SUCCESS;
}

// A blocking call would spin, and take a core from the chains of its own process.
std::uint64_t maximum_over_ranks(std::uint64_t value) {
  // Signed, since some libraries order unsigned numbers as if they were.
  const auto offered = static_cast<std::int64_t>(value ^ (1ULL << 63));
  std::int64_t largest = 0;
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallreduce(&offered, &largest, 1, MPI_INT64_T, MPI_MAX, MPI_COMM_WORLD, &request);
  int done = 0;
  for (int pause = 20; MPI_Test(&request, &done, MPI_STATUS_IGNORE) == MPI_SUCCESS && done == 0;
       pause = std::min(2 * pause, 2000)) {
    std::this_thread::sleep_for(std::chrono::microseconds(pause));
  }
  return static_cast<std::uint64_t>(largest) ^ (1ULL << 63);
}

void finish_mpi() { MPI_Finalize(); }

}  // namespace

const CeriseMpi* cerise_mpi_1() {
  static constexpr CeriseMpi kModule = {start_mpi, maximum_over_ranks, finish_mpi};
  return &kModule;
}
