/* Each image has a copy. */
#include <stdio.h>

#include "selftest.h"

uint32_t failures;

void verdict(bool passed, const char *what)
{
    if (!passed)
        failures++;
    printf("%s  %s\n", passed ? "pass" : "FAIL", what);
}
