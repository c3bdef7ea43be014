# Secure boot in a build: the key in the secure image, and the signature on the non-secure one.
include_guard(GLOBAL)

# Sets OUT to a key in the build folder, made on first use. Whoever has that folder can sign.
function(motte_development_key OUT)
  set(key "${CMAKE_BINARY_DIR}/development-key.pem")
  if(NOT EXISTS "${key}")
    _motte_find_tool()
    _motte_run_tool(keygen "--output=${key}")
  endif()
  set(${OUT} "${key}" PARENT_SCOPE)
endfunction()

function(_motte_check_counter KEYWORD VALUE)
  # CMake would compare a hexadecimal number correctly, but C would read a leading zero as octal.
  if(NOT VALUE MATCHES "^(0|[1-9][0-9]*|0x[0-9A-Fa-f]+)$" OR VALUE GREATER 4294967295)
    message(FATAL_ERROR "${KEYWORD} is '${VALUE}'. It must be a number from 0 to 4294967295.")
  endif()
endfunction()

# Sets OUT to whether the key can sign. With only a public key, signing is done elsewhere.
function(_motte_key_can_sign OUT KEY)
  file(STRINGS "${KEY}" openings REGEX "^-----BEGIN .*PRIVATE KEY-----")
  string(COMPARE NOTEQUAL "${openings}" "" can_sign)
  set(${OUT} ${can_sign} PARENT_SCOPE)
endfunction()

# Links TARGET to run behind a header, and with room for the signature. Sets OUT to where the header goes.
function(_motte_leave_room_to_sign OUT TARGET GENERATED)
  file(STRINGS "${GENERATED}/motte_partition.h" line REGEX "MOTTE_NONSECURE_CODE_BASE")
  string(REGEX MATCH "0x[0-9A-F]+" slot "${line}")
  if(NOT slot)
    message(FATAL_ERROR "The partition file has no nonsecure_code: add it under memory.")
  endif()
  math(EXPR body "${slot} + 1024" OUTPUT_FORMAT HEXADECIMAL)  # the default of `motte sign`
  target_link_options(${TARGET} PRIVATE "LINKER:--section-start=.text=${body}" "${MOTTE_ROOT}/secure/verify/signed.ld")
  set(${OUT} ${slot} PARENT_SCOPE)
endfunction()

# After TARGET's .bin is made, signs it and checks the result. Sets OUT to the signed .hex.
function(_motte_sign OUT TARGET SLOT KEY VERSION COUNTER MIN_COUNTER)
  set(stem "$<TARGET_FILE_DIR:${TARGET}>/$<TARGET_FILE_BASE_NAME:${TARGET}>")
  set(options --key "${KEY}" --version "${VERSION}")
  if(NOT COUNTER STREQUAL "")
    list(APPEND options --security-counter "${COUNTER}")
  endif()

  # Not every generator links again because a command has changed.
  set(record "${CMAKE_CURRENT_BINARY_DIR}/${TARGET}_signing.txt")
  file(GENERATE OUTPUT "${record}" CONTENT "${options};${MIN_COUNTER}\n")
  set_property(TARGET ${TARGET} APPEND PROPERTY LINK_DEPENDS "${KEY}" "${record}")

  add_custom_command(TARGET ${TARGET} POST_BUILD
    COMMAND "${MOTTE_TOOL}" sign "${stem}.bin" ${options} -o "${stem}_signed.bin"
    COMMAND "${MOTTE_TOOL}" verify "${stem}_signed.bin" --key "${KEY}" --min-security-counter "${MIN_COUNTER}"
    COMMAND "${CMAKE_OBJCOPY}" -I binary -O ihex "--change-section-address=.data=${SLOT}"
      "${stem}_signed.bin" "${stem}_signed.hex"
    VERBATIM)
  set(${OUT} "${stem}_signed.hex" PARENT_SCOPE)
endfunction()
