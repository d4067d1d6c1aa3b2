#include "writers/output_file.h"

#include "support/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool output_file_open(output_file *file, const char *path, gb_error *error)
{
    *file = (output_file){0};
    if (strlen(path) >= sizeof file->path)
        return gb_refuse(error, "cannot write %.60s...: %s", path, strerror(ENAMETOOLONG));
    struct stat info;
    bool special = stat(path, &info) == 0 && !S_ISREG(info.st_mode);
    /* Renaming onto a link would replace the link, not the file behind it. */
    if (special || !realpath(path, file->path))
        snprintf(file->path, sizeof file->path, "%s", path);
    if (!special)
        snprintf(file->draft, sizeof file->draft, "%s.%ld.part", file->path, (long)getpid());
    file->stream = fopen(special ? file->path : file->draft, "wb");
    return file->stream || gb_refuse(error, "cannot write %s: %s", path, strerror(errno));
}

bool output_file_commit(output_file *file, gb_error *error)
{
    bool whole = !ferror(file->stream);
    whole &= fclose(file->stream) == 0;
    file->stream = NULL;
    if (whole && (!file->draft[0] || rename(file->draft, file->path) == 0))
        return true;
    gb_refuse(error, "cannot write %s: %s", file->path, strerror(errno));
    if (file->draft[0])
        remove(file->draft);
    return false;
}

void output_file_abandon(output_file *file)
{
    if (!file->stream)
        return;
    fclose(file->stream);
    file->stream = NULL;
    if (file->draft[0])
        remove(file->draft);
}
