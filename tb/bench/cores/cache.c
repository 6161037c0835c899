#include "tb/bench/cores/cache.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <inttypes.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "support/files/paths.h"
#include "support/files/staged_file.h"
#include "tb/bench/cores/tool.h"

enum { DIGITS = 16, DAY_SECONDS = 24 * 3600, UNUSED_DAYS = 30 };

/* FNV-1a */
uint64_t tv_digest(uint64_t digest, const void *bytes, size_t size)
{
    const uint64_t basis = 0xcbf29ce484222325, prime = 0x100000001b3;
    digest ^= basis;
    for (size_t i = 0; i < size; i++)
        digest = (digest ^ ((const uint8_t *)bytes)[i]) * prime;
    return digest ^ basis;
}

uint64_t tv_digest_text(uint64_t digest, const char *text)
{
    return tv_digest(digest, text, strlen(text) + 1);
}

static char *open_folder(tv_error *error)
{
    static const struct {
        const char *variable, *below;
    } places[] = {{"TVSIM_CACHE", "cores"}, {"XDG_CACHE_HOME", "tvsim/cores"}, {"HOME", ".cache/tvsim/cores"}};
    tv_fail(error, "HOME is not set");
    for (size_t i = 0; i < TV_COUNT(places); i++) {
        const char *root = getenv(places[i].variable);
        if (!root || !*root) continue;
        char *folder = tv_path_from(root, places[i].below);
        char *whole = tv_make_folders(folder, error) ? tv_canonical_path(folder) : NULL;
        free(folder);
        if (whole) return whole;
        break;
    }
    tv_fail(error, "there is no cache for compiled cores (%s): set TVSIM_CACHE to a folder", error->text);
    return NULL;
}

/* An entry ends in the digest of its other bytes, because loading a library that was cut short is a crash. */
static bool is_sound(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file) return false;
    size_t size;
    char *bytes = tv_read_stream(file, &size);
    fclose(file);
    const size_t body = size > sizeof(uint64_t) ? size - sizeof(uint64_t) : 0;
    const uint64_t seal = tv_digest(0, bytes, body);
    const bool sound = body && memcmp(bytes + body, &seal, sizeof seal) == 0;
    free(bytes);
    return sound;
}

static bool add_seal(const char *path)
{
    FILE *file = fopen(path, "r+b");
    if (!file) return false;
    size_t size;
    char *bytes = tv_read_stream(file, &size);
    const uint64_t seal = tv_digest(0, bytes, size);
    free(bytes);
    const bool written = fseek(file, 0, SEEK_END) == 0 && fwrite(&seal, sizeof seal, 1, file) == 1;
    return fclose(file) == 0 && written;
}

static int remove_one(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

static void remove_tree(const char *path)
{
    enum { OPEN_FOLDERS = 8 };
    nftw(path, remove_one, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

/* Removes unused entries, and the folders of interrupted builds: at once those of the entry whose lock we hold. */
static void sweep(const char *folder, const char *locked)
{
    DIR *listing = opendir(folder);
    if (!listing) return;
    for (const struct dirent *item; (item = readdir(listing));) {
        if (strspn(item->d_name, "0123456789abcdef") != DIGITS || item->d_name[DIGITS] != '.') continue;
        char *path = tv_path_from(folder, item->d_name);
        struct stat status;
        if (lstat(path, &status) == 0) {
            const double days = difftime(time(NULL), status.st_mtime) / DAY_SECONDS;
            if (S_ISDIR(status.st_mode) ? days > 1 || strncmp(item->d_name, locked, DIGITS) == 0 : days > UNUSED_DAYS)
                remove_tree(path);
        }
        free(path);
    }
    closedir(listing);
}

static bool cannot_write(const char *path, tv_error *error)
{
    return tv_fail(error, "%s: cannot write: %s; set TVSIM_CACHE to another folder", path, strerror(errno));
}

/* Each attempt has a folder of its own, since the compiler of a killed run may still be writing. */
static bool make_entry(const char *path, tv_cache_maker *make, void *context, tv_error *error)
{
    char *work = tv_format("%s.XXXXXX", path);
    const bool opened = mkdtemp(work) || cannot_write(work, error);
    char *product = tv_path_from(work, TV_CACHE_PRODUCT);
    const bool made = opened && make(context, work, error) &&
                      ((add_seal(product) && rename(product, path) == 0) || cannot_write(path, error));
    if (opened) remove_tree(work);
    free(product);
    free(work);
    return made;
}

char *tv_cache_get(uint64_t digest, const char *ending, tv_cache_maker *make, void *context, tv_error *error)
{
    tv_error why;
    char *folder = open_folder(&why);
    if (!folder) {
        *error = why;
        return NULL;
    }
    char *path = tv_format("%s/%0*" PRIx64 "%s", folder, DIGITS, digest, ending);
    utimensat(AT_FDCWD, path, NULL, 0); /* keeps it from the sweep */
    bool ready = is_sound(path);
    if (!ready) {
        char *lock_path = tv_format("%s.lock", path);
        const int lock = open(lock_path, O_RDWR | O_CREAT | O_CLOEXEC, DEFFILEMODE);
        if (lock < 0) {
            cannot_write(folder, error);
        } else {
            /* Where there are no locks, the work is only done twice. */
            if (flock(lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
                fputs("waiting for another tvsim, which is building the same\n", stderr);
                flock(lock, LOCK_EX);
            }
            sweep(folder, tv_base_name(path));
            ready = is_sound(path) || make_entry(path, make, context, error);
            close(lock);
        }
        free(lock_path);
    }
    free(folder);
    if (!ready) free(path);
    return ready ? path : NULL;
}
