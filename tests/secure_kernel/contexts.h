/* The players of the register tests, and a record of who has followed whom. */
#ifndef CONTEXTS_H
#define CONTEXTS_H

#include "probe.h"
#include "suite.h"

enum kind { NONSECURE_TASK, NONSECURE_HANDLER, ENTRY_FUNCTION, SECURE_TASK, PROTECTED_TASK, KINDS };

/* Of each kind there is a player without the FPU, and one with it. */
#define PLAYERS (2 * KINDS)

struct record {
    uint32_t last, dice;
    uint32_t followed[PLAYERS]; /* a bit for each player */
};

static inline uint32_t roll(volatile struct record *record, uint32_t sides)
{
    return ((record->dice = record->dice * 1664525u + 1013904223u) >> 8) % sides;
}

static inline void note(volatile struct record *record, uint32_t player)
{
    record->followed[player] |= 1u << record->last;
    record->last = player;
}

static inline void play(volatile struct record *record, uint32_t player, uint32_t longest)
{
    uint32_t instructions = roll(record, longest);

    note(record, player);
    probe_check((MOTTE_SECURE_IMAGE ? SECRET : 0x11110000u) + (player << 8), player % 2,
                instructions, READ_SPECIAL(basepri));
    note(record, player);
}

#endif
