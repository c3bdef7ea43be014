/* motte keygen: a new signing key. */
#include "commands/command.h"
#include "sign/key.h"

enum { FLAG_OUTPUT, FLAG_PUBLIC, FLAG_JSON };

static enum status run(struct invocation *call)
{
    bool made = key_create(call->flags[FLAG_OUTPUT], call->flags[FLAG_PUBLIC], &call->report);
    return command_finish(call, call->flags[FLAG_JSON], made ? STATUS_OK : STATUS_OUTPUT);
}

const struct command keygen_command = {
    .name = "keygen",
    .usage = "-o KEY.pem [--public PUBLIC.pem] [--json]",
    .summary = "make a key for signing non-secure images",
    .details = "The key is ECDSA P-256, in a file that only you can read. No existing file is\n"
               "replaced. Back it up, and keep it out of version control.",
    .flags = {{"output", 'o', "KEY.pem", true, "the private key's file"},
              {"public", 0, "PUBLIC.pem", false, "also write the public key to this file"},
              JSON_FLAG},
    .run = run,
};
