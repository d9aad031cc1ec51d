// How much of the machine this process may use.
#pragma once

namespace cerise {

// The bytes that it may still take: the least of what the machine, its control group and its
// resource limits leave.
double available_memory();

// A batch system or taskset may grant fewer cores than the machine has.
int usable_cores();

// The threads to start when so many are wanted, where 0 stands for all usable cores. It keeps to
// OMP_THREAD_LIMIT, and to the two that R allows while it checks a package.
int allowed_threads(int wanted);

}  // namespace cerise
