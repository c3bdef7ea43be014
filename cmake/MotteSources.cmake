# Which of Motte's sources make up each kind of image, and how they are compiled. They are built as
# part of the user's target, since they depend on its FreeRTOSConfig.h, flags and definitions.
include_guard(GLOBAL)

get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}/.." ABSOLUTE)
set(MOTTE_ROOT "${root}" CACHE INTERNAL "")

# Sets OUT to the sources of the named groups, relative to MOTTE_ROOT.
function(_motte_sources OUT)
  set(kernel
    kernel/clock.c kernel/copy.c kernel/doorbell.c kernel/events.c kernel/mutex.c kernel/notify.c
    kernel/object.c kernel/queue.c kernel/queue_set.c kernel/scheduler.c kernel/semaphore.c
    kernel/stream.c kernel/task.c kernel/task_info.c kernel/timer.c kernel/wait.c)
  set(api
    freertos/api.c freertos/critical.c freertos/event_groups.c freertos/list.c freertos/queues.c
    freertos/records.c freertos/streams.c freertos/task_state.c freertos/task_status.c
    freertos/tasks.c freertos/timers.c)
  set(heap kernel/heap.c freertos/heap.c)
  set(checks syscall/check.c syscall/lifecycle.c syscall/registry.c syscall/special.c)
  set(reports runtime/console.c runtime/error_text.c runtime/report.c)
  set(startup arch/armv8m/access.c arch/armv8m/fault.c arch/armv8m/startup.c)

  # An image with an application's main(), and one that also holds the kernel.
  set(application ${api} ${reports} freertos/faults.c freertos/start.c
    arch/armv8m/forwarded_fault.c arch/armv8m/mpu.c arch/armv8m/system.c arch/armv8m/trace.c)
  set(local_kernel ${kernel} ${checks} freertos/tick.c syscall/svc/calls.c syscall/svc/trap.c
    arch/armv8m/interrupts.c arch/armv8m/switch.c arch/armv8m/systick.c arch/armv8m/task.c)
  set(secure_stacks_client arch/armv8m/secure_stacks.c)
  set(gateway_client syscall/gateway/client.c)
  set(own_main runtime/main.c libc/lock_kernel.c)
  set(single_extras secure/caller.c secure/wait.c secure/wait_local.c)

  # A secure image.
  set(secure ${heap} ${reports} secure/boundary.c secure/caller.c secure/wait.c)
  set(secure_boot secure/boot.c secure/services.c libc/lock_secure.c)
  set(crypto secure/crypto/hmac.c secure/crypto/p256.c secure/crypto/secrets.c secure/crypto/sha256.c)
  set(any_image secure/image.c)
  set(signed_image secure/verify/boot.c secure/verify/der.c secure/verify/verify.c)
  set(vault secure/vault/vault.c)
  set(secure_stacks secure/stacks/peer.c secure/stacks/stacks.c secure/stacks/handover.c)
  set(secure_kernel ${kernel} ${api} ${checks} secure/wait_local.c libc/lock_kernel.c
    syscall/gateway/calls.c syscall/gateway/gateway.c
    arch/armv8m/interrupts.c arch/armv8m/mpu.c arch/armv8m/systick.c
    arch/armv8m/trace.c secure/kernel/context.c secure/kernel/main_stack.c secure/kernel/publish.c
    secure/kernel/recovery.c secure/kernel/start.c secure/kernel/world.c)

  set(sources "")
  foreach(group IN LISTS ARGN)
    if(NOT group MATCHES "/")
      list(APPEND sources ${${group}})
    else()
      list(APPEND sources ${group})
    endif()
  endforeach()
  set(${OUT} ${sources} PARENT_SCOPE)
endfunction()

# Sets OUT to the heap's sources for FREERTOS_HEAP: 1 to 5, or the path of the project's own.
function(_motte_heap_sources OUT TARGET)
  if("${FREERTOS_HEAP}" MATCHES "^[1245]?$")
    set(${OUT} heap PARENT_SCOPE)
    if(FREERTOS_HEAP STREQUAL "5")
      target_compile_definitions(${TARGET} PRIVATE MOTTE_HEAP_REGIONS_ONLY)
    endif()
  elseif(FREERTOS_HEAP STREQUAL "3")
    set(${OUT} freertos/heap_libc.c PARENT_SCOPE)
  elseif(IS_ABSOLUTE "${FREERTOS_HEAP}" AND EXISTS "${FREERTOS_HEAP}")
    set(${OUT} "" PARENT_SCOPE)
    target_sources(${TARGET} PRIVATE "${FREERTOS_HEAP}")
  else()
    message(FATAL_ERROR "FREERTOS_HEAP is '${FREERTOS_HEAP}'. Set it to 1, 2, 3, 4, 5 or the full path of a C file.")
  endif()
endfunction()

# Adds groups or files to TARGET.
function(_motte_add_sources TARGET)
  _motte_sources(sources ${ARGN})
  file(GLOB_RECURSE assembly "${MOTTE_ROOT}/arch/*.S" "${MOTTE_ROOT}/secure/*.S" "${MOTTE_ROOT}/syscall/*.S")
  set(transport "$<IF:$<STREQUAL:$<TARGET_PROPERTY:_MOTTE_LAYOUT>,secure-kernel>,gateway,svc>")

  foreach(source IN LISTS sources)
    set(path "${MOTTE_ROOT}/${source}")

    # Without FPU registers, a call into Motte never gives its caller FPU state to be switched.
    set(options -std=gnu11 -Wno-pedantic "$<$<C_COMPILER_ID:GNU>:-mgeneral-regs-only>"
      "$<$<C_COMPILER_ID:Clang>:-mno-implicit-float>" ${MOTTE_SOURCE_OPTIONS})
    if(source STREQUAL "secure/stacks/peer.c")  # GCC 12 crashes on a callback with that option
      list(FILTER options EXCLUDE REGEX general-regs-only)
    endif()

    # Link-time optimisation cannot see what assembly, the linker's --wrap or the C library refer to.
    file(STRINGS "${path}" assembles REGEX "^ASSEMBLY_BEGIN")
    if(assembles OR source MATCHES "^(libc|secure|runtime)/")
      list(APPEND options -fno-lto)
    endif()
    if(assembles)
      set_property(SOURCE "${path}" PROPERTY OBJECT_DEPENDS ${assembly})
    endif()
    set_source_files_properties("${path}" PROPERTIES COMPILE_OPTIONS "${options}" INCLUDE_DIRECTORIES
      "${MOTTE_ROOT};${MOTTE_ROOT}/freertos;${MOTTE_ROOT}/arch/armv8m;${MOTTE_ROOT}/syscall/${transport}")
    target_sources(${TARGET} PRIVATE "${path}")
  endforeach()
endfunction()
