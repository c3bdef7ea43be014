/* The command line: finds the command in a table, parses its flags, and runs it. */
#include <errno.h>
#include <getopt.h>
#include <string.h>

#include "base/words.h"
#include "commands/command.h"

#define FIRST_LONG_FLAG 256 /* above every letter */

static const struct command *const commands[] = {
    &check_command,  &generate_command, &registers_command, &map_command,    &explain_command,
    &import_command, &audit_command,    &veneers_command,   &keygen_command, &sign_command,
    &verify_command, &rom_command,      &new_command,       &decode_command, &trace_command,
};

static void print_overview(FILE *stream)
{
    fputs("Usage: motte COMMAND ...\n\n"
          "Describes, checks and applies the split between the secure and non-secure worlds.\n\n"
          "Commands:\n",
          stream);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fprintf(stream, "  %-10s %s\n", commands[i]->name, commands[i]->summary);

    struct text chips = {0};
    for (size_t i = 0; chip_names[i]; i++)
        text_add_item(&chips, chip_names[i]);
    fprintf(stream,
            "\nChips: %s\n\n"
            "Exit codes: 0 success, 1 errors found, 2 bad usage, 3 unreadable or malformed input,\n"
            "4 output not written, 5 holes found (`check` only).\n\n"
            "`motte COMMAND --help` says more.\n",
            chips.bytes);
}

static void print_help(const struct command *command)
{
    printf("Usage: motte %s %s\n\n%c%s.\n%s\n\nOptions:\n", command->name, command->usage,
           command->summary[0] - 'a' + 'A', command->summary + 1, command->details);
    for (size_t i = 0; i < FLAG_LIMIT && command->flags[i].name; i++) {
        const struct flag *flag = &command->flags[i];
        printf("  %-24s %s\n",
               format("%s--%s %s", flag->letter ? format("-%c, ", flag->letter) : "    ",
                      flag->name, flag->value ? flag->value : ""),
               flag->help);
    }
    printf("  %-24s print this help\n", "-h, --help");
}

static enum status misuse(const struct command *command, const char *complaint)
{
    fprintf(stderr, "motte %s: %s\nUsage: motte %s %s\n", command->name, complaint, command->name,
            command->usage);
    return STATUS_USAGE;
}

static enum status run(const struct command *command, int argc, char *argv[])
{
    struct option options[FLAG_LIMIT + 2] = {{"help", no_argument, NULL, 'h'}};
    struct text letters = {0};
    text_add(&letters, ":h");
    for (int i = 0; i < FLAG_LIMIT && command->flags[i].name; i++) {
        const struct flag *flag = &command->flags[i];
        options[i + 1] = (struct option){flag->name, flag->value ? required_argument : no_argument,
                                         NULL, flag->letter ? flag->letter : FIRST_LONG_FLAG + i};
        if (flag->letter)
            text_printf(&letters, "%c%s", flag->letter, flag->value ? ":" : "");
    }

    struct invocation *call = NEW(struct invocation, 1);
    for (int found; (found = getopt_long(argc, argv, letters.bytes, options, NULL)) != -1;) {
        if (found == 'h') {
            print_help(command);
            return STATUS_OK;
        }
        if (found == '?')
            return misuse(command, format("unknown option %s", quoted(argv[optind - 1])));
        if (found == ':' || (optarg && !optarg[0]))
            return misuse(command, "an option is missing its value");

        for (size_t i = 0; i < FLAG_LIMIT; i++) {
            if (options[i + 1].val == found)
                call->flags[i] = optarg ? optarg : "";
        }
    }

    if (argc - optind < command->least_operands)
        return misuse(command, "too few arguments");
    if (argc - optind > command->most_operands)
        return misuse(command, "too many arguments");
    for (size_t i = 0; i < FLAG_LIMIT; i++) {
        if (command->flags[i].required && !call->flags[i])
            return misuse(command, format("--%s is required", command->flags[i].name));
    }

    call->operands = argv + optind;
    return command->run(call);
}

static enum status dispatch(int argc, char *argv[])
{
    if (argc < 2) {
        print_overview(stderr);
        return STATUS_USAGE;
    }
    if (same_name(argv[1], "help") || strcmp(argv[1], "-h") == 0) {
        print_overview(stdout);
        return STATUS_OK;
    }
    if (strcmp(argv[1], "--version") == 0) {
        puts("motte " MOTTE_VERSION);
        return STATUS_OK;
    }

    const char *names[COUNT_OF(commands) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        names[i] = commands[i]->name;
        if (strcmp(argv[1], names[i]) == 0)
            return run(commands[i], argc - 1, argv + 1);
    }
    fprintf(stderr, "motte: unknown command %s: %s\n", quoted(argv[1]),
            suggest_word(names, argv[1]));
    return STATUS_USAGE;
}

int main(int argc, char *argv[])
{
    enum status status = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "motte: cannot write to standard output: %s\n", strerror(errno));
        status = STATUS_OUTPUT;
    }
    arena_release_all();
    return (int)status;
}
