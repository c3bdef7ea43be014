motte_firmware_suite(secure "${CMAKE_CURRENT_LIST_DIR}")
motte_firmware_suite(secure-mpu "${CMAKE_CURRENT_LIST_DIR}" "--cflags=-DconfigENABLE_MPU=1 -DSIGNALS=4000"
  --only "^(c2|c4|c8|e3|f1|i1)_|unprivileged|addressing|write_to_code")
motte_script_test(secure-images "${CMAKE_CURRENT_LIST_DIR}/test_images.py")
