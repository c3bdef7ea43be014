motte_script_test(examples "${CMAKE_CURRENT_LIST_DIR}/test_examples.py")
