# libFuzzer targets for the tool's readers. A project of its own, since it needs Clang.
cmake_minimum_required(VERSION 3.21)
project(motte_fuzz C)

add_compile_options(-g -O1 -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all)
add_link_options(-fsanitize=address,undefined,fuzzer)
add_subdirectory(../../../tool tool EXCLUDE_FROM_ALL)

foreach(reader IN ITEMS partition import image veneers)
  add_executable(fuzz_${reader} ${reader}.c)
  target_link_libraries(fuzz_${reader} PRIVATE motte_tool)
endforeach()
