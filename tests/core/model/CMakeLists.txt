cerise_test(core_inference_tests cerise_core Eigen3::Eigen Boost::headers)
