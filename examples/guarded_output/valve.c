/*
 * The secure side. The green LED stands for the valve. A command counts only if its tag is right
 * and it answers the current challenge, and obeying it changes the challenge, so it never counts
 * twice.
 */
#include <motte/board.h>
#include <motte/crypto.h>
#include <motte/secure.h>

#include "valve.h"

#define ENTRY __attribute__((cmse_nonsecure_entry))

static const char key[] = COMMAND_KEY;

/* This must differ at every boot, or commands recorded before a reset would count again. RAM that
 * start-up leaves alone does that for a warm reset only: a product takes it from a random number
 * generator, or from a counter in flash. */
__attribute__((section(".noinit"))) static uint32_t boot;

static uint32_t sequence;
static struct motte_secure_lock lock; /* keeps the sequence and the valve in step */

void motte_secure_main(void)
{
    boot++;
    motte_vault_enrol(OPERATOR, OPERATOR_SECRET, sizeof OPERATOR_SECRET);
    motte_vault_provision(OPERATOR, OPERATOR_KEY, MOTTE_VAULT_COMPUTE, key, sizeof key - 1);
}

ENTRY uint32_t valve_challenge(struct challenge *challenge)
{
    const struct challenge current = {boot, sequence};

    return motte_copy_to_caller(challenge, &current, sizeof current);
}

static bool is_authentic(const struct command *command)
{
    uint8_t tag[MOTTE_SHA256_SIZE];

    motte_hmac_sha256(key, sizeof key - 1, &command->order, sizeof command->order, tag);
    return motte_secrets_equal(tag, command->tag, sizeof tag);
}

ENTRY uint32_t valve_obey(const struct command *command)
{
    struct command copy; /* the caller could change the original after its check */

    if (!motte_copy_from_caller(&copy, command, sizeof copy) || !is_authentic(&copy))
        return 0;

    enum motte_wait_result taken = motte_secure_lock_take(&lock, MOTTE_WAIT_FOREVER);

    if (taken != MOTTE_WAIT_OK && taken != MOTTE_WAIT_OWNER_DIED)
        return 0;

    const struct challenge *answered = &copy.order.challenge;
    bool fresh = answered->boot == boot && answered->sequence == sequence && sequence != UINT32_MAX;

    if (fresh) {
        sequence++;
        motte_led_set(MOTTE_LED_GREEN, copy.order.open != 0);
    }
    motte_secure_lock_give(&lock);
    return fresh;
}

ENTRY uint32_t valve_is_open(void)
{
    return motte_led_is_lit(MOTTE_LED_GREEN);
}
