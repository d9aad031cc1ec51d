cerise_test(results_tests cerise_io)
