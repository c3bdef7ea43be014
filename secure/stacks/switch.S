/*
 * motte_secure_switch(handle, from, to): the secure half of a context switch. secure/link.h has the
 * contract. It changes only r0, r3 and the flags, so there is little to clear on the way out.
 *
 * r3 is the table, r9 the stack to put away, and r4 the one to load, or 0 for a spare.
 */

    .equ SAVED_SP, 4
    .equ TICKET, 8
    .equ OWNER, 12
    .equ HANDLE, 16
    .equ STACK_SIZE, 32

ENTRY motte_secure_switch
    mrs     r3, ipsr
    cbz     r3, .Lthread            /* in thread mode the stack to be changed is the one in use */
    push    {r4-r10}
    mrs     r10, primask
    cpsid   i
    ldr     r3, =stacks
    ldr     r9, [r3, #LOADED]
    cbz     r0, .Lspare

    /* The stack to load must be waiting under that handle, for that task. */
    uxtb    r4, r0
    cmp     r4, #STACK_COUNT
    bhs     .Lrefuse
    add     r4, r3, r4, lsl #5
    ldm     r4, {r5-r8}             /* limit, sp, ticket, owner */
    cmp     r7, r0
    it      eq
    cmpeq   r8, r2
    bne     .Lrefuse

.Lput_away:
    .if FPU
    vmov.f32 s0, s0                 /* finishes a lazy save, which must land on its own stack */
    .endif
    mrs     r8, psp
    ldrd    r0, r7, [r9, #HANDLE]   /* and its top, if it is a spare */
    cbnz    r7, .Llent
.Lkeep:
    strd    r8, r0, [r9, #SAVED_SP]
    cbz     r4, .Lsearch
.Lload:
    str     r4, [r3, #LOADED]
    movs    r3, #0
    str     r3, [r4, #TICKET]
    msr     psplim, r5
    msr     psp, r6
.Lleave:
    msr     primask, r10
    pop     {r4-r10}
    SET_FLAGS r3
    bxns    lr

.Lthread:
    mvn     r0, #0
    bxns    lr

.Lspare:
    movs    r4, #0
    cmp     r9, #0                  /* nothing is set up before a project's kernel attaches */
    bne     .Lput_away
.Lrefuse:
    mvn     r0, #0
    movs    r3, #0
    b       .Lleave

.Lsearch:
    sub     r4, r3, #STACK_SIZE
1:  adds    r4, #STACK_SIZE
    ldm     r4, {r5-r8}
    cmp     r8, #0
    bne     1b
    b       .Lload

    /* A spare with frames on it stays with its task. An empty one is free again, under a new handle. */
.Llent:
    subs    r7, r8
    beq     2f
    cmp     r1, #NO_TASK
    bls     .Lrefuse
    str     r1, [r9, #OWNER]
    b       .Lkeep
2:  add     r0, #GENERATION
    orr     r0, #1 << 31
    strd    r7, r0, [r9, #OWNER]
    movs    r0, #0
    b       .Lkeep
END_ENTRY motte_secure_switch
