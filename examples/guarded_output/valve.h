/* A valve that only the secure world can move, and the commands that it obeys. */
#ifndef VALVE_H
#define VALVE_H

#include <motte/vault.h>

#define OPERATOR     0 /* in the vault: the client, */
#define OPERATOR_KEY 0 /* and its copy of the command key */

/* Names the one command that the valve will take next. */
struct challenge {
    uint32_t boot, sequence;
};

struct order {
    struct challenge challenge;
    uint32_t open;
};

struct command {
    struct order order;
    uint8_t tag[MOTTE_VAULT_TAG_SIZE]; /* the order's HMAC */
};

/* These two return 1 for success. */
uint32_t valve_challenge(struct challenge *challenge);
uint32_t valve_obey(const struct command *command);

uint32_t valve_is_open(void);

#endif
