# Each layout has a build with the MPU and one without, and one of the two has the trace buffer.
foreach(variant IN ITEMS "nonsecure-kernel;0;trace" "nonsecure-kernel;1" "secure-kernel;0"
    "secure-kernel;1;trace" "single-image;0" "single-image;1;trace")
  list(JOIN variant - name)
  motte_script_test(debug-${name} "${CMAKE_CURRENT_LIST_DIR}/test_debug.py" ${variant})
endforeach()
motte_script_test(debug-trace-tool "${CMAKE_CURRENT_LIST_DIR}/test_trace.py")
