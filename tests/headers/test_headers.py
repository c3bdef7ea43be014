"""The public headers in each language, and the switches that they refuse."""

import re
import unittest

from compiler import EVERYTHING, HERE, ROOT, STRICT, compile_text

REFUSED = [
    ("WITHOUT_PREEMPTION", "Define configMAX_PRIORITIES"),
    ("WITHOUT_CEILING", "Define configMAX_SYSCALL_INTERRUPT_PRIORITY"),
    ("configUSE_CO_ROUTINES=1", "no co-routines"),
    ("configNUMBER_OF_CORES=2", "does not do SMP"),
    ("configUSE_16_BIT_TICKS=1", "ticks have 32 bits"),
    ("configTICK_TYPE_WIDTH_IN_BITS=TICK_TYPE_WIDTH_64_BITS", "ticks have 32 bits"),
    ("configENABLE_PAC=1", "pointer authentication"),
    ("configENABLE_BTI=1", "branch targets"),
    ("configENABLE_MPU=1 configUSE_MPU_WRAPPERS_V1=1", "Set configUSE_MPU_WRAPPERS_V1 to 0"),
    ("configENABLE_MPU=1 configINCLUDE_APPLICATION_DEFINED_PRIVILEGED_FUNCTIONS=1",
     "move those functions"),
    ("configTOTAL_MPU_REGIONS=12", "8 or 16"),
    ("configSUPPORT_DYNAMIC_ALLOCATION=0", "Set configSUPPORT_STATIC_ALLOCATION or"),
    ("configUSE_TIMERS=1", "needs configTIMER_TASK_PRIORITY"),
    ("configGENERATE_RUN_TIME_STATS=1", "needs portGET_RUN_TIME_COUNTER_VALUE"),
    ("configUSE_C_RUNTIME_TLS_SUPPORT=1", "needs configTLS_BLOCK_TYPE"),
    ("MOTTE_LAYOUT_SECURE_KERNEL=1 configUSE_TICKLESS_IDLE=1", "cannot be stopped"),
    ("MOTTE_LAYOUT_SECURE_KERNEL=1 traceQUEUE_SEND(q)=", "Define MOTTE_PARTIAL_TRACE"),
]
ACCEPTED = [
    "WITHOUT_CEILING configMAX_API_CALL_INTERRUPT_PRIORITY=0x40",
    "configUSE_MPU_WRAPPERS_V1=1 configUNKNOWN=1 configINCLUDE_FREERTOS_TASK_C_ADDITIONS_H=1",
    "MOTTE_LAYOUT_SECURE_KERNEL=1 traceQUEUE_SEND(q)= MOTTE_PARTIAL_TRACE",
]


def configure(definitions):
    return compile_text('#include "FreeRTOS.h"\n', *(f"-D{one}" for one in definitions.split()))


class Headers(unittest.TestCase):
    def test_application_compiles_in_each_language(self):
        own = sorted((ROOT / "include/motte").glob("*.h"))
        text = (HERE / "user.c").read_text() + "".join(
            f'#include "motte/{file.name}"\n' for file in own if file.name != "secure.h")
        for language, standard in ("c", "c99"), ("c", "c11"), ("c++", "c++11"), ("c++", "c++20"):
            for flags in [], ["-DCMSIS_FIRST", "-O2", *EVERYTHING]:
                with self.subTest(standard=standard, everything=bool(flags)):
                    self.assertIsNone(compile_text(text, f"-std={standard}", *STRICT, "-Wshadow",
                                                   *flags, language=language))

    def test_secure_code_compiles_in_each_language(self):
        text = "".join(f'#include "{name}.h"\n' for name in (
            "cmsis_style", "motte/secure", "secure_heap", "secure_port_macros"))
        for language, standard in ("c", "c99"), ("c", "c11"), ("c++", "c++11"):
            with self.subTest(standard=standard):
                self.assertIsNone(compile_text(text, f"-std={standard}", *STRICT, "-mcmse",
                                               "-DMOTTE_SECURE_IMAGE=1", language=language))

    def test_header_without_freertos_h_says_so(self):
        self.assertIn("Include FreeRTOS.h before task.h", compile_text('#include "task.h"\n'))

    def test_each_refused_switch_gives_its_message(self):
        for definitions, message in REFUSED:
            with self.subTest(definitions):
                self.assertRegex(configure(definitions) or "", f"#error .*{message}")

    def test_no_refusal_is_missing_from_this_test(self):
        text = "".join((ROOT / "include/motte/internal" / name).read_text()
                       for name in ("config.h", "trace.h"))
        for refusal in re.findall(r'#error[\s\\]+"(.*)"', text):
            self.assertTrue(any(message in refusal for _, message in REFUSED), refusal)

    def test_harmless_switches_are_accepted(self):
        for definitions in ACCEPTED:
            with self.subTest(definitions):
                self.assertIsNone(configure(definitions))


if __name__ == "__main__":
    unittest.main()
