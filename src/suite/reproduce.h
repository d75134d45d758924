#ifndef RS_SUITE_REPRODUCE_H
#define RS_SUITE_REPRODUCE_H

#include "suite/plan/plan.h"

/* Appends a shell command that runs `verb`, "test" or "update", on this scene alone and as this
 * run did, when it is pasted in the same working directory. */
void rs_add_scene_command(rs_text *out, const char *verb, const rs_suite_options *options,
                          const rs_entry *entry);

/* What a run's `accept_prefix` is when its results are in `out_folder`. `program` may be NULL. */
const char *rs_accept_prefix(const char *program, const char *out_folder, const char *golden_folder,
                             rs_arena *arena, rs_error *error);

/* Sets `accept` from `accept_word`, if the result has one. */
RS_MUST_CHECK bool rs_set_accept_command(rs_result *result, const char *prefix, rs_arena *arena,
                                         rs_error *error);

/* Appends a path or a name for a shell, so that it is not taken for an option. */
void rs_add_operand(rs_text *out, const char *word);

/* Appends the glob that matches this name and, but for its cases, no other. */
void rs_add_name_glob(rs_text *out, const char *name);

/* Appends " --NAME VALUE" for a shell, or nothing when `value` is NULL. */
void rs_add_command_option(rs_text *out, const char *name, const char *value);

#endif
