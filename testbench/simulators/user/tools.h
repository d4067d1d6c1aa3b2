/* Running simulators and compilers. No shell is involved, so every argument stays text. */
#ifndef TB_USER_TOOLS_H
#define TB_USER_TOOLS_H

#include "support/text.h"

#include <stdio.h>
#include <sys/types.h>

/* Appends to `problem`, and returns false. */
bool tb_refuse(gb_buffer *problem, const char *format, ...) GB_PRINTF(2);

/* Each gives memory of its own, and ends the program if there is none. */
void *tb_resize(void *memory, size_t size);
char *tb_format(const char *format, ...) GB_PRINTF(1);

/* Texts that it owns, ended by NULL. It starts as zeros. */
typedef struct {
    char **words;
    int count;
} tb_texts;

const char *tb_add_text(tb_texts *texts, const char *format, ...) GB_PRINTF(2);
void tb_add_words(tb_texts *texts, const char *words); /* separated by spaces */
void tb_free_texts(tb_texts *texts);

char *tb_read_text(const char *path); /* NULL if it cannot be read */
bool tb_write_text(const char *path, const char *text, gb_buffer *problem);

/* The file that running `name` would start, or NULL. The caller frees it. */
char *tb_find_program(const char *name);

/* Starts a program that cannot outlive us and gets no Ctrl-C. It reads nothing, prints to `output`,
 * and has `pipes`, if there are any, as its files 3 and 4. */
pid_t tb_spawn(const tb_texts *command, const char *folder, int output, const int pipes[2]);

/* Runs a command and frees it. `*said` gets all that it printed, and is the caller's to free. */
bool tb_run_tool(tb_texts *command, const char *folder, char **said);

void tb_catch_interrupts(void);

#endif
