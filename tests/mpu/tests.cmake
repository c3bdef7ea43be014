# The first is the LPC55S69's shape. At shift 6 a timer count is shorter than an instruction.
motte_firmware_suite(mpu "${CMAKE_CURRENT_LIST_DIR}" --icount 6
  "--cflags=-DMOTTE_PRIORITY_MASK=0xE0u -DconfigENABLE_ACCESS_CONTROL_LIST=1")
motte_firmware_suite(mpu_secure_kernel "${CMAKE_CURRENT_LIST_DIR}" --icount 6 --layout secure-kernel
  --cflags=-DconfigTOTAL_MPU_REGIONS=16)
