#include "tb/tools/exec/bus_files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "support/files/paths.h"
#include "tb/tools/exec/i2c_dev.h"

enum { I2C_DEV_MAJOR = 89 };

static const char BUS_LIST[] = "/proc/bus/i2c"; /* i2c-tools look here before they look in /sys */

/* The program holds one end of a socket pair as a token, which dup, fork and exec carry along. Our end hangs up when
 * its last copy is closed. */
typedef struct {
    struct stat token;
    int our_end;
    int access; /* O_RDONLY, O_WRONLY or O_RDWR */
    tv_i2c_client client;
} open_bus;

typedef enum { REAL_BUS, CLOSED_PROCESS, FOREIGN_CODE, REFUSALS } refusal;

struct tv_bus_files {
    int bus;
    const char *name;
    const tv_i2c_adapter *adapter;
    open_bus *open;
    size_t open_count, open_capacity;
    bool explained[REFUSALS];
};

typedef enum { OPEN, OPEN_HOW, ACCESS, STAT, STATX, READ, WRITE, READ_EACH, WRITE_EACH, IOCTL } call_kind;

typedef struct {
    int number;
    call_kind kind;
    bool from_folder; /* the first argument is the descriptor of the folder from which the path starts */
} trapped_call;

static const trapped_call TRAPPED[] = {
#ifdef __x86_64__
    {SYS_open, OPEN, false},         {SYS_access, ACCESS, false},      {SYS_stat, STAT, false},
    {SYS_lstat, STAT, false},
#endif
#ifdef SYS_newfstatat
    {SYS_newfstatat, STAT, true},
#endif
    {SYS_openat, OPEN, true},        {SYS_openat2, OPEN_HOW, true},    {SYS_faccessat, ACCESS, true},
    {SYS_faccessat2, ACCESS, true},  {SYS_statx, STATX, true},         {SYS_read, READ, false},
    {SYS_pread64, READ, false},      {SYS_write, WRITE, false},        {SYS_pwrite64, WRITE, false},
    {SYS_readv, READ_EACH, false},   {SYS_preadv, READ_EACH, false},   {SYS_preadv2, READ_EACH, false},
    {SYS_writev, WRITE_EACH, false}, {SYS_pwritev, WRITE_EACH, false}, {SYS_pwritev2, WRITE_EACH, false},
};

tv_trap_list tv_bus_files_traps(void)
{
    static int calls[TV_COUNT(TRAPPED)];
    for (size_t i = 0; i < TV_COUNT(TRAPPED); i++)
        calls[i] = TRAPPED[i].number;
    return (tv_trap_list){calls, TV_COUNT(calls), I2C_RETRIES, I2C_SMBUS};
}

static void refuse(tv_bus_files *self, const tv_call *call, refusal why)
{
    static const char *const REASONS[REFUSALS] = {
        [REAL_BUS] = "was kept from a real I2C bus",
        [CLOSED_PROCESS] = "may not be inspected, so it could reach a real I2C bus: its use of files is refused",
        [FOREIGN_CODE] = "is built for another instruction set, such as a 32-bit one, and was killed"};
    if (!self->explained[why]) fprintf(stderr, "tvsim: process %d %s\n", call->pid, REASONS[why]);
    self->explained[why] = true;
    if (why == FOREIGN_CODE) kill(call->pid, SIGKILL);
    tv_call_return(call, -EACCES);
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_real_bus(const struct stat *file)
{
    return S_ISCHR(file->st_mode) && major(file->st_rdev) == I2C_DEV_MAJOR;
}

/* ---- Calls on a descriptor ---- */

static int use_bus(open_bus *bus, const tv_call *call, call_kind kind)
{
    const uint64_t *arguments = call->arguments;
    if (kind == IOCTL) return tv_i2c_dev_ioctl(&bus->client, call, (uint32_t)arguments[1], arguments[2]);
    const bool read = kind == READ || kind == READ_EACH;
    if (bus->access == (read ? O_WRONLY : O_RDONLY)) return -EBADF;
    return kind == READ || kind == WRITE ? tv_i2c_dev_move(&bus->client, call, read, arguments[1], arguments[2])
                                         : tv_i2c_dev_move_each(&bus->client, call, read, arguments[1], arguments[2]);
}

/* A real bus is refused here too, since a descriptor can be inherited or sent by another process. */
static void serve_descriptor(tv_bus_files *self, const tv_call *call, call_kind kind)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/fd/%d", call->pid, (int)call->arguments[0]);
    struct stat file = {0};
    const bool closed = stat(path, &file) != 0 && (errno == EACCES || errno == EPERM);
    open_bus *bus = NULL;
    for (size_t i = 0; i < self->open_count; i++)
        if (same_file(&self->open[i].token, &file)) bus = &self->open[i];
    if (bus)
        tv_call_return(call, use_bus(bus, call, kind));
    else if (closed || is_real_bus(&file))
        refuse(self, call, closed ? CLOSED_PROCESS : REAL_BUS);
    else
        tv_call_pass(call);
}

