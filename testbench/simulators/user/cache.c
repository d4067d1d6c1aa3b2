#include "simulators/user/cache.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HASH_DIGITS = 16, LARGEST_HASHED = 4 << 20 };

/* FNV-1a */
static uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001B3;
    return hash;
}

uint64_t tb_hash_text(uint64_t hash, const char *text)
{
    return hash_bytes(hash + 1, text, strlen(text) + 1);
}

static uint64_t hash_facts(uint64_t hash, const struct stat *facts)
{
    char text[72];
    snprintf(text, sizeof text, "%jd %jd %ld", (intmax_t)facts->st_size,
             (intmax_t)facts->st_mtim.tv_sec, facts->st_mtim.tv_nsec);
    return tb_hash_text(hash, text);
}

uint64_t tb_hash_program(uint64_t hash, const char *name)
{
    char *path = tb_find_program(name);
    struct stat facts;
    if (path && stat(path, &facts) == 0)
        hash = hash_facts(tb_hash_text(hash, path), &facts);
    free(path);
    return hash;
}

static uint64_t hash_file(const char *path)
{
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode))
        return 0;
    if (facts.st_size > LARGEST_HASHED)
        return hash_facts(1, &facts);
    char *text = tb_read_text(path);
    uint64_t hash = text ? tb_hash_text((uint64_t)facts.st_size, text) : 0;
    free(text);
    return hash;
}

const char *tb_on_shelf(const tb_shelf *shelf, const char *name)
{
    static char path[PATH_MAX + NAME_MAX];
    snprintf(path, sizeof path, "%s/%s", shelf->path, name);
    return path;
}

static bool is_fresh(const tb_shelf *shelf)
{
    char *list = tb_read_text(tb_on_shelf(shelf, "sources")), *rest;
    bool fresh = false;
    for (char *line = list ? strtok_r(list, "\n", &rest) : NULL; line;
         line = strtok_r(NULL, "\n", &rest)) {
        fresh = strcmp(line, "end") == 0;
        if (strlen(line) <= HASH_DIGITS ||
            strtoull(line, NULL, 16) != hash_file(line + HASH_DIGITS + 1))
            break;
    }
    free(list);
    return fresh;
}

/* We load code from it, so it must be ours alone. */
static bool make_root(char *path, const char *base, const char *name)
{
    struct stat facts;
    if (!base || *base != '/' || strlen(base) > PATH_MAX / 2)
        return false;
    snprintf(path, PATH_MAX, "%s/%s", base, name);
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    mkdir(path, 0700);
    return stat(path, &facts) == 0 && facts.st_uid == geteuid() && !(facts.st_mode & S_IWOTH) &&
           access(path, W_OK) == 0;
}

bool tb_enter_shelf(tb_shelf *shelf, const char *kind, uint64_t key, gb_buffer *problem)
{
    char *path = shelf->path, own[32];
    snprintf(own, sizeof own, "glassbench-%u", (unsigned)geteuid());
    shelf->lock = -1;
    if (!make_root(path, getenv("XDG_CACHE_HOME"), "glassbench") &&
        !make_root(path, getenv("HOME"), ".cache/glassbench") &&
        !make_root(path, getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp", own))
        return tb_refuse(problem, "there is no folder to build in\n"
                                  "  Set XDG_CACHE_HOME to one that you can write.");
    snprintf(path + strlen(path), PATH_MAX - strlen(path), "/%s-%016" PRIx64, kind, key);
    mkdir(path, 0700);
    shelf->lock = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (shelf->lock < 0)
        return tb_refuse(problem, "cannot build in %s: %s", path, strerror(errno));
    flock(shelf->lock, LOCK_EX);
    clock_gettime(CLOCK_REALTIME, &shelf->entered);
    shelf->fresh = is_fresh(shelf);
    if (!shelf->fresh)
        unlink(tb_on_shelf(shelf, "sources"));
    return true;
}

static double seconds_of(struct timespec time)
{
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* A source that was saved during the build may not be the one that was built. */
static bool changed_meanwhile(const tb_shelf *shelf, const char *path)
{
    struct stat facts;
    return strncmp(path, shelf->path, strlen(shelf->path)) != 0 && stat(path, &facts) == 0 &&
           seconds_of(facts.st_ctim) > seconds_of(shelf->entered);
}

void tb_seal_shelf(tb_shelf *shelf, tb_texts *sources)
{
    FILE *out = fopen(tb_on_shelf(shelf, "sources"), "w");
    for (int i = 0; out && i < sources->count; i++) {
        const char *path = sources->words[i];
        fprintf(out, "%016" PRIx64 " %s\n", changed_meanwhile(shelf, path) ? 1 : hash_file(path),
                path);
    }
    if (out) {
        fputs("end\n", out);
        fclose(out);
    }
    tb_free_texts(sources);
}

void tb_leave_shelf(tb_shelf *shelf)
{
    if (shelf->lock >= 0)
        close(shelf->lock);
    shelf->lock = -1;
}

void tb_clear_folder(const tb_shelf *shelf, const char *name)
{
    DIR *folder = opendir(tb_on_shelf(shelf, name));
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        unlinkat(dirfd(folder), entry->d_name, 0);
    closedir(folder);
    rmdir(tb_on_shelf(shelf, name));
}
