// The limit on memory that a container or a batch system sets, in files laid out as Linux has them.
#include <cmath>

#include "io/system/posix/kernel_files.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace cerise;

TEST_CASE("a job's limit is found below the root of version 1") {
  const TemporaryDirectory root;
  const std::string controllers = GENERATE("memory", "cpu,memory");
  root.write("proc/self/cgroup", "11:freezer:/other\n7:" + controllers +
                                     ":/slurm/uid_5/job_9/step_0\n1:name=systemd:/other\n0::/\n");
  const auto set_limit = [&](const std::string& group, const std::string& bytes) {
    root.write("sys/fs/cgroup/memory" + group + "/memory.limit_in_bytes", bytes + "\n");
  };
  set_limit("", "9223372036854771712");
  set_limit("/other", "1000");
  set_limit("/slurm/uid_5/job_9", "4000000000");
  set_limit("/slurm/uid_5/job_9/step_0", "9223372036854771712");
  CHECK(control_group_limit(root.path()) == 4e9);
  // A container sees its own group at the top.
  set_limit("", "2000000000");
  CHECK(control_group_limit(root.path()) == 2e9);
}

TEST_CASE("the least limit above a group of version 2 counts") {
  const TemporaryDirectory root;
  CHECK(std::isinf(control_group_limit(root.path())));
  root.write("proc/self/cgroup", "0::/jobs/a:b\n");
  root.write("sys/fs/cgroup/jobs/a:b/memory.max", "max\n");
  CHECK(std::isinf(control_group_limit(root.path())));
  root.write("sys/fs/cgroup/jobs/memory.max", "3000000\n");
  CHECK(control_group_limit(root.path()) == 3e6);
}
