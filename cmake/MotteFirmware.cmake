# motte_add_firmware: an application's images, from its sources, a board and a partition.
include_guard(GLOBAL)
cmake_policy(VERSION 3.21)

include("${CMAKE_CURRENT_LIST_DIR}/MotteSources.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/MotteDebug.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/MotteLibc.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/MottePartition.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/MotteSigning.cmake")

set(MOTTE_BOARD mps2-an505 CACHE STRING "The board to build for")
set(MOTTE_LAYOUT "" CACHE STRING "Overrides the LAYOUT of motte_add_firmware")
set(MOTTE_FLOAT_ABI hard CACHE STRING "hard, softfp or soft")

# Uses the tool that is installed beside this package, or builds it for this machine.
function(_motte_find_tool)
  if(MOTTE_TOOL)
    return()
  endif()
  set(build "${CMAKE_BINARY_DIR}/motte-tool")
  set(tool "${MOTTE_ROOT}/../../bin/motte")
  if(EXISTS "${MOTTE_ROOT}/tool/CMakeLists.txt")
    set(tool "${build}/bin/motte")
    set(host "${CMAKE_COMMAND}" -E env --unset=CC --unset=CFLAGS --unset=LDFLAGS --unset=CMAKE_TOOLCHAIN_FILE "${CMAKE_COMMAND}")
    execute_process(COMMAND ${host} -S "${MOTTE_ROOT}/tool" -B "${build}" OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
    execute_process(COMMAND ${host} --build "${build}" --target motte --parallel OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
  endif()
  get_filename_component(tool "${tool}" ABSOLUTE)
  set(MOTTE_TOOL "${tool}" PARENT_SCOPE)
endfunction()

macro(_motte_load_board)
  if(NOT EXISTS "${MOTTE_ROOT}/boards/${MOTTE_BOARD}/board.cmake")
    file(GLOB known RELATIVE "${MOTTE_ROOT}/boards" "${MOTTE_ROOT}/boards/*/board.cmake")
    list(TRANSFORM known REPLACE "/.*" "")
    list(JOIN known ", " known)
    message(FATAL_ERROR "There is no board '${MOTTE_BOARD}'. The boards are: ${known}.")
  endif()
  include("${MOTTE_ROOT}/boards/${MOTTE_BOARD}/board.cmake")
endmacro()

# An executable TARGET, linked by SCRIPT from the folder GENERATED, with its .hex, .bin and .map.
function(_motte_add_image TARGET SCRIPT GENERATED)
  add_executable(${TARGET} ${ARGN})
  set_target_properties(${TARGET} PROPERTIES SUFFIX .elf)

  set(cpu -mcpu=${MOTTE_BOARD_CPU} -mthumb -mfloat-abi=${MOTTE_FLOAT_ABI})
  if(MOTTE_BOARD_FPU AND NOT MOTTE_FLOAT_ABI STREQUAL "soft")
    list(APPEND cpu -mfpu=${MOTTE_BOARD_FPU})
  endif()
  target_compile_options(${TARGET} PRIVATE ${cpu} -g -ffunction-sections -fdata-sections)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_C_FLAGS MATCHES "(^| )-O")
    target_compile_options(${TARGET} BEFORE PRIVATE -O2)
  endif()
  target_compile_definitions(${TARGET} PRIVATE MOTTE_OWN_STARTUP=1 ${MOTTE_BOARD_DEFINITIONS})
  target_include_directories(${TARGET} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}" "${MOTTE_ROOT}/include" "${GENERATED}")

  set(stem "$<TARGET_FILE_DIR:${TARGET}>/$<TARGET_FILE_BASE_NAME:${TARGET}>")
  target_link_options(${TARGET} PRIVATE ${cpu} -nostartfiles "-L${MOTTE_ROOT}/arch/armv8m/ld"
    "-T${GENERATED}/${SCRIPT}" LINKER:--gc-sections "-Wl,-Map=${stem}.map" ${MOTTE_BOARD_LINK_OPTIONS})
  target_link_libraries(${TARGET} PRIVATE m)
  file(GLOB scripts "${MOTTE_ROOT}/arch/armv8m/ld/*.ld")
  set_property(TARGET ${TARGET} APPEND PROPERTY LINK_DEPENDS ${scripts} "${GENERATED}/${SCRIPT}")

  _motte_add_sources(${TARGET} startup ${MOTTE_BOARD_SOURCES})
  _motte_add_libc(${TARGET})
endfunction()

function(_motte_add_outputs TARGET)
  set(stem "$<TARGET_FILE_DIR:${TARGET}>/$<TARGET_FILE_BASE_NAME:${TARGET}>")
  add_custom_command(TARGET ${TARGET} POST_BUILD
    COMMAND "${CMAKE_OBJCOPY}" -O ihex "$<TARGET_FILE:${TARGET}>" "${stem}.hex"
    COMMAND "${CMAKE_OBJCOPY}" -O binary "$<TARGET_FILE:${TARGET}>" "${stem}.bin"
    VERBATIM)
  _motte_print_usage(${TARGET})
endfunction()

function(_motte_set_layout TARGET LAYOUT)
  string(TOUPPER "MOTTE_LAYOUT_${LAYOUT}=1" definition)
  string(REPLACE "-" "_" definition "${definition}")
  target_compile_definitions(${TARGET} PRIVATE ${definition})
  set_property(TARGET ${TARGET} PROPERTY _MOTTE_LAYOUT ${LAYOUT})
endfunction()

function(_motte_add_secure_image TARGET LAYOUT GENERATED IMPLIB VENEERS)
  _motte_add_image(${TARGET} secure.ld "${GENERATED}" ${ARGN} "${GENERATED}/motte_partition.c")
  set_property(SOURCE "${GENERATED}/motte_partition.c" PROPERTY INCLUDE_DIRECTORIES "${MOTTE_ROOT}")
  target_compile_options(${TARGET} PRIVATE $<$<COMPILE_LANGUAGE:C,CXX>:-mcmse>)
  target_compile_definitions(${TARGET} PRIVATE MOTTE_SECURE_IMAGE=1)
  # Link-time optimisation would drop the entry functions, which nothing in this image calls.
  target_compile_options(${TARGET} PRIVATE -fno-lto)
  target_link_options(${TARGET} PRIVATE -mcmse)
  _motte_add_sources(${TARGET} secure secure_boot ${MOTTE_BOARD_BOOT_SOURCES})

  if(LAYOUT STREQUAL "secure-kernel")
    _motte_add_sources(${TARGET} secure_kernel)
  else()
    _motte_add_sources(${TARGET} secure_stacks)
    add_custom_command(TARGET ${TARGET} POST_BUILD
      COMMAND "${CMAKE_COMMAND}" "-DIMAGE=$<TARGET_FILE:${TARGET}>" "-DOBJDUMP=${CMAKE_OBJDUMP}"
        "-DOBJCOPY=${CMAKE_OBJCOPY}" -P "${MOTTE_ROOT}/cmake/MarkCallbacks.cmake"
      VERBATIM)
  endif()
  _motte_pin_veneers(${TARGET} "${IMPLIB}" "${VENEERS}")
endfunction()

function(_motte_add_application TARGET LAYOUT GENERATED)
  if(LAYOUT STREQUAL "single-image")
    _motte_add_image(${TARGET} single.ld "${GENERATED}" ${ARGN})
    set(groups local_kernel single_extras ${MOTTE_BOARD_BOOT_SOURCES})
  else()
    _motte_add_image(${TARGET} nonsecure.ld "${GENERATED}" ${ARGN})
    if(LAYOUT STREQUAL "secure-kernel")
      set(groups gateway_client)
    else()
      set(groups local_kernel secure_stacks_client)
    endif()
  endif()
  _motte_heap_sources(heap_group ${TARGET})
  _motte_add_sources(${TARGET} application own_main ${groups} ${heap_group})
endfunction()

# Makes TARGET of a secure image that someone else has built: a copy, with its .hex and .bin.
function(_motte_import_secure_image TARGET IMAGE)
  set(stem "${CMAKE_CURRENT_BINARY_DIR}/${TARGET}")
  add_custom_command(OUTPUT "${stem}.elf" "${stem}.hex" "${stem}.bin" DEPENDS "${IMAGE}"
    COMMAND "${CMAKE_OBJCOPY}" -O ihex "${IMAGE}" "${stem}.hex"
    COMMAND "${CMAKE_OBJCOPY}" -O binary "${IMAGE}" "${stem}.bin"
    COMMAND "${CMAKE_COMMAND}" -E copy "${IMAGE}" "${stem}.elf"
    VERBATIM)
  add_custom_target(${TARGET}_copy DEPENDS "${stem}.elf")
  add_executable(${TARGET} IMPORTED GLOBAL)
  set_target_properties(${TARGET} PROPERTIES IMPORTED_LOCATION "${stem}.elf")
  add_dependencies(${TARGET} ${TARGET}_copy)
endfunction()

# Puts in FOLDER what another party needs of the secure image TARGET, without its debug information.
function(_motte_ship_secure_image TARGET IMPLIB FOLDER)
  set(stem "${FOLDER}/${TARGET}")
  add_custom_command(OUTPUT "${stem}.elf" "${stem}_implib.o" DEPENDS ${TARGET}
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${FOLDER}"
    COMMAND "${CMAKE_OBJCOPY}" --strip-debug --discard-all "$<TARGET_FILE:${TARGET}>" "${stem}.elf"
    COMMAND "${CMAKE_COMMAND}" -E copy "${IMPLIB}" "${stem}_implib.o"
    VERBATIM)
  add_custom_target(${TARGET}_shipment ALL DEPENDS "${stem}.elf")
endfunction()

# Writes NAME.run, a script that runs the images, and adds the targets NAME_run and run. SIGNED is
# the file to load in place of the last image, or empty.
function(_motte_add_run NAME SIGNED)
  set(files ${ARGN})
  list(TRANSFORM files REPLACE ".+" "$<TARGET_FILE:\\0>")
  if(SIGNED)
    list(POP_BACK files)
    list(APPEND files "${SIGNED}")
  endif()
  list(JOIN files "' '" files)
  set(script "${CMAKE_CURRENT_BINARY_DIR}/${NAME}.run")
  file(GENERATE OUTPUT "${script}"
    CONTENT "#!/bin/sh\nexec '${MOTTE_ROOT}/scripts/run-qemu' '${MOTTE_BOARD_QEMU_MACHINE}' '${files}' -- \"$@\"\n"
    FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
  add_custom_target(${NAME}_run COMMAND "${script}-decoded" USES_TERMINAL VERBATIM)
  add_dependencies(${NAME}_run ${ARGN})
  if(NOT TARGET run)
    add_custom_target(run DEPENDS ${NAME}_run)
    file(WRITE "${CMAKE_BINARY_DIR}/run-script.txt" "${script}\n")
  endif()
endfunction()

# The functions from here to motte_add_firmware are its steps, and read its variables.

# Stops if any of these keywords was given, saying that it WHY.
function(_motte_refuse_keywords WHY)
  foreach(keyword IN LISTS ARGN)
    if(DEFINED ARG_${keyword})
      message(FATAL_ERROR "motte_add_firmware(${NAME}): ${keyword} ${WHY}.")
    endif()
  endforeach()
endfunction()

# A protection that was asked for is never dropped in silence.
function(_motte_check_keywords)
  if(NOT ARG_VAULT)
    unset(ARG_VAULT)
  endif()
  if(layout STREQUAL "single-image")
    _motte_refuse_keywords("needs a secure world, which the single-image layout lacks"
      SIGNING_KEY VAULT SHIP_TO SECURE_IMAGE)
  endif()
  if(NOT DEFINED ARG_SIGNING_KEY)
    _motte_refuse_keywords("needs a SIGNING_KEY" VERSION SECURITY_COUNTER MIN_SECURITY_COUNTER)
  endif()
  if(NOT DEFINED ARG_SECURE_IMAGE)
    _motte_refuse_keywords("needs a SECURE_IMAGE" IMPORT_LIBRARY)
  elseif(NOT DEFINED ARG_IMPORT_LIBRARY)
    _motte_refuse_keywords("needs an IMPORT_LIBRARY" SECURE_IMAGE)
  else()
    _motte_refuse_keywords("cannot change a SECURE_IMAGE, which is already built"
      SECURE_SOURCES VENEERS VAULT MIN_SECURITY_COUNTER SHIP_TO)
  endif()
  if(NOT ARG_NONSECURE_SOURCES AND NOT DEFINED ARG_SHIP_TO)
    message(FATAL_ERROR "motte_add_firmware(${NAME}) needs NONSECURE_SOURCES, with main().")
  endif()
  foreach(keyword IN ITEMS SECURITY_COUNTER MIN_SECURITY_COUNTER)
    if(DEFINED ARG_${keyword})
      _motte_check_counter(${keyword} "${ARG_${keyword}}")
    endif()
  endforeach()
endfunction()

function(_motte_build_secure_side)
  set(veneers "${CMAKE_CURRENT_BINARY_DIR}/${NAME}-${MOTTE_BOARD}.veneers" ${ARG_VENEERS})
  list(GET veneers -1 veneers)
  _motte_add_secure_image(${secure} ${layout} "${generated}" "${implib}" "${veneers}" ${ARG_SECURE_SOURCES})
  _motte_set_layout(${secure} ${layout})

  # The linker drops the cryptography from an image that does not call it.
  _motte_add_sources(${secure} crypto)
  if(ARG_VAULT)
    _motte_add_sources(${secure} vault)
  endif()
  if(key)
    _motte_add_sources(${secure} signed_image)
    target_compile_definitions(${secure} PRIVATE MOTTE_MIN_SECURITY_COUNTER=${min_counter}u)
  else()
    _motte_add_sources(${secure} any_image)
  endif()

  _motte_audit(${secure} "${application}" "${partition}")
  _motte_add_outputs(${secure})
  if(DEFINED ARG_SHIP_TO)
    get_filename_component(folder "${ARG_SHIP_TO}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
    if(folder STREQUAL CMAKE_CURRENT_BINARY_DIR)
      message(FATAL_ERROR "motte_add_firmware(${NAME}): SHIP_TO must name a folder of its own.")
    endif()
    _motte_ship_secure_image(${secure} "${implib}" "${folder}")
  endif()
endfunction()

function(_motte_import_secure_side)
  get_filename_component(image "${ARG_SECURE_IMAGE}" ABSOLUTE)
  get_filename_component(partition "${partition}" ABSOLUTE)
  _motte_import_secure_image(${secure} "${image}")
  set_property(TARGET ${application} APPEND PROPERTY LINK_DEPENDS "${image}" "${partition}")
  add_custom_command(TARGET ${application} POST_BUILD
    COMMAND "${MOTTE_TOOL}" audit "${image}" "$<TARGET_FILE:${application}>" --partition "${partition}" --shipped
    VERBATIM)
endfunction()

# Sets OUT to the signed .hex, if this build can sign.
function(_motte_sign_application OUT)
  _motte_leave_room_to_sign(slot ${application} "${generated}")
  _motte_key_can_sign(can_sign "${key}")
  if(can_sign)
    set(version 0.0.0 ${ARG_VERSION})
    list(GET version -1 version)
    _motte_sign(hex ${application} ${slot} "${key}" "${version}" "${ARG_SECURITY_COUNTER}" ${min_counter})
    set(${OUT} "${hex}" PARENT_SCOPE)
  else()
    message(NOTICE "${key} is a public key. Sign ${application}.bin elsewhere, and flash the result at ${slot}.")
  endif()
endfunction()

function(motte_add_firmware NAME)
  set(values LAYOUT PARTITION VENEERS SIGNING_KEY VERSION SECURITY_COUNTER MIN_SECURITY_COUNTER
    SHIP_TO SECURE_IMAGE IMPORT_LIBRARY)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "VAULT" "${values}" "NONSECURE_SOURCES;SECURE_SOURCES")
  foreach(keyword IN LISTS values)  # CMake takes KEYWORD "" for no keyword at all
    if(keyword MATCHES "KEY|COUNTER" AND keyword IN_LIST ARGN AND NOT DEFINED ARG_${keyword})
      list(APPEND ARG_KEYWORDS_MISSING_VALUES ${keyword})
    endif()
  endforeach()
  if(ARG_UNPARSED_ARGUMENTS OR ARG_KEYWORDS_MISSING_VALUES)
    list(REMOVE_DUPLICATES ARG_KEYWORDS_MISSING_VALUES)
    list(JOIN values ", " values)
    message(FATAL_ERROR "motte_add_firmware(${NAME}): cannot use '${ARG_UNPARSED_ARGUMENTS}${ARG_KEYWORDS_MISSING_VALUES}'. "
      "It takes ${values}, NONSECURE_SOURCES and SECURE_SOURCES, each with a value, and VAULT.")
  endif()
  if(NOT CMAKE_CROSSCOMPILING)
    message(FATAL_ERROR "Firmware needs a cross compiler. Configure with --toolchain ${MOTTE_ROOT}/cmake/arm-none-eabi.cmake.")
  endif()

  set(layout nonsecure-kernel ${ARG_LAYOUT} ${MOTTE_LAYOUT})
  list(GET layout -1 layout)
  if(NOT layout MATCHES "^(nonsecure-kernel|secure-kernel|single-image)$")
    message(FATAL_ERROR "There is no layout '${layout}'. The layouts are: nonsecure-kernel, secure-kernel, single-image.")
  endif()
  _motte_check_keywords()

  _motte_load_board()
  _motte_find_tool()
  set(partition "${MOTTE_ROOT}/boards/${MOTTE_BOARD}/partition.yaml" ${ARG_PARTITION})
  list(GET partition -1 partition)
  set(generated "${CMAKE_CURRENT_BINARY_DIR}/${NAME}_partition")
  set(min_counter 0 ${ARG_MIN_SECURITY_COUNTER})
  list(GET min_counter -1 min_counter)
  set(key "")
  if(DEFINED ARG_SIGNING_KEY)
    get_filename_component(key "${ARG_SIGNING_KEY}" ABSOLUTE)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${key}")
    _motte_generate_partition("${partition}" "${generated}" --key "${key}")
  else()
    _motte_generate_partition("${partition}" "${generated}")
  endif()

  set(secure ${NAME}_secure)
  set(implib "${CMAKE_CURRENT_BINARY_DIR}/${secure}_implib.o")
  set(application "")
  if(NOT ARG_NONSECURE_SOURCES)
    _motte_build_secure_side()
    return()
  endif()

  set(application ${NAME}_nonsecure)
  _motte_add_application(${application} ${layout} "${generated}" ${ARG_NONSECURE_SOURCES})
  if(layout STREQUAL "single-image")
    # NAME_secure stays a target, so a build file that gives it flags need not change.
    _motte_add_secure_objects(${secure} ${application} "${generated}" ${ARG_SECURE_SOURCES})
    _motte_add_sources(${application} crypto)
    set(images ${application})
  else()
    if(DEFINED ARG_SECURE_IMAGE)
      get_filename_component(implib "${ARG_IMPORT_LIBRARY}" ABSOLUTE)
      _motte_import_secure_side()
    else()
      _motte_build_secure_side()
    endif()
    _motte_set_layout(${application} ${layout})
    add_dependencies(${application} ${secure})
    target_link_libraries(${application} PRIVATE "${implib}")
    set(images ${secure} ${application})
  endif()
  _motte_add_outputs(${application})

  set(signed_hex "")
  if(key)
    _motte_sign_application(signed_hex)
  endif()
  _motte_add_run(${NAME} "${signed_hex}" ${images})
  _motte_add_debugging(${NAME} "${partition}" ${images})

  # A board may add targets of its own. application_hex names the non-secure file to flash.
  set(application_hex "$<TARGET_FILE_DIR:${application}>/$<TARGET_FILE_BASE_NAME:${application}>.hex" ${signed_hex})
  list(GET application_hex -1 application_hex)
  if(COMMAND _motte_board_finish)
    _motte_board_finish(${NAME} ${images})
  endif()
endfunction()

# In a single image the secure sources are ordinary ones, and their CMSE marks mean nothing.
function(_motte_add_secure_objects TARGET IMAGE GENERATED)
  add_library(${TARGET} OBJECT ${ARGN} "${MOTTE_ROOT}/secure/single/arm_cmse.h")
  set_target_properties(${TARGET} PROPERTIES LINKER_LANGUAGE C)
  target_compile_options(${TARGET} PRIVATE $<TARGET_PROPERTY:${IMAGE},COMPILE_OPTIONS> -Wno-attributes)
  target_compile_definitions(${TARGET} PRIVATE $<TARGET_PROPERTY:${IMAGE},COMPILE_DEFINITIONS>)
  target_include_directories(${TARGET} PRIVATE "${MOTTE_ROOT}/secure/single" "${CMAKE_CURRENT_SOURCE_DIR}"
    "${MOTTE_ROOT}/include" "${GENERATED}")
  if(ARGN)
    target_link_libraries(${IMAGE} PRIVATE ${TARGET})
  endif()
endfunction()
