cerise_test(general_tests cerise_general cerise_analysis cerise_cer Eigen3::Eigen Boost::headers)
# The integrals take millions of draws.
set_source_files_properties(small_spaces.cpp PROPERTIES
  COMPILE_OPTIONS -O1 SKIP_UNITY_BUILD_INCLUSION ON)
