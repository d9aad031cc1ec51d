cerise_test(io_run_tests cerise_api)
# See disk_faults.hpp.
foreach(call pwrite fdatasync fsync rename unlink)
  target_link_options(io_run_tests PRIVATE LINKER:--wrap=${call})
endforeach()
