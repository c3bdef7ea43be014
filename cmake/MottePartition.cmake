# The steps of a firmware build that use the `motte` tool. The includer sets MOTTE_TOOL to its path.
include_guard(GLOBAL)

# Runs the tool now. Holes and warnings are shown, and errors stop the configuration.
function(_motte_run_tool)
  execute_process(COMMAND "${MOTTE_TOOL}" ${ARGN}
    RESULT_VARIABLE status ERROR_VARIABLE problems ERROR_STRIP_TRAILING_WHITESPACE)
  if(problems)
    message(NOTICE "${problems}")  # as they are: CMake would wrap the lines of an error
  endif()
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "motte ${ARGV0} failed (${status}) for ${ARGV1}")
  endif()
endfunction()

# Generates the linker scripts, register table and header into OUT_DIR, now and whenever the
# partition file or the tool changes. Further arguments go to `motte generate`.
function(_motte_generate_partition PARTITION_FILE OUT_DIR)
  get_filename_component(partition "${PARTITION_FILE}" ABSOLUTE)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${partition}" "${MOTTE_TOOL}")
  _motte_run_tool(generate "${partition}" -o "${OUT_DIR}" ${ARGN})
endfunction()

# Makes the link of SECURE_TARGET write the import library IMPLIB_PATH, and keep each entry
# function at the address that VENEER_FILE has for it. The addresses belong to one partition.
function(_motte_pin_veneers SECURE_TARGET IMPLIB_PATH VENEER_FILE)
  get_filename_component(veneers "${VENEER_FILE}" ABSOLUTE)
  set(options "${CMAKE_CURRENT_BINARY_DIR}/${SECURE_TARGET}_veneers.rsp")
  set(partition "$<TARGET_PROPERTY:${SECURE_TARGET},_MOTTE_PARTITION>")

  # The link depends on the file, so it must exist. The glob has it made again if it is deleted.
  _motte_run_tool(veneers "${veneers}")
  string(REGEX REPLACE "[[*?]" "?" pattern "${veneers}")
  file(GLOB unused CONFIGURE_DEPENDS "${pattern}")
  set_property(TARGET ${SECURE_TARGET} APPEND PROPERTY LINK_DEPENDS "${veneers}")

  target_link_options(${SECURE_TARGET} PRIVATE
    "@${options}" "SHELL:-Xlinker \"--out-implib=${IMPLIB_PATH}\"")
  add_custom_command(TARGET ${SECURE_TARGET} PRE_LINK
    COMMAND "${MOTTE_TOOL}" veneers "${veneers}" --before-link "${options}"
      "$<$<BOOL:${partition}>:--partition=${partition}>" "$<TARGET_OBJECTS:${SECURE_TARGET}>"
    COMMAND_EXPAND_LISTS VERBATIM)

  # The touch keeps an extended file from looking newer than the link that extended it.
  add_custom_command(TARGET ${SECURE_TARGET} POST_BUILD
    COMMAND "${MOTTE_TOOL}" veneers "${veneers}" --after-link "$<TARGET_FILE:${SECURE_TARGET}>"
    COMMAND "${CMAKE_COMMAND}" -E touch_nocreate "$<TARGET_FILE:${SECURE_TARGET}>" "${IMPLIB_PATH}"
    BYPRODUCTS "${IMPLIB_PATH}"
    VERBATIM)
endfunction()

# Audits the secure image after its link, and the pair after the non-secure link.
# NONSECURE_TARGET may be empty.
function(_motte_audit SECURE_TARGET NONSECURE_TARGET PARTITION_FILE)
  get_filename_component(partition "${PARTITION_FILE}" ABSOLUTE)
  set_property(TARGET ${SECURE_TARGET} PROPERTY _MOTTE_PARTITION "${partition}")

  set(images "")
  foreach(target IN ITEMS ${SECURE_TARGET} ${NONSECURE_TARGET})
    list(APPEND images "$<TARGET_FILE:${target}>")
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS "${partition}")
    add_custom_command(TARGET ${target} POST_BUILD
      COMMAND "${MOTTE_TOOL}" audit ${images} --partition "${partition}"
      VERBATIM)
  endforeach()
endfunction()
