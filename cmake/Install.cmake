# What `make install` and the Debian package hold: PREFIX/bin/motte, and under PREFIX/share/motte the
# sources, which each application compiles for itself. Nothing in it names PREFIX, so it can be moved.
include(CMakePackageConfigHelpers)

install(TARGETS motte DESTINATION bin)
install(DIRECTORY arch boards chips cmake freertos include kernel libc runtime secure syscall templates
  DESTINATION share/motte PATTERN Install.cmake EXCLUDE PATTERN compile_flags.txt EXCLUDE)
install(PROGRAMS scripts/debug scripts/flash scripts/run-decoded scripts/run-qemu DESTINATION share/motte/scripts)
install(DIRECTORY scripts/gdb DESTINATION share/motte/scripts PATTERN __pycache__ EXCLUDE)
install(DIRECTORY docs examples DESTINATION share/doc/motte PATTERN build EXCLUDE)
install(FILES LICENSE DESTINATION share/doc/motte RENAME copyright)

write_basic_package_version_file(MotteConfigVersion.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES "${PROJECT_BINARY_DIR}/MotteConfigVersion.cmake" DESTINATION share/motte/cmake)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME motte)
set(CPACK_PACKAGE_CONTACT "The Motte project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "RTOS for Armv8-M with TrustZone")
set(CPACK_PACKAGE_DESCRIPTION "The kernel's sources, its CMake package and the motte tool.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
file(STRINGS scripts/packages/firmware.txt needed REGEX "^[a-z]")
list(JOIN needed ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "qemu-system-arm, gdb-multiarch")
include(CPack)
