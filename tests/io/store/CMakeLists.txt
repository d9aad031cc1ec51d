cerise_test(io_run_tests cerise_api)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # See disk_faults.hpp.
  foreach(call pwrite fdatasync fsync rename unlink)
    target_link_options(io_run_tests PRIVATE LINKER:--wrap=${call})
  endforeach()
else()
  set_source_files_properties(disk_faults.cpp disk_test.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
