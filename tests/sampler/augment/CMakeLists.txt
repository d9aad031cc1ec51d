cerise_test(augment_tests cerise_augment cerise_analysis cerise_cer Boost::headers)
