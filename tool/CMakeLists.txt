# The host program `motte`. Builds by itself (cmake -S tool -B DIR) or as part of the repository.
cmake_minimum_required(VERSION 3.21)

if(NOT PROJECT_VERSION)
  set(PROJECT_VERSION 0.1.0)
endif()
project(motte_tool VERSION ${PROJECT_VERSION} LANGUAGES C)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

set(libraries "")
foreach(need IN ITEMS "yaml;yaml.h;libyaml-dev" "expat;expat.h;libexpat1-dev"
    "dw;elfutils/libdw.h;libdw-dev" "elf;libelf.h;libelf-dev" "crypto;openssl/evp.h;libssl-dev")
  list(POP_FRONT need name header package)
  find_library(MOTTE_${name}_LIBRARY ${name})
  find_path(MOTTE_${name}_INCLUDE ${header})
  if(NOT MOTTE_${name}_LIBRARY OR NOT MOTTE_${name}_INCLUDE)
    message(FATAL_ERROR "The motte tool needs lib${name}. On Debian, install ${package}.")
  endif()
  list(APPEND libraries "${MOTTE_${name}_LIBRARY}")
  list(APPEND library_includes "${MOTTE_${name}_INCLUDE}")
endforeach()

get_filename_component(chips_dir ../chips ABSOLUTE)
file(GLOB chip_files CONFIGURE_DEPENDS "${chips_dir}/*/chip.yaml")
add_custom_command(OUTPUT chip_texts.c
  COMMAND "${CMAKE_COMMAND}" "-DCHIPS_DIR=${chips_dir}" -DOUTPUT=chip_texts.c
    -P "${CMAKE_CURRENT_SOURCE_DIR}/chip/embed_chips.cmake"
  DEPENDS chip/embed_chips.cmake ${chip_files}
  COMMENT "Embedding the chip descriptions"
  VERBATIM)

# The target's own code, so that `motte verify` cannot disagree with it.
set(verifier ../secure/crypto/p256.c ../secure/crypto/secrets.c ../secure/crypto/sha256.c
  ../secure/verify/der.c ../secure/verify/verify.c)

# Everything but main(), so that the fuzz targets can link it too.
add_library(motte_tool STATIC
  base/arena.c base/json.c base/output.c base/report.c base/text.c base/words.c
  read/field.c read/node.c read/source.c read/xml.c read/yaml.c
  chip/chip.c "${CMAKE_CURRENT_BINARY_DIR}/chip_texts.c"
  partition/access.c partition/check.c partition/doubts.c partition/holes.c
  partition/parse.c partition/parse_hardware.c partition/partition.c partition/print.c
  partition/resolve.c partition/settings.c
  registers/ahbsc.c registers/sie.c registers/table.c
  generate/boot.c generate/scripts.c generate/sources.c
  map/html.c map/map.c
  import/harden.c import/import.c import/ranges.c import/regions.c import/tee.c
  audit/audit.c audit/image.c audit/import_library.c audit/signatures.c audit/veneers.c
  sign/key.c sign/signed_image.c rom/pages.c ${verifier}
  debug/symbols.c commands/decode.c commands/new.c commands/trace.c
  commands/audit.c commands/check.c commands/command.c commands/explain.c commands/generate.c
  commands/import.c commands/keygen.c commands/map.c commands/registers.c commands/rom.c
  commands/sign.c commands/veneers.c commands/verify.c)
target_include_directories(motte_tool PUBLIC . .. ../include)
target_include_directories(motte_tool SYSTEM PUBLIC ${library_includes})
target_compile_definitions(motte_tool PUBLIC _XOPEN_SOURCE=700)
target_compile_options(motte_tool PUBLIC -Wall -Wextra -Wconversion -Werror)
target_link_libraries(motte_tool PUBLIC ${libraries})

add_executable(motte main.c)
target_compile_definitions(motte PRIVATE MOTTE_VERSION="${PROJECT_VERSION}")
target_link_libraries(motte PRIVATE motte_tool)
set_target_properties(motte PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/bin")
set_target_properties(motte motte_tool PROPERTIES C_STANDARD 11 C_EXTENSIONS OFF)
