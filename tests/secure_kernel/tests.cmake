# -DFUZZ_SEED=N and -DFUZZ_CALLS=N in --cflags give other random runs.
set(here "${CMAKE_CURRENT_LIST_DIR}")
motte_firmware_suite(secure_kernel "${here}" --cmake=-DCALL_GRAPH=ON)
motte_firmware_suite(secure_kernel_unoptimised "${here}" --cmake=-DCALL_GRAPH=ON
  "--cflags=-O0 -DconfigENABLE_MPU=1 -DFUZZ_CALLS=30000u -DFUZZ_SEED=2u" "--only=^(?!thousand)")

foreach(suite IN ITEMS secure_kernel secure_kernel_unoptimised)
  motte_script_test(${suite}_images "${here}/test_images.py" "${CMAKE_BINARY_DIR}/test-firmware/${suite}")
  set_tests_properties(${suite} PROPERTIES FIXTURES_SETUP ${suite}_build)
  set_tests_properties(${suite}_images PROPERTIES FIXTURES_REQUIRED ${suite}_build)
endforeach()

motte_script_test(control_loop "${here}/test_example.py")
