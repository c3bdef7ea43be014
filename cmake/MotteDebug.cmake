# What a firmware build offers to the person at the keyboard: its sizes, a run that explains faults,
# and a debugger. NAME.run itself stays bare, for scripts and tests.
include_guard(GLOBAL)

# Writes a script at PATH that runs the remaining arguments as a command, followed by its own.
function(_motte_write_script PATH)
  list(TRANSFORM ARGN REPLACE "'" "'\\\\''" OUTPUT_VARIABLE words)
  list(JOIN words "' '" words)
  file(GENERATE OUTPUT "${PATH}" CONTENT "#!/bin/sh\nexec '${words}' \"$@\"\n"
    FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
endfunction()

# Has each link of TARGET print how much of its share of the partition it takes.
function(_motte_print_usage TARGET)
  add_custom_command(TARGET ${TARGET} POST_BUILD
    COMMAND "${CMAKE_COMMAND}" "-DMAP=$<TARGET_FILE_DIR:${TARGET}>/$<TARGET_FILE_BASE_NAME:${TARGET}>.map"
      -P "${MOTTE_ROOT}/cmake/PrintUsage.cmake"
    VERBATIM)
endfunction()

# Writes NAME.run-decoded and NAME.run-debug, and adds the targets NAME_debug and debug. The remaining
# arguments are the images, with the one that boots first.
function(_motte_add_debugging NAME PARTITION)
  set(run "${CMAKE_CURRENT_BINARY_DIR}/${NAME}.run")
  list(TRANSFORM ARGN REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE files)
  list(GET files 0 first)
  list(GET files -1 last)
  get_filename_component(partition "${PARTITION}" ABSOLUTE)
  if(first STREQUAL last)  # a single image applies no partition
    set(partition "")
  endif()

  _motte_write_script("${run}-decoded" "${MOTTE_ROOT}/scripts/run-decoded" "${run}" "${MOTTE_TOOL}"
    "${first}" "${last}" "--partition=${partition}")
  _motte_write_script("${run}-debug" "${MOTTE_ROOT}/scripts/debug" "${run}" "${first}" "${last}")
  add_custom_target(${NAME}_debug COMMAND "${run}-debug" USES_TERMINAL VERBATIM)
  add_dependencies(${NAME}_debug ${ARGN})
  if(NOT TARGET debug)
    add_custom_target(debug DEPENDS ${NAME}_debug)
  endif()
endfunction()
