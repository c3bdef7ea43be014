# The host tool's tests: a ctest test for each test_*.py. They need the target `motte`.
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

foreach(name IN ITEMS input check generate views import nxp audit build probes fuzz)
  add_test(NAME tool.${name}
    COMMAND "${Python3_EXECUTABLE}" -B "${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py")
  set_tests_properties(tool.${name} PROPERTIES LABELS tool SKIP_RETURN_CODE 77 TIMEOUT 600
    ENVIRONMENT "MOTTE=$<TARGET_FILE:motte>;FUZZ_BUILD=${CMAKE_CURRENT_BINARY_DIR}/fuzz")
endforeach()

# The two long ones start first, so that the rest run beside them.
set_tests_properties(tool.probes tool.fuzz PROPERTIES COST 100)
