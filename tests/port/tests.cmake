motte_firmware_suite(port "${CMAKE_CURRENT_LIST_DIR}")
motte_firmware_suite(port_tick_reference "${CMAKE_CURRENT_LIST_DIR}" --cflags=-DWITH_REFERENCE
  --only "^i7|^streams")

add_executable(test_priority "${CMAKE_CURRENT_LIST_DIR}/host/test_priority.c")
target_include_directories(test_priority PRIVATE "${PROJECT_SOURCE_DIR}")
target_compile_options(test_priority PRIVATE -Wall -Wextra -Wconversion -Werror)
add_test(NAME port_priority COMMAND test_priority)
