motte_script_test(own_project "${CMAKE_CURRENT_LIST_DIR}/test_own_project.py")
