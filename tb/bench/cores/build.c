#include "tb/bench/cores/build.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <string.h>
#include <time.h>

#include "core_flags.inc"
#include "support/files/built_in.h"
#include "support/files/paths.h"
#include "support/files/staged_file.h"
#include "tb/bench/cores/cache.h"
#include "tb/bench/cores/port_check.h"
#include "tb/bench/cores/tool.h"

#define SHIM "tb/bench/device/verilated_core"
#define RUNTIME "tb/bench/cores/runtime.cpp"

/* Delays mean nothing at one sample a clock. Lint is not the bench's business. */
#define VERILATE TV_VERILATOR_FLAGS " --no-timing -Wno-lint -Wno-style --prefix Vcore --Mdir . design.sv"
/* Each core keeps its copy of Verilator's library to itself, since the program's may be of another version. A core
 * runs on one thread, and in a loaded library thread-local storage would cost two calls a clock edge. */
#define COMPILE "-std=c++17 -w -I. -fPIC -fvisibility=hidden -Dthread_local= -o " TV_CACHE_PRODUCT
#define COMPILE_RUNTIME COMPILE " -O2 -c " RUNTIME
#define COMPILE_CORE COMPILE " -shared -pthread -Wl,-z,defs core.cpp"

/* Verilator's Slow files only construct, save and restore the core, and would take half of the time to optimize. */
#define STOP_OPTIMIZING "#ifdef __clang__\n#pragma clang optimize off\n#else\n#pragma GCC optimize(\"O0\")\n#endif\n"

static const char CORE_HEADER[] =
    "#include \"Vcore.h\"\nusing Core = Vcore;\n#define TV_CORE_SYMBOL tv_loaded_core\n"
    "extern \"C\" __attribute__((visibility(\"default\"))) const tv_core TV_CORE_SYMBOL;\n";

typedef struct {
    const tv_design *design;
    const tv_chip *chip;
    bool internals;
    FILE *progress;
    uint64_t tools; /* the digest of their versions, and of the library */
} builder;

static bool put(const char *folder, const char *name, const char *text, tv_error *error)
{
    char *path = tv_path_from(folder, name);
    tv_staged_file *file = tv_staged_open(path, error);
    free(path);
    if (file) fputs(text, tv_staged_stream(file));
    return file && tv_staged_commit(file, error);
}

static bool unpack(const char *folder, const char *name, tv_error *error)
{
    return put(folder, name, tv_built_in_text(name), error);
}

/* Takes over the arguments. */
static bool run(tv_tool tool, const char *folder, const char *options, tv_word_list *arguments, tv_error *error)
{
    char *output = tv_tool_run(tool, folder, options, arguments, error);
    const bool ran = output;
    free(output);
    tv_word_list_free(arguments);
    return ran;
}

/* `object`, if not NULL, is linked in. */
static bool compile(const char *folder, const char *options, const char *object, tv_error *error)
{
    char *root = tv_tool_run(TV_VERILATOR, NULL, "--getenv VERILATOR_ROOT", NULL, error);
    if (!root) return false;
    root[strcspn(root, "\n")] = '\0';
    tv_word_list arguments = {0};
    tv_word_list_add(&arguments, "-isystem%s/include", root);
    tv_word_list_add(&arguments, "-isystem%s/include/vltstd", root);
    if (object) tv_word_list_add(&arguments, "%s", object);
    free(root);
    return run(TV_COMPILER, folder, options, &arguments, error);
}

static bool make_runtime(void *context, const char *folder, tv_error *error)
{
    fputs("  compiling Verilator's library, which later cores will share\n", ((builder *)context)->progress);
    return unpack(folder, RUNTIME, error) && compile(folder, COMPILE_RUNTIME, NULL, error);
}

static bool verilate(const builder *self, const char *folder, tv_error *error)
{
    char *text = tv_design_for_verilator(self->design);
    const bool written = put(folder, "design.sv", text, error);
    free(text);
    if (!written) return false;
    tv_word_list arguments = {0};
    tv_word_list_add(&arguments, "--top-module");
    tv_word_list_add(&arguments, "%s", self->design->top);
    if (self->internals) tv_word_list_add(&arguments, "--public-flat-rw");
    return run(TV_VERILATOR, folder, VERILATE, &arguments, error);
}

