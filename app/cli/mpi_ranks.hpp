// Joins the other processes of `mpirun -n K cerise ...`.
#pragma once

#include "cerise/run.hpp"

namespace cerise {

// The ranks of the launcher that started this process, or the process alone when there is no
// launcher or `use_mpi` is false. They last until the program ends, so that no rank exits, and has
// the launcher end the others, before every message is out. Throws InputError when there is a
// launcher but no MPI module.
Processes launched_ranks(bool use_mpi);

}  // namespace cerise
