motte_script_test(headers "${CMAKE_CURRENT_LIST_DIR}/test_headers.py")
motte_script_test(headers-inventory "${CMAKE_CURRENT_LIST_DIR}/test_inventory.py")
