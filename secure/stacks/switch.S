/*
 * motte_secure_switch(handle, from, to): the secure half of a context switch. secure/link.h has the
 * contract. It changes only r0, r3 and the flags, so there is little to clear on the way out.
 */

    .equ OWNER, 8
    .equ HANDLE, 12
    .equ STACK_SIZE, 32

ENTRY motte_secure_switch
    mrs     r3, ipsr
    cbz     r3, .Lthread            /* in thread mode the stack to be changed is the one in use */
    push    {r4-r9}
    mrs     r8, primask
    cpsid   i
    ldr     r3, =stacks
    ldr     r9, [r3, #LOADED]
    cbz     r0, .Lspare

    /* The stack to load must be the one of that generation, that task's, and not in use. */
    uxtb    r4, r0
    cmp     r4, #STACK_COUNT
    bhs     .Lrefuse
    add     r4, r3, r4, lsl #5
    ldrd    r5, r6, [r4, #OWNER]
    cmp     r6, r0
    it      eq
    cmpeq   r5, r2
    bne     .Lrefuse
    cmp     r5, #NO_TASK
    bls     .Lrefuse
    cmp     r9, r4
    beq     .Lrefuse

    .macro  PUT_AWAY lent
    .if FPU
    vmov.f32 s0, s0                 /* finishes a lazy save, which must land on its own stack */
    .endif
    mrs     r5, psp
    ldrd    r0, r6, [r9, #HANDLE]   /* and its top */
    str     r5, [r9]
    subs    r7, r9, r3
    cmp     r7, #POOL_BYTES
    bls     \lent
    .endm

    PUT_AWAY .Llent
.Lload:
    ldrd    r5, r6, [r4]
    str     r4, [r3, #LOADED]
    msr     psplim, r6
    msr     psp, r5
.Lleave:
    msr     primask, r8
    pop     {r4-r9}
    movs    r3, #0
    SET_FLAGS r3
    bxns    lr

.Lthread:
    mvn     r0, #0
    bxns    lr

.Lspare:
    cmp     r9, #0                  /* nothing is set up before a project's kernel attaches */
    beq     .Lrefuse
    movs    r4, #0
    PUT_AWAY .Llent
.Lsearch:
    sub     r4, r3, #STACK_SIZE
1:  adds    r4, #STACK_SIZE
    ldr     r5, [r4, #OWNER]
    cmp     r5, #0
    bne     1b
    b       .Lload

    /* A spare with frames on it stays with its task. An empty one is free again, under a new handle. */
.Llent:
    subs    r5, r6
    beq     2f
    cmp     r1, #NO_TASK
    bls     .Lrefuse
    str     r1, [r9, #OWNER]
    b       3f
2:  add     r0, #GENERATION
    orr     r0, #1 << 31
    strd    r5, r0, [r9, #OWNER]
    movs    r0, #0
3:  cmp     r4, #0
    bne     .Lload
    b       .Lsearch

.Lrefuse:
    mvn     r0, #0
    b       .Lleave
END_ENTRY motte_secure_switch