/* ---- Calls on a path ---- */

static void forget_closed(tv_bus_files *self)
{
    for (size_t i = self->open_count; i-- > 0;) {
        if (poll(&(struct pollfd){.fd = self->open[i].our_end}, 1, 0) != 1) continue;
        close(self->open[i].our_end);
        self->open[i] = self->open[--self->open_count];
    }
}

/* Returns the descriptor for the program, or -1 with errno. */
static int open_bus_file(tv_bus_files *self, int access)
{
    forget_closed(self);
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) return -1;
    self->open = tv_grow(self->open, self->open_count, &self->open_capacity, sizeof *self->open);
    open_bus *bus = &self->open[self->open_count++];
    *bus = (open_bus){.our_end = ends[0], .access = access, .client = {.adapter = self->adapter}};
    fstat(ends[1], &bus->token);
    return ends[1];
}

static int open_bus_list(const tv_bus_files *self)
{
    const int file = memfd_create("i2c", MFD_CLOEXEC);
    if (file < 0) return -1;
    dprintf(file, "i2c-%d\ti2c\t%s\ttvsim\n", self->bus, self->name);
    lseek(file, 0, SEEK_SET);
    return file;
}

/* `rest` is the arguments after the path. */
static void serve_open(tv_bus_files *self, const tv_call *call, call_kind kind, const uint64_t *rest, bool list)
{
    uint64_t flags = rest[0];
    if (kind == OPEN_HOW && tv_call_read(call, rest[0], &flags, sizeof flags) != 0) {
        tv_call_return(call, -EFAULT);
    } else if (flags & O_DIRECTORY || (flags & O_CREAT && flags & O_EXCL)) {
        tv_call_return(call, flags & O_DIRECTORY ? -ENOTDIR : -EEXIST);
    } else {
        const int file = list ? open_bus_list(self) : open_bus_file(self, flags & O_ACCMODE);
        if (file < 0) {
            tv_call_return(call, -errno);
            return;
        }
        tv_call_return_file(call, file, flags & O_CLOEXEC);
        close(file);
    }
}

/* The bus is a character device that anyone may read and write. */
static int describe_bus(const tv_bus_files *self, const tv_call *call, call_kind kind, const uint64_t *rest)
{
    const uint16_t mode = S_IFCHR | 0666;
    if (kind == ACCESS) return rest[0] & X_OK ? -EACCES : 0;
    if (kind == STAT) {
        const struct stat file = {
            .st_mode = mode, .st_nlink = 1, .st_rdev = makedev(I2C_DEV_MAJOR, (unsigned)self->bus)};
        return tv_call_write(call, rest[0], &file, sizeof file);
    }
    const struct statx file = {.stx_mask = STATX_BASIC_STATS,
                               .stx_mode = mode,
                               .stx_nlink = 1,
                               .stx_rdev_major = I2C_DEV_MAJOR,
                               .stx_rdev_minor = (unsigned)self->bus};
    return tv_call_write(call, rest[2], &file, sizeof file);
}

