#include "tb/bench/cores/own_core.h"

#include "support/files/paths.h"
#include "tb/bench/cores/build.h"
#include "tb/bench/device/sockets.h"

static tv_own_core own;

static bool build_built_in(const tv_chip *chip, tv_core_socket *socket, bool internals, tv_error *error)
{
    tv_design design = {0};
    if (tv_design_built_in(&design, chip, error)) socket->core = tv_core_build(&design, chip, internals, stderr, error);
    tv_design_free(&design);
    return socket->core;
}

static char *options_of(const tv_core_request *request)
{
    char *options = tv_format("%s", "");
    tv_add_shell_word(&options, "--core ", request->path);
    if (request->top) tv_add_shell_word(&options, " --top ", request->top);
    if (request->latency) tv_add_shell_word(&options, " --latency ", request->latency);
    return options;
}

bool tv_prepare_core(const tv_core_request *request, const tv_chip *chip, tv_side side, bool internals, tv_error *error)
{
    tv_core_socket *socket = tv_core_socket_of(chip, internals);
    if (side == TV_ON_MODEL) return true;
    if (!request->path) return socket->core || build_built_in(chip, socket, internals, error);

    if (!tv_retime(&own.retimed, chip, request->latency, error) ||
        !tv_design_read(&own.design, request->path, request->top, chip, error))
        return false;
    const tv_core *core = tv_core_build(&own.design, chip, internals, stderr, error);
    if (!core) return false;
    /* Both, so that nothing can run the built-in core by mistake. */
    *socket = *tv_core_socket_of(chip, !internals) = (tv_core_socket){core, &own.retimed.chip, true};
    own.options = options_of(request);
    return true;
}

const tv_own_core *tv_own_core_in_use(void)
{
    return own.options ? &own : NULL;
}
