set(here "${CMAKE_CURRENT_LIST_DIR}")

motte_script_test(lpc55s69 "${here}/test_lpc55s69.py")
foreach(name IN ITEMS svd model flash)
  motte_script_test(lpc55s69-${name} "${here}/test_${name}.py")
endforeach()

motte_script_test(selftest "${here}/test_example.py" selftest mps2-an505 nonsecure-kernel)

foreach(layout IN ITEMS nonsecure-kernel secure-kernel)
  foreach(board IN ITEMS mps2-an521 mps3-an547)
    motte_script_test(demo-${board}-${layout} "${here}/test_example.py" freertos_tzm ${board} ${layout})
    motte_firmware_suite(switch-${board}-${layout} "${here}/../switch" --board ${board} --layout ${layout}
      --cflags=-DPREEMPTIONS=2000)
  endforeach()
endforeach()

# The suite has more tasks than the default quota allows for in 96 KiB of secure RAM.
foreach(layout IN ITEMS nonsecure-kernel secure-kernel)
  motte_firmware_suite(limits-${layout} "${here}/../api" --batch --layout ${layout}
    "--cflags=-DconfigENABLE_MPU=1 -DMOTTE_NONSECURE_QUOTA=61440"
    "--cmake=-DCMAKE_PROJECT_INCLUDE=${here}/limits/limits.cmake")
endforeach()
