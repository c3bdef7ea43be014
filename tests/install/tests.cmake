motte_script_test(install "${CMAKE_CURRENT_LIST_DIR}/test_install.py")
