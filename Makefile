# The commands of the README. The work is done by CMake and by scripts/.

BOARD ?= $(if $(filter flash,$(MAKECMDGOALS)),lpcxpresso55s69,mps2-an505)
JOBS  ?= $(shell nproc)
PREFIX ?= /usr/local
HOST  := build
TOOL  := $(CURDIR)/$(HOST)/bin/motte
CTEST  = ctest --test-dir $(HOST) --output-on-failure --no-tests=error -j$(JOBS)

# A folder for each application, board and layout. The checksum tells like-named folders apart.
BUILD ?= $(HOST)/firmware/$(shell cd "$(APP)" 2>/dev/null && basename "$$PWD" | tr -c 'A-Za-z0-9_\n' _)-$(BOARD)$(LAYOUT:%=-%)-$(shell cd "$(APP)" 2>/dev/null && pwd | cksum | cut -d' ' -f1)

export BOARD LAYOUT ICOUNT
MAKEFLAGS += --no-print-directory

.PHONY: help demo run debug install package firmware flash tool test-build test test-all test-matrix coverage lint bench clean

help:
	@echo 'make demo                 build the AN13094 example and run it in QEMU'
	@echo 'make run APP=DIR          build and run an application  [BOARD= LAYOUT= BUILD= ICOUNT=]'
	@echo 'make firmware APP=DIR     build it only                 [BOARD= LAYOUT= BUILD=]'
	@echo 'make flash APP=DIR        build it and write it to a board [BOARD= LAYOUT= BUILD= FLASHER=]'
	@echo 'make debug APP=DIR        build it and start QEMU and GDB  [as for run, and GDB_FLAGS=]'
	@echo 'make install | package    install under PREFIX=DIR; build a .deb in $(HOST)'
	@echo 'make tool                 build $(HOST)/bin/motte'
	@echo 'make test | lint | bench  the tests, the linters, the benchmark table'
	@echo 'make test-all             also the suites in their further configurations'
	@echo 'make test-matrix          the firmware suites with each compiler and option  [VARIANTS= SUITES=]'
	@echo 'make coverage             what the tests reach'

demo:
	@$(MAKE) run APP=examples/freertos_tzm

tool:
	@scripts/install-packages host tool
	@scripts/build-tool $(HOST)

firmware: tool
	@scripts/install-packages firmware
	@MOTTE_TOOL="$(TOOL)" scripts/build-firmware "$(APP)" "$(BUILD)"
	@echo "The images are in $(BUILD)" >&2

run: firmware
	@scripts/install-packages run
	@"$$(cat "$(BUILD)/run-script.txt")-decoded"

debug: firmware
	@scripts/install-packages run debug
	@"$$(cat "$(BUILD)/run-script.txt")-debug" $(GDB_FLAGS)

install: tool
	@cmake --install $(HOST) --prefix "$(PREFIX)" >/dev/null
	@echo "Installed $(PREFIX)/bin/motte and $(PREFIX)/share/motte" >&2

package: tool
	@scripts/install-packages package
	@cd $(HOST) && cpack

flash: firmware
	@[ -f "$(BUILD)/flash-script.txt" ] || { echo "$(BOARD) is emulated: use 'make run', or BOARD=lpcxpresso55s69." >&2; exit 2; }
	@"$$(cat "$(BUILD)/flash-script.txt")"

test-build:
	@scripts/install-packages $(basename $(notdir $(wildcard scripts/packages/*.txt)))
	@cmake -S . -B $(HOST) -G Ninja --log-level=NOTICE -DMOTTE_TESTS=ON >/dev/null
	@cmake --build $(HOST)

test: test-build
	@$(CTEST) -LE variant $(CTEST_FLAGS)

test-all: test-build
	@$(CTEST) $(CTEST_FLAGS)

test-matrix: test-build
	@scripts/test-matrix $(HOST) $(VARIANTS)

coverage: test-build
	@scripts/coverage $(HOST)/coverage
	@python3 -B scripts/coverage_qemu.py $(HOST)

lint: tool
	@scripts/install-packages firmware lint
	@MOTTE_TOOL="$(TOOL)" scripts/lint

bench: tool
	@scripts/install-packages firmware run bench
	@MOTTE_TOOL="$(TOOL)" python3 -B bench/run.py $(HOST)/bench

clean:
	rm -rf $(HOST)
