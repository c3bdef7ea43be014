# Run as a script: writes OUTPUT, a C file that holds the text of every CHIPS_DIR/*/chip.yaml.
file(GLOB files "${CHIPS_DIR}/*/chip.yaml")

set(arrays "")
set(names "")
set(texts "")
foreach(file IN LISTS files)
  get_filename_component(folder "${file}" DIRECTORY)
  get_filename_component(name "${folder}" NAME)
  string(MAKE_C_IDENTIFIER "text_${name}" array)
  file(READ "${file}" bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
  string(APPEND arrays "static const unsigned char ${array}[] = {${bytes}0};\n")
  string(APPEND names "\"${name}\", ")
  string(APPEND texts "(const char *)${array}, ")
endforeach()

file(WRITE "${OUTPUT}" "#include \"chip/chip.h\"\n${arrays}"
  "const char *const chip_names[] = {${names}NULL};\n"
  "const char *const chip_texts[] = {${texts}NULL};\n")
