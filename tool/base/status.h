/* Exit codes. Scripts depend on them: add to the list, never renumber it. */
#ifndef MOTTE_TOOL_STATUS_H
#define MOTTE_TOOL_STATUS_H

enum status {
    STATUS_OK = 0,
    STATUS_ERRORS = 1, /* the input was understood, and cannot work */
    STATUS_USAGE = 2,
    STATUS_INPUT = 3,  /* a file is missing, malformed or over a limit */
    STATUS_OUTPUT = 4, /* the result could not be written */
    STATUS_HOLES = 5,  /* the partition works, but does not protect the secure world */
};

#endif
