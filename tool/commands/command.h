/* A command is a file in this folder that defines one of these, and a row of the table
 * in main.c. */
#ifndef MOTTE_TOOL_COMMAND_H
#define MOTTE_TOOL_COMMAND_H

#include "base/status.h"
#include "partition/partition.h"

#define FLAG_LIMIT 6

struct flag {
    const char *name;
    char letter;       /* 0 if it has no short form */
    const char *value; /* what its value is called; NULL if it takes none */
    bool required;
    const char *help;
};

#define JSON_FLAG                                                                                  \
    {                                                                                              \
        .name = "json", .help = "print JSON"                                                       \
    }

struct invocation {
    char *const *operands; /* ends with NULL */
    /* In the order of the command's flags: NULL if not given, "" if given and it takes no value. */
    const char *flags[FLAG_LIMIT];
    struct report report;
};

struct command {
    const char *name;
    const char *usage;
    const char *summary;
    const char *details;
    int least_operands, most_operands;
    struct flag flags[FLAG_LIMIT];
    enum status (*run)(struct invocation *call);
};

extern const struct command check_command, generate_command, registers_command, map_command,
    explain_command, import_command, audit_command, veneers_command, keygen_command, sign_command,
    verify_command, rom_command, new_command, decode_command, trace_command;

/* Prints the problems, on standard error or as JSON on standard output, and returns `status`. */
enum status command_finish(const struct invocation *call, bool json, enum status status);

/* Reads and checks a partition for a command that shows it, and so goes on despite its errors.
 * Holes and warnings are left to `check`. */
const struct partition *command_view_partition(struct invocation *call, const char *path);

/* Reads a flag's number, if it was given. Returns false after reporting one that is not allowed. */
bool command_number(struct invocation *call, const struct command *command, size_t flag,
                    struct range allowed, uint32_t *value);

/* STATUS_ERRORS if the report has any. */
enum status command_status(const struct invocation *call);

#endif
