# Two parties, each with a motte_add_firmware() in a project of its own. This builds both in turn.
cmake_minimum_required(VERSION 3.21)
project(firmware_protection C ASM)

add_subdirectory(vendor)
set(SHIPMENT "${CMAKE_CURRENT_BINARY_DIR}/vendor/shipment")
add_subdirectory(application)
add_dependencies(thermostat_secure_copy sensor_secure_shipment)
