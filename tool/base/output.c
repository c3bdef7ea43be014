/*
 * Every new file is first written and synced beside its target, under a temporary name. Only when
 * all of them are complete is any renamed into place, so a full disk cannot leave half of a set.
 */
#include "base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct staged {
    const char *target;
    char *temporary; /* NULL while there is nothing to rename or remove */
};

static bool refuse(struct report *report, const char *path, const char *cause)
{
    report->file = path;
    return report_error(report, 0, "output", format("cannot write: %s", cause),
                        "choose another place, or make this one writable");
}

/* A failure here shows, with its cause, when the file is created. */
static void make_folders_for(const char *path)
{
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/'))
        mkdir(arena_copy(path, (size_t)(slash - path)), 0777);
}

static bool already_holds(const char *path, const struct stat *file, const struct text *content)
{
    FILE *stream = (size_t)file->st_size == content->length ? fopen(path, "rb") : NULL;
    if (!stream)
        return false;

    char *old = NEW(char, content->length);
    bool same = fread(old, 1, content->length, stream) == content->length &&
                memcmp(old, text_string(content), content->length) == 0;
    fclose(stream);
    return same;
}

static bool is_same_file(const char *path, const struct stat *file)
{
    struct stat other;
    return stat(path, &other) == 0 && other.st_dev == file->st_dev && other.st_ino == file->st_ino;
}

/* A lost signing key cannot be made again, so no command replaces a text file that holds a key. */
static bool holds_key(const char *path)
{
    char head[8192] = {0};
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return false;

    size_t length = fread(head, 1, sizeof head - 1, stream);
    fclose(stream);
    return strlen(head) == length && strstr(head, "-----BEGIN ") && strstr(head, " KEY-----");
}

static mode_t default_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* Returns 0 or an errno value. */
static int fill_and_close(int fd, const struct text *content, mode_t mode)
{
    int error = 0;
    for (size_t done = 0; done < content->length && !error;) {
        ssize_t written = write(fd, content->bytes + done, content->length - done);
        if (written < 0)
            error = errno;
        else
            done += (size_t)written;
    }

    (void)fchmod(fd, mode); /* not every file system has modes */
    if (!error && fsync(fd) != 0)
        error = errno;
    if (close(fd) != 0 && !error)
        error = errno;
    return error;
}

static bool stage(const struct output *output, const char *input, struct staged *staged,
                  struct report *report)
{
    struct stat old;
    bool exists = stat(output->path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return refuse(report, output->path, "it is not a regular file");
    if (exists && is_same_file(input, &old))
        return refuse(report, output->path, "it is the input file");
    if (exists && holds_key(output->path))
        return refuse(report, output->path, "it holds a key, and a key file is never overwritten");
    if (exists && already_holds(output->path, &old, &output->content))
        return true;

    /* Replace what a symbolic link points at, not the link. */
    const char *resolved = realpath(output->path, NEW(char, PATH_MAX));
    staged->target = resolved ? resolved : output->path;
    make_folders_for(staged->target);

    struct text name = {0};
    text_printf(&name, "%s.XXXXXX", staged->target);
    int fd = mkstemp(name.bytes);
    if (fd < 0)
        return refuse(report, output->path, strerror(errno));

    staged->temporary = name.bytes;
    int error = fill_and_close(fd, &output->content, exists ? old.st_mode & 0777 : default_mode());
    return !error || refuse(report, output->path, strerror(error));
}

bool output_write(const struct output outputs[], size_t count, const char *input,
                  struct report *report)
{
    /* Ctrl-C waits until the set is whole again. A size limit is an error like any other. */
    sigset_t all, before;
    sigfillset(&all);
    signal(SIGXFSZ, SIG_IGN);
    sigprocmask(SIG_BLOCK, &all, &before);

    struct staged *staged = NEW(struct staged, count);
    bool ok = true;
    for (size_t i = 0; i < count && ok; i++)
        ok = stage(&outputs[i], input, &staged[i], report);

    for (size_t i = 0; i < count; i++) {
        if (!staged[i].temporary)
            continue;
        if (ok && rename(staged[i].temporary, staged[i].target) != 0)
            ok = refuse(report, outputs[i].path, strerror(errno));
        if (!ok)
            unlink(staged[i].temporary);
    }

    sigprocmask(SIG_SETMASK, &before, NULL);
    return ok;
}
