/* Stands in front of the compiler's header in the single-image layout, where there is one world. */
#ifndef MOTTE_SINGLE_ARM_CMSE_H
#define MOTTE_SINGLE_ARM_CMSE_H

#pragma GCC system_header
#include_next <arm_cmse.h>

#define CMSE_AU_NONSECURE  0
#define CMSE_MPU_NONSECURE 0
#define CMSE_NONSECURE     0

#define cmse_nsfptr_create(function) (function)
#define cmse_is_nsfptr(function)     1
#define cmse_nonsecure_caller()      1

#endif
