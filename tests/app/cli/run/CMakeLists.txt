cerise_test(app_run_tests cerise_test_program cerise_api)
if(TARGET cerise_mpi)
  target_compile_definitions(app_run_tests PRIVATE CERISE_HAS_MPI)
endif()
