/* A model that is made of other models, such as a board. Its parts lie inside its own struct, so
 * that it allocates once and gb_foresee() takes them back too. Its rules are theirs, by number. */
#ifndef GB_CORE_PARTS_H
#define GB_CORE_PARTS_H

#include "core/rules.h"

/* From `configure`. `part` has room for the chip's struct. */
bool gb_embed_part(gb_model *whole, gb_model *part, const gb_chip *chip, const char *options,
                   gb_error *error);

/* Hands down what the caller has said of the run. Call it before each input to the part. */
void gb_brief_part(const gb_model *whole, gb_model *part, uint64_t absent);

/* Makes what the part has measured since the last call the whole's own, with `label` before each
 * message. Returns a bit for each rule that was broken. */
uint64_t gb_collect_part(gb_model *whole, gb_model *part, const char *label);

/* Drops it instead. */
void gb_forget_part(gb_model *part);

/* From `finish`: judges how the part ends. Its notes and advice get `label`, unless an earlier part
 * has said the same. Collect its findings afterwards. */
void gb_finish_part(gb_model *whole, gb_model *part, const char *label);

#endif
