# -DFUZZ_SEED=N and -DFUZZ_CALLS=N in --cflags give other random runs.
set(here "${CMAKE_CURRENT_LIST_DIR}")
motte_firmware_suite(secure_kernel "${here}" --cmake=-DCALL_GRAPH=ON)
motte_firmware_suite(secure_kernel_unoptimised "${here}" --cmake=-DCALL_GRAPH=ON
  "--cflags=-O0 -DconfigENABLE_MPU=1 -DFUZZ_CALLS=30000u -DFUZZ_SEED=2u" "--only=^(?!thousand)")
set_tests_properties(secure_kernel secure_kernel_unoptimised PROPERTIES FIXTURES_SETUP secure_kernel_builds)

motte_script_test(secure_kernel_images "${here}/test_images.py"
  "${CMAKE_BINARY_DIR}/test-firmware/secure_kernel" "${CMAKE_BINARY_DIR}/test-firmware/secure_kernel_unoptimised")
set_tests_properties(secure_kernel_images PROPERTIES FIXTURES_REQUIRED secure_kernel_builds)

motte_script_test(control_loop "${here}/test_example.py")
