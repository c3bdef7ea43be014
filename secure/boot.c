/* The secure image's start: the board, the partition, the user's set-up, and then the layout's. */
#include "runtime/image.h"
#include "secure/partition.h"
#include "secure/runtime.h"

__attribute__((weak)) void motte_secure_main(void) {}

static void refuse(const volatile uint32_t *reg)
{
    struct motte_fault fault = {.cause = MOTTE_ERROR_PARTITION,
                                .secure = true,
                                .has_address = true,
                                .address = (uintptr_t)reg,
                                .pc = (uintptr_t)__builtin_return_address(0)};

    motte_fail(&fault);
}

/* Each write may change what the next instruction may touch, hence a barrier after each. */
static void apply_partition(void)
{
    for (uint32_t i = 0; i < motte_partition_write_count; i++) {
        const struct motte_partition_write *write = &motte_partition_writes[i];
        volatile uint32_t *reg = (volatile uint32_t *)write->address;

        *reg = write->value;
        arm_synchronise();
        if (write->check_mask != 0 && ((*reg ^ write->value) & write->check_mask) != 0)
            refuse(reg);
    }

    /* Motte masks the other world by priority, and reports its faults from this one. */
    uint32_t needed = AIRCR_PRIS | (MOTTE_TWO_WORLDS ? AIRCR_SYSRESETREQS : 0);

    if ((ARM_AIRCR & (needed | AIRCR_BFHFNMINS)) != needed)
        refuse(&ARM_AIRCR);
    if (MOTTE_TWO_WORLDS)
        ARM_SCR |= SCR_SLEEPDEEPS;

    /* The table writes all of SHCSR, but has a say only in SecureFault. */
    ARM_SHCSR |= SHCSR_MEMFAULTENA | SHCSR_BUSFAULTENA | SHCSR_USGFAULTENA;
    arm_synchronise();
}

void motte_image_main(void)
{
    (void)motte_seal((uintptr_t)(motte_main_stack_top + 2));
    motte_board_init();
    apply_partition();
    motte_board_watch_bus();
    motte_protect_fpu(!MOTTE_TWO_WORLDS);
    __libc_init_array();
    motte_secure_main();
    motte_secure_run();
}
