/* One HTML page that needs no network and no script. No meaning in it rests on colour alone. */
#ifndef WRITERS_PAGE_H
#define WRITERS_PAGE_H

#include "writers/output_file.h"

bool page_open(output_file *file, const char *path, const char *title, gb_error *error);
bool page_close(output_file *file, gb_error *error);

/* Any bytes, as text. */
void page_text(FILE *out, const char *text);

/* An element that holds only text. `tag` may have attributes after its name. */
void page_element(FILE *out, const char *tag, const char *text);

/* A heading and a list, or nothing if there are no lines. */
void page_lines(FILE *out, const char *heading, const char *lines);

void page_picture(FILE *out, const void *png, size_t size, const char *description);

/* A rule's measured extremes as a bar against its limits. `standing` is a word such as "met". */
void page_margin(FILE *out, const gb_result *result, const char *standing);

#endif
