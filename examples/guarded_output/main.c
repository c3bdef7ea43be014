/*
 * An operator moves the valve, with commands that the vault signs for it. An intruder who has seen
 * those commands replays one, alters one, and tries to guess its way into the vault.
 *
 * The operator's secret is compiled in so that this runs by itself. In a product it is typed in, or
 * the commands are signed on another machine.
 */
#include <stdio.h>
#include <stdlib.h>

#include "FreeRTOS.h"
#include "task.h"

#include "valve.h"

static int surprises;

static void send(const char *what, const struct command *command, bool expected)
{
    bool obeyed = valve_obey(command) != 0;

    printf("%-36s %-8s valve %s\n", what, obeyed ? "obeyed," : "refused,",
           valve_is_open() ? "open" : "shut");
    surprises += obeyed != expected;
}

static struct command sign(const struct motte_vault_session *session, bool open)
{
    struct command command = {.order.open = open};

    valve_challenge(&command.order.challenge);
    motte_vault_compute(session, OPERATOR_KEY, &command.order, sizeof command.order, command.tag);
    return command;
}

static void guess(void)
{
    struct motte_vault_session session;
    enum motte_vault_result result;
    uint32_t pin = 0;

    while ((result = motte_vault_login(OPERATOR, &pin, sizeof pin, &session)) == MOTTE_VAULT_DENIED)
        pin++;
    printf("intruder guesses the secret:         %s after %lu guesses\n",
           result == MOTTE_VAULT_LOCKED ? "locked out" : "in", (unsigned long)pin);
    surprises += result != MOTTE_VAULT_LOCKED;
}

static void play(void *unused)
{
    struct motte_vault_session session;

    (void)unused;
    if (motte_vault_login(OPERATOR, OPERATOR_SECRET, sizeof OPERATOR_SECRET, &session) !=
        MOTTE_VAULT_OK)
        exit(1);

    struct command open = sign(&session, true);
    send("operator opens:", &open, true);

    struct command shut = sign(&session, false);
    send("operator shuts:", &shut, true);
    motte_vault_logout(&session);

    send("intruder replays 'open':", &open, false);
    valve_challenge(&open.order.challenge);
    send("intruder brings it up to date:", &open, false);
    open = sign(&session, true);
    send("intruder uses the ended session:", &open, false);
    guess();
    exit(surprises);
}

int main(void)
{
    xTaskCreate(play, "play", 768, NULL, 1, NULL);
    vTaskStartScheduler();
    return 1;
}
