# The steps of a firmware build that use the `motte` tool. The includer sets MOTTE_TOOL to its path.
include_guard(GLOBAL)

# Generates the linker scripts, register table and header into OUT_DIR, now and whenever the
# partition file or the tool changes. Holes and warnings are shown, and errors stop the build.
function(_motte_generate_partition PARTITION_FILE OUT_DIR)
  get_filename_component(partition "${PARTITION_FILE}" ABSOLUTE)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${partition}" "${MOTTE_TOOL}")

  execute_process(COMMAND "${MOTTE_TOOL}" generate "${partition}" -o "${OUT_DIR}"
    RESULT_VARIABLE status ERROR_VARIABLE problems ERROR_STRIP_TRAILING_WHITESPACE)
  if(problems)
    message(NOTICE "${problems}")  # as they are: CMake would wrap the lines of an error
  endif()
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "motte generate failed (${status}) for ${partition}")
  endif()
endfunction()

function(_motte_pin_veneers SECURE_TARGET IMPLIB_PATH VENEER_FILE)
  target_link_options(${SECURE_TARGET} PRIVATE
    "-Wl,--cmse-implib" "-Wl,--out-implib=${IMPLIB_PATH}")
  add_custom_command(TARGET ${SECURE_TARGET} POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E true BYPRODUCTS "${IMPLIB_PATH}" VERBATIM)
endfunction()

function(_motte_audit SECURE_TARGET NONSECURE_TARGET PARTITION_FILE)
endfunction()
