cerise_test(io_api_tests cerise::cerise cerise_test_program)