static bool write_ports(const builder *self, const char *folder, tv_error *error)
{
    char *path = tv_path_from(folder, "Vcore.h");
    FILE *file = fopen(path, "r");
    if (!file) tv_fail(error, "%s: cannot read: %s", path, strerror(errno));
    free(path);
    if (!file) return false;
    char *header = tv_read_stream(file, NULL), *ports;
    fclose(file);
    size_t size;
    FILE *text = tv_open_text(&ports, &size);
    const bool fits = tv_check_ports(self->design, self->chip, header, text, self->progress, error);
    fclose(text);
    const bool written = fits && put(folder, "ports.inc", ports, error);
    free(ports);
    free(header);
    return written;
}

/* One translation unit, so that the compiler can inline the core into the shim's loop. */
static bool join(const char *folder, tv_error *error)
{
    char *unit;
    size_t size;
    FILE *text = tv_open_text(&unit, &size);
    struct dirent **items = NULL;
    const int count = scandir(folder, &items, NULL, alphasort);
    for (int slow = 0; slow <= 1; slow++) {
        if (slow) fputs("#include \"" SHIM ".cpp\"\n" STOP_OPTIMIZING, text);
        for (int i = 0; i < count; i++)
            if (tv_has_ending(items[i]->d_name, ".cpp") && tv_has_ending(items[i]->d_name, "__Slow.cpp") == slow)
                fprintf(text, "#include \"%s\"\n", items[i]->d_name);
    }
    for (int i = 0; i < count; i++)
        free(items[i]);
    free(items);
    fclose(text);
    const bool written = put(folder, "core.cpp", unit, error) && put(folder, "core.h", CORE_HEADER, error) &&
                         unpack(folder, SHIM ".cpp", error) && unpack(folder, SHIM ".h", error);
    free(unit);
    return written;
}

static const char *compiler_options(const builder *self)
{
    return self->internals ? COMPILE_CORE " " TV_OPTIMIZE_OPEN : COMPILE_CORE " " TV_OPTIMIZE_FAST;
}

static bool make_core(void *context, const char *folder, tv_error *error)
{
    const builder *self = context;
    const time_t start = time(NULL);
    fprintf(self->progress, "building %s%s\n  running Verilator\n", self->design->top,
            self->internals ? ", with its inner signals" : "");
    if (!verilate(self, folder, error) || !write_ports(self, folder, error) || !join(folder, error)) return false;
    char *runtime = tv_cache_get(self->tools, ".o", make_runtime, context, error);
    if (!runtime) return false;
    fputs("  compiling the core\n", self->progress);
    const bool made = compile(folder, compiler_options(self), runtime, error);
    if (made) fprintf(self->progress, "  built in %.0f s, and kept for later runs\n", difftime(time(NULL), start));
    free(runtime);
    return made;
}

static bool digest_tools(uint64_t *digest, tv_error *error)
{
    static const struct {
        tv_tool tool;
        const char *question;
    } questions[] = {{TV_VERILATOR, "--version"}, {TV_COMPILER, "--version"}, {TV_COMPILER, "-dumpmachine"}};
    *digest = tv_digest_text(tv_digest_text(0, COMPILE_RUNTIME), tv_built_in_text(RUNTIME));
    if (getenv("CXX")) *digest = tv_digest_text(*digest, getenv("CXX")); /* it may hold options */
    for (size_t i = 0; i < TV_COUNT(questions); i++) {
        char *answer = tv_tool_run(questions[i].tool, NULL, questions[i].question, NULL, error);
        if (!answer) return false;
        *digest = tv_digest_text(*digest, answer);
        free(answer);
    }
    return true;
}

static uint64_t digest_core(const builder *self)
{
    const char *const parts[] = {TV_VERSION,
                                 self->chip->name,
                                 self->internals ? "open" : "fast",
                                 (VERILATE),
                                 compiler_options(self),
                                 CORE_HEADER,
                                 tv_built_in_text(SHIM ".cpp"),
                                 tv_built_in_text(SHIM ".h")};
    uint64_t digest = tv_digest(tv_design_digest(self->design), &self->tools, sizeof self->tools);
    for (size_t i = 0; i < TV_COUNT(parts); i++)
        digest = tv_digest_text(digest, parts[i]);
    return digest;
}

const tv_core *tv_core_build(const tv_design *design, const tv_chip *chip, bool internals, FILE *progress,
                             tv_error *error)
{
    builder self = {design, chip, internals, progress, 0};
    if (!digest_tools(&self.tools, error)) return NULL;
    char *path = tv_cache_get(digest_core(&self), ".so", make_core, &self, error);
    if (!path) return NULL;
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    const tv_core *core = library ? dlsym(library, "tv_loaded_core") : NULL;
    if (!core) tv_fail(error, "cannot load the core: %s", dlerror());
    free(path);
    return core;
}
