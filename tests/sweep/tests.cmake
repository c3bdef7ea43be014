foreach(build IN ITEMS plain mpu secure-kernel)
  motte_script_test(sweep-${build} "${CMAKE_CURRENT_LIST_DIR}/test_sweep.py" ${build})
endforeach()
