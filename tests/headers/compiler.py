"""Compiling against the public headers, with the configuration in this folder."""

import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
TARGET = ["-mcpu=cortex-m33", "-mthumb", f"-I{HERE}", f"-I{ROOT}/include"]
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]

EVERYTHING = ["-DEVERYTHING", "-DconfigTIMER_TASK_PRIORITY=2", "-DconfigTIMER_QUEUE_LENGTH=4",
              "-DconfigTIMER_TASK_STACK_DEPTH=128", "-DportGET_RUN_TIME_COUNTER_VALUE()=0",
              "-DconfigASSERT(x)=if(!(x)){for(;;){}}"] + [f"-Dconfig{name}=1" for name in """
    USE_TIMERS USE_MUTEXES USE_RECURSIVE_MUTEXES USE_COUNTING_SEMAPHORES USE_QUEUE_SETS
    QUEUE_REGISTRY_SIZE SUPPORT_STATIC_ALLOCATION KERNEL_PROVIDED_STATIC_MEMORY USE_TRACE_FACILITY
    GENERATE_RUN_TIME_STATS USE_STATS_FORMATTING_FUNCTIONS USE_APPLICATION_TASK_TAG USE_POSIX_ERRNO
    NUM_THREAD_LOCAL_STORAGE_POINTERS USE_SB_COMPLETED_CALLBACK USE_TICKLESS_IDLE ENABLE_MPU
    ENABLE_ACCESS_CONTROL_LIST USE_NEWLIB_REENTRANT USE_LIST_DATA_INTEGRITY_CHECK_BYTES
    RECORD_STACK_HIGH_ADDRESS""".split()]


def compile_text(text, *flags, language="c"):
    """Returns the compiler's complaints, or None if it succeeded. It makes no code unless asked."""
    only_check = [] if "-o" in flags else ["-fsyntax-only"]
    done = subprocess.run(["arm-none-eabi-gcc", *TARGET, *only_check, *flags, "-x", language, "-"],
                          input=text, capture_output=True, text=True)
    return done.stderr if done.returncode != 0 else None
