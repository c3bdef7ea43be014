# The customer builds against the vendor's shipment, without the vendor's sources.
cmake_minimum_required(VERSION 3.21)
project(thermostat C ASM)
find_package(Motte REQUIRED)
if(NOT SHIPMENT)
  message(FATAL_ERROR "Set SHIPMENT to the folder that the vendor's build made.")
endif()
motte_add_firmware(thermostat
  SECURE_IMAGE "${SHIPMENT}/sensor_secure.elf"
  IMPORT_LIBRARY "${SHIPMENT}/sensor_secure_implib.o"
  NONSECURE_SOURCES main.c)
target_include_directories(thermostat_nonsecure PRIVATE "${SHIPMENT}")
