/* A subcommand of tvsim. Results go to standard output; progress and messages to standard error. */
#ifndef TVSIM_COMMAND_H
#define TVSIM_COMMAND_H

#include "support/base.h"

enum { TV_EXIT_HELD = 0, TV_EXIT_FAILED = 1, TV_EXIT_BAD_INPUT = 2 };

typedef struct tv_command {
    const char *name;
    const char *arguments;              /* as the usage line shows them */
    const char *help;                   /* a one-line summary, then a line for each option */
    int (*main)(int argc, char **argv); /* argv[0] is the command's name */
    struct tv_command *next;
} tv_command;

void tv_command_register(tv_command *command);

#define TV_COMMAND(name, arguments, help) \
    static int name##_main(int argc, char **argv); \
    __attribute__((constructor)) static void register_##name(void) \
    { \
        static tv_command command = {#name, arguments, help, name##_main, NULL}; \
        tv_command_register(&command); \
    } \
    static int name##_main(int argc, char **argv)

/* Prints the message and the running command's usage line. Returns TV_EXIT_BAD_INPUT. */
int tv_usage_error(const char *format, ...) TV_PRINTF(1, 2);

#endif
