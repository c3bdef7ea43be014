motte_script_test(model "${CMAKE_CURRENT_LIST_DIR}/run.py")