/* A path that leads us where the caller's own leads it. */
static char *callers_path(const tv_call *call, int folder, const char *path)
{
    if (path[0] == '/') return tv_format("/proc/%d/root%s", call->pid, path);
    if (folder == AT_FDCWD) return tv_format("/proc/%d/cwd/%s", call->pid, path);
    return tv_format("/proc/%d/fd/%d/%s", call->pid, folder, path);
}

/* The N of a path to /dev/i2c-N, whether that exists or not; -1 for any other path. */
static long bus_named(const char *path)
{
    static const char PREFIX[] = "i2c-";
    const char *name = tv_base_name(path);
    if (strncmp(name, PREFIX, strlen(PREFIX)) != 0) return -1;
    const char *digits = name + strlen(PREFIX);
    if (!*digits || digits[strspn(digits, "0123456789")]) return -1;
    char *folder_path = tv_folder_of(path);
    struct stat folder, dev;
    const bool in_dev = stat(folder_path, &folder) == 0 && stat("/dev", &dev) == 0 && same_file(&folder, &dev);
    free(folder_path);
    return in_dev ? strtol(digits, NULL, 10) : -1;
}

static void serve_path(tv_bus_files *self, const tv_call *call, const trapped_call *form)
{
    const uint64_t *rest = call->arguments + form->from_folder + 1;
    char given[PATH_MAX];
    const int unread = tv_call_read_text(call, rest[-1], given, sizeof given);
    if (unread == -EFAULT || unread == -ENAMETOOLONG) {
        tv_call_pass(call); /* the kernel will say the same */
        return;
    }
    if (unread) {
        if (tv_call_is_waiting(call)) refuse(self, call, CLOSED_PROCESS);
        return;
    }
    char *path = callers_path(call, form->from_folder ? (int)call->arguments[0] : AT_FDCWD, given);
    const long bus = bus_named(path);
    const bool opens = form->kind == OPEN || form->kind == OPEN_HOW;
    struct stat file;
    if (opens && (bus == self->bus || strcmp(given, BUS_LIST) == 0))
        serve_open(self, call, form->kind, rest, bus != self->bus);
    else if (bus >= 0)
        tv_call_return(call, bus == self->bus ? describe_bus(self, call, form->kind, rest) : -ENOENT);
    else if (opens && stat(path, &file) == 0 && is_real_bus(&file))
        refuse(self, call, REAL_BUS);
    else
        tv_call_pass(call);
    free(path);
}

void tv_bus_files_serve(tv_bus_files *self, const tv_call *call)
{
    const trapped_call *form = &(const trapped_call){SYS_ioctl, IOCTL, false};
    for (size_t i = 0; i < TV_COUNT(TRAPPED); i++)
        if (TRAPPED[i].number == call->number) form = &TRAPPED[i];
    if (call->foreign)
        refuse(self, call, FOREIGN_CODE);
    else if (form->kind < READ)
        serve_path(self, call, form);
    else
        serve_descriptor(self, call, form->kind);
}

tv_bus_files *tv_bus_files_open(int bus, const char *name, const tv_i2c_adapter *adapter, tv_error *error)
{
    char own_number[32] = "";
    if (readlink("/proc/self", own_number, sizeof own_number - 1) < 0 || strtol(own_number, NULL, 10) != getpid()) {
        tv_fail(error, "exec needs /proc, to see the program's files");
        return NULL;
    }
    tv_bus_files *self = tv_alloc(1, sizeof *self);
    *self = (tv_bus_files){.bus = bus, .name = name, .adapter = adapter};
    return self;
}

void tv_bus_files_close(tv_bus_files *self)
{
    for (size_t i = 0; i < self->open_count; i++)
        close(self->open[i].our_end);
    free(self->open);
    free(self);
}
