# motte_add_firmware: an application's images, from its sources, a board and a partition.
include_guard(GLOBAL)
cmake_policy(VERSION 3.21)

include("${CMAKE_CURRENT_LIST_DIR}/MotteSources.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/MotteLibc.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/MottePartition.cmake")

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
endfunction()

function(_motte_add_secure_image TARGET LAYOUT GENERATED IMPLIB VENEERS)
  _motte_add_image(${TARGET} secure.ld "${GENERATED}" ${ARGN} "${GENERATED}/motte_partition.c")
  set_property(SOURCE "${GENERATED}/motte_partition.c" PROPERTY INCLUDE_DIRECTORIES "${MOTTE_ROOT}")
  target_compile_options(${TARGET} PRIVATE $<$<COMPILE_LANGUAGE:C,CXX>:-mcmse>)
  target_compile_definitions(${TARGET} PRIVATE MOTTE_SECURE_IMAGE=1)
  # Link-time optimisation would drop the entry functions, which nothing in this image calls.
  set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS -fno-lto)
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

# Writes NAME.run, a script that runs the images, and adds the targets NAME_run and run.
function(_motte_add_run NAME)
  set(images "")
  foreach(target IN LISTS ARGN)
    string(APPEND images " '$<TARGET_FILE:${target}>'")
  endforeach()
  set(script "${CMAKE_CURRENT_BINARY_DIR}/${NAME}.run")
  file(GENERATE OUTPUT "${script}"
    CONTENT "#!/bin/sh\nexec '${MOTTE_ROOT}/scripts/run-qemu' '${MOTTE_BOARD_QEMU_MACHINE}'${images} -- \"$@\"\n"
    FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
  add_custom_target(${NAME}_run COMMAND "${script}" DEPENDS ${ARGN} USES_TERMINAL VERBATIM)
  if(NOT TARGET run)
    add_custom_target(run DEPENDS ${NAME}_run)
    file(WRITE "${CMAKE_BINARY_DIR}/run-script.txt" "${script}\n")
  endif()
endfunction()

function(motte_add_firmware NAME)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "LAYOUT;PARTITION;VENEERS" "NONSECURE_SOURCES;SECURE_SOURCES")
  if(ARG_UNPARSED_ARGUMENTS OR ARG_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "motte_add_firmware(${NAME}): cannot use '${ARG_UNPARSED_ARGUMENTS}${ARG_KEYWORDS_MISSING_VALUES}'. "
      "It takes LAYOUT, PARTITION, VENEERS, NONSECURE_SOURCES and SECURE_SOURCES, each with a value.")
  endif()
  if(NOT ARG_NONSECURE_SOURCES)
    message(FATAL_ERROR "motte_add_firmware(${NAME}) needs NONSECURE_SOURCES, with main().")
  endif()
  if(NOT CMAKE_CROSSCOMPILING)
    message(FATAL_ERROR "Firmware needs a cross compiler. Configure with --toolchain ${MOTTE_ROOT}/cmake/arm-none-eabi.cmake.")
  endif()

  set(layout nonsecure-kernel ${ARG_LAYOUT} ${MOTTE_LAYOUT})
  list(GET layout -1 layout)
  if(NOT layout MATCHES "^(nonsecure-kernel|secure-kernel|single-image)$")
    message(FATAL_ERROR "There is no layout '${layout}'. The layouts are: nonsecure-kernel, secure-kernel, single-image.")
  endif()

  _motte_load_board()
  _motte_find_tool()
  set(partition "${MOTTE_ROOT}/boards/${MOTTE_BOARD}/partition.yaml" ${ARG_PARTITION})
  list(GET partition -1 partition)
  set(generated "${CMAKE_CURRENT_BINARY_DIR}/${NAME}_partition")
  _motte_generate_partition("${partition}" "${generated}")

  set(secure ${NAME}_secure)
  set(application ${NAME}_nonsecure)
  _motte_add_application(${application} ${layout} "${generated}" ${ARG_NONSECURE_SOURCES})

  if(layout STREQUAL "single-image")
    # NAME_secure stays a target, so a build file that gives it flags need not change.
    _motte_add_secure_objects(${secure} ${application} "${generated}" ${ARG_SECURE_SOURCES})
    set(images ${application})
  else()
    set(images ${secure} ${application})
    set(implib "${CMAKE_CURRENT_BINARY_DIR}/${secure}_implib.o")
    set(veneers "${CMAKE_CURRENT_BINARY_DIR}/${NAME}-${MOTTE_BOARD}.veneers" ${ARG_VENEERS})
    list(GET veneers -1 veneers)
    _motte_add_secure_image(${secure} ${layout} "${generated}" "${implib}" "${veneers}" ${ARG_SECURE_SOURCES})

    add_dependencies(${application} ${secure})
    target_link_libraries(${application} PRIVATE "${implib}")
    string(TOUPPER "MOTTE_LAYOUT_${layout}=1" definition)
    string(REPLACE "-" "_" definition "${definition}")
    foreach(target IN LISTS images)
      target_compile_definitions(${target} PRIVATE ${definition})
      set_property(TARGET ${target} PROPERTY _MOTTE_LAYOUT ${layout})
    endforeach()
    _motte_audit(${secure} ${application} "${partition}")
  endif()

  foreach(target IN LISTS images)
    _motte_add_outputs(${target})
  endforeach()
  _motte_add_run(${NAME} ${images})

  # A board may add targets of its own. application_hex names the non-secure file to flash.
  set(application_hex "$<TARGET_FILE_DIR:${application}>/$<TARGET_FILE_BASE_NAME:${application}>.hex")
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
