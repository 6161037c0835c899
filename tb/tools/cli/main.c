#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "tb/tools/cli/command.h"
#include "tvsim/chip.h"

static tv_command *commands;
static const tv_command *running;

void tv_command_register(tv_command *command)
{
    tv_command **link = &commands;
    while (*link && strcmp((*link)->name, command->name) < 0)
        link = &(*link)->next;
    command->next = *link;
    *link = command;
}

static void list_commands(FILE *to)
{
    fputs("usage: tvsim COMMAND [ARGUMENT]...\n\n", to);
    for (const tv_command *command = commands; command; command = command->next)
        fprintf(to, "  %-8s %.*s\n", command->name, (int)strcspn(command->help, "\n"), command->help);
    fputs("\n'tvsim COMMAND --help' describes a command.\n"
          "Exit status: 0 all held; 1 a limit, an expectation or a comparison failed; 2 bad usage or input.\n",
          to);
}

int tv_usage_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("tvsim: ", stderr);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    if (running)
        fprintf(stderr, "usage: tvsim %s %s\n", running->name, running->arguments);
    else
        list_commands(stderr);
    return TV_EXIT_BAD_INPUT;
}

static bool asks_for_help(const char *argument)
{
    return strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0;
}

static int dispatch(int argc, char **argv)
{
    if (argc == 0) return tv_usage_error("no command given");
    if (asks_for_help(argv[0]) || strcmp(argv[0], "help") == 0) {
        list_commands(stdout);
        return TV_EXIT_HELD;
    }
    if (strcmp(argv[0], "--version") == 0) {
        puts("tvsim " TV_VERSION);
        return TV_EXIT_HELD;
    }
    tv_hint hint = {.wrong = argv[0]};
    for (running = commands; running && strcmp(running->name, argv[0]) != 0; running = running->next)
        tv_hint_offer(&hint, running->name);
    if (!running) return tv_usage_error("there is no command '%s'%s", argv[0], tv_hint_text(&hint));
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (!asks_for_help(argv[i])) continue;
        printf("usage: tvsim %s %s\n\n%s\n", running->name, running->arguments, running->help);
        return TV_EXIT_HELD;
    }
    return running->main(argc, argv);
}

int main(int argc, char **argv)
{
    const int status = dispatch(argc - 1, argv + 1);
    if (fflush(stdout) == 0 && !ferror(stdout)) return status;
    fprintf(stderr, "tvsim: cannot write to standard output: %s\n", strerror(errno));
    return TV_EXIT_BAD_INPUT;
}
