/* Says that it runs. Under a secure kernel it then crashes, to be started again. */
#include <stdio.h>
#include <stdlib.h>

#include <motte_partition.h>

#define RESERVED_VECTOR (MOTTE_NONSECURE_CODE_BASE + 1024 + 0x20)

/* The tests set this byte in the binary before they sign it. */
static const volatile char plan[] = "plan:-";

int main(void)
{
    puts("the application runs");
    if (plan[5] == 'c')
        *(volatile char *)RESERVED_VECTOR ^= 1;
    if (plan[5] != '-')
        __builtin_trap();
    exit(0);
}
