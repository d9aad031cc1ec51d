// What the program asks of its MPI module. The module is loaded only under an MPI launcher, so that
// the program starts quickly and runs where MPI is not installed.
#pragma once

#include <cstdint>

struct CeriseMpi {
  bool (*start)(int* rank, int* count);
  std::uint64_t (*maximum)(std::uint64_t value);
  void (*finish)();
};

extern "C" const CeriseMpi* cerise_mpi_1();
