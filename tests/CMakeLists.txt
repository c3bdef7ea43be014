# Each folder registers its tests in tests.cmake, or builds host programs from a CMakeLists.txt.
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
set(MOTTE_TESTS_DIR "${CMAKE_CURRENT_SOURCE_DIR}")

# motte_firmware_suite(NAME APP_DIR [OPTION...]): builds an application on tests/harness and runs each
# of its cases in a QEMU of its own. The options are those of harness/run_cases.py.
function(motte_firmware_suite NAME APP)
  add_test(NAME ${NAME} COMMAND "${Python3_EXECUTABLE}" -B "${MOTTE_TESTS_DIR}/harness/run_cases.py"
    "${APP}" "${CMAKE_BINARY_DIR}/test-firmware/${NAME}" ${ARGN})
  set_tests_properties(${NAME} PROPERTIES TIMEOUT 900 LABELS suite ENVIRONMENT "MOTTE_TOOL=$<TARGET_FILE:motte>")
endfunction()

# motte_script_test(NAME SCRIPT [ARGUMENT...]): a Python script. Status 77 means that it was skipped.
function(motte_script_test NAME SCRIPT)
  add_test(NAME ${NAME} COMMAND "${Python3_EXECUTABLE}" -B "${SCRIPT}" ${ARGN})
  set_tests_properties(${NAME} PROPERTIES TIMEOUT 900 SKIP_RETURN_CODE 77 ENVIRONMENT
    "MOTTE_TOOL=$<TARGET_FILE:motte>;MOTTE_TEST_BUILD=${CMAKE_BINARY_DIR}/test-firmware/${NAME};PYTHONPATH=${MOTTE_TESTS_DIR}/harness")
endfunction()

add_subdirectory(tool)
file(GLOB suites CONFIGURE_DEPENDS "*/tests.cmake")
foreach(suite IN LISTS suites)
  include("${suite}")
endforeach()

# A sample of `make test-matrix`. Other suites are built with -Os and with soft float.
motte_firmware_suite(sample-clang "${MOTTE_TESTS_DIR}/api" --batch --layout secure-kernel
  --cmake=-DMOTTE_LIBC=picolibc)
motte_firmware_suite(sample-lto "${MOTTE_TESTS_DIR}/api" --batch "--cflags=-O2 -flto -DconfigENABLE_MPU=1")
motte_firmware_suite(sample-O0 "${MOTTE_TESTS_DIR}/switch" "--cflags=-O0 -DPREEMPTIONS=1000")
set_property(TEST sample-clang APPEND PROPERTY ENVIRONMENT TOOLCHAIN=clang)
set_property(TEST sample-clang sample-lto sample-O0 PROPERTY LABELS sample)

# These repeat a suite in one more configuration, at the cost of a build each. `make test` leaves them
# to `make test-all`.
set_property(TEST
  demo-mps2-an521-secure-kernel demo-mps3-an547-nonsecure-kernel
  switch-mps2-an521-nonsecure-kernel switch-mps3-an547-secure-kernel limits-secure-kernel
  debug-nonsecure-kernel-1 debug-secure-kernel-0 debug-single-image-0 debug-single-image-1-trace
  mpu_secure_kernel port_tick_reference regressions secure-mpu sweep-mpu vault-secure-kernel
  secure_kernel_unoptimised secure_kernel_unoptimised_images
  APPEND PROPERTY LABELS variant)
