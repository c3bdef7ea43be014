/* A vendor's start-up file: a vector table whose handlers all have weak defaults. */
#include <stddef.h>
#include <string.h>

#include "harness.h"

extern char data_load[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

int main(void);

void Reset_Handler(void)
{
    memcpy(data_start, data_load, (uintptr_t)data_end - (uintptr_t)data_start);
    memset(bss_start, 0, (uintptr_t)bss_end - (uintptr_t)bss_start);
    main();
    CHECK(!"main returned");
}

void Default_Handler(void)
{
    uint32_t exception;

    __asm__ volatile("mrs %0, ipsr" : "=r"(exception));
    CHECK_EQUAL(exception, 0);
}

#define DEFAULT __attribute__((weak, alias("Default_Handler")))
void MemManage_Handler(void) DEFAULT, SVC_Handler(void) DEFAULT, PendSV_Handler(void) DEFAULT,
    SysTick_Handler(void) DEFAULT;

__attribute__((section(".isr_vector"), used)) static void (*const vectors[16])(void) = {
    (void (*)(void))stack_top, Reset_Handler,         Default_Handler, Default_Handler,
    MemManage_Handler,         Default_Handler,       Default_Handler, Default_Handler,
    [11] = SVC_Handler,        [14] = PendSV_Handler, SysTick_Handler};

void motte_console_write(const char *text, size_t size)
{
    while (size-- > 0)
        test_print((char[]){*text++, '\0'});
}

void motte_board_halt(int status)
{
    test_exit(status);
}
