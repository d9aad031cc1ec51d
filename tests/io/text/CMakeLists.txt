cerise_test(text_tests cerise_text)
