foreach(variant IN ITEMS traced unprivileged lean cooperative)
  motte_script_test(host-${variant} "${CMAKE_CURRENT_LIST_DIR}/run.py" ${variant})
endforeach()
