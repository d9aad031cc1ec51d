cerise_test(test_target cerise_cer Boost::headers)
