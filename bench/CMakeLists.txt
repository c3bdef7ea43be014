cmake_minimum_required(VERSION 3.21)
project(bench C ASM)
find_package(Motte REQUIRED)
motte_add_firmware(bench NONSECURE_SOURCES bench.c SECURE_SOURCES bench_secure.c)
